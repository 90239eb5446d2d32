"""Equality and comparison. All but `==` are defined by the generic functions `=` and `<`."""

from collections.abc import Callable

from core.runtime.classes import CHARACTER, COMPLEX, OBJECT, REAL, Function, Value
from core.runtime.declare import Declarations, advice
from core.runtime.program import current
from core.runtime.values import NUMBER_TYPES, identical, is_true

library = Declarations("dylan")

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


@advice(less)
def _(left: Value, right: Value) -> str | None:
    if (type(left) is bool) == (type(right) is bool):
        return None
    cure = "so for `a < b < c` write `a < b & b < c`"
    if left is False or right is False:
        return f"#f may be a value that is missing, or come from a comparison, {cure}"
    return f"#t may come from a comparison, {cure}"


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
    if type(left) in NUMBER_TYPES and type(right) in NUMBER_TYPES:
        return left <= right
    return less(right, left) is False


@library.function(">=")
def _(left: Value, right: Value) -> Value:
    if type(left) in NUMBER_TYPES and type(right) in NUMBER_TYPES:
        return left >= right
    return less(left, right) is False


@library.function("min")
def _(least: Value, *others: Value) -> Value:
    for other in others:
        are_numbers = type(other) in NUMBER_TYPES and type(least) in NUMBER_TYPES
        if other < least if are_numbers else less(other, least) is not False:
            least = other
    return least


@library.function("max")
def _(greatest: Value, *others: Value) -> Value:
    for other in others:
        are_numbers = type(other) in NUMBER_TYPES and type(greatest) in NUMBER_TYPES
        if greatest < other if are_numbers else less(greatest, other) is not False:
            greatest = other
    return greatest


def is_identity(test: Function | None) -> bool:
    """Whether a `test:` argument is `==`, which it is by default."""
    return test is None or test is current().builtins["=="]


def as_test(test: Function | None) -> Test:
    """A `test:` argument as a Python predicate."""
    if test is None or is_identity(test):
        return identical
    return lambda left, right: (result := test(left, right)) is not False and is_true(result)
