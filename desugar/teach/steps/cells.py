"""A form that changes a node at a time, at a cost that does not grow with the form.

One node can stand in several places, as when a template uses a variable twice. A cell is one place.
"""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy

from core.syntax import Begin, Call, If, Literal, Node, Variable
from core.tree import children, map_children
from desugar.reader.sugar import Binary, ElementReference, MacroCall, SlotReference


class Cell:
    __slots__ = ("_children", "_current", "index", "node", "parent")

    def __init__(self, node: Node, parent: Cell | None = None, index: int = 0) -> None:
        self.node = node  # as the pass knows it, whatever has since changed inside
        self.parent = parent
        self.index = index
        self._current: Node | None = node
        self._children: list[Cell] | None = None

    @property
    def children(self) -> list[Cell]:
        if self._children is None:
            inside = () if type(self.node) in (Variable, Literal) else children(self.node)
            self._children = [Cell(child, self, index) for index, child in enumerate(inside)]
        return self._children

    def replace(self, node: Node) -> None:
        self.node, self._children = node, None
        self._outdate()

    def current(self) -> Node:
        """The node with every replacement so far."""
        if self._current is None:
            parts = [cell._current or cell.current() for cell in self.children]
            self._current = with_children(self.node, parts)
        return self._current

    def anchors(self) -> list[Cell]:
        """Cells that together cover this one's text. From now on their nodes stand nowhere else.

        The printer dissolves a `begin` that is not needed, and the `if`s of a chain.
        """
        self._outdate()
        if isinstance(self.node, Begin):  # the printer may make it anew, with only the same span
            self.node = Begin(copy(self.node.span), self.node.body, self.node.explicit)
        inside = self.children if isinstance(self.node, Begin | If) else ()
        return [self, *[anchor for cell in inside for anchor in cell.anchors()]]

    def find(self, node: Node) -> Cell:
        """The next place of `node` in the order of the pass, starting here and going round."""
        for cell in self._onward():
            if cell.node is node and not cell._is_kept_place():
                return cell
        root = self
        while root.parent is not None:
            root = root.parent
        return next(cell for cell in root._onward() if cell.node is node)

    def _onward(self) -> Iterator[Cell]:
        cell = self
        while True:
            yield cell
            if cell.children:
                cell = cell.children[0]
                continue
            while cell.parent is not None and cell.index + 1 == len(cell.parent.children):
                cell = cell.parent
            if cell.parent is None:
                return
            cell = cell.parent.children[cell.index + 1]

    def _is_kept_place(self) -> bool:
        """The left side of a `:=` that is kept is not rewritten, though its twins may be."""
        outer = self.parent.node if self.parent and self.index == 0 else None
        is_place = isinstance(self.node, Call | SlotReference | ElementReference | MacroCall)
        return is_place and isinstance(outer, Binary) and outer.operator.key == ":="

    def _outdate(self) -> None:
        cell: Cell | None = self
        while cell is not None and cell._current is not None:  # or so is everything around it
            cell._current, cell = None, cell.parent


def with_children(node: Node, new: list[Node]) -> Node:
    """A copy of `node` with these in place of its children."""
    if type(node) is Begin:
        return Begin(node.span, tuple(new), node.explicit)
    if type(node) is Call:
        return Call(node.span, new[0], tuple(new[1:]))
    remaining = iter(new)
    return map_children(node, lambda _: next(remaining))
