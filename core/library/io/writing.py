"""Writing lines, to any stream that can write a sequence."""

from core.library.dylan.collections.arguments import SPAN
from core.library.io.stream_errors import STREAM
from core.library.io.streams import emit, write
from core.runtime.classes import OBJECT, STRING, Value
from core.runtime.declare import Declarations
from core.runtime.signatures import ANY_RESULTS

library = Declarations("streams")

new_line = library.generic("new-line", OBJECT, results=ANY_RESULTS)
write_line = library.generic("write-line", OBJECT, OBJECT, keys=(), results=ANY_RESULTS)
write_text = library.generic("write-text", OBJECT, OBJECT, keys=(), results=ANY_RESULTS)


@library.method(new_line, STREAM)
def end_line(stream: Value) -> Value:
    return emit(stream, "\n")


@library.method(write_text, STREAM, STRING, keys=SPAN)
def _(stream: Value, text: Value, *options: Value, start: int = 0, end: Value = False) -> Value:
    return write(stream, text, *options)


@library.method(write_line, STREAM, STRING, keys=SPAN)
def whole_line(
    stream: Value, text: Value, *options: Value, start: int = 0, end: Value = False
) -> Value:
    write(stream, text, *options)
    return new_line(stream)
