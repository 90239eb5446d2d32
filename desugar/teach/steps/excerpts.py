"""Small stand-ins for large code, with `…` for what is left out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from core import syntax
from core.source import Span, Token
from core.syntax import Begin, Call, Literal, Node
from core.tree import children
from desugar.modules.module import Module
from desugar.reader import kinds, sugar
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation, Parsed
from desugar.reader.sugar import Kept, MacroCall
from desugar.teach.steps.cells import Cell, with_children

ELLIPSIS = "…"

# Sizes count nodes, and the tokens of calls that are not yet expanded.
_CHANGE_SIZE = 48
_NEIGHBOUR_SIZE = 16
_NEIGHBOURS = 2  # on each side
_LEVELS = 3  # of what surrounds the change

_SURROUNDINGS = (
    *(Begin, Call, syntax.If, syntax.Let, syntax.Assign),
    *(sugar.Binary, sugar.Unary, sugar.SlotReference),
)
_OMISSIBLE = (
    *_SURROUNDINGS,
    *(syntax.Block, syntax.Cleanup, syntax.LocalMethods, syntax.LetHandler, syntax.Definition),
    *(syntax.ListLiteral, syntax.VectorLiteral, sugar.ElementReference, MacroCall, Kept),
)
_SEQUENCE_FIELDS = {Begin: "body", Call: "arguments", syntax.VectorLiteral: "items"}


class Excerpts:
    def __init__(self, module: Module) -> None:
        self._module = module
        self._sizes: dict[Node | Fragment, int] = {}

    def size(self, code: Node | Fragment) -> int:
        """How much there is to print. Shared parts can make it far more than there is in memory."""
        if isinstance(code, Token):
            return 1
        if code not in self._sizes:
            self._sizes[code] = 1 + sum([self.size(part) for part in _parts(code)])
        return self._sizes[code]

    def around(self, cell: Cell) -> tuple[Node, list[Node]]:
        """The code at `cell` and a little around it, and the anchors of the former."""
        change = Cell(self.node(cell.current(), _CHANGE_SIZE))
        anchors = change.anchors()
        excerpt = change.current()
        for _ in range(_LEVELS):
            if cell.parent is None or not isinstance(cell.parent.node, _SURROUNDINGS):
                break
            excerpt = self._beside(excerpt, cell.parent, cell.index)
            cell = cell.parent
        return excerpt, [anchor.current() for anchor in anchors]

    def _beside(self, excerpt: Node, parent: Cell, index: int) -> Node:
        node, cells = parent.node, parent.children

        def part(position: int) -> Node:
            if position == index:
                return excerpt
            return self.node(cells[position].current(), _NEIGHBOUR_SIZE)

        if not isinstance(node, Begin | Call):
            return with_children(node, [part(position) for position in range(len(cells))])
        first = isinstance(node, Call)
        start, stop = max(first, index - _NEIGHBOURS), min(len(cells), index + _NEIGHBOURS + 1)
        gap = (_ellipsis(node.span),)
        parts = (*gap * (start > first), *map(part, range(start, stop)), *gap * (stop < len(cells)))
        if isinstance(node, Call):
            return Call(node.span, part(0), parts)
        return Begin(node.span, parts, node.explicit)

    def node(self, node: Node, room: int) -> Node:
        """`node`, cut down to about the size `room`."""
        if self.size(node) <= max(room, 1):
            return node
        if room < 3 and isinstance(node, _OMISSIBLE):
            return _ellipsis(node.span)
        if isinstance(node, MacroCall):
            call = self._fragment(node.call, room)
            return MacroCall(call, call)
        if isinstance(node, Kept):
            # Its fragments do not show the rewrites that have been made in its pieces.
            if node.pieces and len(node.fragments) > 1:
                return _ellipsis(node.span)
            fragments = self.fragments(node.fragments, 1 if node.pieces else room)
            return Kept(node.span, fragments, (), node.power)
        if field := _SEQUENCE_FIELDS.get(type(node)):
            items, most = getattr(node, field), max(room // 6, 2)
            if len(items) > most + 1:
                changes: Any = {field: (*items[:most], _ellipsis(node.span))}
                node = replace(node, **changes)
        parts = children(node)
        shares = _shares([self.size(part) for part in parts], room - 1)
        return with_children(node, list(map(self.node, parts, shares)))

    def fragments(self, fragments: Fragments, room: int) -> Fragments:
        """The first of `fragments`, up to about the size `room`."""
        kept: list[Fragment] = []
        for fragment in fragments:
            if room <= 0:
                place = (fragment.source, fragment.start, fragment.end, fragment.origin)
                return [*kept, Token(*place, kinds.CONSTANT, ELLIPSIS, ELLIPSIS, self._module)]
            kept.append(fragment if self.size(fragment) <= room else self._fragment(fragment, room))
            room -= self.size(fragment)
        return kept

    def _fragment(self, fragment: Any, room: int) -> Any:
        if isinstance(fragment, Parsed):
            return replace(fragment, node=self.node(fragment.node, room))
        return replace(fragment, items=self.fragments(fragment.items, room - 1))


def _parts(code: Node | Group | Invocation | Parsed) -> Sequence[Node | Fragment]:
    if isinstance(code, MacroCall):
        return [code.call]
    if isinstance(code, Kept):
        return [*code.fragments, *code.pieces]
    if isinstance(code, Node):
        return children(code)
    return [code.node] if isinstance(code, Parsed) else code.items


def _shares(sizes: list[int], room: int) -> list[int]:
    """Small parts get all that they need, and the large ones divide the rest."""
    shares = [0] * len(sizes)
    for done, index in enumerate(sorted(range(len(sizes)), key=sizes.__getitem__)):
        shares[index] = min(sizes[index], room // (len(sizes) - done))
        room -= shares[index]
    return shares


def _ellipsis(span: Span) -> Node:
    return Literal(Span(span.source, span.start, span.end, span.origin), "string", "", ELLIPSIS)
