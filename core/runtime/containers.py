"""How the basic collections are stored. Compiled code reads and writes these fields directly."""

from __future__ import annotations

from collections.abc import Iterable, Reversible

from core.runtime import classes
from core.runtime.classes import Class, Object, Value
from core.runtime.values import character

STRETCHY_OBJECT_VECTOR = Class("<stretchy-object-vector>", classes.STRETCHY_VECTOR, sealed=True)
SIMPLE_OBJECT_TABLE = Class("<simple-object-table>", classes.OBJECT_TABLE, sealed=True)
SIMPLE_RANGE = Class("<simple-range>", classes.RANGE, sealed=True)


@classes.PAIR.represented_by
class Pair(Object):
    __slots__ = ("head", "tail")

    def __init__(self, head: Value, tail: Value) -> None:
        self.head = head
        self.tail = tail


@classes.EMPTY_LIST.represented_by
class EmptyList(Object):
    __slots__ = ()

    @property
    def head(self) -> EmptyList:
        return self

    tail = head


EMPTY = EmptyList()


def make_list(items: Reversible[Value], tail: Value = EMPTY) -> Value:
    for item in reversed(items):
        tail = Pair(item, tail)
    return tail


class Items(Object):
    """A sequence whose elements are a Python list, which is changed only in place."""

    __slots__ = ("items",)

    def __init__(self, items: list[Value] | None = None) -> None:
        self.items = [] if items is None else items


@classes.SIMPLE_OBJECT_VECTOR.represented_by
class Vector(Items):
    __slots__ = ()


@classes.STRETCHY_VECTOR.stored_in
@STRETCHY_OBJECT_VECTOR.represented_by
class StretchyVector(Items):
    __slots__ = ()


@classes.BYTE_STRING.represented_by
class String(Items):
    """Its items are characters."""

    __slots__ = ()

    @property
    def text(self) -> str:
        return "".join(self.items)


def string(text: Iterable[str]) -> String:
    return String(list(map(character, text)))


@classes.TABLE.stored_in
@SIMPLE_OBJECT_TABLE.represented_by
class Table(Object):
    """`entries` maps `table_key(key)` to the element."""

    __slots__ = ("entries",)

    def __init__(self) -> None:
        self.entries: dict[object, Value] = {}


def table_key(key: Value) -> object:
    """A key on which Python's `==` is Dylan's: to Python, `#t`, 1 and 1.0 are all equal."""
    return (type(key), key) if isinstance(key, bool | float) else key


def original_key(key: object) -> Value:
    return key[1] if type(key) is tuple else key


@SIMPLE_RANGE.represented_by
class Range(Object):
    """`size` is None for a range without end."""

    __slots__ = ("size", "start", "step")

    def __init__(self, start: Value = 0, step: Value = 1, size: int | None = None) -> None:
        self.start = start
        self.step = step
        self.size = size
