"""The slow side of unboxed arithmetic: see `generate/singles.py`."""

from core.runtime.classes import Function, Value
from core.runtime.values import Single, one


class Wrapped:
    """A value that is neither a single float nor an integer."""

    __slots__ = ("value",)

    def __init__(self, value: Value) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        raise TypeError("only the real function can compare this")


def box(unboxed: Value) -> Value:
    if type(unboxed) is Wrapped:
        return unboxed.value
    return Single(unboxed) if type(unboxed) is float else unboxed


def boxed_call(function: Function, *unboxed: Value) -> Value:
    return one(function(*map(box, unboxed)))


def unboxed_call(function: Function, *unboxed: Value) -> Value:
    result = boxed_call(function, *unboxed)
    return +result if type(result) is Single or type(result) is int else Wrapped(result)
