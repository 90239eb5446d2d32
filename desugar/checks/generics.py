"""What the manual asks of generic functions, of their methods, and of `define sealed domain`."""

from collections.abc import Iterator

from core.library.exports import Shape
from core.syntax import DefineClass, DefineDomain, DefineGeneric, DefineMethod, Slot
from desugar.checks.adjectives import SEALING, check_adjectives
from desugar.checks.index import Index, Site, sites_in
from desugar.checks.signatures import Shapes, is_no_type, shape_of_site, takes_more
from desugar.checks.wording import counted, excerpt, forbidden, place_of
from desugar.diagnostics import Diagnostic, warning
from desugar.modules.homes import binding_of


class Generics:
    def __init__(self, index: Index, shapes: Shapes) -> None:
        self._index = index
        self._shapes = shapes

    def check_generic(self, node: DefineGeneric) -> Iterator[Diagnostic]:
        sealing = [word for word in node.adjectives if word in SEALING]
        name = node.name.name
        return check_adjectives(name, sealing, [SEALING], "a generic function", "define generic")

    def check_domain(self, node: DefineDomain) -> Iterator[Diagnostic]:
        name, section = node.name.name, "define sealed domain"
        shape = self._shapes[binding_of(name)]
        if "sealed" not in node.adjectives:
            yield forbidden(name, "a domain must be `sealed`", section, f"write `{section}`")
        if shape and shape.kind not in ("generic", "variable", "thread-variable"):
            yield forbidden(name, f"`{name.text}` is not a generic function", section)
        elif shape and shape.kind == "generic" and shape.required != len(node.types):
            needed = counted(shape.required, "type")
            message = f"a domain of `{name.text}` has {needed}, one for each required argument"
            yield forbidden(name, message, section)
        for type in node.types:
            if is_no_type(type, self._shapes):
                yield forbidden(type.span, f"`{excerpt(type)}` is not a type", section)

    def check_methods(self, node: DefineMethod | DefineClass) -> Iterator[Diagnostic]:
        """Those that a definition adds: itself, or the accessors of its slots."""
        for site in sites_in(node):
            if not site.explicit and "virtual" not in getattr(site.node, "adjectives", ()):
                yield from self._check_fit(site)

    def _check_fit(self, site: Site) -> Iterator[Diagnostic]:
        name, binding = site.name, binding_of(site.name)
        generic, method = self._shapes[binding], shape_of_site(site)
        if not generic or not method or (binding.builtin and binding.module.name != "dylan"):
            return  # a program's own method replaces any other built-in that it does not fit
        main = None if binding.builtin else self._index.main_definition(binding)
        where = [f"`{name.text}` is first defined {place_of(main.name, name)}"] if main else []
        if main and generic.kind != "generic":
            message = f"`{name.text}` is not a generic function, so no method can be added to it"
            yield warning(name, message, *where)
        elif generic.kind == "generic" and _described(generic) != _described(method):
            what = "accessor" if isinstance(site.node, Slot) else "method"
            own, theirs = _described(method), _described(generic)
            message = f"this {what} has {own}, but the generic function `{name.text}` has {theirs}"
            yield forbidden(name, message, "Parameter List Congruency", *where)


def _described(shape: Shape) -> str:
    return counted(shape.required, "required parameter") + " and optional ones" * takes_more(shape)
