"""A fragment with what is no part of its meaning changed. A real difference shows in each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from core import syntax
from core.probe.values import ANONYMOUS, Value, builtin, from_python, literal_value
from core.source import Token
from core.syntax import Global, Local, Node
from core.tree import map_children, walk
from desugar.teach.equiv.proof.renaming import is_collection, literal_key


def without_names(forms: Sequence[Node]) -> list[Node]:
    """Every local has one name, so that no message can tell them apart."""
    nameless: dict[Local, Local] = defaultdict(lambda: Local(ANONYMOUS))

    def rename(node: Node) -> Node:
        node = map_children(node, rename)
        if isinstance(node, syntax.Variable | syntax.Binder) and isinstance(node.binding, Local):
            nameless[node.binding].assigned = node.binding.assigned
            return replace(node, binding=nameless[node.binding])
        return node

    return [rename(form) for form in forms]


def has_equal_literals(forms: Sequence[Node]) -> bool:
    keys = [key for form in forms for node in walk(form) for key in _objects_in(node)]
    return len(set(keys)) < len(keys)


def _objects_in(node: Node) -> Iterator[Hashable]:
    if isinstance(node, syntax.ListLiteral):
        yield from map(literal_key, _tails(node))
    elif is_collection(node):
        yield literal_key(node)


def _tails(node: syntax.ListLiteral) -> list[syntax.ListLiteral]:
    return [replace(node, items=node.items[start:]) for start in range(len(node.items))]


class SharedLiterals:
    """Equal literals, and equal parts of literals, become one object in a variable of its own."""

    def __init__(self) -> None:
        self.variables: dict[Global, Value] = {}
        self._objects: dict[Hashable, Value] = {}

    def rewritten(self, node: Node) -> Node:
        if isinstance(node, syntax.DefineNamespace):
            return node
        if not is_collection(node):
            return map_children(node, self.rewritten)
        span, variable = node.span, Global("a literal")
        self.variables[variable] = self._object(node)
        name = Token(span.source, span.start, span.end, None, "", "", "", None)  # type: ignore[arg-type]
        return syntax.Variable(span, name, variable)

    def _object(self, node: Node) -> Value:
        if isinstance(node, syntax.ListLiteral):
            value = self._object(node.tail) if node.tail else from_python(())
            for tail in reversed(_tails(node)):
                value = self._one(tail, builtin("pair")(self._object(tail.items[0]), value))
            return value
        if isinstance(node, syntax.VectorLiteral):
            return self._one(node, from_python([self._object(item) for item in node.items]))
        return self._one(node, literal_value(node))

    def _one(self, node: Node, value: Value) -> Value:
        return self._objects.setdefault(literal_key(node), value)
