"""A program's output, where lines of our own must go between its lines."""

import io
from collections.abc import Callable
from typing import TextIO


class SharedOutput(io.StringIO):
    """It passes everything on to `stream`, and calls `before_write` ahead of the program's text."""

    def __init__(self, stream: TextIO) -> None:
        super().__init__()
        self.before_write: Callable[[], None] = lambda: None
        self._stream = stream
        self._is_mid_line = False

    def write(self, text: str) -> int:
        if text:
            self.before_write()
            self._is_mid_line = not text.endswith("\n")
        return self._stream.write(text)

    def flush(self) -> None:
        self._stream.flush()

    def end_line(self) -> None:
        self._stream.write("\n" * self._is_mid_line)
        self._is_mid_line = False

    def own_line(self, text: str) -> None:
        self.end_line()
        self._stream.write(text + "\n")
