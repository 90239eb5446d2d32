"""Equality and comparison. All but `==` are defined by the generic functions `=` and `<`."""

from collections.abc import Callable

from core.runtime.classes import CHARACTER, COMPLEX, OBJECT, REAL, Function, Value
from core.runtime.declare import Declarations
from core.runtime.program import current
from core.runtime.values import Single, identical, one

library = Declarations("dylan")

REAL_TYPES = frozenset({int, float, Single})

Test = Callable[[Value, Value], bool]

equals = library.generic("=", OBJECT, OBJECT)
less = library.generic("<", OBJECT, OBJECT)

library.function("==")(identical)
library.method(equals, OBJECT, OBJECT)(identical)


@library.method(equals, COMPLEX, COMPLEX)
def _(left: float, right: float) -> bool:
    return left == right


@library.method(less, REAL, REAL)
@library.method(less, CHARACTER, CHARACTER)
def _(left: Value, right: Value) -> Value:
    return left < right


@library.function("~")
def _(thing: Value) -> bool:
    return thing is False


@library.function("~==")
def _(left: Value, right: Value) -> bool:
    return not identical(left, right)


@library.function("~=")
def _(left: Value, right: Value) -> bool:
    return equals(left, right) is False


@library.function(">")
def _(left: Value, right: Value) -> Value:
    return less(right, left)


# Numbers are compared directly, since "not less" is not "at least" where one is a NaN.
@library.function("<=")
def _(left: Value, right: Value) -> Value:
    if type(left) in REAL_TYPES and type(right) in REAL_TYPES:
        return left <= right
    return less(right, left) is False


@library.function(">=")
def _(left: Value, right: Value) -> Value:
    if type(left) in REAL_TYPES and type(right) in REAL_TYPES:
        return left >= right
    return less(left, right) is False


@library.function("min")
def _(least: Value, *others: Value) -> Value:
    for other in others:
        if less(other, least) is not False:
            least = other
    return least


@library.function("max")
def _(greatest: Value, *others: Value) -> Value:
    for other in others:
        if less(greatest, other) is not False:
            greatest = other
    return greatest


def is_identity(test: Function | None) -> bool:
    """Whether a `test:` argument is `==`, which it is by default."""
    return test is None or test is current().builtins["=="]


def as_test(test: Function | None) -> Test:
    """A `test:` argument as a Python predicate."""
    if test is None or is_identity(test):
        return identical
    return lambda left, right: one(test(left, right)) is not False
