"""Library interchange descriptions: the `.lid` files that list a library's sources."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path

from core.source import Source, Span
from desugar.diagnostics import Diagnostic, DylanError
from desugar.modules.files import identity
from desugar.reader.decode import decode
from desugar.reader.header import lid_fields

SUFFIXES = (".lid", ".hdp")

Read = Callable[[Path], Source]


def _from_disk(path: Path) -> Source:
    return decode(str(path), path.read_bytes())


class Lid:
    """A field that it leaves out is taken from the descriptions that its `LID:` names."""

    def __init__(self, path: Path, source: Source, read: Read = _from_disk) -> None:
        self.path = path
        self.source = source
        self._read = read
        self._fields = lid_fields(source.text)

    @property
    def start(self) -> Span:
        return Span(self.source, 0, 0, None)

    @cached_property
    def library(self) -> str:
        return (self.field("library") or [self.path.stem])[0].lower()

    def field(self, keyword: str) -> list[str]:
        return [line.text for line in self._giver(keyword)._fields.get(keyword, [])]

    @cached_property
    def files(self) -> dict[Path, Span]:
        """Each source file, with the place that lists it."""
        giver = self._giver("files")
        folders = [self.path.parent, giver.path.parent, identity(giver.path).parent]
        files = {}
        for line in giver._fields.get("files", []):
            several = " " in line.text.expandtabs() and not _source(folders, line.text).is_file()
            for word in re.finditer(r"\S+" if several else ".+", line.text):
                start = line.start + word.start()
                place = Span(giver.source, start, start + len(word[0]), None)
                files[_source(folders, word[0])] = place
        return files

    @cached_property
    def sources(self) -> set[Path]:
        """The identities of its files."""
        return set(map(identity, self.files))

    def lists(self, file: Path) -> bool:
        words, key = " ".join(self.field("files")).lower(), identity(file)
        is_mentioned = file.stem.lower() in words or key.stem.lower() in words  # this is quicker
        return is_mentioned and key in self.sources

    @cached_property
    def included(self) -> dict[Path, Lid]:
        """By their identities, the descriptions that `LID:` leads to at any depth."""
        found, pending = {identity(self.path): self}, [self]
        while pending:
            for path, _ in pending.pop(0)._named():
                if identity(path) not in found and (base := readable_lid(path, self._read)):
                    found[identity(path)] = base
                    pending.append(base)
        return {key: lid for key, lid in found.items() if lid is not self}

    def faults(self, needed_only: bool = False) -> list[Diagnostic]:
        """What it names that is not there. A `LID:` is not needed once the files are known."""
        lids = () if needed_only and self.files else (self, *self.included.values())
        named = [each for lid in lids for each in lid._named()]
        faults = []
        for path, place in (*named, *self.files.items()):
            try:
                self._read(path)
            except OSError as error:
                faults.append(Diagnostic("error", f"cannot read {path}: {error.strerror}", place))
            except DylanError:  # it is reported with the file itself
                pass
        if not self.files and not faults:
            message = "expected a `Files:` line that lists the library's sources"
            faults.append(Diagnostic("error", message, self.start))
        return faults

    def _giver(self, keyword: str) -> Lid:
        if self._fields.get(keyword) or "lid" not in self._fields:
            return self
        return next((lid for lid in self.included.values() if lid._fields.get(keyword)), self)

    def _named(self) -> Iterator[tuple[Path, Span]]:
        for line in self._fields.get("lid", []):
            place = Span(self.source, line.start, line.start + len(line.text), None)
            yield existing(self.path.parent, line.text), place


def is_lid(source: Source) -> bool:
    """For text that has no file name to tell by."""
    header = source.text.lstrip().partition("\n\n")[0]
    return {"library", "files"} <= lid_fields(header).keys()


def read_lid(path: Path, read: Read = _from_disk) -> Lid:
    return Lid(path, read(path), read)


def readable_lid(path: Path, read: Read) -> Lid | None:
    """A description that cannot be read is reported only when it is itself asked for."""
    try:
        return read_lid(path, read)
    except (OSError, DylanError):
        return None


def _source(folders: list[Path], word: str) -> Path:
    name = word if word.lower().endswith(".dylan") else word + ".dylan"
    paths = (existing(folder, name) for folder in folders)
    return next(filter(os.path.exists, paths), None) or existing(folders[0], name)


def existing(folder: Path, name: str) -> Path:
    """A name as Windows would take it: with either slash, and in any case."""
    written = folder / name.replace("\\", "/")
    path = Path(os.path.normpath(written))
    if ".." in name and os.path.exists(written) and identity(written) != identity(path):
        return identity(written)  # `..` leads out of a linked folder
    if os.path.exists(path) or not path.name:
        return path
    parent = existing(path.parent.parent, path.parent.name) if path.parent.name else path.parent
    names = os.listdir(parent) if os.path.isdir(parent) else []
    return next((parent / each for each in names if each.lower() == path.name.lower()), path)
