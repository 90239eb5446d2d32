"""Streams that read from and write to a string or another sequence."""

from __future__ import annotations

from core.library.dylan.coercion import coerce
from core.library.dylan.collections.access import ABSENT
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.collections.building import like
from core.library.dylan.instances import initialize, make
from core.library.io.streams import (
    BAD_POSITION,
    BASIC_STREAM,
    POSITIONABLE_STREAM,
    STREAM,
    BasicStream,
    refuse,
)
from core.runtime import classes
from core.runtime.classes import INTEGER, OBJECT, SEQUENCE, STRING, TYPE, Class, Type, Value
from core.runtime.containers import StretchyVector, Vector, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import characters, items_of
from core.runtime.signatures import check_keywords, keyword_values
from core.runtime.types import Singleton, element_type
from core.runtime.values import Symbol

library = Declarations("streams-protocol")
streams = Declarations("streams")

SEQUENCE_STREAM = Class("<sequence-stream>", BASIC_STREAM, POSITIONABLE_STREAM)
STRING_STREAM = Class("<string-stream>", SEQUENCE_STREAM)
BYTE_STRING_STREAM = Class("<byte-string-stream>", STRING_STREAM)
UNICODE_STRING_STREAM = Class("<unicode-string-stream>", STRING_STREAM)

streams.classes(SEQUENCE_STREAM, STRING_STREAM, BYTE_STRING_STREAM, UNICODE_STRING_STREAM)

type_for_stream = streams.generic("type-for-sequence-stream", OBJECT)
position_of = library.generic("stream-position", OBJECT)
set_position = library.generic("stream-position-setter", OBJECT, OBJECT)
stream_size = library.generic("stream-size", OBJECT)
stream_contents = library.generic("stream-contents", OBJECT, keys=())

_DIRECTIONS = {"input": (True, False), "output": (False, True), "input-output": (True, True)}


@SEQUENCE_STREAM.stored_in
@SEQUENCE_STREAM.represented_by
class SequenceStream(BasicStream):
    """It works on a copy of its `contents:`, unless that is a whole stretchy vector."""

    __slots__ = ("contents", "items", "position")

    def __init__(self) -> None:
        super().__init__()
        self.contents: Value = Vector()
        self.items: list[Value] = []
        self.position = 0

    def look(self) -> Value:
        return self.items[self.position] if self.position < len(self.items) else ABSENT

    def take(self) -> Value:
        item = self.look()
        self.position += item is not ABSENT
        return item

    def untake(self, item: Value) -> None:
        set_position(self.position - 1, self)
        self.items[self.position] = self.element_type().check(item, "an element of this stream")

    def put(self, items: list[Value]) -> None:
        if STRING.contains(self.contents):
            characters(items)
        self.items[self.position : self.position + len(items)] = items
        self.position += len(items)

    def element_type(self) -> Value:
        return element_type(self.contents)


_FORMS: dict[Type, type[SequenceStream]] = {SEQUENCE_STREAM: SequenceStream}
for _cls in (STRING_STREAM, BYTE_STRING_STREAM, UNICODE_STRING_STREAM):
    _FORMS[_cls] = _cls.represented_by(type(_cls.name, (SequenceStream,), {"__slots__": ()}))


@library.method(type_for_stream)
def _(contents: Value) -> Class:
    if classes.UNICODE_STRING.contains(contents):
        return UNICODE_STRING_STREAM
    if classes.BYTE_STRING.contains(contents):
        return BYTE_STRING_STREAM
    return STRING_STREAM if STRING.contains(contents) else SEQUENCE_STREAM


def _make(cls: Class, *options: Value, **others: Value) -> Value:
    permitted = ("contents", "direction", "start", "end", "element-type")
    check_keywords(f"make({cls.name})", options, permitted)
    if cls is SEQUENCE_STREAM:
        cls = type_for_stream(keyword_values(options).get("contents", False))
    if cls not in _FORMS:
        return make(cls, *options)
    stream = _FORMS[cls]()
    initialize(stream, *options)
    return stream


for _form in _FORMS:
    library.method(make, Singleton(_form))(_make)


@library.method(initialize, SEQUENCE_STREAM, keys={"contents": SEQUENCE, **SPAN})
def _(
    next_method: Value,
    stream: SequenceStream,
    *,
    contents: Value = None,
    direction: Value = None,
    start: int = 0,
    end: Value = False,
) -> Value:
    way = "input" if direction is None else direction.key if type(direction) is Symbol else ""
    if way not in _DIRECTIONS:
        raise Fault('direction: is #"input", #"output" or #"input-output", not %=', direction)
    stream.readable, stream.writable = _DIRECTIONS[way]
    if contents is None and STRING_STREAM.contains(stream):
        contents = string("")
    if contents is not None:
        items = items_of(contents)
        start, end = bounds(len(items), start, end)
        stream.contents, stream.items = contents, items[start:end] if stream.readable else []
        if type(contents) is StretchyVector and len(stream.items) == len(items):
            stream.items = items
    return next_method()


@library.method(stream_contents, SEQUENCE_STREAM)
def _(stream: SequenceStream, *, clear_contents_p: Value = True) -> Value:
    contents = like(stream.contents, list(stream.items))
    if clear_contents_p is not False and stream.writable:
        stream.items, stream.position = [], 0
    return contents


@library.method(library.generic("stream-contents-as", OBJECT, OBJECT, keys=()), TYPE, STREAM)
def _(target: Type, stream: Value, *options: Value, clear_contents_p: Value = True) -> Value:
    return coerce(target, stream_contents(stream, *options))


@library.method(stream_size, SEQUENCE_STREAM)
def _(stream: SequenceStream) -> int:
    return len(stream.items)


@library.method(position_of, SEQUENCE_STREAM)
def _(stream: SequenceStream) -> int:
    return stream.position


@library.method(set_position, OBJECT, SEQUENCE_STREAM)
def _(place: Value, stream: SequenceStream) -> int:
    size = len(stream.items)
    index = {"start": 0, "end": size}.get(place.key) if type(place) is Symbol else place
    if type(index) is not int or not 0 <= index <= size:
        text = 'the position %= is not #"start", #"end" or an integer from 0 to %d'
        refuse(BAD_POSITION, stream, text, place, size)
    stream.position = index
    return index


@library.method(
    library.generic("adjust-stream-position", OBJECT, OBJECT, keys=()),
    POSITIONABLE_STREAM,
    INTEGER,
    keys={"from": classes.SYMBOL},
)
def _(stream: Value, change: int, *, from_: Symbol | None = None) -> Value:
    origins = {"current": position_of, "start": lambda stream: 0, "end": stream_size}
    origin = origins.get("current" if from_ is None else from_.key)
    if origin is None:
        raise Fault('from: is #"current", #"start" or #"end", not %=', from_)
    return set_position(origin(stream) + change, stream)
