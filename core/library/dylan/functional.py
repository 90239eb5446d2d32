"""Functions that make functions.

Python calls a function in half the time if no `*` spreads the arguments, so one is a case apart.
"""

from types import FunctionType

from core.runtime.classes import FUNCTION, Function, Value
from core.runtime.declare import Declarations
from core.runtime.values import is_true, one

library = Declarations("dylan")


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
