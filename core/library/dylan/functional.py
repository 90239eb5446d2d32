"""Functions that call and make functions.

Python calls a function in half the time if no `*` spreads the arguments, so one is a case apart.
"""

from types import FunctionType

from core.runtime.classes import FUNCTION, SEQUENCE, Function, Value
from core.runtime.containers import PLAIN_SEQUENCES
from core.runtime.declare import Declarations
from core.runtime.iteration import items_of
from core.runtime.values import is_true, one, values

library = Declarations("dylan")


library.function("values")(values)


def applied_arguments(arguments: tuple[Value, ...]) -> list[Value]:
    """The arguments that `apply` passes on."""
    last = arguments[-1]
    if type(last) not in PLAIN_SEQUENCES:
        SEQUENCE.check(last, "the last argument of apply")
    return [*arguments[:-1], *items_of(last)]


@library.function("apply")
def apply(function: Function, first: Value, *more: Value) -> Value:
    if type(function) is not FunctionType:
        FUNCTION.check(function, "the first argument of apply")
    if not more and type(first) in PLAIN_SEQUENCES:
        return function(*items_of(first))
    return function(*applied_arguments((first, *more)))


@library.function("identity")
def _(value: Value) -> Value:
    return value


@library.function("always")
def _(value: Value) -> Function:
    return lambda *arguments: value


@library.function("curry", FUNCTION)
def _(function: Function, *first: Value) -> Function:
    if len(first) != 1:
        return lambda *given: function(*first, *given)
    (only,) = first
    return lambda *given: function(only, given[0]) if len(given) == 1 else function(only, *given)


@library.function("rcurry", FUNCTION)
def _(function: Function, *last: Value) -> Function:
    if len(last) != 1:
        return lambda *given: function(*given, *last)
    (only,) = last
    return lambda *given: function(given[0], only) if len(given) == 1 else function(*given, only)


@library.function("complement", FUNCTION)
def _(predicate: Function) -> Function:
    return lambda *arguments: (r := predicate(*arguments)) is False or not is_true(r)


@library.function("compose", FUNCTION)
def _(function: Function, *more: Function) -> Function:
    for inner in _functions(more, "compose"):
        function = _composed(function, inner)
    return function


@library.function("disjoin", FUNCTION)
def _(predicate: Function, *more: Function) -> Function:
    *leading, last = predicate, *_functions(more, "disjoin")

    def disjunction(*arguments: Value) -> Value:
        for each in leading:
            if (result := one(each(*arguments))) is not False:
                return result
        return last(*arguments)

    return disjunction


@library.function("conjoin", FUNCTION)
def _(predicate: Function, *more: Function) -> Function:
    *leading, last = predicate, *_functions(more, "conjoin")

    def conjunction(*arguments: Value) -> Value:
        for each in leading:
            if one(each(*arguments)) is False:
                return False
        return last(*arguments)

    return conjunction


def _composed(outer: Function, inner: Function) -> Function:
    def composition(*given: Value) -> Value:
        result = inner(given[0]) if len(given) == 1 else inner(*given)
        return outer(one(result) if type(result) is tuple else result)

    return composition


def _functions(arguments: tuple[Value, ...], name: str) -> tuple[Function, ...]:
    for argument in arguments:
        if type(argument) is not FunctionType:
            FUNCTION.check(argument, f"each argument of {name}")
    return arguments
