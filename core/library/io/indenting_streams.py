"""The wrapper that indents each line that it passes on."""

import re

from core.library.dylan.collections.arguments import INTEGER_OR_FALSE, SPAN, bounds
from core.library.dylan.instances import make
from core.library.io.streams import close, emit, force_output, write, write_element
from core.library.io.wrapper_streams import INNER, WRAPPER_STREAM, WrapperStream
from core.library.io.writing import end_line, new_line, whole_line, write_line
from core.runtime.classes import CHARACTER, INTEGER, OBJECT, SEQUENCE, STRING, Class, Value
from core.runtime.containers import checked_size
from core.runtime.declare import Declarations
from core.runtime.iteration import text_of
from core.runtime.signatures import ANY_RESULTS
from core.runtime.types import LimitedInteger, Singleton

library = Declarations("streams")

INDENTING_STREAM = Class("<indenting-stream>", WRAPPER_STREAM, sealed=True)

library.classes(INDENTING_STREAM)

_TAB_WIDTH = LimitedInteger(1, 1000)


@INDENTING_STREAM.represented_by
class IndentingStream(WrapperStream):
    """`margin` is the white space that the line has begun with, until something else follows."""

    __slots__ = ("indentation", "input_tab", "margin", "output_tab")

    def __init__(self, inner: Value, indentation: int, input_tab: int, output_tab: Value) -> None:
        super().__init__(inner)
        self.indentation = indentation
        self.input_tab = input_tab
        self.output_tab = output_tab
        self.margin: str | None = ""

    def pass_on(self, text: str) -> tuple[()]:
        pieces = []
        for piece in re.split(r"([\r\n])", text):
            if piece in ("\r", "\n"):
                self.margin = ""
            elif self.margin is not None:
                line = self.margin + piece
                piece = line.lstrip(" \t")
                self.margin = None if piece else line
                if piece:
                    piece = self._blank(line.removesuffix(piece)) + piece
            pieces.append(piece)
        return emit(self.inner, "".join(pieces))

    def _blank(self, margin: str) -> str:
        width = checked_size(max(self.indentation + len(margin.expandtabs(self.input_tab)), 0))
        tabs, spaces = (0, width) if self.output_tab is False else divmod(width, self.output_tab)
        return "\t" * tabs + " " * spaces


_KEYS = {
    "indentation": INTEGER,
    "input-tab-width": _TAB_WIDTH,
    "output-tab-width": INTEGER_OR_FALSE,
}


@library.method(make, Singleton(INDENTING_STREAM), keys=INNER | _KEYS)
def _(
    _: Value,
    *,
    inner_stream: Value,
    indentation: int = 0,
    input_tab_width: int = 8,
    output_tab_width: Value = False,
) -> Value:
    if output_tab_width is not False:
        _TAB_WIDTH.check(output_tab_width, "output-tab-width:")
    return IndentingStream(inner_stream, indentation, input_tab_width, output_tab_width)


@library.method(write, INDENTING_STREAM, SEQUENCE, keys=SPAN)
def _(stream: IndentingStream, sequence: Value, *, start: int = 0, end: Value = False) -> Value:
    text = text_of(sequence)
    return stream.pass_on(text[slice(*bounds(len(text), start, end))])


@library.method(write_element, INDENTING_STREAM)
def _(stream: IndentingStream, item: Value) -> Value:
    return stream.pass_on(CHARACTER.check(item, "an element of this stream"))


library.method(new_line, INDENTING_STREAM)(end_line)
library.method(write_line, INDENTING_STREAM, STRING, keys=SPAN)(whole_line)


@library.method(close, INDENTING_STREAM)
def _(stream: IndentingStream, **others: Value) -> Value:
    return force_output(stream)


@library.method(
    library.generic("indent", OBJECT, OBJECT, results=ANY_RESULTS), INDENTING_STREAM, INTEGER
)
def _(stream: IndentingStream, change: int) -> Value:
    stream.indentation += change
    return ()
