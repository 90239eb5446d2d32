"""Between the protocol's addresses and positions, and paths and spans."""

from __future__ import annotations

from pathlib import Path
from urllib.parse import quote

from lsprotocol import types
from pygls.uris import to_fs_path

from core.source import Source, Span
from desugar.modules.bundled import PRELUDE, PRELUDE_MARK
from desugar.modules.files import absolute, identity

# What the protocol calls a character: its encoding, and how many bytes of that make one.
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def path_of(uri: str) -> Path:
    """A buffer that has no file counts as one in the working folder."""
    return Path(to_fs_path(uri) or absolute(Path(quote(uri, safe="") + ".dylan")))


class Places:
    def __init__(self, encoding: str, open_uris: list[str]) -> None:
        self._encoding, self._width = _UNITS[encoding]
        self._uris = {identity(path_of(uri)): uri for uri in open_uris}

    def offset(self, source: Source, position: types.Position) -> int:
        """A position beyond the end of its line, or of the text, is at that end."""
        lines = source.text.split("\n")
        before = sum(len(line) + 1 for line in lines[: position.line])
        if position.line >= len(lines):
            return len(source.text)
        units = self._encoded(lines[position.line])[: position.character * self._width]
        return before + len(units.decode(self._encoding, "ignore"))

    def range(self, span: Span) -> types.Range:
        start, end = (self._position(span.source, at) for at in (span.start, span.end))
        return types.Range(start, end)

    def location(self, span: Span) -> types.Location | None:
        name = span.source.name
        path = _in_prelude(name) if name.startswith(PRELUDE_MARK) else absolute(Path(name))
        if path is None:
            return None
        return types.Location(self._uris.get(identity(path)) or path.as_uri(), self.range(span))

    def _position(self, source: Source, offset: int) -> types.Position:
        line, column = source.locate(min(offset, len(source.text)))
        before = source.line_text(line)[: column - 1]
        return types.Position(line - 1, len(self._encoded(before)) // self._width)

    def _encoded(self, text: str) -> bytes:
        return text.encode(self._encoding, "replace")


def _in_prelude(name: str) -> Path | None:
    return next(PRELUDE.glob("*/" + name.removeprefix(PRELUDE_MARK)), None)
