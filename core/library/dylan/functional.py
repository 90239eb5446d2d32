"""Functions that make functions."""

from core.runtime.classes import FUNCTION, Function, Value
from core.runtime.declare import Declarations
from core.runtime.values import one

library = Declarations("dylan")


@library.function("identity")
def _(value: Value) -> Value:
    return value


@library.function("always")
def _(value: Value) -> Function:
    return lambda *arguments: value


@library.function("curry", FUNCTION)
def _(function: Function, *first: Value) -> Function:
    return lambda *arguments: function(*first, *arguments)


@library.function("rcurry", FUNCTION)
def _(function: Function, *last: Value) -> Function:
    return lambda *arguments: function(*arguments, *last)


@library.function("complement", FUNCTION)
def _(predicate: Function) -> Function:
    return lambda *arguments: one(predicate(*arguments)) is False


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
    return lambda *arguments: outer(one(inner(*arguments)))


def _functions(arguments: tuple[Value, ...], name: str) -> list[Function]:
    return [FUNCTION.check(argument, f"each argument of {name}") for argument in arguments]
