"""How the basic collections are stored. Compiled code reads and writes these fields directly."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Reversible
from math import nan
from typing import TYPE_CHECKING

from core.runtime import classes
from core.runtime.classes import Class, Object, Type, Value
from core.runtime.faults import Fault, TypeFault
from core.runtime.program import current
from core.runtime.values import Character, Single, character

STRETCHY_OBJECT_VECTOR = Class("<stretchy-object-vector>", classes.STRETCHY_VECTOR)
SIMPLE_OBJECT_TABLE = Class("<simple-object-table>", classes.OBJECT_TABLE, sealed=True)
STRING_TABLE = Class("<string-table>", classes.TABLE)
SIMPLE_RANGE = Class("<simple-range>", classes.RANGE, sealed=True)
OBJECT_DEQUE = Class("<object-deque>", classes.DEQUE)
SIMPLE_ARRAY = Class("<simple-array>", classes.ARRAY, sealed=True)
LIMITED_VECTOR = Class("<limited-vector>", classes.SIMPLE_VECTOR, sealed=True)

MAX_SIZE = 1 << 25
_WORD = 24  # characters

_NANS: dict[type, float] = {float: nan, Single: Single(nan)}
_LIKE_INTEGERS = frozenset({bool, float, Single})
_COMMON_CLASSES = {
    **classes.NATIVE_CLASSES,
    Character: classes.CHARACTER,
    Single: classes.SINGLE_FLOAT,
}


def checked_size(size: int) -> int:
    """Refuse the size of a new collection before any memory is taken for it."""
    if size < 0:
        raise Fault("a size cannot be negative, but this is %d", size)
    if size > MAX_SIZE:
        raise Fault("%d elements are too many: a collection can hold %d", size, MAX_SIZE)
    return size


class Container(Object):
    """Limited collections have an `element_type` of their own."""

    __slots__ = ()
    element_type: Type = classes.OBJECT

    def admit(self, value: Value) -> Value:
        """Check a value that is about to be stored."""
        wanted = self.element_type
        if wanted is classes.OBJECT or wanted is _COMMON_CLASSES.get(type(value)):
            return value
        if not wanted.contains(value):
            raise TypeFault(value, wanted, "an element of this collection")
        return value


@classes.PAIR.represented_by
class Pair(Object):
    """Made by `cons` and `make_list`. With no `__init__` to call, that takes half the time."""

    __slots__ = ("head", "tail")
    head: Value
    tail: Value


@classes.EMPTY_LIST.represented_by
class EmptyList(Object):
    __slots__ = ()

    @property
    def head(self) -> EmptyList:
        return self

    tail = head


EMPTY = EmptyList()


def cons(head: Value, tail: Value) -> Pair:
    pair = Pair()
    pair.head = head
    pair.tail = tail
    return pair


def make_list(items: Reversible[Value], tail: Value = EMPTY) -> Value:
    for item in reversed(items):
        pair = Pair()
        pair.head = item
        pair.tail = tail
        tail = pair
    return tail


class Items(Container):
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
    """`chars` is a Python string until a change makes it a list of characters: see `change`.

    That list may be made earlier, as `listed`, for a loop that must see a change made on the way.
    Like a pair, a string has no `__init__`: it is made by `string`.
    """

    __slots__ = ("chars", "listed")
    element_type: Type = classes.CHARACTER
    chars: Value
    listed: list[Value] | None

    if not TYPE_CHECKING:
        __init__ = object.__init__

    @property
    def text(self) -> str:
        chars = self.chars
        return chars if type(chars) is str else "".join(chars)

    def letters(self) -> list[Value]:
        """The characters, only to be read."""
        if self.listed is None:
            chars = self.chars
            self.listed = list(map(character, chars)) if type(chars) is str else chars
        return self.listed

    @property
    def items(self) -> list[Value]:  # type: ignore[override]
        """The characters, to be changed. Operations on the whole string are slower afterwards."""
        self.chars = letters = self.listed or self.letters()
        return letters

    def change(self, index: int, letter: Character) -> None:
        """A word is spelled anew, so that it stays quick to compare and to look up."""
        chars = self.chars
        if self.listed is None and type(chars) is str and index < len(chars) <= _WORD:
            self.chars = "".join((chars[:index], letter, chars[index + 1 :]))
        else:
            self.items[index] = letter


def string(chars: str | list[Value], form: type[String] = String) -> String:
    """A Python string must be a plain one, and not a `Character`."""
    made = form()
    made.chars = chars
    made.listed = None
    return made


@classes.UNICODE_STRING.represented_by
class UnicodeString(String):
    __slots__ = ()


@SIMPLE_ARRAY.represented_by
class Array(Items):
    """An array whose rank is not 1. Its items are in row-major order."""

    __slots__ = ("columns", "dimensions")
    dimensions: tuple[int, ...]
    columns: int  # the second dimension, or 0 if the rank is not 2


@classes.DEQUE.stored_in
@OBJECT_DEQUE.represented_by
class Deque(Container):
    __slots__ = ("items",)

    def __init__(self, items: Iterable[Value] = ()) -> None:
        self.items = deque(items)


@SIMPLE_OBJECT_TABLE.represented_by
class Table(Container):
    """`entries` maps the token for each key to the element."""

    __slots__ = ("entries",)

    def __init__(self) -> None:
        self.entries: dict[object, Value] = {}

    def token(self, key: Value) -> object:
        """What stands for a key: tokens are equal to Python when the key test says so."""
        return table_key(key) if type(key) in _LIKE_INTEGERS else key

    def key(self, token: Value) -> Value:
        return token[1] if type(token) is tuple else token

    def all_keys(self) -> list[Value]:
        return [token[1] if type(token) is tuple else token for token in self.entries]

    def put(self, key: Value, value: Value) -> None:
        self.entries[self.token(key)] = self.admit(value)

    def discard(self, key: Value) -> bool:
        return self.entries.pop(self.token(key), None) is not None

    def clear(self) -> None:
        self.entries.clear()


@STRING_TABLE.represented_by
class StringTable(Table):
    """The token for a key is its text, and `keys` has the string that first came with each."""

    __slots__ = ("keys",)

    def __init__(self) -> None:
        self.entries = {}
        self.keys: dict[str, Value] = {}

    def token(self, key: Value) -> str:
        if type(key) is String:
            return key.chars if type(key.chars) is str else key.text
        classes.STRING.check(key, "a key of a string table")
        text: str = current().builtins["as"](classes.BYTE_STRING, key).text
        return text

    def key(self, token: Value) -> Value:
        return self.keys[token]

    def all_keys(self) -> list[Value]:
        return list(map(self.keys.__getitem__, self.entries))  # type: ignore[arg-type]

    def put(self, key: Value, value: Value) -> None:
        text = self.token(key)
        self.keys.setdefault(text, key)
        self.entries[text] = value

    def discard(self, key: Value) -> bool:
        self.keys.pop(self.token(key), None)
        return super().discard(key)

    def clear(self) -> None:
        self.keys.clear()
        self.entries.clear()


def table_key(key: Value) -> object:
    """A key on which Python's `==` is Dylan's: to Python, `#t`, 1 and 1.0 are all equal."""
    if type(key) not in _LIKE_INTEGERS:
        return key
    return type(key), (key if key == key else _NANS[type(key)])


def table_keys(keys: list[Value]) -> list[object]:
    return keys if _LIKE_INTEGERS.isdisjoint(map(type, keys)) else list(map(table_key, keys))


@classes.RANGE.stored_in
@SIMPLE_RANGE.represented_by
class Range(Container):
    """`size` is None for a range without end."""

    __slots__ = ("size", "start", "step")

    def __init__(self, start: Value = 0, step: Value = 1, size: int | None = None) -> None:
        self.start = start
        self.step = step
        self.size = size


@LIMITED_VECTOR.represented_by
class LimitedVector(Vector):
    __slots__ = ("element_type",)


class LimitedStretchyVector(StretchyVector):
    __slots__ = ("default_fill", "element_type")
    default_fill: Value  # for the places that it gains


class LimitedString(String):
    __slots__ = ("element_type",)


class LimitedArray(Array):
    __slots__ = ("element_type",)


class LimitedDeque(Deque):
    __slots__ = ("default_fill", "element_type")
    default_fill: Value  # for the places that it gains


class LimitedTable(Table):
    __slots__ = ("element_type",)


class LimitedRange(Range):
    __slots__ = ("element_type",)


LIMITED_FORMS: dict[type, type] = {
    Vector: LimitedVector,
    StretchyVector: LimitedStretchyVector,
    String: LimitedString,
    Array: LimitedArray,
    Deque: LimitedDeque,
    Table: LimitedTable,
    Range: LimitedRange,
}

# The types whose `items` say all there is. A program's subclass may have methods that differ.
PLAIN_ITEMS = frozenset(
    kind
    for kind in (*LIMITED_FORMS, *LIMITED_FORMS.values(), UnicodeString)
    if issubclass(kind, Items)
)
PLAIN_VECTORS = PLAIN_ITEMS - {String}  # those whose `items` cost nothing to read
PLAIN_DEQUES = frozenset({Deque, LimitedDeque})
PLAIN_TABLES = frozenset({Table, LimitedTable, StringTable})
PLAIN_SEQUENCES = PLAIN_ITEMS | PLAIN_DEQUES | {Pair, EmptyList, Range}
