"""Streams that have a medium, and the few operations on which all others are built."""

from __future__ import annotations

from typing import ClassVar, NoReturn

from core.library.dylan.collections.access import ABSENT
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.instances import initialize
from core.library.io.media import Medium
from core.library.io.stream_errors import (
    CLOSABLE_OBJECT,
    CLOSED,
    NOT_READABLE,
    NOT_WRITABLE,
    STREAM,
    UNSUPPLIED,
    at_end,
    refuse,
)
from core.runtime.classes import (
    CHARACTER,
    OBJECT,
    SEQUENCE,
    TYPE,
    Class,
    Function,
    Object,
    Type,
    Value,
)
from core.runtime.containers import String, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.functions import info_of
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import Character, Symbol

library = Declarations("streams-protocol")
streams = Declarations("streams")
common = Declarations("common-extensions")

POSITIONABLE_STREAM = Class("<positionable-stream>", STREAM, abstract=True)
BASIC_STREAM = Class("<basic-stream>", STREAM, abstract=True)

library.classes(POSITIONABLE_STREAM)
streams.classes(BASIC_STREAM)

read_element = library.generic("read-element", OBJECT, keys=())
unread_element = library.generic("unread-element", OBJECT, OBJECT, results=ANY_RESULTS)
peek = library.generic("peek", OBJECT, keys=())
is_at_end = library.generic("stream-at-end?", OBJECT)
write_element = library.generic("write-element", OBJECT, OBJECT, results=ANY_RESULTS)
write = library.generic("write", OBJECT, OBJECT, keys=(), results=ANY_RESULTS)
force_output = library.generic("force-output", OBJECT, keys=(), results=ANY_RESULTS)
close = common.generic("close", OBJECT, all_keys=True, results=ANY_RESULTS)
is_open = library.generic("stream-open?", OBJECT)
stream_element_type = library.generic("stream-element-type", OBJECT)

# Whether a stream can be read and written.
DIRECTIONS = {"input": (True, False), "output": (False, True), "input-output": (True, True)}

# The Python types of streams that always have a medium, and no class of the program's.
_DIRECT: set[type] = set()


@BASIC_STREAM.stored_in
class BasicStream(Object):
    """A built-in stream, or the state of a program's subclass of one."""

    __slots__ = ("element_type", "is_open", "lock", "medium", "outer", "readable", "writable")
    lays_out: ClassVar[bool] = False  # whether it is a pretty-printing stream

    def __init__(
        self, medium: Medium | None = None, readable: bool = True, writable: bool = False
    ) -> None:
        self.medium = medium
        self.readable = readable
        self.writable = writable
        self.is_open = True
        self.element_type: Type = OBJECT
        self.outer: Value = None  # the stream that wraps it
        self.lock: Value = False

    def __init_subclass__(cls, direct: bool = False) -> None:
        if direct:
            _DIRECT.add(cls)

    def direct(self, direction: Value) -> None:
        way = "input" if direction is None else direction.key if type(direction) is Symbol else ""
        if way not in DIRECTIONS:
            raise Fault('direction: is #"input", #"output" or #"input-output", not %=', direction)
        self.readable, self.writable = DIRECTIONS[way]

    def source(self) -> Medium:
        if self.medium is None:
            raise Fault("%= needs methods of its own on read-element, peek and the like", self)
        return self.medium if self.readable else self.refuse("input")

    def sink(self) -> Medium:
        if self.medium is None:
            raise Fault("%= needs a method of its own on write-element", self)
        return self.medium if self.writable else self.refuse("output")

    def refuse(self, direction: str) -> NoReturn:
        if not self.is_open:
            refuse(CLOSED, self, "%= has been closed", self)
        cls = NOT_READABLE if direction == "input" else NOT_WRITABLE
        refuse(cls, self, '%= is not open for %s: see direction: #"%s"', self, *[direction] * 2)


def has_own_method(generic: Value, value: Value) -> bool:
    """Whether the program has a method on a built-in generic for this first argument."""
    for method in current().generics[generic.info].own_methods:
        if info_of(method).signature.required[0].contains(value):
            return True
    return False


def uses_medium(stream: Value, generic: Function) -> bool:
    """Whether a call of the generic function would only ask the stream's medium."""
    return type(stream) in _DIRECT or (
        isinstance(stream, BasicStream)
        and stream.medium is not None
        and not has_own_method(generic, stream)
    )


def emit(stream: Value, text: str) -> tuple[()]:
    """Write text to any stream, and give no values."""
    if type(stream) in _DIRECT and stream.writable:
        stream.medium.write(text)
    else:
        write(STREAM.check(stream, "what is written to"), string(text))
    return ()


@library.method(initialize, BASIC_STREAM, keys={"element-type": TYPE, "outer-stream": STREAM})
def _(
    next_method: Value,
    stream: BasicStream,
    *,
    direction: Value = None,
    element_type: Type = OBJECT,
    outer_stream: Value = None,
    stream_lock: Value = False,
) -> Value:
    stream.direct(direction)
    stream.element_type, stream.outer, stream.lock = element_type, outer_stream, stream_lock
    return next_method()


@library.method(initialize, STREAM)
def _(
    next_method: Value, _: Value, *, direction: Value = False, element_type: Value = False
) -> Value:
    return next_method()


@library.method(read_element, BASIC_STREAM)
def _(stream: BasicStream, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    item = ((stream.readable and stream.medium) or stream.source()).take()
    return at_end(stream, on_end_of_stream) if item is ABSENT else item


@library.method(peek, BASIC_STREAM)
def _(stream: BasicStream, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    item = ((stream.readable and stream.medium) or stream.source()).look()
    return at_end(stream, on_end_of_stream) if item is ABSENT else item


@library.method(unread_element, BASIC_STREAM)
def _(stream: BasicStream, item: Value) -> Value:
    stream.source().untake(item)
    return item


@library.method(is_at_end, BASIC_STREAM)
def _(stream: BasicStream) -> bool:
    medium = stream.medium
    if medium is not None and stream.readable:
        return medium.look() is ABSENT
    return False if medium is None or stream.is_open else stream.refuse("input")


@library.method(write_element, BASIC_STREAM)
def _(stream: BasicStream, item: Value) -> Value:
    if type(item) is Character:
        ((stream.writable and stream.medium) or stream.sink()).write(item)
    else:
        stream.sink().put([item])
    return ()


@library.method(write, STREAM, SEQUENCE, keys=SPAN)
def _(stream: Value, sequence: Value, *, start: int = 0, end: Value = False) -> Value:
    if type(sequence) is String and (type(stream) in _DIRECT or uses_medium(stream, write_element)):
        text = sequence.text
        if start or end is not False:
            text = text[slice(*bounds(len(text), start, end))]
        ((stream.writable and stream.medium) or stream.sink()).write(text)
        return ()
    items = items_of(sequence)
    items = items[slice(*bounds(len(items), start, end))]
    if uses_medium(stream, write_element):
        stream.sink().put(items)
    else:
        for item in items:
            write_element(stream, item)
    return ()


@library.method(force_output, STREAM)
def _(stream: Value, *, synchronize_p: Value = False) -> Value:
    if isinstance(stream, BasicStream) and stream.medium is not None and stream.writable:
        stream.medium.flush()
    return ()


@library.method(close, CLOSABLE_OBJECT)
def _(stream: Value, **others: Value) -> Value:
    if isinstance(stream, BasicStream) and stream.is_open:
        stream.is_open = stream.readable = stream.writable = False
        if stream.medium is not None:
            stream.medium.close()
    return ()


@library.method(is_open, STREAM)
def _(stream: Value) -> bool:
    return not isinstance(stream, BasicStream) or stream.is_open


@library.method(stream_element_type, STREAM)
def _(stream: Value) -> Value:
    if not isinstance(stream, BasicStream):
        return CHARACTER
    return stream.element_type if stream.medium is None else stream.medium.element_type
