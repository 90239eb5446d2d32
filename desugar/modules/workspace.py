"""Everything that one program can see: the built-in libraries and those found on disk."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from core.source import Source
from desugar.diagnostics import Diagnostic, DylanError, warning
from desugar.modules.builtin import BuiltinLibraries
from desugar.modules.files import Files, absolute, identity, short
from desugar.modules.library import BootLibrary, Library
from desugar.modules.lid import Lid
from desugar.modules.module import Module
from desugar.modules.survey import survey
from desugar.reader.header import Record, records

if TYPE_CHECKING:
    from desugar.modules.finding import Finder


class Workspace:
    """For a program that is to run, a built-in library wins over sources of that name.

    Those are written for another runtime, but their macros are worth showing.
    Text that comes from no file looks for libraries as a file in the folder `home` would.
    """

    def __init__(
        self, library_path: Sequence[Path] = (), running: bool = False, home: Path | None = None
    ) -> None:
        self.library_path = library_path
        self.running = running
        self.home = home
        self.files = Files()
        self.grammar_version = 0
        self.generators: set[str] = set()  # the words of macros that the survey must expand
        self.loaded: list[Library] = []  # each after the ones that it uses
        self.builtins = BuiltinLibraries(self)
        self._warnings: list[Diagnostic] = []
        self._by_lid: dict[Path, Library] = {}
        self._used_tables: list[Module] = []

    @cached_property
    def finder(self) -> Finder:
        from desugar.modules.finding import Finder  # text without a file seldom needs one

        return Finder(self.library_path, self.files.source)

    def fresh(self) -> Workspace:
        """One with no library loaded, which shares all that this one has read."""
        other = Workspace(self.library_path, self.running, self.home)
        other.files, other.finder = self.files, self.finder
        return other

    def grammar_changed(self) -> None:
        self.grammar_version += 1
        for module in self._used_tables:
            module.words.clear()
        self._used_tables.clear()

    def table_used(self, module: Module) -> None:
        self._used_tables.append(module)

    def modules(self) -> Iterator[Module]:
        libraries = [*self.loaded, *self.builtins.bundled]
        return (module for library in libraries for module in library.modules.values())

    def source(self, path: Path) -> Source:
        return self.files.source(path)

    def take_warnings(self) -> list[Diagnostic]:
        """What has been doubtful in finding libraries, since this was last asked."""
        warnings, self._warnings = self._warnings, []
        return warnings

    def library(self, name: str, user: Library) -> Library | None:
        """The library that `use name` means."""
        if name not in user.found:
            lid = self.lid_for(name, user)
            user.found[name] = self.load(lid, user) if lid else self.builtins.libraries.get(name)
        return user.found[name]

    def lid_for(self, name: str, user: Library) -> Lid | None:
        """The description of the library that `use name` means, unless that is built in."""

        def doubt(message: str, notes: Sequence[str]) -> None:
            clauses = (use.clause for use in user.uses if use.name == name)
            if clause := next(clauses, None):
                self._warnings.append(warning(clause.names[0], message, *notes))

        if self.running:
            if name in self.builtins.libraries and not self.builtins.replaceable(name):
                return None
            for library in self._by_lid.values():  # a program has one library of each name
                if library.lid and library.lid.library == name:
                    return library.lid
        return self.finder.library(name, user.folders, doubt)

    def qualified_module(self, module: str, library: str, user: Library) -> Module | None:
        """The module in `name:module:library`."""
        owners = [user] if library == user.name else [self.library(library, user)]
        for owner in (*owners, self.builtins.libraries.get(library)):
            if owner and module in owner.modules:
                return owner.modules[module]
        return None

    def load(self, lid: Lid, user: Library | None = None) -> Library:
        """A library looks for those that it uses where its first user did, and then near itself."""
        key = identity(lid.path)
        if key not in self._by_lid:
            kind = BootLibrary if lid.library == "dylan" else Library
            library = self._by_lid[key] = kind(lid.library, self, lid)
            folders = [*(user.folders if user else ()), absolute(lid.path).parent, key.parent]
            library.folders = list(dict.fromkeys(folders))
            survey(library, list(self._readable_records(lid)))
            self.loaded.append(library)
        return self._by_lid[key]

    def new_library(self, file: Path | None = None) -> Library:
        """The library of files that no `.lid` lists, of which `file` is the first."""
        library = Library("user", self)
        folder = file.parent if file else self.home
        library.folders = [absolute(folder)] if folder else []
        self.loaded.append(library)
        return library

    def forget(self, stale: Iterable[Library]) -> None:
        """Drop libraries, and all that use them. Each is loaded anew when it is next asked for."""
        gone = set(stale)
        while users := {u for u in self.loaded if not gone.isdisjoint(u.found.values())} - gone:
            gone |= users
        self.loaded = [library for library in self.loaded if library not in gone]
        self._by_lid = {key: each for key, each in self._by_lid.items() if each not in gone}
        self._used_tables = [module for module in self._used_tables if module.library not in gone]

    def lid_listing(self, path: Path) -> Lid | None:
        return self.finder.listing(path)

    def project_of(self, path: Path, module: str | None) -> Library | None:
        """The library whose `.lid` lists the file.

        An unlisted file belongs to a library beside it that defines its module.
        """
        if lid := self.lid_listing(path):
            return self.load(lid)
        beside = self.finder.beside(absolute(path).parent) if module and not self.running else []
        libraries = map(self.load, beside)
        return next((library for library in libraries if library.defines_module(module)), None)

    def _readable_records(self, lid: Lid) -> Iterator[Record]:
        """A file that cannot be read is reported only when it is itself asked for."""
        for path in lid.files:
            with suppress(OSError, DylanError):
                yield from records(self.source(short(path)))
