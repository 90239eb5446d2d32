"""How large a tree is when written out. Macros share subtrees, so that can be astronomical."""

from collections.abc import Iterable

from core.syntax import Node
from core.tree import children
from desugar.reader.fragments import Fragment, Group, Invocation, Parsed
from desugar.reader.sugar import MacroCall


def written_size(trees: Iterable["Node | Fragment"], most: int) -> int:
    """The number of nodes and fragments. Counting stops once it has passed `most`."""
    pending = list(trees)
    size = 0
    while pending and size <= most:
        tree = pending.pop()
        size += 1
        if isinstance(tree, MacroCall):
            pending.append(tree.call)
        elif isinstance(tree, Node):
            pending += children(tree)
        elif isinstance(tree, Parsed):
            pending.append(tree.node)
        elif isinstance(tree, Group | Invocation):
            pending += tree.items
    return size
