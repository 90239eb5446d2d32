"""Runs the passes over an expression, innermost first."""

from collections.abc import Callable

from core import syntax
from core.compile.analysis.nodes import false_at
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.aliases import Aliases
from core.compile.passes.bodies import body_of, parts_of
from core.compile.passes.exception_clauses import find_exception_clauses
from core.compile.passes.inlining import Inliner
from core.compile.passes.iteration import find_iterations
from core.compile.passes.loops import find_loops
from core.compile.passes.ors import find_ors
from core.compile.passes.outlining import outline
from core.compile.passes.traversals import find_traversal
from core.runtime.literals import LITERALS
from core.syntax import Node
from core.tree import map_children

_LEAVES = (*LITERALS, syntax.Binder)


def simplify(root: Node, usage: Usage, world: World, inliner: Inliner) -> Node:
    return outline(_simplifier(usage, world, inliner)(root))


def new_inliner(world: World) -> Inliner:
    inliner: Inliner = Inliner(
        world, lambda method: _simplifier(Usage([method]), world, inliner)(method)
    )
    return inliner


def _simplifier(usage: Usage, world: World, inliner: Inliner) -> Callable[[Node], Node]:
    aliases = Aliases(world)

    def visit(node: Node) -> Node:
        if isinstance(node, syntax.Variable):
            return aliases.resolve(node)
        if isinstance(node, _LEAVES) and not _has_computed_type(node, world):
            return node
        node = map_children(node, visit)
        aliases.note(node)
        inliner.note(node)
        if isinstance(node, syntax.If) and node.alternate is None:
            return syntax.If(node.span, node.test, node.consequent, false_at(node))
        if isinstance(node, syntax.Call):
            return find_traversal(node, usage, world, inliner) or inliner.inlined(node) or node
        if not isinstance(node, syntax.Begin):
            return node
        parts = list(node.body)
        if not any(isinstance(part, syntax.Let | syntax.LocalMethods) for part in parts):
            return body_of(node, parts)
        parts = find_loops(parts, usage, world)
        parts = find_iterations(parts_of(body_of(node, parts)), usage, world)
        return body_of(node, find_exception_clauses(find_ors(parts, usage), usage, world))

    return visit


def _has_computed_type(node: Node, world: World) -> bool:
    return isinstance(node, syntax.Binder) and not world.types.is_static(node.type)
