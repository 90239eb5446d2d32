"""One shape for bodies, however their `begin`s were nested."""

from collections.abc import Sequence

from core import syntax
from core.compile.analysis.nodes import Handling, false_at
from core.syntax import Begin, Node


def body_of(place: Node, parts: Sequence[Node]) -> Node:
    """Parts that are already normal, as a body with no `Begin` or `LetHandler` directly in it
    and an expression last. Names are resolved, so a wider scope captures nothing.
    """
    flat: list[Node] = []
    for part in parts:
        flat += part.body if isinstance(part, Begin) else (part,)
    if not flat or isinstance(flat[-1], syntax.DECLARATIONS):
        flat.append(false_at(place))
    for index in reversed(range(len(flat))):
        if isinstance(handler := flat[index], syntax.LetHandler):
            flat[index:] = [Handling(handler.span, handler, _sequence(place, flat[index + 1 :]))]
    return _sequence(place, flat)


def _sequence(place: Node, parts: Sequence[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Begin(place.span, tuple(parts))


def parts_of(node: Node) -> Sequence[Node]:
    return node.body if isinstance(node, Begin) else (node,)


def plain_let(node: Node) -> tuple[syntax.Local | syntax.Global, Node] | None:
    """The variable and value of a `let` of one variable with no type."""
    if isinstance(node, syntax.Let) and node.variables.rest is None:
        match node.variables.required:
            case [syntax.Binder(binding=binding, type=None)]:
                return binding, node.value
    return None


def refers_to(node: Node | None, binding: object) -> bool:
    return isinstance(node, syntax.Variable) and node.binding is binding


def temporary(place: syntax.Variable, name: str = "temp") -> syntax.Variable:
    return syntax.Variable(place.span, place.name, syntax.Local(name))


def binder_of(variable: syntax.Variable) -> syntax.Binder:
    return syntax.Binder(variable.span, variable.name, variable.binding)


def let_of(variable: syntax.Variable, value: Node) -> syntax.Let:
    return syntax.Let(variable.span, syntax.Variables(variable.span, (binder_of(variable),)), value)
