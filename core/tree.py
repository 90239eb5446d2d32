"""Walking any node without knowing its kind."""

import re
from collections.abc import Callable, Iterator
from dataclasses import fields
from typing import Any, TypeVar

from core.syntax import Call, Node

N = TypeVar("N", bound=Node)


# What an annotation may mention, and the field still hold no node.
_PLAIN = frozenset(
    (
        "Span",
        "Token",
        "Local",
        "Global",
        "None",
        "bool",
        "int",
        "float",
        "str",
        "tuple",
        "LiteralKind",
    )
)


class _Branches(dict[type[Node], tuple[str, ...]]):
    """For each kind of node, the fields that may hold other nodes."""

    def __missing__(self, kind: type[Node]) -> tuple[str, ...]:
        words = {field.name: re.findall(r"\w+", str(field.type)) for field in fields(kind)}
        self[kind] = tuple([name for name in words if not _PLAIN.issuperset(words[name])])
        return self[kind]


_BRANCHES = _Branches()


def children(node: Node) -> list[Node]:
    """The nodes directly inside `node`, in the order of its fields."""
    if type(node) is Call:  # most are
        return [node.function, *node.arguments]
    found: list[Node] = []
    for name in _BRANCHES[type(node)]:
        value = getattr(node, name)
        if type(value) is tuple:
            found += [item for item in value if isinstance(item, Node)]
        elif isinstance(value, Node):
            found.append(value)
    return found


def walk(node: Node) -> Iterator[Node]:
    """`node` and everything inside it, outermost first."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if _BRANCHES[type(node)]:
            pending += children(node)[::-1]


def map_children(node: N, change: Callable[[Node], Node]) -> N:
    """A copy of `node` with `change` applied to each node directly inside it."""
    values = []
    for name in node.__match_args__:
        value: Any = getattr(node, name)
        if isinstance(value, Node):
            value = change(value)
        elif type(value) is tuple:
            value = tuple([change(item) if isinstance(item, Node) else item for item in value])
        values.append(value)
    return type(node)(*values)
