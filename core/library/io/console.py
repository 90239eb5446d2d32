"""The standard streams, and `format` with its relatives."""

from __future__ import annotations

from threading import RLock
from typing import TextIO

from core.library.dylan.collections.access import ABSENT
from core.library.io.directives import format_to, format_to_string
from core.library.io.media import Medium
from core.library.io.streams import BASIC_STREAM, BasicStream, force_output
from core.runtime.classes import CHARACTER, OBJECT, Class, Value
from core.runtime.declare import Declarations
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import character

library = Declarations("standard-io")
simple_format = Declarations("simple-format")
formatting = Declarations("format")
format_out = Declarations("format-out")


class StandardFile(Medium):
    """One of the running program's three. What is left of the last line read starts at `index`."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.guard = RLock()
        self.line = ""
        self.index = 0

    def _file(self) -> TextIO:
        program = current()
        if self.name == "stdout":
            return program.stdout
        program.stdout.flush()  # a prompt or earlier output is to be seen first
        return program.stdin if self.name == "stdin" else program.stderr

    def look(self) -> Value:
        if self.index == len(self.line):
            self.line, self.index = self._file().readline(), 0
        return character(self.line[self.index]) if self.line else ABSENT

    def untake(self, item: Value) -> None:
        CHARACTER.check(item, "an element of this stream")
        self.line, self.index = "".join((item, self.line[self.index :])), 0

    def take_line(self) -> str | None:
        self.look()
        rest = self.line[self.index :]
        if "\r" in rest or "\n" in rest[:-1]:
            return None
        self.index = len(self.line)
        return rest

    def write(self, text: str, /) -> None:
        self._file().write(text)

    def flush(self) -> None:
        if self.name != "stdin":
            self._file().flush()

    def is_terminal(self) -> bool:
        return self._file().isatty()


@Class("<console-stream>", BASIC_STREAM, sealed=True).represented_by
class Console(BasicStream, direct=True):
    __slots__ = ()


library.variable("*standard-input*", lambda: Console(StandardFile("stdin"), True, False))
library.variable("*standard-output*", lambda: Console(StandardFile("stdout"), False, True))
library.variable("*standard-error*", lambda: Console(StandardFile("stderr"), False, True))


simple_format.function("format-to-string")(format_to_string)
library.method(formatting.generic("format", OBJECT, OBJECT, rest=True, results=ANY_RESULTS))(
    format_to
)


def _declare_shorthands(suffix: str, variable: str, module: Declarations) -> None:
    @module.function("format-" + suffix)
    def _(control: Value, *arguments: Value) -> Value:
        return format_to(current().builtins[variable], control, *arguments)

    @format_out.function("force-" + suffix)
    def _() -> Value:
        return force_output(current().builtins[variable])


_declare_shorthands("out", "*standard-output*", simple_format)
_declare_shorthands("err", "*standard-error*", format_out)
