"""A form that changes a node at a time, at a cost that does not grow with the form.

One node can stand in several places, as when a template uses a variable twice. A cell is one place.
"""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from functools import cached_property

from core.syntax import Begin, Call, If, Node
from core.tree import children, map_children
from desugar.reader.sugar import Binary, ElementReference, MacroCall, SlotReference


class Cell:
    def __init__(self, node: Node, parent: Cell | None = None, index: int = 0) -> None:
        self.node = node  # as the pass knows it, whatever has since changed inside
        self.parent = parent
        self.index = index
        self._current: Node | None = node

    @cached_property
    def children(self) -> list[Cell]:
        return [Cell(child, self, index) for index, child in enumerate(children(self.node))]

    def replace(self, node: Node) -> None:
        self.node = node
        self.__dict__.pop("children", None)
        self._outdate()

    def current(self) -> Node:
        """The node with every replacement so far."""
        if self._current is None:
            self._current = with_children(self.node, [cell.current() for cell in self.children])
        return self._current

    def anchors(self) -> list[Cell]:
        """Cells that together cover this one's text. From now on their nodes stand nowhere else.

        The printer dissolves a `begin` that is not needed, and the `if`s of a long chain.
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
        *_, root = self._and_ancestors()
        return next(cell for cell in root._onward() if cell.node is node)

    def _onward(self) -> Iterator[Cell]:
        cell: Cell | None = self
        while cell is not None:
            yield cell
            cell = cell._following()

    def _following(self) -> Cell | None:
        if self.children:
            return self.children[0]
        for cell in self._and_ancestors():
            if cell.parent is not None and cell.index + 1 < len(cell.parent.children):
                return cell.parent.children[cell.index + 1]
        return None

    def _is_kept_place(self) -> bool:
        """The left side of a `:=` that is kept is not rewritten, though its twins may be."""
        outer = self.parent.node if self.parent and self.index == 0 else None
        is_place = isinstance(self.node, Call | SlotReference | ElementReference | MacroCall)
        return is_place and isinstance(outer, Binary) and outer.operator.key == ":="

    def _and_ancestors(self) -> Iterator[Cell]:
        cell: Cell | None = self
        while cell is not None:
            yield cell
            cell = cell.parent

    def _outdate(self) -> None:
        for cell in self._and_ancestors():
            if cell._current is None:  # and so is everything around it
                break
            cell._current = None


def with_children(node: Node, new: list[Node]) -> Node:
    """A copy of `node` with these in place of its children."""
    remaining = iter(new)
    return map_children(node, lambda _: next(remaining))
