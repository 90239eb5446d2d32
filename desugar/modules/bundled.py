"""The built-in libraries that are written in Dylan: the folders of `prelude/libraries/`.

A folder's `library.dylan` defines its modules, and spells out every name that they export. Its
other files hold only definitions, and are not read until one of those names is looked up.
"""

from __future__ import annotations

import os
import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from core.source import Source, record
from desugar.modules.imports import Use
from desugar.modules.library import Library
from desugar.modules.module import Module, ModuleBinding
from desugar.modules.survey import Found, definitions_in, survey
from desugar.reader.header import Record, records

if TYPE_CHECKING:
    from desugar.modules.workspace import Workspace

PRELUDE = Path(__file__).parent.parent / "prelude"
PRELUDE_MARK = "<prelude>/"  # begins the name of each of its sources

_FOLDER = PRELUDE / "libraries"
_SLOT = r"(?m)^ +(constant )?(?:(?:class|each-subclass|virtual) )?slot ([^\s,;]+)"


@cache
def bundled_modules() -> dict[str, list[str]]:
    """The names of the modules of each library."""
    modules = {}
    for library in sorted(name for name in os.listdir(_FOLDER) if not name.startswith(".")):
        _, *definitions = _source(library, "library.dylan").text.split("\ndefine module ")
        modules[library] = [text.split(None, 1)[0] for text in definitions]
    return modules


@cache
def _words(library: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\s,;\\]+", _source(library, "library.dylan").text))


@cache
def _records(library: str) -> list[Record]:
    files = sorted(file for file in os.listdir(_FOLDER / library) if file.endswith(".dylan"))
    return [each for file in files for each in records(_source(library, file))]


@cache
def _source(library: str, file: str) -> Source:
    text = (_FOLDER / library / file).read_text(encoding="utf-8")
    return Source(f"{PRELUDE_MARK}{library}/{file}", text)


@record
class BundledDefinition:
    kind: str  # the word after `define`
    record: Record  # its text alone
    module: Module
    binding: ModuleBinding | None  # None for a call of a macro that the survey does not know
    accessors: list[ModuleBinding]


class BundledLibrary(Library):
    """It may have modules that are written in Python as well."""

    is_bundled = True

    def __init__(self, name: str, workspace: Workspace) -> None:
        super().__init__(name, workspace)
        self.modules.update((each, BundledModule(each, self)) for each in bundled_modules()[name])
        self.exports = set(self.modules)
        self.definitions: list[BundledDefinition] = []
        self._is_open = False

    def open(self) -> None:
        if self._is_open:
            return
        self._is_open = True
        survey(self, _records(self.name))
        self.definitions = [
            self._declared(found)
            for each in _records(self.name)
            for found in definitions_in(each)
            if found.words[0] not in ("library", "module", "macro")
        ]
        for module in self.modules.values():
            if isinstance(module, BundledModule):
                module.close()

    def _declared(self, found: Found) -> BundledDefinition:
        module, accessors = self.module(found.record.module), []
        if found.words[0] == "class":
            for constant, getter in re.findall(
                _SLOT, found.record.source.text[found.start : found.end]
            ):
                names = [getter] if constant else [getter, f"{getter}-setter"]
                accessors += [module.declare(name, "method") for name in names]
        binding = module.lookup(found.words[1]) if len(found.words) == 2 else None
        text = found.record._replace(start=found.start, code_start=found.start, end=found.end)
        known = binding if binding and binding.defined else None
        return BundledDefinition(found.words[0], text, module, known, accessors)


class BundledModule(Module):
    library: BundledLibrary
    _is_closed = False

    @property
    def in_library(self) -> bool:
        return True

    @property
    def incomplete(self) -> bool:
        return False

    @property
    def imports(self) -> list[tuple[Use, Module | None]]:
        self.library.open()
        return super().imports

    def close(self) -> None:
        """All its definitions are known. A program's own now hides a name that it creates."""
        self._creates = set()
        self._is_closed = True

    def declare(self, key: str, kind: str) -> ModuleBinding:
        binding = self.lookup(key)
        is_known = self._is_closed and binding.defined and not binding.builtin
        return binding if is_known else super().declare(key, kind)

    def lookup(self, key: str) -> ModuleBinding:
        self.library.open()
        return super().lookup(key)

    def exported(self, key: str) -> ModuleBinding | None:
        if key not in self.offered():
            return None
        self.library.open()
        return super().exported(key)

    def offered(self) -> frozenset[str]:
        """More than it exports, but known without opening the library."""
        return _words(self.library.name)
