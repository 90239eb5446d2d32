"""Moves what is nested too deeply for Python into a method of its own, called on the spot."""

from core import syntax
from core.compile.analysis.nodes import Handling, Loop, Or, Outlined, Repeat
from core.compile.passes.loops import tails
from core.runtime.literals import LITERALS
from core.syntax import Node
from core.toplevel.engine import thunk
from core.tree import map_children

# Python allows 20 nested blocks. The rest are for loops that cannot be moved, and for lookups.
MAX_BLOCKS = 13
MAX_BRANCHES = 100

_BLOCKS: dict[type, int] = {Loop: 1, Handling: 2, syntax.Cleanup: 3, syntax.Block: 4}


def outline(node: Node, blocks: int = 0, branches: int = 0, ends: bool = False) -> Node:
    """If `node` ends a function or a turn of a loop, a chain of `else`s in it comes out flat."""
    kind = type(node)
    if kind is syntax.Variable or kind in LITERALS:
        return node
    if kind is syntax.Method:
        blocks = branches = 0
    elif kind in _BLOCKS or kind is syntax.If or kind is Or:
        own, needed = _blocks_of(node)
        is_deep = blocks + needed > MAX_BLOCKS if own else branches > MAX_BRANCHES
        if is_deep and not _repeats_outer_loop(node):
            return Outlined(node.span, thunk(outline(node, ends=True)))
        blocks += own

    def visit(child: Node) -> Node:
        match node:
            case syntax.Method(body=last) | Loop(body=last):
                return outline(child, blocks, branches + 1, child is last)
            case syntax.Begin(body=[*_, last]):
                return outline(child, blocks, branches, ends and child is last)
            case syntax.If(test=first, alternate=second) | Or(left=first, right=second):
                is_flat = child is first or (ends and child is second)
                return outline(child, blocks, branches + (not is_flat), ends and child is not first)
        return outline(child, blocks, branches)

    return map_children(node, visit)


def _blocks_of(node: Node) -> tuple[int, int]:
    """How many Python blocks a form takes, and how many it needs room for."""
    match node:
        case syntax.Block(body=syntax.Call(function=syntax.Block())):  # `exception` clauses
            return 1, 1 + _BLOCKS[syntax.Block] + _BLOCKS[Handling]
    own = _BLOCKS.get(type(node), 0)
    return own, own


def _repeats_outer_loop(node: Node) -> bool:
    """Whether a tail call leaves `node`. One that Python's stack would have to hold counts."""
    return any(isinstance(tail, Repeat) and tail.label not in _labels(node) for tail in tails(node))


def _labels(node: Node) -> set[syntax.Local]:
    labels, pending = set(), [node]
    while pending:
        for tail in tails(pending.pop(), loops_to_cross=0):
            if isinstance(tail, Loop):
                labels.add(tail.label)
                pending.append(tail.body)
    return labels
