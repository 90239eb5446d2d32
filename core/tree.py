"""Walking any node without knowing its kind."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from core.syntax import Node

N = TypeVar("N", bound=Node)


def _fields(node: Node) -> list[Any]:
    return [getattr(node, field) for field in node.__match_args__]


def children(node: Node) -> list[Node]:
    """The nodes directly inside `node`, in the order of its fields."""
    found: list[Node] = []
    for value in _fields(node):
        if isinstance(value, Node):
            found.append(value)
        elif type(value) is tuple:
            found.extend([item for item in value if isinstance(item, Node)])
    return found


def walk(node: Node) -> Iterator[Node]:
    """`node` and everything inside it, outermost first."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))


def map_children(node: N, change: Callable[[Node], Node]) -> N:
    """A copy of `node` with `change` applied to each node directly inside it."""
    fields = []
    for value in _fields(node):
        if isinstance(value, Node):
            value = change(value)
        elif type(value) is tuple:
            value = tuple([change(item) if isinstance(item, Node) else item for item in value])
        fields.append(value)
    return type(node)(*fields)
