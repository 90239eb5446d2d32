"""Characters, symbols, single floats, multiple values and identity.

Integers, double floats and booleans are Python's own, and functions are Python functions. One
value is returned as itself, and any other number of values as a tuple.

Compiled code relies on this: Python's `+`, `-`, `*` and `<` are Dylan's on any two numbers, and
raise `TypeError` on a number and anything else but a boolean.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import add, mul, sub, truediv
from typing import Any, NoReturn

from core.runtime.classes import BYTE_CHARACTER, SINGLE_FLOAT, SYMBOL, Object, Value
from core.runtime.program import current


def one(results: Value) -> Value:
    """The first of the values that a call returned."""
    if type(results) is tuple:
        return results[0] if results else False
    return results


def is_true(results: Value) -> bool:
    """Whether the first of the values that a call returned is true."""
    if type(results) is tuple:
        return bool(results) and results[0] is not False
    return results is not False


def spread(results: Value) -> tuple[Value, ...]:
    """All the values that a call returned."""
    return results if type(results) is tuple else (results,)


def values(*results: Value) -> Value:
    return results[0] if len(results) == 1 else results


def identical(left: Value, right: Value) -> bool:
    """Dylan's `==`. All NaNs of one class are one object, so it cannot show how one is stored."""
    return left is right or (
        type(left) is type(right)
        and type(left) in NUMBER_TYPES
        and (left == right or (left != left and right != right))
    )


@BYTE_CHARACTER.represented_by
class Character(str, Object):
    """Made only by `character`, so that equal characters are one object."""

    __slots__ = ()

    def _no_arithmetic(self, other: object) -> NoReturn:
        raise TypeError("a character is not a number")

    __add__ = __mul__ = __rmul__ = __mod__ = _no_arithmetic


class _Characters(dict[str, Character]):
    def __missing__(self, text: str) -> Character:
        return self.setdefault(str(text), Character(text))


CHARACTERS = _Characters()  # by a Python string of length one, or by itself
character: Callable[[str], Character] = CHARACTERS.__getitem__


@SYMBOL.represented_by
class Symbol(Object):
    """`name` is the spelling that the program used first, and `key` is that in lower case."""

    __slots__ = ("key", "name")

    def __init__(self, name: str) -> None:
        self.name = name
        self.key = name.lower()


def symbol(name: str) -> Symbol:
    symbols: dict[str, Symbol] = current().symbols
    return (
        symbols.get(name)
        or symbols.get(key := name.lower())
        or symbols.setdefault(key, Symbol(name))
    )


# Storing a double here rounds it to 32 bits. No other thread runs between a store and a load.
# With no dimensions there is no index to check, which saves a quarter of the time.
ROUNDER: Any = memoryview(bytearray(4)).cast("f", ())


def _contagious(operate: Callable[[float, Any], float]) -> Callable[[float, Any], float]:
    """A single float's operator: the result is single unless the other operand is double."""

    def operator(self: float, other: Any) -> float:
        result = operate(+self, +other)  # as Python's own numbers
        if type(other) is float:
            return result
        ROUNDER[()] = result
        return Single(ROUNDER[()])

    return operator


@SINGLE_FLOAT.represented_by
class Single(float, Object):
    """Made by `single`, which rounds to 32 bits."""

    __slots__ = ()
    __add__ = __radd__ = _contagious(add)
    __mul__ = __rmul__ = _contagious(mul)
    __sub__ = _contagious(sub)
    __rsub__ = _contagious(float.__rsub__)
    __truediv__ = _contagious(truediv)
    __rtruediv__ = _contagious(float.__rtruediv__)

    def __neg__(self) -> Single:
        return Single(float.__neg__(self))

    def __abs__(self) -> Single:
        return Single(float.__abs__(self))


def single(number: float) -> Single:
    ROUNDER[()] = float(number)
    return Single(ROUNDER[()])


NUMBER_TYPES = frozenset({int, float, Single})
