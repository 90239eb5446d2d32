"""The standard streams, and `format` with its relatives."""

from __future__ import annotations

from typing import TextIO

from core.library.dylan.collections.access import ABSENT
from core.library.io.directives import formatted
from core.library.io.streams import BASIC_STREAM, BasicStream, emit, force_output
from core.runtime.classes import CHARACTER, OBJECT, STRING, Class, Value
from core.runtime.containers import String, string
from core.runtime.declare import Declarations
from core.runtime.iteration import characters, text_of
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import character

library = Declarations("standard-io")
simple_format = Declarations("simple-format")
formatting = Declarations("format")
format_out = Declarations("format-out")


@Class("<console-stream>", BASIC_STREAM, sealed=True).represented_by
class Console(BasicStream):
    """`unread` is the rest of the line that was read last, back to front."""

    __slots__ = ("name", "unread")

    def __init__(self, name: str) -> None:
        super().__init__(readable=name == "stdin", writable=name != "stdin")
        self.name = name
        self.unread: list[Value] = []

    def _file(self) -> TextIO:
        program = current()
        if self.name != "stdout":  # a prompt or earlier output is to be seen first
            program.stdout.flush()
        file: TextIO = getattr(program, self.name)
        return file

    def look(self) -> Value:
        if not self.unread:
            self.unread += map(character, reversed(self._file().readline()))
        return self.unread[-1] if self.unread else ABSENT

    def take(self) -> Value:
        return ABSENT if self.look() is ABSENT else self.unread.pop()

    def untake(self, item: Value) -> None:
        self.unread.append(CHARACTER.check(item, "an element of this stream"))

    def put(self, items: list[Value]) -> None:
        self.put_text("".join(characters(items)))

    def put_text(self, text: str) -> None:
        self._file().write(text)

    def flush(self) -> None:
        if self.writable:
            self._file().flush()


library.variable("*standard-input*", lambda: Console("stdin"))
library.variable("*standard-output*", lambda: Console("stdout"))
library.variable("*standard-error*", lambda: Console("stderr"))


def _text(control: Value, arguments: tuple[Value, ...]) -> str:
    if type(control) is not String:
        STRING.check(control, "a format string")
    return formatted(text_of(control), arguments)


@simple_format.function("format-to-string")
def _(control: Value, *arguments: Value) -> Value:
    return string(_text(control, arguments))


@library.method(formatting.generic("format", OBJECT, OBJECT, rest=True, results=ANY_RESULTS))
def _(stream: Value, control: Value, *arguments: Value) -> Value:
    return emit(stream, _text(control, arguments))


def _declare_shorthands(suffix: str, variable: str, module: Declarations) -> None:
    @module.function("format-" + suffix)
    def _(control: Value, *arguments: Value) -> Value:
        return emit(current().builtins[variable], _text(control, arguments))

    @format_out.function("force-" + suffix)
    def _() -> Value:
        return force_output(current().builtins[variable])


_declare_shorthands("out", "*standard-output*", simple_format)
_declare_shorthands("err", "*standard-error*", format_out)
