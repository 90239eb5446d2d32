"""Entries from a pipe or a file, with no prompts."""

import io
import os
import select
from collections.abc import Callable
from typing import BinaryIO

from desugar.reader.decode import decode

_POLL_SECONDS = 0.1


class Lines(io.StringIO):
    """Standard input, which the listener and the program that it runs take lines from in turn."""

    def __init__(self, stream: BinaryIO) -> None:
        super().__init__()
        self._stream = stream
        self._polls = stream.isatty() and os.name == "posix"

    def readline(self, size: int | None = -1, /) -> str:  # type: ignore[override]
        # Ctrl-C cannot reach a program's thread while that is blocked.
        while self._polls and not select.select([self._stream], [], [], _POLL_SECONDS)[0]:
            pass
        return decode("<stdin>", self._stream.readline()).text


def read_entry(lines: Lines, needs_more: Callable[[str], bool]) -> str:
    """Raises EOFError. An entry that the input breaks off is given as it is."""
    text = lines.readline()
    if not text:
        raise EOFError
    while needs_more(text) and (line := lines.readline()):
        text += line
    return text
