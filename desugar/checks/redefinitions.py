"""A name that has two definitions, or a definition and an import."""

from collections.abc import Iterator
from pathlib import Path

from core.syntax import Binder, DefineMethod, Literal, Node, Variable
from desugar.checks.index import Index, Site, sites_in
from desugar.checks.reach import imported_as
from desugar.checks.wording import forbidden, place_of
from desugar.diagnostics import Diagnostic, warning
from desugar.modules.homes import binding_of, home


class Redefinitions:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._methods: dict[tuple[object, ...], DefineMethod] = {}

    def check(self, definition: Node) -> Iterator[Diagnostic]:
        for site in sites_in(definition):
            if site.explicit and site.name.key != "_":
                yield from self._twice(site)
                yield from _hides_import(site)
        if isinstance(definition, DefineMethod):
            yield from self._same_method(definition)

    def _twice(self, site: Site) -> Iterator[Diagnostic]:
        name, binding = site.name, binding_of(site.name)
        first = self._index.main_definition(binding)
        explicit = [each for each in self._index.known_definitions(binding) if each.explicit]
        # If it is the first of those at hand, another may yet be in a file that was not asked for.
        others = (
            [first]
            if first not in (site, None)
            else [s for s in explicit if not self._index.at_hand(s)]
        )
        for other in filter(None, others[:1]):
            if not (self._index.at_hand(other) or _is_listed(site) and _is_listed(other)):
                return
            note = f"its other definition is {place_of(other.name, name)}: rename one, or delete it"
            yield warning(name, f"`{name.text}` is defined twice", note)

    def _same_method(self, definition: DefineMethod) -> Iterator[Diagnostic]:
        types = [_specializer(binder) for binder in definition.method.parameters.required]
        first = self._methods.setdefault((definition.name.binding, *types), definition)
        if first is not definition:
            name = definition.name.name
            yield warning(
                name,
                f"this method of `{name.text}` is defined twice",
                f"the one {place_of(first.name.name, name)} has the same parameter types",
            )


def _is_listed(site: Site) -> bool:
    """A file that its library's `.lid` leaves out is often another version of one that it lists."""
    lid = home(site.name).library.lid
    return lid is not None and lid.lists(Path(site.name.written().source.name))


def _specializer(binder: Binder) -> object:
    """Something that is equal for two parameters only if their types are surely the same."""
    match binder.type:
        case None:
            return "<object>", False
        case Variable(binding=binding):
            is_built_in = getattr(binding, "builtin", False)
            return binding.name if is_built_in else binding, binder.singleton
        case Literal(kind=kind, value=value) if kind != "string":
            return kind, str(value).lower() if kind == "symbol" else value
    return binder


def _hides_import(site: Site) -> Iterator[Diagnostic]:
    """A file with no `define module` has asked for no imports, so it may have any name."""
    name, module = site.name, home(site.name)
    for binding, used in imported_as(module, name.key).items() if module.definition else ():
        if binding is not binding_of(name):
            yield forbidden(
                name,
                f"`{name.text}` is defined here, and also imported from module `{used}`",
                "Modules",
                f"rename it, or write `use {used}, exclude: {{ {name.text} }};`",
            )
            return
