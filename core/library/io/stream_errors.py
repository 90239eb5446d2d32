"""The stream classes that others are built on, and the errors of streams."""

from typing import NoReturn

from core.library.dylan.collections.access import Marker
from core.runtime import signals
from core.runtime.classes import INTEGER, OBJECT, SEQUENCE, Class, Value
from core.runtime.declare import Declarations
from core.runtime.slots import InstanceClass, builtin_class, builtin_slot

common = Declarations("common-extensions")
protocol = Declarations("streams-protocol")
streams = Declarations("streams")
internals = Declarations("streams-internals")

CLOSABLE_OBJECT = Class("<closable-object>", OBJECT, abstract=True)
STREAM = Class("<stream>", CLOSABLE_OBJECT, abstract=True)

STREAM_ERROR = builtin_class("<stream-error>", signals.SIMPLE_ERROR)
END_OF_STREAM = builtin_class("<end-of-stream-error>", STREAM_ERROR)
INCOMPLETE_READ = builtin_class("<incomplete-read-error>", END_OF_STREAM)
INCOMPLETE_WRITE = builtin_class("<incomplete-write-error>", END_OF_STREAM)
BAD_POSITION = builtin_class("<stream-position-error>", STREAM_ERROR)
CLOSED = builtin_class("<stream-closed-error>", STREAM_ERROR)
NOT_READABLE = builtin_class("<stream-not-readable>", STREAM_ERROR)
NOT_WRITABLE = builtin_class("<stream-not-writable>", STREAM_ERROR)

common.classes(CLOSABLE_OBJECT, STREAM)
protocol.classes(STREAM_ERROR, END_OF_STREAM, INCOMPLETE_READ, INCOMPLETE_WRITE)
streams.classes(BAD_POSITION, CLOSED, NOT_READABLE, NOT_WRITABLE)

builtin_slot(protocol, STREAM_ERROR, "stream-error-stream", "stream", STREAM)
builtin_slot(protocol, INCOMPLETE_READ, "stream-error-sequence", "sequence", SEQUENCE)
builtin_slot(protocol, END_OF_STREAM, "stream-error-count", "count", INTEGER)
builtin_slot(internals, BAD_POSITION, "stream-error-requested-position", "position")
builtin_slot(internals, BAD_POSITION, "stream-error-size-of-stream", "size")

UNSUPPLIED = Marker("unsupplied")


def refuse(
    cls: InstanceClass, stream: Value, text: str, *arguments: Value, **slots: Value
) -> NoReturn:
    condition = signals.simple_condition(cls, text, arguments)
    for name, value in {"stream": stream, **slots}.items():
        setattr(condition, name, value)
    signals.error(condition)


@internals.function("end-of-stream-value", STREAM)
def at_end(stream: Value, on_end_of_stream: Value) -> Value:
    if on_end_of_stream is UNSUPPLIED:
        refuse(END_OF_STREAM, stream, "%= has ended: on-end-of-stream: can give a value", stream)
    return on_end_of_stream
