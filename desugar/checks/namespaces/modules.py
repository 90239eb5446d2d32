"""What the manual asks of `define module`, and of the `Module:` line of a file."""

import re
from collections.abc import Iterator

from core.source import Span, Token
from core.syntax import DefineNamespace
from desugar.checks.index import Index
from desugar.checks.namespaces import uses
from desugar.checks.reach import (
    Exports,
    Origins,
    imported_as,
    is_partial,
    may_be_one,
    may_export,
    may_have_module,
    may_import,
)
from desugar.checks.wording import counted, forbidden, place_of
from desugar.diagnostics import Diagnostic, did_you_mean, warning
from desugar.modules.homes import home
from desugar.modules.imports import Use, names_of
from desugar.modules.library import BootLibrary, Library
from desugar.modules.module import Module, ModuleBinding
from desugar.reader.header import FILE_BANNER, Record

_SECTION = "define module"
_HEADER = re.compile(r"(?im)^module:\s*(\S+)")


def check_header(record: Record, library: Library, index: Index) -> Iterator[Diagnostic]:
    name = record.module
    if name is None or name == "dylan-user" or library.defines_module(name):
        return
    if library.definition and type(library) is not BootLibrary and index.is_complete(library):
        found = _HEADER.search(record.source.text, record.start, record.code_start)
        start, end = found.span(1) if found else (record.start, record.start)
        defined = [each for each in library.modules if library.defines_module(each)]
        yield warning(
            Span(record.source, start, end, None),
            f"library `{library.name}` does not define the module `{name}`",
            *did_you_mean(name, defined) or [f"add `define module {name} use common-dylan; end;`"],
        )


class Modules:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._exports = Exports()
        self._defined: dict[Module, DefineNamespace] = {}

    def check(self, node: DefineNamespace, library: Library) -> Iterator[Diagnostic]:
        module = library.module(node.name.lower())
        first = self._defined.setdefault(module, node)
        if first is not node:
            note = f"its other definition is {place_of(first.span, node.span)}"
            yield warning(node.span, f"module `{node.name}` is defined twice", note)
        if module.definition is None or module.definition.span.start != node.span.start:
            return
        for use, used in module.imports:
            if use.clause is not None:
                yield from self._check_use(module, use, use.clause.names[0], used)
        yield from self._check_clashes(module)
        for word in ("export", "create"):
            for name in uses.listed(node, word):
                yield from self._check_own(module, name, created=word == "create")
        yield from self._check_homes(module, node)

    def _check_homes(self, module: Module, node: DefineNamespace) -> Iterator[Diagnostic]:
        """A module defines what it exports, and others define what it creates."""
        created = names_of(node, "create")
        for word, other_word in (("export", "create"), ("create", "export")):
            names = [n for n in uses.listed(node, word) if (n.key in created) == (word == "create")]
            homes = [(name, self._home_of(module.lookup(name.key), module)) for name in names]
            wrong = [(n, at) for n, at in homes if at and (at is module) == (word == "create")]
            for name, at in wrong[:1]:
                place = "this module" if at is module else f"module `{at.name}`"
                message = f"`{name.text}` is listed after `{word}`, but {place} defines it"
                others = f", and {counted(len(wrong) - 1, 'other name')}," * (len(wrong) > 1)
                yield forbidden(name, message, _SECTION, f"list it{others} after `{other_word}`")

    def _home_of(self, binding: ModuleBinding, owner: Module) -> Module | None:
        site = self._index.main_definition(binding) if binding.module is owner else None
        is_plain = site and site.explicit and ":" not in site.name.key
        return home(site.name) if site and is_plain else None

    def _check_use(
        self, module: Module, use: Use, name: Token, used: Module | None
    ) -> Iterator[Diagnostic]:
        library = module.library
        clauses = [(each, own.source_of(use.name)) for own, each in library.used_libraries()]
        offers = [(each, there) for each, there in clauses if there]
        is_foreign = used is None or used.library is not library
        is_sure = is_foreign and not any(may_have_module(each, there) for each, there in offers)
        if used is None:
            known = [*library.modules, *library.workspace.builtins.modules]
            hints = did_you_mean(use.name, known)
            # A loose file may use the modules of files that were not named.
            if is_sure and (library.definition or hints) and self._index.is_complete(library):
                yield warning(name, f"there is no module `{name.text}`", *hints)
            return
        if uses.leads_to(used, module, lambda each: _neighbours(each, library)):
            yield uses.circle(use, module.name, "module")
        elif is_sure and library.definition and not any(u and u.exported(n) for u, n in offers):
            message = f"library `{library.name}` does not import the module `{name.text}`"
            cure = f"write `use {used.library.name};` in its `define library`"
            yield forbidden(name, message, "Libraries", cure)
        yield from uses.check_lists(
            use,
            "module",
            lambda key: used.exported(key) is None and not may_export(used, key),
            lambda: filter(used.exported, {*self._exports[used], *used.known_names()}),
        )

    def _check_clashes(self, module: Module) -> Iterator[Diagnostic]:
        imports = [(use, used) for use, used in module.imports if used and not is_partial(used)]
        origins, doubtful = Origins(), set[str]()
        for use, used in imports:
            arrived = self._exports.through(use, used)
            doubtful.update(n for n in origins.keys() & arrived.keys() if origins[n] != arrived[n])
            doubtful.update(use.listed)
            origins.update(arrived)
        doubtful.update(filter(origins.__contains__, module.library.workspace.builtins.names()))
        for name in sorted(doubtful):
            found: dict[ModuleBinding, Use] = {}
            for use, used in imports:
                for there in use.sources_of(name):
                    if (binding := used.exported(there)) and not is_partial(binding.module):
                        found.setdefault(binding, use)
            if len(found) > 1:
                first, second, *_ = found
                if not may_be_one(first.module.library, second.module.library):
                    yield uses.clash(found[second], name, found[first].name, "module")

    def _check_own(self, module: Module, name: Token, created: bool) -> Iterator[Diagnostic]:
        binding = module.lookup(name.key)
        imported = [
            used
            for each, used in imported_as(module, name.key).items()
            if each.module is not module
        ]
        if imported and (created or binding.module is not module):
            verb = "create" if created else "export"
            message = f"`{name.text}` is imported from `{imported[0]}`, so `{verb}` cannot name it"
            cure = f"to pass it on, write `use {imported[0]}, export: {{ {name.text} }};`"
            yield forbidden(name, message, _SECTION, cure)
        elif _is_ours(module, name.key, created) and self._index.is_undefined(binding, created):
            message = f"`{name.text}` is {'created' if created else 'exported'}, but not defined"
            known = [key for key, own in module.own.items() if own.defined]
            yield forbidden(name, message, _SECTION, *did_you_mean(name.key, known))


def _neighbours(module: Module, library: Library) -> list[Module | None]:
    return [used for _, used in module.imports] if module.library is library else []


def _is_expansion(record: Record) -> bool:
    return record.source.text.startswith(FILE_BANNER.partition("{")[0])


def _is_ours(module: Module, key: str, created: bool) -> bool:
    """Whether the files that would define the name are all known. Loose ones may not be named."""
    library = module.library
    if library.workspace.running or any(map(_is_expansion, library.surveyed)):
        return False  # an expansion still exports the macros that it no longer defines
    if created:
        return library.lid is not None
    has_files = library.lid or any(record.module == module.name for record in library.surveyed)
    return bool(has_files) and not may_import(module, key)
