"""Streams that pass their work on to another."""

from __future__ import annotations

from core.library.dylan.instances import initialize, make
from core.library.io import positions, reading, stream_state, streams, writing
from core.library.io.stream_errors import STREAM
from core.library.io.streams import BASIC_STREAM, POSITIONABLE_STREAM, BasicStream, has_own_method
from core.runtime.classes import (
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    SEQUENCE,
    STRING,
    Class,
    Function,
    Type,
    Value,
)
from core.runtime.declare import Declarations
from core.runtime.functions import info_of
from core.runtime.types import Singleton

library = Declarations("streams")

WRAPPER_STREAM = Class("<wrapper-stream>", BASIC_STREAM, POSITIONABLE_STREAM)

library.classes(WRAPPER_STREAM)

INNER = {"inner-stream": STREAM}


@WRAPPER_STREAM.stored_in
@WRAPPER_STREAM.represented_by
class WrapperStream(BasicStream):
    __slots__ = ("inner",)
    inner: Value

    def __init__(self, inner: Value = False) -> None:
        super().__init__()
        _wrap(inner, self)


@library.method(library.generic("inner-stream-setter", OBJECT, OBJECT), STREAM, WRAPPER_STREAM)
def _wrap(inner: Value, stream: Value) -> Value:
    stream.inner = inner
    if isinstance(inner, BasicStream):
        inner.outer = stream
    return inner


@library.method(library.generic("inner-stream", OBJECT), WRAPPER_STREAM)
def _(stream: Value) -> Value:
    return stream.inner


@library.method(make, Singleton(WRAPPER_STREAM), keys=INNER)
def _(_: Value, *, inner_stream: Value) -> Value:
    return WrapperStream(inner_stream)


@library.method(initialize, WRAPPER_STREAM, keys=INNER)
def _(next_method: Value, stream: WrapperStream, *, inner_stream: Value) -> Value:
    _wrap(inner_stream, stream)
    return next_method()


def _pass_on(generic: Function, *simpler: Function, second: tuple[Type, ...] = ()) -> None:
    """Give the inner stream a call, unless the wrapper has its own way with `simpler` ones.

    So a wrapper that changes single elements also changes the lines that are made of them.
    """

    def call(next_method: Value, stream: Value, *more: Value) -> Value:
        is_changed = any(has_own_method(each, stream) for each in simpler)
        if is_changed and not has_own_method(generic, stream):
            return next_method()
        return generic(stream.inner, *more)

    signature = info_of(generic).signature
    fixed = (
        lambda next_method, s: call(next_method, s),
        lambda next_method, s, a: call(next_method, s, a),
    )
    keyed = (
        lambda next_method, s, *more: call(next_method, s, *more),
        lambda next_method, s, a, *more: call(next_method, s, a, *more),
        lambda next_method, s, a, b, *more: call(next_method, s, a, b, *more),
    )
    method = (fixed if signature.fixed else keyed)[len(signature.required) - 1]
    library.method(generic, WRAPPER_STREAM, *second)(method)


for _generic in (
    *(streams.read_element, streams.unread_element, streams.peek, streams.is_at_end),
    *(streams.write_element, streams.force_output, streams.close, streams.is_open),
    *(streams.stream_element_type, reading.sequence_class, reading.is_input_available),
    *(positions.position_of, positions.stream_size, positions.stream_limit),
    *(positions.stream_contents, stream_state.stream_direction, stream_state.is_console),
    *(stream_state.discard_input, stream_state.discard_output, stream_state.synchronize_output),
    *(stream_state.lock_stream, stream_state.unlock_stream, stream_state.is_locked),
):
    _pass_on(_generic)
for _generic in (
    *(reading.read_to, reading.read_through, reading.skip_through),
    *(reading.read_to_end, reading.read_line),
):
    _pass_on(_generic, streams.read_element)
_pass_on(reading.read, streams.read_element, second=(INTEGER,))
_pass_on(reading.read_into, streams.read_element, second=(INTEGER, MUTABLE_SEQUENCE))
_pass_on(reading.read_line_into, streams.read_element, second=(STRING,))
_pass_on(streams.write, streams.write_element, second=(SEQUENCE,))
_pass_on(writing.new_line, streams.write_element, streams.write)
_pass_on(
    writing.write_line, streams.write_element, streams.write, writing.new_line, second=(STRING,)
)
_pass_on(positions.adjust_position, positions.position_of, second=(INTEGER,))


@library.method(positions.set_position, OBJECT, WRAPPER_STREAM)
def _(position: Value, stream: Value) -> Value:
    return positions.set_position(position, stream.inner)
