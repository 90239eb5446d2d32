"""Buffers of bytes, and streams that a program defines by filling and emptying them."""

from __future__ import annotations

from math import inf

from core.library.dylan.collections.access import ABSENT, set_element, size
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.collections.building import build
from core.library.dylan.collections.limited import BYTE
from core.library.dylan.instances import initialize, make
from core.library.io.media import Medium
from core.library.io.streams import BASIC_STREAM, BasicStream
from core.runtime import classes
from core.runtime.classes import CHARACTER, INTEGER, OBJECT, SEQUENCE, Class, Function, Type, Value
from core.runtime.containers import Items, checked_size
from core.runtime.declare import Declarations
from core.runtime.iteration import items_of
from core.runtime.signatures import ANY_RESULTS
from core.runtime.types import LimitedInteger, Singleton, element_type, is_subtype
from core.runtime.values import Character, character, one

library = Declarations("streams")

BUFFER = Class("<buffer>", classes.SIMPLE_VECTOR, sealed=True)
BUFFERED_STREAM = Class("<buffered-stream>", BASIC_STREAM, abstract=True)
_INDEX = LimitedInteger(0, inf)

library.classes(BUFFER, BUFFERED_STREAM)
library.constant("<buffer-index>", _INDEX)


@BUFFER.represented_by
class Buffer(Items):
    """The bytes from `next` to `end` are yet to be read, or are the room to write in."""

    __slots__ = ("end", "next", "start")
    element_type: Type = BYTE
    end: int
    next: int
    start: int


def _generic(name: str, arity: int = 1, keys: tuple[str, ...] | None = None) -> Function:
    return library.generic(name, *[OBJECT] * arity, keys=keys, results=ANY_RESULTS)


@library.method(
    make, Singleton(BUFFER), keys={"size": INTEGER, "fill": BYTE, "next": _INDEX, "end": _INDEX}
)
def _(_: Value, *, size: int = 0, fill: int = 0, next: int = 0, end: int = 0) -> Buffer:
    buffer = Buffer([fill] * checked_size(size))
    buffer.start, buffer.next, buffer.end = 0, next, end
    return buffer


def _declare_index(field: str) -> None:
    library.method(_generic(f"buffer-{field}"), BUFFER)(lambda buffer: getattr(buffer, field))

    @library.method(_generic(f"buffer-{field}-setter", 2), _INDEX, BUFFER)
    def _(index: int, buffer: Buffer) -> int:
        setattr(buffer, field, index)
        return index


for _field in Buffer.__slots__:
    _declare_index(_field)
library.method(_generic("buffer-size"), BUFFER)(lambda buffer: len(buffer.items))


def _as_byte(item: Value) -> Value:
    return BYTE.check(ord(item) if type(item) is Character else item, "an element of a buffer")


def _as_element(byte: int, wanted: Type) -> Value:
    return character(chr(byte)) if is_subtype(wanted, CHARACTER) else byte


@library.method(_generic("buffer-subsequence", 4), BUFFER, classes.TYPE, INTEGER, INTEGER)
def _(buffer: Buffer, target: Type, start: int, end: int) -> Value:
    wanted = CHARACTER if is_subtype(target, classes.STRING) else BYTE
    part = buffer.items[slice(*bounds(len(buffer.items), start, end))]
    return build(target, [_as_element(byte, wanted) for byte in part])


@library.method(_generic("copy-into-buffer!", 3, ()), BUFFER, INTEGER, SEQUENCE, keys=SPAN)
def _(buffer: Buffer, at: int, source: Value, *, start: int = 0, end: Value = False) -> Value:
    items = items_of(source)
    items = items[slice(*bounds(len(items), start, end))]
    buffer.items[slice(*bounds(len(buffer.items), at, at + len(items)))] = map(_as_byte, items)
    return ()


@library.method(
    _generic("copy-from-buffer!", 3, ()), BUFFER, INTEGER, classes.MUTABLE_SEQUENCE, keys=SPAN
)
def _(buffer: Buffer, at: int, target: Value, *, start: int = 0, end: Value = False) -> Value:
    start, end = bounds(INTEGER.check(size(target), "a size"), start, end)
    part = buffer.items[slice(*bounds(len(buffer.items), at, at + end - start))]
    for index, byte in enumerate(part, start):
        set_element(_as_element(byte, element_type(target)), target, index)
    return ()


def _declare_step(name: str, is_keyed: bool, is_optional: bool = False) -> Function:
    """A program defines `do-NAME`, and calls `NAME`."""
    own = _generic(f"do-{name}", keys=() if is_keyed else None)
    if is_keyed:
        library.function(name, BUFFERED_STREAM)(lambda s, *options, **others: own(s, *options))
    else:
        library.function(name, BUFFERED_STREAM)(lambda stream: own(stream))
    if is_optional:
        library.method(own, BUFFERED_STREAM)(lambda stream: ())
    return own


_get_input = _declare_step("get-input-buffer", is_keyed=True)
_next_input = _declare_step("next-input-buffer", is_keyed=True)
_release_input = _declare_step("release-input-buffer", is_keyed=False, is_optional=True)
_get_output = _declare_step("get-output-buffer", is_keyed=True)
_next_output = _declare_step("next-output-buffer", is_keyed=True)
_release_output = _declare_step("release-output-buffer", is_keyed=False, is_optional=True)
_force = _declare_step("force-output-buffers", is_keyed=False, is_optional=True)
_declare_step("input-available-at-source?", is_keyed=False)


class Buffers(Medium):
    """The buffers that the stream's own methods give."""

    def __init__(self, stream: Value, of: Type) -> None:
        self.stream = stream
        self.element_type = of

    def _read(self, step: int) -> Value:
        buffer = one(_get_input(self.stream))
        while buffer is not False and BUFFER.check(buffer).next >= buffer.end:
            buffer = one(_next_input(self.stream))
        item = ABSENT
        if buffer is not False:
            bounds(len(buffer.items), buffer.next, buffer.end)
            item = _as_element(buffer.items[buffer.next], self.element_type)
            buffer.next += step
        _release_input(self.stream)
        return item

    def look(self) -> Value:
        return self._read(0)

    def take(self) -> Value:
        return self._read(1)

    def untake(self, item: Value) -> None:
        buffer = BUFFER.check(one(_get_input(self.stream)))
        set_element(_as_byte(item), buffer, buffer.next - 1)
        buffer.next -= 1
        _release_input(self.stream)

    def sequence_class(self) -> Type:
        return super().sequence_class() if self.element_type is CHARACTER else classes.VECTOR

    def put(self, items: list[Value]) -> None:
        buffer = one(_get_output(self.stream))
        for item in items:
            if BUFFER.check(buffer).next >= len(buffer.items):
                buffer = BUFFER.check(one(_next_output(self.stream)))
            set_element(_as_byte(item), buffer, buffer.next)
            buffer.next += 1
            buffer.end = max(buffer.end, buffer.next)
        _release_output(self.stream)

    def write(self, text: str, /) -> None:
        self.put(list(map(character, text)))

    def flush(self) -> None:
        _force(self.stream)


@library.method(initialize, BUFFERED_STREAM)
def _(next_method: Value, stream: BasicStream, *, element_type: Value = CHARACTER) -> Value:
    stream.medium = stream.medium or Buffers(stream, BYTE if element_type is BYTE else CHARACTER)
    return next_method()
