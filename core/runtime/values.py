"""Characters, symbols, single floats, multiple values and identity.

Integers, double floats and booleans are Python's own, and functions are Python functions. One
value is returned as itself, and any other number of values as a tuple.

Compiled code relies on this: Python's `+`, `-`, `*` and `<` are Dylan's on any two numbers, and
raise `TypeError` on a number and anything else but a boolean.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from functools import cache
from typing import Any, NoReturn

from core.runtime.classes import CHARACTER, SINGLE_FLOAT, SYMBOL, Object, Value
from core.runtime.program import current


def one(results: Value) -> Value:
    """The first of the values that a call returned."""
    if type(results) is tuple:
        return results[0] if results else False
    return results


def spread(results: Value) -> tuple[Value, ...]:
    """All the values that a call returned."""
    return results if type(results) is tuple else (results,)


def values(*results: Value) -> Value:
    return results[0] if len(results) == 1 else results


def identical(left: Value, right: Value) -> bool:
    """Dylan's `==`."""
    return left is right or (
        type(left) is type(right) and isinstance(left, int | float) and left == right
    )


@CHARACTER.represented_by
class Character(str, Object):
    """Made only by `character`, so that equal characters are one object."""

    __slots__ = ()

    def _no_arithmetic(self, other: object) -> NoReturn:
        raise TypeError("a character is not a number")

    __add__ = __mul__ = __rmul__ = __mod__ = _no_arithmetic


character: Callable[[str], Character] = cache(Character)


@SYMBOL.represented_by
class Symbol(Object):
    """`name` is the spelling that the program used first, and `key` is that in lower case."""

    __slots__ = ("key", "name")

    def __init__(self, name: str) -> None:
        self.name = name
        self.key = name.lower()


def symbol(name: str) -> Symbol:
    symbols: dict[str, Symbol] = current().symbols
    key = name.lower()
    if key not in symbols:
        symbols[key] = Symbol(name)
    return symbols[key]


def _contagious(operate: Callable[[float, Any], float]) -> Callable[[float, Any], float]:
    """A single float's operator: the result is single unless the other operand is double."""

    def operator(self: float, other: Any) -> float:
        result = operate(self, other)
        if type(other) is float or result is NotImplemented:
            return result
        if 1e-37 < result < 1e38 or -1e38 < result < -1e-37:
            scaled = result * 536870913.0  # by 2**29 + 1: Veltkamp's rounding, which is quicker
            return Single(scaled - (scaled - result))
        return single(result)

    return operator


@SINGLE_FLOAT.represented_by
class Single(float, Object):
    """Made by `single`, which rounds to 32 bits."""

    __slots__ = ()
    __add__ = __radd__ = _contagious(float.__add__)
    __mul__ = __rmul__ = _contagious(float.__mul__)
    __sub__ = _contagious(float.__sub__)
    __rsub__ = _contagious(float.__rsub__)
    __truediv__ = _contagious(float.__truediv__)
    __rtruediv__ = _contagious(float.__rtruediv__)

    def __neg__(self) -> Single:
        return Single(float.__neg__(self))

    def __abs__(self) -> Single:
        return Single(float.__abs__(self))


def single(number: float) -> Single:
    return Single(array("f", (number,))[0])
