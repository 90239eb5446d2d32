"""Functions that call and make functions.

Python calls a function in half the time if no `*` spreads the arguments, so one is a case apart.
"""

from types import FunctionType

from core.runtime.classes import FUNCTION, SEQUENCE, Function, Value
from core.runtime.containers import PLAIN_SEQUENCES
from core.runtime.declare import ON_NUMBERS, Declarations
from core.runtime.functions import info_of
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.values import NUMBER_TYPES, is_true, one, values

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
    if operate := _on_numbers(function, only):
        return lambda *given: (
            operate(only, given[0])
            if len(given) == 1 and type(given[0]) in NUMBER_TYPES
            else function(only, *given)
        )
    return lambda *given: function(only, given[0]) if len(given) == 1 else function(only, *given)


@library.function("rcurry", FUNCTION)
def _(function: Function, *last: Value) -> Function:
    if len(last) != 1:
        return lambda *given: function(*given, *last)
    (only,) = last
    if operate := _on_numbers(function, only):
        return lambda *given: (
            operate(given[0], only)
            if len(given) == 1 and type(given[0]) in NUMBER_TYPES
            else function(*given, only)
        )
    return lambda *given: function(given[0], only) if len(given) == 1 else function(*given, only)


@library.function("complement", FUNCTION)
def _(predicate: Function) -> Function:
    def opposite(*given: Value) -> bool:
        result = predicate(given[0]) if len(given) == 1 else predicate(*given)
        return result is False or (result is not True and not is_true(result))

    return opposite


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


def _on_numbers(function: Function, operand: Value) -> Function | None:
    """Python's own operator, if `function` is that whenever its other operand is a number too."""
    if type(operand) not in NUMBER_TYPES or not hasattr(function, "info"):
        return None
    name = info_of(function).name
    return ON_NUMBERS[name] if name in ON_NUMBERS and current().builtins[name] is function else None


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
