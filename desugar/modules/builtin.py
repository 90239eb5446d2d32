"""The built-in modules: the runtime's names, the special forms and the prelude's macros."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import cache, partial
from typing import TYPE_CHECKING

from core.library import exports
from core.source import Source
from desugar.macros.macro import Place, SharedMacro, SpecialForm
from desugar.modules.bundled import (
    PRELUDE,
    PRELUDE_MARK,
    BundledLibrary,
    BundledModule,
    bundled_modules,
)
from desugar.modules.library import Library
from desugar.modules.module import Module, ModuleBinding
from desugar.reader.special_forms import SPECIAL_FORMS

if TYPE_CHECKING:
    from desugar.modules.workspace import Workspace

_DEFAULT = "the default modules"

_REEXPORTED_MACROS = {"dylan-extensions": ("when", "iterate", "assert", "debug-assert")}
_REPLACEABLE = ("testworks", "coloring-stream")  # their own sources are plain Dylan, and run here


@cache
def prelude_macros() -> dict[str, str]:
    """The module of each macro in the prelude, which has a folder for each module."""
    return {
        file.removesuffix(".dylan"): folder.name
        for folder in sorted(PRELUDE.iterdir())
        if folder.is_dir()
        for file in sorted(os.listdir(folder))
        if file.endswith(".dylan")
    }


@cache
def _owners() -> dict[str, str]:
    return exports.OWNERS | prelude_macros() | dict.fromkeys(SPECIAL_FORMS, "dylan")


@cache
def _owned() -> dict[str, list[str]]:
    owned: dict[str, list[str]] = {}
    for name, module in _owners().items():
        owned.setdefault(module, []).append(name)
    return owned


@cache
def _exported_by(module: str) -> frozenset[str]:
    if module == _DEFAULT:
        return frozenset().union(*map(_exported_by, exports.DEFAULT_MODULES))
    names = set(_owned().get(module, ()))
    names.update(exports.REEXPORTED_NAMES.get(module, "").split())
    names.update(_REEXPORTED_MACROS.get(module, ()))
    names.update(*map(_exported_by, exports.REEXPORTED_MODULES.get(module, ())))
    return frozenset(names)


class BuiltinModule(Module):
    def __init__(self, name: str, library: Library, builtins: BuiltinLibraries) -> None:
        super().__init__(name, library)
        self._builtins = builtins
        self._imports = []

    def offered(self) -> frozenset[str]:
        return _exported_by(self.name)

    def exported(self, key: str) -> ModuleBinding | None:
        if key not in _exported_by(self.name):
            return None
        return self._builtins.binding(key) or self._builtins.bundled_binding(key)

    def _imported(self, key: str) -> ModuleBinding | None:
        """The prelude's templates see every built-in name."""
        return self._builtins.binding(key)


class BuiltinLibraries:
    def __init__(self, workspace: Workspace) -> None:
        self.bundled = [BundledLibrary(name, workspace) for name in bundled_modules()]
        self.libraries: dict[str, Library] = {library.name: library for library in self.bundled}
        self.modules = {name: each for own in self.bundled for name, each in own.modules.items()}
        self._bindings: dict[str, ModuleBinding] = {}
        for name, modules in exports.LIBRARIES.items():
            library = self.libraries.setdefault(name, Library(name, workspace))
            library.exports.update(each for each in modules if not each.endswith("-primitives"))
            for module in modules:
                if module not in self.modules:
                    self.modules[module] = BuiltinModule(module, library, self)
                library.modules[module] = self.modules[module]
        self.dylan = self.modules["dylan"]
        self.default = BuiltinModule(_DEFAULT, self.dylan.library, self)

    def replaceable(self, library: str) -> bool:
        """Whether sources of that name win over the built-in library, even for running."""
        return library in _REPLACEABLE

    def module_exporting(self, key: str) -> Module | None:
        """The module written in Dylan that exports a name. Only its library is read."""
        modules = [each for each in self.modules.values() if isinstance(each, BundledModule)]
        return next((module for module in modules if module.exported(key)), None)

    def bundled_binding(self, key: str) -> ModuleBinding | None:
        module = self.module_exporting(key)
        return module.exported(key) if module else None

    def names(self) -> Iterable[str]:
        return _owners().keys()

    def binding(self, key: str) -> ModuleBinding | None:
        if key not in self._bindings and key in _owners():
            module = self.modules[_owners()[key]]
            binding = self._bindings[key] = ModuleBinding(key, module, builtin=True)
            if key in SPECIAL_FORMS:
                binding.macro = SpecialForm(key, SPECIAL_FORMS[key])
            elif key in prelude_macros():
                binding.macro = SharedMacro(key, partial(_in_prelude, key), module)
            variable = len(key) > 2 and key[0] == key[-1] == "*"
            binding.kind = "macro" if binding.macro else "variable" if variable else "constant"
        return self._bindings.get(key)


@cache
def _in_prelude(name: str) -> Place:
    text = (PRELUDE / prelude_macros()[name] / f"{name}.dylan").read_text(encoding="utf-8")
    return Source(f"{PRELUDE_MARK}{name}.dylan", text), 0, len(text)
