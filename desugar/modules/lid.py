"""Library interchange descriptions: the `.lid` files that list a library's sources."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from core.source import Source, Span
from desugar.diagnostics import DylanError
from desugar.reader.decode import decode
from desugar.reader.header import lid_fields

SUFFIXES = (".lid", ".hdp")
_OTHER_SYSTEMS = re.compile("win|darwin|bsd")


class Lid(NamedTuple):
    path: Path
    source: Source
    library: str
    files: dict[Path, str]  # each file, with the word that lists it
    rank: int  # of several descriptions of one library, the lowest suits any system best

    @property
    def start(self) -> Span:
        return Span(self.source, 0, 0, None)

    def place_of(self, file: Path) -> Span:
        text = self.source.text
        start = max(text.find(self.files[file], max(text.lower().find("files:"), 0)), 0)
        return Span(self.source, start, start, None)


def is_lid(source: Source) -> bool:
    """For text that has no file name to tell by."""
    header = source.text.lstrip().partition("\n\n")[0]
    return {"library", "files"} <= lid_fields(header).keys()


def read_lid(path: Path, source: Source | None = None) -> Lid:
    source = source or decode(str(path), path.read_bytes())
    fields = lid_fields(source.text)
    for name in fields.get("lid", []):  # another description supplies what this one leaves out
        base = _existing(path.parent, name)
        if base.is_file():
            fields = lid_fields(decode(str(base), base.read_bytes()).text) | fields
    files = {}
    for line in fields.get("files", []):
        for word in [line] if _source_path(path, line).is_file() else line.split():
            files[_source_path(path, word)] = word
    platforms = " ".join(fields.get("platforms", []))
    foreign = "linux" not in platforms if platforms else bool(_OTHER_SYSTEMS.search(path.stem))
    library = (fields.get("library") or [path.stem])[0].lower()
    return Lid(path, source, library, files, 2 * foreign + (path.suffix.lower() != ".lid"))


def lids_in(folder: Path, recursive: bool) -> Iterator[Lid]:
    """The descriptions that can be read; a broken one is somebody else's concern."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(f for f in folders if recursive and not f.startswith("."))
        for name in sorted(names):
            if name.lower().endswith(SUFFIXES):
                try:
                    yield read_lid(Path(parent, name))
                except (OSError, DylanError):
                    continue


def _source_path(lid: Path, word: str) -> Path:
    return _existing(lid.parent, word if word.lower().endswith(".dylan") else word + ".dylan")


def _existing(folder: Path, name: str) -> Path:
    """A name as Windows would take it: with either slash, and in any case."""
    path = Path(os.path.normpath(folder / name.replace("\\", "/")))
    if os.path.exists(path) or not path.name:
        return path
    parent = _existing(path.parent.parent, path.parent.name) if path.parent.name else path.parent
    names = os.listdir(parent) if os.path.isdir(parent) else []
    return next((parent / each for each in names if each.lower() == path.name.lower()), path)
