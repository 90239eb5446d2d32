"""Runs the passes over an expression, innermost first."""

from collections.abc import Callable
from itertools import chain

from core import syntax
from core.compile.analysis.nodes import false_at
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import body_of, parts_of
from core.compile.passes.exception_clauses import find_exception_clauses
from core.compile.passes.inlining import Inliner
from core.compile.passes.iteration import find_iterations
from core.compile.passes.known_functions import KnownFunctions
from core.compile.passes.loops import find_loops
from core.compile.passes.ors import find_ors
from core.compile.passes.outlining import outline
from core.compile.passes.traversals import find_traversal, with_vectors
from core.runtime.literals import LITERALS
from core.source import record
from core.syntax import Node
from core.tree import map_children

_LEAVES = (*LITERALS, syntax.Binder)


@record
class _Lets(Node):
    """What takes the place of one `let`, until its body is put together."""

    lets: tuple[Node, ...]


def simplify(root: Node, usage: Usage, world: World, inliner: Inliner) -> Node:
    return outline(_simplifier(usage, world, inliner)(root))


def new_inliner(world: World) -> Inliner:
    inliner: Inliner = Inliner(
        world, lambda method: _simplifier(Usage([method]), world, inliner)(method)
    )
    return inliner


def _simplifier(usage: Usage, world: World, inliner: Inliner) -> Callable[[Node], Node]:
    def simplified_call(call: syntax.Call) -> Node:
        call = with_vectors(call, world)
        found = known.direct_call(call) or find_traversal(call, known, world)
        return found or inliner.inlined(call) or call

    known = KnownFunctions(usage, world, simplified_call)

    def visit(node: Node) -> Node:
        if isinstance(node, syntax.Variable):
            return known.resolve(node)
        if isinstance(node, _LEAVES) and not _has_computed_type(node, world):
            return node
        node = map_children(node, visit)
        inliner.note(node)
        if isinstance(node, syntax.Let):
            lets = [each for let in _one_by_one(node, world) for each in known.note(let)]
            return lets[0] if len(lets) == 1 else _Lets(node.span, (*lets,))
        if isinstance(node, syntax.If) and node.alternate is None:
            return syntax.If(node.span, node.test, node.consequent, false_at(node))
        if isinstance(node, syntax.Call):
            return simplified_call(node)
        if not isinstance(node, syntax.Begin):
            return node
        spliced = (part.lets if isinstance(part, _Lets) else (part,) for part in node.body)
        parts = [*chain(*spliced)]
        if not any(isinstance(part, syntax.Let | syntax.LocalMethods) for part in parts):
            return body_of(node, parts)
        parts = find_loops(known.without_unused(parts), usage, world)
        parts = find_iterations(parts_of(body_of(node, parts)), usage, world)
        return body_of(node, find_exception_clauses(find_ors(parts, usage), usage, world))

    return visit


def _one_by_one(let: syntax.Let, world: World) -> list[syntax.Let]:
    """`let (a, b) = values(x, y)` is two `let`s, since its names are resolved."""
    binders, value = let.variables.required, let.value
    if not (isinstance(value, syntax.Call) and world.builtin(value.function) == "values"):
        return [let]
    is_plain = let.variables.rest is None and all(binder.type is None for binder in binders)
    if not (is_plain and len(binders) == len(value.arguments) > 0):
        return [let]
    pairs = zip(binders, value.arguments, strict=True)
    return [syntax.Let(let.span, syntax.Variables(let.span, (name,)), x) for name, x in pairs]


def _has_computed_type(node: Node, world: World) -> bool:
    return isinstance(node, syntax.Binder) and not world.types.is_static(node.type)
