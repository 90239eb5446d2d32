"""Type expressions that always give the same type, and what their shape tells of it."""

from __future__ import annotations

from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

from core import syntax
from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, NOTHING, Kind
from core.runtime.classes import Class
from core.syntax import Binder, Node

if TYPE_CHECKING:
    from core.compile.analysis.world import World

_UNIONS = ("false-or", "type-union")
_CONSTRUCTORS = (*_UNIONS, "one-of", "singleton", "subclass", "limited")


class StaticTypes:
    def __init__(self, world: World) -> None:
        self._world = world
        self._kinds: dict[object, tuple[Kind, Kind]] = {}

    def is_static(self, node: Node | None) -> bool:
        """Whether evaluating `node` once will do for every time."""
        match node:
            case None:
                return True
            case syntax.Literal():
                return node.kind != "ratio"
            case syntax.Variable():
                return bool(self._world.builtin(node)) or self._world.is_constant(node.binding)
            case syntax.Call() if (name := self._world.builtin(node.function)) in _CONSTRUCTORS:
                customised = name == "limited" and self._world.is_customised(name)
                return not customised and all(map(self.is_static, node.arguments))
        return False

    def are_static_in(self, method: syntax.Method) -> bool:
        return all(self.is_static(binder.type) for binder in typed_binders(method))

    def is_class(self, node: Node | None) -> bool:
        """Whether `node` is a name that always refers to one class."""
        if node is not None and (name := self._world.builtin(node)):
            return isinstance(self._world.variables.builtins[name], Class)
        return self._world.class_definition(node) is not None

    def possible(self, binder: Binder) -> Kind:
        """The kinds that a variable's declared type admits."""
        return self.bounds(binder)[0]

    def bounds(self, binder: Binder) -> tuple[Kind, Kind]:
        """The kinds that an instance may have, and those that are enough to make it one."""
        if binder.singleton:
            return self._singleton(binder.type)
        return self.bounds_of(binder.type)

    def bounds_of(self, node: Node | None) -> tuple[Kind, Kind]:
        if node is None:
            return ANY, ANY
        key = node.binding if isinstance(node, syntax.Variable) else node
        if key not in self._kinds:
            self._kinds[key] = ANY, NOTHING  # the answer for a constant defined by itself
            self._kinds[key] = self._read(node)
        return self._kinds[key]

    def _read(self, node: Node) -> tuple[Kind, Kind]:
        world = self._world
        if name := world.builtin(node):
            value = world.variables.builtins[name]
            return kinds.kinds_of_class(value) if isinstance(value, Class) else (ANY, NOTHING)
        if world.class_definition(node):
            return kinds.OTHER, NOTHING
        if isinstance(node, syntax.Variable) and (alias := world.constant_expression(node.binding)):
            return self.bounds_of(alias)
        if not isinstance(node, syntax.Call) or not node.arguments:
            return ANY, NOTHING
        match world.builtin(node.function):
            case "false-or" | "type-union" as name:
                possible = sure = kinds.FALSE if name == "false-or" else NOTHING
                for member in map(self.bounds_of, node.arguments):
                    possible, sure = possible | member[0], sure | member[1]
                return possible, sure
            case "one-of":
                members = [self._singleton(each) for each in node.arguments]
                return reduce(or_, [m[0] for m in members]), reduce(or_, [m[1] for m in members])
            case "singleton":
                return self._singleton(node.arguments[0])
            case "limited" if not world.is_customised("limited"):
                return self.bounds_of(node.arguments[0])[0], NOTHING
            case "subclass":
                return kinds.OTHER, NOTHING
        return ANY, NOTHING

    def _singleton(self, node: Node | None) -> tuple[Kind, Kind]:
        if isinstance(node, syntax.Literal):
            kind = literal_kind(node)
            return kind, kind & kinds.BOOLEAN
        return (kinds.OTHER if self._world.class_definition(node) else ANY), NOTHING

    def implies(self, known: Node | None, wanted: Node | None, kind: Kind = ANY) -> bool:
        """Whether a value of one static type, and of `kind`, is plainly of a second one."""
        if known is None or wanted is None:
            return False
        sure = self.bounds_of(wanted)[1]
        if kind & self.bounds_of(known)[0] & kinds.FALSE & ~sure:
            return self._inherits(known, wanted)
        return all(
            kinds.is_within(self.bounds_of(member)[0], sure)
            or any(self._inherits(member, option) for option in self._members(wanted))
            for member in self._members(known)
        )

    def _members(self, node: Node, depth: int = 8) -> list[Node]:
        """The types that a union is made of, leaving out `#f`."""
        if depth and isinstance(node, syntax.Variable):
            if alias := self._world.constant_expression(node.binding):
                return self._members(alias, depth - 1) if self.is_static(alias) else [node]
        elif isinstance(node, syntax.Call) and self._world.builtin(node.function) in _UNIONS:
            return [member for each in node.arguments for member in self._members(each, depth)]
        return [] if self.bounds_of(node)[0] == kinds.FALSE else [node]

    def _inherits(self, known: Node, wanted: Node) -> bool:
        if known is wanted:
            return True
        pending, seen = [known], set()
        while pending and isinstance(wanted, syntax.Variable):
            node = pending.pop()
            if isinstance(node, syntax.Variable) and node.binding not in seen:
                if node.binding is wanted.binding:
                    return True
                seen.add(node.binding)
                if definition := self._world.class_definition(node):
                    pending += filter(self.is_static, definition.superclasses)
        return False


_LITERAL_KINDS = {
    "single": kinds.SINGLE,
    "character": kinds.CHARACTER,
    "string": kinds.STRING,
    "symbol": kinds.SYMBOL,
    "ratio": NOTHING,
}


def literal_kind(node: Node) -> Kind:
    if isinstance(node, syntax.Literal):
        if node.kind in _LITERAL_KINDS:
            return _LITERAL_KINDS[node.kind]
        return kinds.kind_of_value(node.value)
    if isinstance(node, syntax.ListLiteral):
        return kinds.PAIR if node.items else kinds.EMPTY
    return kinds.VECTOR


def typed_binders(method: syntax.Method) -> list[syntax.Binder]:
    """Those of a method's parameters and results that have types, in order of evaluation."""
    results = (*method.results.required, method.results.rest) if method.results else ()
    keys = [key.binder for key in method.parameters.keys or ()]
    return [b for b in (*method.parameters.required, *results, *keys) if b and b.type is not None]
