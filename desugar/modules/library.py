"""A library: its modules, and the modules that it takes from other libraries."""

from __future__ import annotations

from collections.abc import Set
from pathlib import Path
from typing import TYPE_CHECKING

from core.syntax import DefineNamespace
from desugar.modules.imports import Use, names_of, uses_of
from desugar.modules.module import Module, ModuleBinding
from desugar.reader.header import Record

if TYPE_CHECKING:
    from desugar.modules.lid import Lid
    from desugar.modules.workspace import Workspace


class Library:
    is_bundled = False  # whether it is one of the product's own, written in Dylan

    def __init__(self, name: str, workspace: Workspace, lid: Lid | None = None) -> None:
        self.name = name
        self.workspace = workspace
        self.lid = lid
        self.definition: DefineNamespace | None = None
        self.modules: dict[str, Module] = {}
        self.uses: list[Use] = []
        self.found: dict[str, Library | None] = {}  # the libraries that it has asked for by name
        self.folders: list[Path] = []  # from where it looks for them
        self.exports: set[str] = set()
        self.surveyed: set[Record] = set()
        self._searching: set[str] = set()

    def define(self, definition: DefineNamespace) -> None:
        if definition.kind == "library":
            self.definition = definition
            self.name = definition.name.lower()
            self.uses = uses_of(definition)
            self.exports = names_of(definition, "export")
            return
        module = self.module(definition.name.lower())
        known = module.definition
        span = definition.span
        if known is None or (known.span.source, known.span.start) != (span.source, span.start):
            module.define(definition)
            self.workspace.grammar_changed()

    def module(self, name: str | None) -> Module:
        """The module that a file's header names, defined or not."""
        name = name or "dylan-user"
        if name not in self.modules:
            self.modules[name] = Module(name, self)
        return self.modules[name]

    def defines_module(self, name: str | None) -> bool:
        return name in self.modules and self.modules[name].definition is not None

    def default_module(self) -> Module:
        """What a module that has no definition uses."""
        return self.workspace.builtins.default

    def used_libraries(self) -> list[tuple[Use, Library | None]]:
        return [(use, self.workspace.library(use.name, self)) for use in self.uses]

    def with_all_used(self) -> list[Library]:
        """Itself, and the libraries that it uses at any remove."""
        found = [self]
        for library in found:
            found += [used for used in set(library.found.values()) if used and used not in found]
        return found

    def find_module(self, name: str) -> Module | None:
        """The module that `use name` means here. A built-in one needs no `use` of its library."""
        if self.defines_module(name):
            return self.modules[name]
        return self._imported(name, passed_on=False) or self.workspace.builtins.modules.get(name)

    def exported(self, name: str) -> Module | None:
        if name in self.exports and name in self.modules:
            return self.modules[name]
        return self._imported(name, passed_on=name not in self.exports)

    def _imported(self, name: str, passed_on: bool) -> Module | None:
        if name in self._searching:  # libraries that use each other
            return None
        self._searching.add(name)
        try:
            found = [
                module
                for use, used in self.used_libraries()
                if used and (not passed_on or use.passes_on(name))
                if (there := use.source_of(name)) and (module := used.exported(there))
            ]
        finally:
            self._searching.discard(name)
        return min(found, key=lambda module: isinstance(module, StandIn), default=None)


class BootLibrary(Library):
    """The sources of a `dylan` library. Its compiler defines its modules, so no file does."""

    def default_module(self) -> Module:
        return StandIn("dylan-extensions", self)

    def exported(self, name: str) -> Module | None:
        builtins = self.workspace.builtins
        if name == "dylan":
            return builtins.dylan
        if name in builtins.libraries["dylan"].exports or name.startswith("dylan-"):
            return StandIn(name, self)
        return None


class StandIn(Module):
    """A module of a boot library: it offers whatever that library's files define."""

    @property
    def incomplete(self) -> bool:
        return True

    def offered(self) -> Set[str] | None:
        modules = self.library.modules.values()
        return {key for module in modules for key in module.own}.union(self.dylan.offered() or ())

    def exported(self, key: str) -> ModuleBinding | None:
        builtins = self.library.workspace.builtins
        own = (module.own.get(key) for module in self.library.modules.values())
        defined = (binding for binding in own if binding and binding.defined)
        return builtins.dylan.exported(key) or next(defined, None)
