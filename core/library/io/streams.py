"""The stream classes, and the few operations on which the others are built."""

from __future__ import annotations

from typing import NoReturn

from core.library.dylan.collections.access import ABSENT, Marker
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.instances import initialize
from core.runtime import signals
from core.runtime.classes import CHARACTER, INTEGER, OBJECT, SEQUENCE, Class, Object, Value
from core.runtime.containers import string
from core.runtime.declare import Declarations
from core.runtime.iteration import items_of
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.slots import InstanceClass, builtin_class, builtin_slot
from core.runtime.values import character

library = Declarations("streams-protocol")
streams = Declarations("streams")
common = Declarations("common-extensions")

CLOSABLE_OBJECT = Class("<closable-object>", OBJECT, abstract=True)
STREAM = Class("<stream>", CLOSABLE_OBJECT, abstract=True)
POSITIONABLE_STREAM = Class("<positionable-stream>", STREAM, abstract=True)
BASIC_STREAM = Class("<basic-stream>", STREAM, abstract=True)

STREAM_ERROR = builtin_class("<stream-error>", signals.SIMPLE_ERROR)
END_OF_STREAM = builtin_class("<end-of-stream-error>", STREAM_ERROR)
INCOMPLETE_READ = builtin_class("<incomplete-read-error>", END_OF_STREAM)
INCOMPLETE_WRITE = builtin_class("<incomplete-write-error>", END_OF_STREAM)
BAD_POSITION = builtin_class("<stream-position-error>", STREAM_ERROR)
CLOSED = builtin_class("<stream-closed-error>", STREAM_ERROR)
NOT_READABLE = builtin_class("<stream-not-readable>", STREAM_ERROR)
NOT_WRITABLE = builtin_class("<stream-not-writable>", STREAM_ERROR)

common.classes(CLOSABLE_OBJECT, STREAM)
library.classes(POSITIONABLE_STREAM, STREAM_ERROR, END_OF_STREAM, INCOMPLETE_READ, INCOMPLETE_WRITE)
streams.classes(BAD_POSITION, CLOSED, NOT_READABLE, NOT_WRITABLE)

UNSUPPLIED = Marker("unsupplied")


builtin_slot(library, STREAM_ERROR, "stream-error-stream", "stream", STREAM)
builtin_slot(library, INCOMPLETE_READ, "stream-error-sequence", "sequence", SEQUENCE)
builtin_slot(library, INCOMPLETE_READ, "stream-error-count", "count", INTEGER)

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


def refuse(
    cls: InstanceClass, stream: Value, text: str, *arguments: Value, **slots: Value
) -> NoReturn:
    condition = signals.simple_condition(cls, text, arguments)
    for name, value in {"stream": stream, **slots}.items():
        setattr(condition, name, value)
    signals.error(condition)


class BasicStream(Object):
    """A built-in stream, or the state of a program's subclass of one."""

    __slots__ = ("is_open", "readable", "writable")

    def __init__(self, readable: bool = True, writable: bool = True) -> None:
        self.readable = readable
        self.writable = writable
        self.is_open = True

    def look(self) -> Value:
        """The next element, or `ABSENT`."""
        raise NotImplementedError

    def take(self) -> Value:
        raise NotImplementedError

    def untake(self, item: Value) -> None:
        raise NotImplementedError

    def put(self, items: list[Value]) -> None:
        raise NotImplementedError

    def put_text(self, text: str) -> None:
        self.put(list(map(character, text)))

    def flush(self) -> None:
        """Most streams hold nothing back."""

    def element_type(self) -> Value:
        return CHARACTER

    def for_reading(self) -> BasicStream:
        return self._ready(self.readable, NOT_READABLE, "input")

    def for_writing(self) -> BasicStream:
        return self._ready(self.writable, NOT_WRITABLE, "output")

    def _ready(self, is_allowed: bool, cls: InstanceClass, direction: str) -> BasicStream:
        if not self.is_open:
            refuse(CLOSED, self, "%= has been closed", self)
        if not is_allowed:
            refuse(cls, self, '%= is not open for %s: see direction: #"%s"', self, *[direction] * 2)
        return self


def is_builtin(stream: Value) -> bool:
    """Whether the generic functions can be passed by, as no class of the program is involved."""
    return isinstance(stream, BasicStream) and type(stream.dylan_class) is Class


def emit(stream: Value, text: str) -> tuple[()]:
    """Write text to any stream, and give no values."""
    if is_builtin(stream):
        stream.for_writing().put_text(text)
    else:
        write(STREAM.check(stream, "what is written to"), string(text))
    return ()


def next_element(stream: Value) -> Value:
    """Read from any stream, with `ABSENT` for its end."""
    if is_builtin(stream):
        return stream.for_reading().take()
    return read_element(stream, *keywords(on_end_of_stream=ABSENT))


def at_end(stream: Value, on_end_of_stream: Value) -> Value:
    if on_end_of_stream is UNSUPPLIED:
        refuse(END_OF_STREAM, stream, "%= has ended: on-end-of-stream: can give a value", stream)
    return on_end_of_stream


@library.method(read_element, BASIC_STREAM)
def _(stream: BasicStream, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    item = stream.for_reading().take()
    return at_end(stream, on_end_of_stream) if item is ABSENT else item


@library.method(peek, BASIC_STREAM)
def _(stream: BasicStream, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    item = stream.for_reading().look()
    return at_end(stream, on_end_of_stream) if item is ABSENT else item


@library.method(unread_element, BASIC_STREAM)
def _(stream: BasicStream, item: Value) -> Value:
    stream.for_reading().untake(item)
    return item


@library.method(is_at_end, BASIC_STREAM)
def _(stream: BasicStream) -> bool:
    return stream.readable and stream.for_reading().look() is ABSENT


@library.method(write_element, BASIC_STREAM)
def _(stream: BasicStream, item: Value) -> Value:
    stream.for_writing().put([item])
    return ()


@library.method(write, STREAM, SEQUENCE, keys=SPAN)
def _(stream: Value, sequence: Value, *, start: int = 0, end: Value = False) -> Value:
    items = items_of(sequence)
    items = items[slice(*bounds(len(items), start, end))]
    if is_builtin(stream):
        stream.for_writing().put(items)
    else:
        for item in items:
            write_element(stream, item)
    return ()


@library.method(force_output, STREAM)
def _(stream: Value, *, synchronize_p: Value = False) -> Value:
    if isinstance(stream, BasicStream):
        stream.flush()
    return ()


@library.method(close, CLOSABLE_OBJECT)
def _(stream: Value, **others: Value) -> Value:
    if isinstance(stream, BasicStream):
        stream.flush()
        stream.is_open = False
    return ()


@library.method(is_open, STREAM)
def _(stream: Value) -> bool:
    return not isinstance(stream, BasicStream) or stream.is_open


@library.method(stream_element_type, STREAM)
def _(stream: Value) -> Value:
    return stream.element_type() if isinstance(stream, BasicStream) else CHARACTER


@library.method(initialize, STREAM)
def _(
    next_method: Value, _: Value, *, direction: Value = False, element_type: Value = False
) -> Value:
    return next_method()


def _declare_no_op(module: Declarations, name: str) -> None:
    """Nothing is read ahead or held back that these could affect, and there are no threads."""
    module.method(module.generic(name, OBJECT, results=ANY_RESULTS), STREAM)(lambda stream: ())


_declare_no_op(library, "discard-input")
_declare_no_op(library, "discard-output")
_declare_no_op(streams, "lock-stream")
_declare_no_op(streams, "unlock-stream")


@library.method(library.generic("synchronize-output", OBJECT, results=ANY_RESULTS), STREAM)
def _(stream: Value) -> Value:
    return force_output(stream)
