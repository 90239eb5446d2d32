"""The classes that a program's text shows, and how they inherit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from core.library.exports import shape_of
from core.syntax import DefineClass, Global, InitArgument, Local, Node, Slot, Variable
from desugar.checks.index import Index
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding


class KnownClass:
    """A built-in class has no `definition`. `whole` says that all its superclasses are known."""

    def __init__(self, binding: ModuleBinding, definition: DefineClass | None) -> None:
        self.binding = binding
        self.name = binding.name
        self.library: Library = binding.module.library
        self.definition = definition
        self.adjectives = set(definition.adjectives if definition else ())
        self.superclasses: list[KnownClass] = []
        self.ancestors: list[KnownClass] = [self]  # each before its own superclasses
        self.whole = True
        self.circular = False

    def slots(self) -> Iterator[Slot]:
        """Those that it adds."""
        clauses = self.definition.clauses if self.definition else ()
        return (c for c in clauses if isinstance(c, Slot) and "inherited" not in c.adjectives)

    def init_arguments(self) -> Iterator[InitArgument]:
        clauses = self.definition.clauses if self.definition else ()
        return (clause for clause in clauses if isinstance(clause, InitArgument))

    def inherit(self, superclasses: Sequence[KnownClass | None]) -> None:
        known = [cls for cls in dict.fromkeys(superclasses) if cls]
        self.circular = any(self in cls.ancestors for cls in known)
        self.superclasses = [cls for cls in known if self not in cls.ancestors]
        self.whole = None not in superclasses and all(cls.whole for cls in known)
        backward = chain.from_iterable(cls.ancestors[::-1] for cls in self.superclasses[::-1])
        self.ancestors += reversed(dict.fromkeys(backward))

    @cached_property
    def order(self) -> type | None:
        """A Python class that inherits alike, if one can. Python has the same algorithm, C3."""
        try:
            return type("", tuple([cls.order for cls in self.superclasses if cls.order]), {})
        except TypeError:
            return None

    @cached_property
    def accessors(self) -> dict[Local | Global, tuple[KnownClass, Slot | None]]:
        """For each getter and setter, the most general class that has it, and the slot's text."""
        found = {b: (self, slot) for slot, bindings in self.own_accessors()[::-1] for b in bindings}
        for cls in self.superclasses:
            found.update(cls.accessors)
        return found

    def own_accessors(self) -> list[tuple[Slot | None, list[Local | Global]]]:
        if self.definition is None and (shape := shape_of(self.name)):
            getters = map(self.library.workspace.builtins.binding, sorted(shape.slots))
            return [(None, [getter]) for getter in getters if getter]
        return [(s, [each.binding for each in (s.getter, s.setter) if each]) for s in self.slots()]


class Hierarchy:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._classes: dict[ModuleBinding, KnownClass | None] = {}

    def named_by(self, expression: Node | None) -> KnownClass | None:
        if isinstance(expression, Variable) and isinstance(expression.binding, ModuleBinding):
            return self._bound_to(expression.binding)
        return None

    def is_subtype(self, first: Node | None, second: Node | None) -> bool | None:
        """None if the text does not show. A type that is left out is `<object>`."""
        general = self.named_by(second)
        if second is None or (general and general.binding.builtin and general.name == "<object>"):
            return True
        specific = self.named_by(first)
        if first is None:
            return False if general else None
        if specific is None or general is None:
            return None
        return general in specific.ancestors or (False if specific.whole else None)

    def _bound_to(self, binding: ModuleBinding) -> KnownClass | None:
        if binding not in self._classes:
            self._classes[binding] = None
            if binding.builtin:
                self._add_built_in(binding)
            elif (site := self._index.main_definition(binding)) and type(site.node) is DefineClass:
                cls = self._classes[binding] = KnownClass(binding, site.node)
                cls.inherit([self.named_by(each) for each in site.node.superclasses])
        return self._classes[binding]

    def _add_built_in(self, binding: ModuleBinding) -> None:
        shape = shape_of(binding.name)
        if shape and shape.kind == "class":
            cls = self._classes[binding] = KnownClass(binding, None)
            cls.adjectives = {*shape.adjectives, *["open"] * ("sealed" not in shape.adjectives)}
            named = map(binding.module.library.workspace.builtins.binding, shape.superclasses)
            cls.inherit([self._bound_to(each) for each in named if each])
