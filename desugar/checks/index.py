"""The definitions of each module variable.

Those in the units at hand are known at once. Of other files, only the definitions that are asked
about are lowered, so checking a file costs little more than expanding it.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from core import syntax
from core.source import Source, Token
from core.syntax import Begin, DefineDomain, Node
from desugar.checks.outline import DOMAINS, EVERYTHING, MACRO_CALLS, Entry, Key, Outline, outline
from desugar.modules.homes import binding_of
from desugar.modules.library import BootLibrary, Library
from desugar.modules.module import Module, ModuleBinding
from desugar.modules.survey import TEST_DEFINERS
from desugar.reader.forms import part_of
from desugar.reader.fragments import Invocation
from desugar.reader.header import Record
from desugar.reader.lexer import NAME_CHARACTER
from desugar.reader.sugar import MacroCall, Nothing
from desugar.rewrite.units import Unit

Broken = Iterable[tuple[Record, Module]]  # forms that could not be lowered
Lower = Callable[[Record, Module], tuple[Unit, Broken]]
Unread = tuple[Library, Record, Entry]


class Site(NamedTuple):
    """A definition, or a slot, with the name that it defines."""

    name: Token
    node: Node

    @property
    def explicit(self) -> bool:
        return not isinstance(self.node, syntax.DefineMethod | syntax.Slot)


class Index:
    def __init__(self, units: Sequence[Unit], broken: Broken, lower: Lower) -> None:
        self._lower = lower
        self._sites: dict[object, list[Site]] = defaultdict(list)
        self._explicit: dict[object, Site] = {}  # the first of each
        self._domains: list[DefineDomain] = []
        self._whole = {(unit.record.source, unit.record.start) for unit in units}
        self._sources = {unit.record.source for unit in units}
        self._read: set[tuple[Source, int]] = set()
        self._other_files: dict[Library, list[Record]] = {}
        self._outlines: dict[Library, list[tuple[Record, Outline]]] = {}  # of those files
        self._open_ended: set[Module] = set()  # each has a form that could define anything
        self._uncertain: set[Key] = set()  # names that text which was not lowered may define
        self._spellings: set[str] = set()  # of all that is defined, in whichever module
        self._add(units, broken)

    def allow_for(self, text: Record, module: Module) -> None:
        """Take it that `text`, which cannot be lowered, may define names of the module."""
        entries = outline(text)
        self._uncertain.update(entries)
        if any(entry.kind not in TEST_DEFINERS for entry in entries.get(MACRO_CALLS, ())):
            self.allow_anything(module)

    def allow_anything(self, module: Module) -> None:
        self._open_ended.add(module)

    def definitions_of(self, binding: ModuleBinding, user: Library | None = None) -> Sequence[Site]:
        """Those in the libraries that `user` is built from, or in all that are loaded.

        What macros make in other files is among them only after `is_complete`.
        """
        owner = binding.module.library
        libraries = _built_from(user) if user else owner.workspace.loaded
        self._read_all([owner, *libraries], [binding.name])
        return self._sites[binding]

    def known_definitions(self, binding: ModuleBinding) -> Sequence[Site]:
        return self._sites[binding]

    def at_hand(self, site: Site) -> bool:
        """Whether it is in one of the units, and not in a file that was read on demand."""
        return site.name.written().source in self._sources

    def main_definition(self, binding: ModuleBinding) -> Site | None:
        """The explicit definition, or else the first method or slot."""
        if isinstance(binding.module.library, BootLibrary):  # its names are matched by spelling
            return None
        sites = self._sites[binding]
        for unread in self._unread([binding.module.library], [binding.name]):
            kind = unread[2].kind
            if kind != "domain" and not (sites and kind in ("method", "slot")):
                self._read_entry(*unread)
        return self._explicit.get(binding) or next(iter(sites), None)

    def methods_on(
        self, generic: ModuleBinding, classes: Iterable[str], libraries: Iterable[Library]
    ) -> Sequence[Site]:
        """Its definitions, with all methods of those libraries that name one of the classes."""
        self._read_all(libraries, [(generic.name, name) for name in classes])
        return self._sites[generic]

    def domains_on(
        self, classes: Iterable[str], libraries: Iterable[Library]
    ) -> Sequence[DefineDomain]:
        self._read_all(libraries, [(DOMAINS, name) for name in classes])
        return self._domains

    def is_complete(self, library: Library) -> bool:
        """Whether it is sure that macros make no definitions in it but those now known."""
        for unread in self._unread([library], [MACRO_CALLS]):
            if unread[2].kind not in TEST_DEFINERS:
                self._read_entry(*unread)
        return self._open_ended.isdisjoint(library.modules.values())

    def is_undefined(self, binding: ModuleBinding, anywhere: bool = False) -> bool:
        """Whether surely no form of its module defines it, or with `anywhere`, of its library."""
        library = binding.module.library
        self._read_all([library], [binding.name])
        if binding.defined or (anywhere and binding.name in self._spellings):
            return False
        complete = self.is_complete(library)
        if not complete and (anywhere or binding.module in self._open_ended):
            return False
        stem = re.escape(binding.name.removesuffix("-setter"))
        word = re.compile(f"(?<!{NAME_CHARACTER}){stem}(?!{NAME_CHARACTER})", re.IGNORECASE)
        for record in self._files(library):  # any form at top level may be a macro's call
            if not binding.defined and word.search(record.source.text):
                for entry in outline(record)[EVERYTHING]:
                    if word.search(record.source.text, entry.start, entry.end):
                        self._read_entry(library, record, entry)
        return not binding.defined and binding.name not in self._uncertain

    def _files(self, library: Library) -> list[Record]:
        if library not in self._other_files:
            others = [r for r in library.surveyed if (r.source, r.start) not in self._whole]
            self._other_files[library] = sorted(others, key=lambda r: (r.source.name, r.start))
        return self._other_files[library]

    def _unread(self, libraries: Iterable[Library], keys: Collection[Key]) -> list[Unread]:
        return [
            (library, record, entry)
            for library in dict.fromkeys(libraries)
            for record, entries in self._outlined(library)
            for key in keys
            if key in entries
            for entry in entries[key]
        ]

    def _outlined(self, library: Library) -> list[tuple[Record, Outline]]:
        if library not in self._outlines:
            self._outlines[library] = [(each, outline(each)) for each in self._files(library)]
        return self._outlines[library]

    def _read_all(self, libraries: Iterable[Library], keys: Collection[Key]) -> None:
        for unread in self._unread(libraries, keys):
            self._read_entry(*unread)

    def _read_entry(self, library: Library, record: Record, entry: Entry) -> None:
        if (record.source, entry.start) not in self._read and entry.start < entry.end:
            self._read.add((record.source, entry.start))
            text = part_of(record, entry.start, entry.end)
            unit, broken = self._lower(text, library.module(record.module))
            self._add([unit], broken)

    def _add(self, units: Sequence[Unit], broken: Broken) -> None:
        for text, module in broken:
            self.allow_for(text, module)
        for module, node in [(unit.module, n) for unit in units for n in _top_level_nodes(unit)]:
            if isinstance(node, MacroCall):
                self.allow_anything(module)
            elif isinstance(node, DefineDomain):
                self._domains.append(node)
            elif isinstance(node, syntax.DefineClass):
                self._uncertain.update(_size_getters(node))
            for site in sites_in(node):
                self._sites[binding_of(site.name)].append(site)
                if site.explicit:
                    self._explicit.setdefault(binding_of(site.name), site)
                self._spellings.add(site.name.key)


def _built_from(library: Library) -> list[Library]:
    found = [library]
    for each in found:
        found += [used for used in each.found.values() if used and used not in found]
    return found


def _top_level_nodes(unit: Unit) -> Iterator[Node]:
    pending = [form.core for form in reversed(unit.forms)]
    while pending:
        node = pending.pop()
        if isinstance(node, Begin):
            pending += reversed(node.body)
        else:
            yield node


def _size_getters(node: syntax.DefineClass) -> Iterator[str]:
    """Open Dylan's `repeated slot` defines these, though nothing here does."""
    for option in (option for clause in node.clauses for option in clause.options):
        if option.keyword == "size-getter" and isinstance(option.value, syntax.Variable):
            yield option.value.name.key


def sites_in(node: Node) -> Iterator[Site]:
    match node:
        case syntax.DefineMethod() | syntax.DefineGeneric():
            yield Site(node.name.name, node)
        case syntax.DefineVariable(variables=variables):
            yield from (Site(b.name, node) for b in (*variables.required, variables.rest) if b)
        case syntax.DefineClass():
            yield Site(node.name.name, node)
            for slot in node.clauses:
                if isinstance(slot, syntax.Slot) and "inherited" not in slot.adjectives:
                    yield from (Site(v.name, slot) for v in (slot.getter, slot.setter) if v)
        case Nothing(span=Invocation(defines_macro=True, items=[Token() as name, *_])):
            yield Site(name, node)
