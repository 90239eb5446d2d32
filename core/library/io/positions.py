"""The position, size and contents of a stream."""

import sys

from core.library.dylan.coercion import coerce
from core.library.io.media import Medium
from core.library.io.stream_errors import BAD_POSITION, STREAM, refuse
from core.library.io.streams import BASIC_STREAM, POSITIONABLE_STREAM, BasicStream
from core.runtime.classes import INTEGER, OBJECT, SYMBOL, TYPE, Class, Type, Value
from core.runtime.containers import checked_size
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.types import LimitedInteger, Union
from core.runtime.values import Symbol

library = Declarations("streams-protocol")
streams = Declarations("streams")
internals = Declarations("streams-internals")

STREAM_POSITION = Class("<stream-position>", OBJECT, abstract=True)
BASIC_POSITIONABLE_STREAM = Class(
    "<basic-positionable-stream>", BASIC_STREAM, POSITIONABLE_STREAM, abstract=True
)

_POSITION = LimitedInteger(0, sys.maxsize)

streams.classes(STREAM_POSITION, BASIC_POSITIONABLE_STREAM)
streams.constant("<position-type>", Union((STREAM_POSITION, INTEGER)))

position_of = library.generic("stream-position", OBJECT)
set_position = library.generic("stream-position-setter", OBJECT, OBJECT)
adjust_position = library.generic("adjust-stream-position", OBJECT, OBJECT, keys=())
stream_size = library.generic("stream-size", OBJECT)
stream_contents = library.generic("stream-contents", OBJECT, keys=())
contents_as = library.generic("stream-contents-as", OBJECT, OBJECT, keys=())
stream_limit = streams.generic("stream-limit", OBJECT)

streams.method(stream_limit, STREAM)(lambda stream: False)


@BASIC_POSITIONABLE_STREAM.stored_in
class PositionableStream(BasicStream):
    """`position` is for a program's subclass that has no medium to keep it."""

    __slots__ = ("position",)

    def __init__(self) -> None:
        BasicStream.__init__(self)  # `super()` would take as long again
        self.position = 0


def _medium(stream: BasicStream) -> Medium | None:
    """A sequence can still be looked at when its stream is closed, but a file cannot."""
    if not stream.is_open and stream.medium is not None and not stream.medium.outlasts_closing:
        stream.refuse("input")
    return stream.medium


@library.method(stream_size, STREAM)
def _(stream: Value) -> Value:
    medium = _medium(stream) if isinstance(stream, BasicStream) else None
    size = None if medium is None else medium.size()
    return False if size is None else size


@internals.method(internals.generic("current-position", OBJECT), BASIC_POSITIONABLE_STREAM)
@library.method(position_of, BASIC_POSITIONABLE_STREAM)
def _(stream: PositionableStream) -> int:
    medium = _medium(stream)
    return stream.position if medium is None else medium.tell()


@internals.method(
    internals.generic("current-position-setter", OBJECT, OBJECT), INTEGER, BASIC_POSITIONABLE_STREAM
)
def _move(position: int, stream: PositionableStream) -> int:
    if (medium := _medium(stream)) is None:
        stream.position = position
    else:
        medium.seek(_POSITION.check(position, "a position"))
    return position


@library.method(set_position, OBJECT, BASIC_POSITIONABLE_STREAM)
def _(place: Value, stream: PositionableStream) -> int:
    size = stream_size(stream)
    index = {"start": 0, "end": size}.get(place.key) if type(place) is Symbol else place
    if type(index) is not int or index < 0 or (size is not False and index > size):
        text = 'the position %= is not #"start", #"end" or an integer from 0 to the size, %='
        refuse(BAD_POSITION, stream, text, place, size, position=place, size=size)
    return _move(index, stream)


@library.method(adjust_position, POSITIONABLE_STREAM, INTEGER, keys={"from": SYMBOL})
def _(stream: Value, change: int, *, from_: Symbol | None = None) -> Value:
    """Unlike setting the position, this may make a stream longer."""
    origins = {"current": position_of, "start": lambda stream: 0, "end": stream_size}
    origin = origins.get("current" if from_ is None else from_.key)
    if origin is None:
        raise Fault('from: is #"current", #"start" or #"end", not %=', from_)
    position = INTEGER.check(origin(stream), "a position to adjust") + change
    if isinstance(stream, BasicStream) and stream.medium is not None and stream.writable:
        size = stream.medium.size()
        if size is not None and position > size:
            stream.medium.seek(size)
            stream.medium.pad(checked_size(position - size))
    return set_position(position, stream)


@library.method(stream_contents, BASIC_STREAM)
def _(stream: BasicStream, *, clear_contents_p: Value = None) -> Value:
    """A stream that is only for input is cleared only on request."""
    if (medium := stream.medium if stream.is_open else _medium(stream)) is None:
        raise Fault("%= needs a method of its own on stream-contents", stream)
    contents = medium.contents()
    if stream.writable if clear_contents_p is None else clear_contents_p is not False:
        medium.clear()
    return contents


@library.method(contents_as, TYPE, STREAM)
def _(target: Type, stream: Value, *options: Value, clear_contents_p: Value = None) -> Value:
    return coerce(target, stream_contents(stream, *options))
