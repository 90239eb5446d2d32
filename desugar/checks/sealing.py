"""What one library may not add to another's generic functions (chapter 9)."""

from collections.abc import Iterator, Sequence

from core.source import Token
from core.syntax import DefineClass, DefineGeneric, DefineMethod, Node, Slot
from desugar.checks.adjectives import SEALING
from desugar.checks.classes.hierarchy import Hierarchy, KnownClass
from desugar.checks.index import Index, Site, sites_in
from desugar.checks.wording import forbidden, place_of
from desugar.diagnostics import Diagnostic
from desugar.modules.homes import binding_of, home
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding

Types = Sequence[Node | None]

_DOMAINS = "Define Sealed Domain"


class Sealing:
    def __init__(self, index: Index, hierarchy: Hierarchy) -> None:
        self._index = index
        self._hierarchy = hierarchy

    def check(self, node: DefineMethod | DefineClass) -> Iterator[Diagnostic]:
        for site in sites_in(node):
            if not site.explicit:
                yield from self._check_open(site)
        if isinstance(node, DefineMethod):
            yield from self._check_outside_domains(node)
        elif (cls := self._hierarchy.named_by(node.name)) and len(cls.superclasses) > 1:
            yield from self._check_unblocked(node.name.name, cls)

    def _check_open(self, site: Site) -> Iterator[Diagnostic]:
        name, binding = site.name, binding_of(site.name)
        main = None if binding.builtin else self._index.main_definition(binding)
        if not main or not isinstance(main.node, DefineGeneric | DefineMethod | Slot):
            return
        owner, own = _library(main.name), _library(name)
        is_open = main.explicit and not {*main.node.adjectives}.isdisjoint(SEALING[1:])
        if owner is not own and owner.lid and not is_open and self._is_whole(main, owner):
            yield forbidden(
                name,
                f"`{name.text}` is sealed, so only library `{owner.name}` may add methods to it",
                "Declaring Characteristics of Generic Functions",
                f"write `define open generic {binding.name}` there",
            )

    def _is_whole(self, main: Site, library: Library) -> bool:
        """Whether no macro makes an explicit definition that `main` is not."""
        if main.explicit:
            return True
        complete = self._index.is_complete(library)
        return complete and self._index.main_definition(binding_of(main.name)) == main

    def _check_outside_domains(self, node: DefineMethod) -> Iterator[Diagnostic]:
        name, types = node.name.name, _specializers(node)
        generic, own = binding_of(name), _library(name)
        if generic.module.library is own or not own.uses:
            return
        known = filter(None, map(self._hierarchy.named_by, types))
        ancestors = [each for cls in known for each in cls.ancestors if each.library is not own]
        if all(cls.definition is None for cls in ancestors) and generic.builtin:
            return  # no other library has a say
        for sealer, sealed in self._domains(generic, ancestors, own):
            inside = all(map(self._hierarchy.is_subtype, types, sealed))
            if inside and len(types) == len(sealed):
                message = f"this method is inside a domain of `{name.text}` that is sealed"
                note = f"library `{_library(sealer).name}` seals it {place_of(sealer, name)}"
                yield forbidden(name, message, _DOMAINS, note)
                return

    def _domains(
        self, generic: ModuleBinding, classes: Sequence[KnownClass], own: Library
    ) -> Iterator[tuple[Token, Types]]:
        """Those that other libraries seal, by a domain, a sealed method or a sealed slot."""
        libraries = [generic.module.library, *[cls.library for cls in classes]]
        for name, node in list(
            self._index.methods_on(generic, [c.name for c in classes], libraries)
        ):
            is_foreign = _library(name) is not own
            if is_foreign and isinstance(node, DefineMethod) and "sealed" in node.adjectives:
                yield name, _specializers(node)
        for cls in classes:
            for slot in cls.slots():
                if cls.definition and "sealed" in slot.adjectives:
                    if slot.getter.binding is generic:
                        yield slot.getter.name, [cls.definition.name]
                    elif slot.setter and slot.setter.binding is generic:
                        yield slot.getter.name, [slot.type, cls.definition.name]
        for domain in list(self._index.domains_on((), ())):
            if domain.name.binding is generic and _library(domain.name.name) is not own:
                yield domain.name.name, domain.types

    def _check_unblocked(self, name: Token, cls: KnownClass) -> Iterator[Diagnostic]:
        """A new class must not bring a method into a domain that another library has sealed."""
        foreign = [each for each in cls.ancestors if each.library is not cls.library]
        names, libraries = [each.name for each in foreign], [each.library for each in foreign]
        for domain in list(self._index.domains_on(names, libraries)):
            sealer, generic = domain.name.name, binding_of(domain.name.name)
            if _library(sealer) is cls.library:
                continue
            if not any(self._hierarchy.named_by(type) in foreign for type in domain.types):
                continue
            for _, method in list(self._index.methods_on(generic, names, libraries)):
                if isinstance(method, DefineMethod) and self._blocks(method, domain.types, cls):
                    yield forbidden(
                        name,
                        f"this class brings a method of `{sealer.text}` into a sealed domain",
                        _DOMAINS,
                        f"the method is {place_of(method.name.name, name)},"
                        f" and the domain {place_of(sealer, name)}",
                    )
                    return

    def _blocks(self, method: DefineMethod, sealed: Types, cls: KnownClass) -> bool:
        is_subtype, blocks = self._hierarchy.is_subtype, False
        for specializer, type in zip(_specializers(method), sealed, strict=False):
            s, t = self._hierarchy.named_by(specializer), self._hierarchy.named_by(type)
            if s in cls.ancestors[1:] and any(
                d.whole and t in d.ancestors and s not in d.ancestors for d in cls.superclasses
            ):
                blocks = True
            elif not (is_subtype(specializer, type) or is_subtype(type, specializer)):
                return False
        return blocks and _library(method.name.name) is not cls.library


def _specializers(node: DefineMethod) -> Types:
    """The binder stands in for a singleton, of which nothing is known here."""
    return [each if each.singleton else each.type for each in node.method.parameters.required]


def _library(name: Token) -> Library:
    """The library in whose files a definition stands, whichever macro made it."""
    written = name.written()
    word = written if isinstance(written, Token) else getattr(written, "word", name)
    return home(word).library
