"""Whether two pieces of core are the same but for the names of their local variables."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any

from core import syntax
from core.source import Token
from core.syntax import Global, Local, Node
from desugar.teach.equiv.fragments import name_of

LITERALS = (syntax.Literal, syntax.ListLiteral, syntax.VectorLiteral)

Meaning = Callable[[Local | Node], object]

_NO_MEANING = ("span", "explicit")
_BOUND_NAME = (syntax.Variable, syntax.Binder)


def alike(a: Any, b: Any, in_a: Meaning | None = None, in_b: Meaning | None = None) -> bool:
    """`in_a` and `in_b` say what a captured local or a literal stands for, or else give None."""
    pairs: dict[Local, Local] = {}
    paired: set[Local] = set()

    def agree(left: Local | Node, right: Local | Node) -> bool:
        return not (in_a and in_b) or in_a(left) == in_b(right)

    def match(left: Any, right: Any) -> bool:
        if type(left) is not type(right):
            return False
        if isinstance(left, tuple | list):
            return len(left) == len(right) and all(map(match, left, right))
        if isinstance(left, Local):
            if left not in pairs and right not in paired:
                pairs[left] = right
                paired.add(right)
            return agree(left, right) and pairs.get(left) is right
        if isinstance(left, Global):
            return (name_of(left), left.builtin) == (name_of(right), right.builtin)
        if isinstance(left, Token):
            return bool(left.key == right.key)
        if isinstance(left, LITERALS):
            return literal_key(left) == literal_key(right) and agree(left, right)
        if isinstance(left, Node):
            return all(match(getattr(left, f), getattr(right, f)) for f in _fields(left))
        return bool(left == right)

    return match(a, b)


def _fields(node: Node) -> list[str]:
    skipped = (*_NO_MEANING, "name") if isinstance(node, _BOUND_NAME) else _NO_MEANING
    return [field for field in node.__match_args__ if field not in skipped]


def literal_key(node: Node) -> Hashable:
    """What two literals share exactly when they are equal and of one kind."""
    if isinstance(node, syntax.ListLiteral):
        return "list", tuple(map(literal_key, node.items)), node.tail and literal_key(node.tail)
    if isinstance(node, syntax.VectorLiteral):
        return "vector", tuple(map(literal_key, node.items))
    assert isinstance(node, syntax.Literal)
    return node.kind, repr(node.value).lower() if node.kind == "symbol" else repr(node.value)


def is_collection(node: Node) -> bool:
    """Whether this is a literal of which there can be two equal ones."""
    if isinstance(node, syntax.Literal):
        return node.kind == "string"
    if isinstance(node, syntax.ListLiteral):
        return bool(node.items)
    return isinstance(node, syntax.VectorLiteral)
