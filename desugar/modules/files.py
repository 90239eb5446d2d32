"""The files that a workspace reads: those on disk, and an editor's unsaved texts in their place."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from core.source import Source
from desugar.reader.decode import decode, from_text


class Files:
    """A file is one `Source`, by whatever path it is reached, until it changes."""

    def __init__(self) -> None:
        self._sources: dict[Path, Source] = {}
        self._identities: dict[Path, Path] = {}  # as they were when `changed` was last asked
        self._unsaved: dict[Path, str] = {}
        self._stamps: dict[Path, object] = {}  # of each file as it was when it was asked for

    def source(self, path: Path) -> Source:
        """Raises OSError if it cannot be read, and DylanError if it is not text."""
        key = self._identities.get(path) or self._identities.setdefault(path, identity(path))
        if key not in self._sources:
            self._stamps[key] = self._stamp(key)
            text = self._unsaved.get(key)
            name = str(path)
            self._sources[key] = (
                decode(name, path.read_bytes()) if text is None else from_text(name, text)
            )
        return self._sources[key]

    def override(self, path: Path, text: str | None) -> None:
        """Take `text` for the file's, or with None, go back to the disk. See `changed`."""
        if text is None:
            self._unsaved.pop(identity(path), None)
        else:
            self._unsaved[identity(path)] = text

    def changed(self) -> set[Path]:
        """The identities of the files that are no longer as they were read. Forgets those."""
        self._identities.clear()
        stale = {key for key, stamp in self._stamps.items() if stamp != self._stamp(key)}
        for key in stale:
            del self._stamps[key]
            self._sources.pop(key, None)
        return stale

    def _stamp(self, key: Path) -> object:
        if key in self._unsaved:
            return self._unsaved[key]
        try:
            status = key.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size


def identity(path: Path) -> Path:
    return Path(os.path.realpath(path))


def absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))


def short(path: Path) -> Path:
    """The path as a message should give it: from the working folder, if it lies below that."""
    with suppress(ValueError, OSError):
        return path.relative_to(Path.cwd())
    return path


def files_under(
    folder: Path, suffixes: tuple[str, ...], enter: Callable[[Path], bool] = lambda folder: True
) -> Iterator[Path]:
    """Each file once. Links are followed last, so a file keeps its own path where it has one."""
    seen: set[str] = set()
    pending, links = [folder], list[Path]()
    while pending or links:
        path = pending.pop() if pending else links.pop(0)
        if (real := os.path.realpath(path)) in seen:
            continue
        seen.add(real)
        if not os.path.isdir(path):
            yield path
            continue
        found: list[Path] = []
        with suppress(OSError), os.scandir(path) as entries:
            for entry in sorted(entries, key=lambda entry: entry.name):
                if entry.name.startswith("."):
                    continue
                if os.path.isdir(entry) if entry.is_symlink() else entry.is_dir():
                    wanted = enter(path / entry.name)
                else:
                    wanted = entry.name.lower().endswith(suffixes)
                if wanted:
                    (links if entry.is_symlink() else found).append(path / entry.name)
        pending += reversed(found)
