"""A local method that is called once, and otherwise only tail-calls itself, becomes a loop."""

from collections.abc import Callable, Iterator, Sequence

from core import syntax
from core.closures import is_named
from core.compile.analysis.nodes import Loop, Or, Repeat
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import refers_to
from core.syntax import Begin, Call, If, Local, Node

# Python allows 20 nested blocks, and a loop that jumps to an outer one cannot be moved out of it.
MAX_LOOPS_CROSSED = 4


def find_loops(parts: Sequence[Node], usage: Usage, world: World) -> list[Node]:
    found = list(parts)
    for index in reversed(range(len(found))):
        match found[index]:
            case syntax.LocalMethods(names=[name], methods=[method]) if _is_plain(method, world):
                assert isinstance(name.binding, Local)
                if rest := _with_loop(name.binding, method, found[index + 1 :], usage):
                    found[index:] = rest
    return found


def _is_plain(method: syntax.Method, world: World) -> bool:
    parameters = method.parameters
    optional = (method.results, parameters.next, parameters.rest, parameters.keys)
    return all(part is None for part in optional) and all(
        world.types.is_static(binder.type) for binder in parameters.required
    )


def _with_loop(
    name: Local, method: syntax.Method, rest: list[Node], usage: Usage
) -> list[Node] | None:
    binders = method.parameters.required

    def is_call(node: Node) -> bool:
        is_own = isinstance(node, Call) and refers_to(node.function, name)
        return isinstance(node, Call) and is_own and len(node.arguments) == len(binders)

    ends = list(tails(method.body))
    if any(isinstance(end, Loop) for end in ends):
        return None
    repeats = sum(map(is_call, ends))
    if not repeats or usage.references[name] != repeats + 1 or name.assigned:
        return None

    def repeat(node: Node) -> Node:
        is_repeat = isinstance(node, Call) and is_call(node)
        return (
            Repeat(node.span, name, node.arguments)
            if isinstance(node, Call) and is_repeat
            else node
        )

    def enter(node: Node) -> Node:
        if not (isinstance(node, Call) and is_call(node)):
            return node
        body = map_tails(method.body, repeat)
        return Loop(node.span, name, binders, node.arguments, body, is_named(method))

    for index, part in enumerate(rest):
        if isinstance(part, syntax.Let) and any(map(is_call, tails(part.value))):
            rest[index] = syntax.Let(part.span, part.variables, map_tails(part.value, enter))
            return rest
        if any(map(is_call, tails(part))):
            rest[index] = map_tails(part, enter)
            return rest
    return None


def tails(node: Node, loops_to_cross: int = MAX_LOOPS_CROSSED) -> Iterator[Node]:
    """The expressions whose values become those of `node`, with nothing left to do."""
    pending = [(node, loops_to_cross)]
    while pending:
        node, room = pending.pop()
        if isinstance(node, Begin):
            pending.append((node.body[-1], room))
        elif isinstance(node, If) and node.alternate is not None:
            pending += (node.alternate, room), (node.consequent, room)
        elif isinstance(node, Or):
            pending.append((node.right, room))
        elif isinstance(node, Loop) and room:
            pending.append((node.body, room - 1))
        else:
            yield node


def repeats_of(node: Node, label: Local) -> list[Repeat]:
    return [tail for tail in tails(node) if isinstance(tail, Repeat) and tail.label is label]


def map_tails(node: Node, change: Callable[[Node], Node]) -> Node:
    match node:
        case Begin(body=body):
            return Begin(node.span, (*body[:-1], map_tails(body[-1], change)))
        case If(alternate=Node() as alternate):
            consequent = map_tails(node.consequent, change)
            return If(node.span, node.test, consequent, map_tails(alternate, change))
        case Or():
            return Or(node.span, node.left, map_tails(node.right, change))
        case Loop():
            inner, named = map_tails(node.body, change), node.named_in_backtraces
            return Loop(node.span, node.label, node.binders, node.arguments, inner, named)
    return change(node)
