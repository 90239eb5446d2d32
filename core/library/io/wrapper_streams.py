"""Streams that pass their work on to another, and the one that indents what it passes on."""

from __future__ import annotations

from core.library.dylan.collections.access import ABSENT
from core.library.dylan.instances import initialize, make
from core.library.io.sequence_streams import position_of, set_position, stream_contents, stream_size
from core.library.io.streams import (
    BASIC_STREAM,
    STREAM,
    BasicStream,
    close,
    emit,
    force_output,
    next_element,
    peek,
    stream_element_type,
    unread_element,
    write,
)
from core.runtime.classes import INTEGER, OBJECT, Class, Value
from core.runtime.containers import Vector, checked_size
from core.runtime.declare import Declarations
from core.runtime.iteration import characters
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.types import Singleton

library = Declarations("streams")

WRAPPER_STREAM = Class("<wrapper-stream>", BASIC_STREAM)
INDENTING_STREAM = Class("<indenting-stream>", WRAPPER_STREAM, sealed=True)

library.classes(WRAPPER_STREAM, INDENTING_STREAM)

_INNER = {"inner-stream": STREAM}


@WRAPPER_STREAM.stored_in
@WRAPPER_STREAM.represented_by
class WrapperStream(BasicStream):
    __slots__ = ("inner",)

    def __init__(self, inner: Value = False) -> None:
        super().__init__()
        self.inner = inner

    def look(self) -> Value:
        return peek(self.inner, *keywords(on_end_of_stream=ABSENT))

    def take(self) -> Value:
        return next_element(self.inner)

    def untake(self, item: Value) -> None:
        unread_element(self.inner, item)

    def put(self, items: list[Value]) -> None:
        write(self.inner, Vector(items))

    def flush(self) -> None:
        force_output(self.inner)

    def element_type(self) -> Value:
        return stream_element_type(self.inner)


@INDENTING_STREAM.represented_by
class IndentingStream(WrapperStream):
    __slots__ = ("at_margin", "indentation")

    def __init__(self, inner: Value, indentation: int) -> None:
        super().__init__(inner)
        self.indentation = indentation
        self.at_margin = True

    def put(self, items: list[Value]) -> None:
        for number, line in enumerate("".join(characters(items)).split("\n")):
            if number:
                emit(self.inner, "\n")
                self.at_margin = True
            if line:
                margin = checked_size(max(self.indentation, 0)) if self.at_margin else 0
                emit(self.inner, " " * margin + line)
                self.at_margin = False


@library.method(make, Singleton(WRAPPER_STREAM), keys=_INNER)
def _(_: Value, *, inner_stream: Value) -> Value:
    return WrapperStream(inner_stream)


@library.method(make, Singleton(INDENTING_STREAM), keys={**_INNER, "indentation": INTEGER})
def _(_: Value, *, inner_stream: Value, indentation: int = 0) -> Value:
    return IndentingStream(inner_stream, indentation)


@library.method(initialize, WRAPPER_STREAM, keys=_INNER)
def _(next_method: Value, stream: WrapperStream, *, inner_stream: Value) -> Value:
    stream.inner = inner_stream
    return next_method()


@library.method(library.generic("inner-stream", OBJECT), WRAPPER_STREAM)
def _(stream: WrapperStream) -> Value:
    return stream.inner


@library.method(library.generic("inner-stream-setter", OBJECT, OBJECT), STREAM, WRAPPER_STREAM)
def _(inner: Value, stream: WrapperStream) -> Value:
    stream.inner = inner
    return inner


library.method(stream_size, WRAPPER_STREAM)(lambda stream: stream_size(stream.inner))
library.method(position_of, WRAPPER_STREAM)(lambda stream: position_of(stream.inner))
library.method(set_position, OBJECT, WRAPPER_STREAM)(
    lambda to, stream: set_position(to, stream.inner)
)


@library.method(stream_contents, WRAPPER_STREAM)
def _(stream: WrapperStream, *, clear_contents_p: Value = True) -> Value:
    return stream_contents(stream.inner, *keywords(clear_contents_p=clear_contents_p))


@library.method(close, WRAPPER_STREAM)
def _(next_method: Value, stream: WrapperStream, **others: Value) -> Value:
    next_method()
    return () if type(stream) is IndentingStream else close(stream.inner)


@library.method(
    library.generic("indent", OBJECT, OBJECT, results=ANY_RESULTS), INDENTING_STREAM, INTEGER
)
def _(stream: IndentingStream, change: int) -> Value:
    stream.indentation += change
    return ()
