"""Everything that one program can see: the built-in libraries and those found on disk."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from core.source import Source
from desugar.diagnostics import DylanError
from desugar.modules.builtin import BuiltinLibraries
from desugar.modules.library import BootLibrary, Library
from desugar.modules.lid import Lid, lids_in
from desugar.modules.module import Module
from desugar.modules.survey import survey
from desugar.reader.decode import decode
from desugar.reader.header import Record, records


class Workspace:
    """For a program that is to run, a built-in library always wins over sources of that name.

    Those are written for another runtime, but their macros are worth showing.
    """

    def __init__(self, library_path: Sequence[Path] = (), running: bool = False) -> None:
        self.library_path = library_path
        self.running = running
        self.grammar_version = 0
        self.generators: set[str] = set()  # the words of macros that the survey must expand
        self.loaded: list[Library] = []  # each after the ones that it uses
        self.builtins = BuiltinLibraries(self)
        self._by_lid: dict[Path, Library] = {}
        self._by_name: dict[str, Library | None] = {}
        self._sources: dict[Path, Source] = {}
        self._lids_beside: dict[Path, list[Lid]] = {}
        self._used_tables: list[Module] = []

    def grammar_changed(self) -> None:
        self.grammar_version += 1
        for module in self._used_tables:
            module.words.clear()
        self._used_tables.clear()

    def table_used(self, module: Module) -> None:
        self._used_tables.append(module)

    def modules(self) -> Iterator[Module]:
        return (module for library in self.loaded for module in library.modules.values())

    def source(self, path: Path) -> Source:
        key = _canonical(path)
        if key not in self._sources:
            self._sources[key] = decode(str(path), path.read_bytes())
        return self._sources[key]

    def library(self, name: str, user: Library) -> Library | None:
        """The library that `use name` means."""
        if self.running and name in self.builtins.libraries:
            return self.builtins.libraries[name]
        if name not in self._by_name:
            nearby = self._beside(user.lid.path.parent) if user.lid else []
            lids = [lid for lid in (*nearby, *self._on_path) if lid.library == name]
            lid = min(lids, key=lambda lid: lid.rank, default=None)
            self._by_name[name] = self.load(lid) if lid else self.builtins.libraries.get(name)
        return self._by_name[name]

    def qualified_module(self, module: str, library: str, user: Library) -> Module | None:
        """The module in `name:module:library`."""
        owners = [user] if library == user.name else [self.library(library, user)]
        for owner in (*owners, self.builtins.libraries.get(library)):
            if owner and module in owner.modules:
                return owner.modules[module]
        return None

    def load(self, lid: Lid) -> Library:
        key = _canonical(lid.path)
        if key not in self._by_lid:
            kind = BootLibrary if lid.library == "dylan" else Library
            library = self._by_lid[key] = kind(lid.library, self, lid)
            survey(library, list(self._readable_records(lid)))
            self.loaded.append(library)
        return self._by_lid[key]

    def new_library(self) -> Library:
        """The library of files that no `.lid` lists."""
        library = Library("user", self)
        self.loaded.append(library)
        return library

    def project_of(self, path: Path, module: str | None) -> Library | None:
        """The library whose `.lid`, beside or above the file, lists it.

        An unlisted file belongs to a library beside it that defines its module.
        """
        key = _canonical(path)
        for folder in key.parents:
            lids = [lid for lid in self._beside(folder) if key in lid.files]
            if lids:
                return self.load(lids[0])
        for lid in self._beside(key.parent) if module and not self.running else ():
            library = self.load(lid)
            if library.defines_module(module):
                return library
        return None

    def _beside(self, folder: Path) -> list[Lid]:
        folder = _canonical(folder)
        if folder not in self._lids_beside:
            lids = lids_in(folder, recursive=False)
            self._lids_beside[folder] = sorted(lids, key=lambda lid: lid.rank)
        return self._lids_beside[folder]

    @cached_property
    def _on_path(self) -> list[Lid]:
        return [lid for folder in self.library_path for lid in lids_in(folder, recursive=True)]

    def _readable_records(self, lid: Lid) -> Iterator[Record]:
        """A file that cannot be read is reported only when it is itself asked for."""
        for path in lid.files:
            with suppress(OSError, DylanError):
                yield from records(self.source(_short(path)))


def _canonical(path: Path) -> Path:
    return Path(os.path.abspath(path))


def _short(path: Path) -> Path:
    """The path as a message should give it: from the working folder, if it lies below that."""
    with suppress(ValueError):
        return path.relative_to(Path.cwd())
    return path
