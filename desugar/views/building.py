"""Puts a view together: the form as it was read, with the chosen rewrites made again.

Text that stays is a `Kept` node. Its pieces are the stretches that the pass rewrote, so nothing in
it is taken for an expression unless the macro's own expansion used it as one.
"""

from __future__ import annotations

from collections.abc import Set
from functools import cached_property
from typing import NamedTuple

from core.source import Origin, Token
from core.syntax import Begin, Node, Variable
from core.tree import map_children
from desugar.macros.unparsing import written_tokens
from desugar.reader import kinds
from desugar.reader.fragments import (
    Fragments,
    Group,
    Invocation,
    Parsed,
    read_from,
)
from desugar.reader.lines import is_as_read
from desugar.reader.sugar import Kept, MacroCall, Piece, binding_power
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import View
from desugar.views.history import is_removal, place_assigned, subject
from desugar.views.phrases import Index, first_leaf, indexed, is_phrase, phrases_in, pieces_at
from desugar.views.selection import Retreat, Selection

_TOKEN_FIELDS = ("name", "operator", "bracket", "token")


class Context(NamedTuple):
    """What the kept calls around some text mean for it."""

    phrases: Index  # that are pieces even if nothing rewrites them
    fixed: Set[Token] = frozenset()
    places: tuple[Fragments, ...] = ()

    def is_fixed(self, run: Fragments) -> bool:
        return bool(self.fixed) and not self.fixed.isdisjoint(written_tokens(run))

    def is_place(self, piece: Piece) -> bool:
        following = piece.within[piece.last + 1 : piece.last + 2]
        run = list(piece.within[piece.first : piece.last + 1])
        run = list(read_from(piece.node)) if type(run[0]) is Parsed else run
        return any(f.kind == kinds.OPERATORS[":="] for f in following) or any(
            list(p) == run for p in self.places
        )


Found = list[tuple[Piece, Context]]


class ViewBuilder:
    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self.history = selection.history
        self.told: list[Rewrite] = []  # as an observer hears of them
        self.kept_calls: list[Rewrite] = []
        self._made: set[Node] = set()
        self._tokens: set[Token] = set()
        self._kept: set[Token] = set()
        self._fixed: set[Token] = set()

    def view(self) -> View:
        node = self._node(self.history.node)
        tokens = self._tokens | self._kept
        marks: set[Origin | None] = {token.origin for token in tokens}
        return View(node, tokens, marks, self._kept, self._fixed, self.selection.keeps_layout)

    def _node(self, node: Node, as_made: bool = False) -> Node:
        """What a rule has `as_made` may have the span of the text that it replaces."""
        kind = type(node)
        if kind is Variable:
            self._tokens.add(node.name)  # type: ignore[attr-defined]
            return node
        rewrites = self.history.by_subject.get(subject(node))
        if rewrites and self.selection.applies(rewrites[0]):
            rewrite = next((r for r in rewrites if r.after not in self._made), rewrites[0])
            self._made.add(rewrite.after)
            self.told.append(rewrite._replace(before=node))
            return self._node(rewrite.after, as_made=True)
        if isinstance(node, MacroCall):
            return node if node.call.defines_macro else self._keep(node, [node.call])
        keeps_layout = self.selection.keeps_layout and node.span.origin is None and not as_made
        if keeps_layout and is_phrase(node) and is_as_read(fragments := read_from(node)):
            return self._keep(node, fragments)
        if rewrites and rewrites[0].rule == "assign" and rewrites[0].built_in:
            return self._inside(node, place_assigned(node))
        return self._inside(node)

    def _inside(self, node: Node, place: Node | None = None) -> Node:
        for field in _TOKEN_FIELDS:
            if isinstance(token := getattr(node, field, None), Token):
                self._tokens.add(token)
        if place is None:
            return map_children(node, self._node)
        remaining = [place]  # the same node may stand on the right too

        def part(child: Node) -> Node:
            return self._place(remaining.pop()) if child in remaining else self._node(child)

        return map_children(node, part)

    def _place(self, node: Node) -> Node:
        """Its arguments may change, but not a place itself: the result might be none."""
        return self._keep(node, [node.call]) if isinstance(node, MacroCall) else self._inside(node)

    def _keep(self, node: Node, fragments: Fragments, fixed: Set[Token] = frozenset()) -> Kept:
        phrases: Index = {}
        guarded = False
        if isinstance(node, MacroCall) and not is_as_read(fragments):
            phrases = phrases_in(node.call, self.history)
            guarded = self.selection.retreat_of(node.call) >= Retreat.GUARDED
        found: Found = []
        self._scan(fragments, Context(phrases, fixed), found, is_whole=True)
        power, pieces = binding_power(node), tuple([piece for piece, _ in found])
        opened = Kept(node.span, fragments, pieces, power, guarded)
        self.told.append(Rewrite(None, node, opened))
        if not found:
            return opened
        pieces = tuple([self._piece(piece, context) for piece, context in found])
        return Kept(node.span, fragments, pieces, power, guarded)

    def _piece(self, piece: Piece, context: Context) -> Piece:
        if context.is_fixed(piece.within[piece.first : piece.last + 1]):
            node = self._unchanged(piece.node, context.fixed)
        elif context.is_place(piece):
            node = self._place(piece.node)
        else:
            node = self._node(piece.node)
        return Piece(piece.span, piece.within, piece.first, piece.last, node)

    def _unchanged(self, node: Node, fixed: Set[Token]) -> Node:
        """What a kept macro quotes must keep every token."""
        if type(node) is Begin and not node.explicit:
            return map_children(node, lambda part: self._unchanged(part, fixed))
        fragments = read_from(node)
        return self._keep(node, fragments, fixed) if fragments else self._node(node)

    def _scan(
        self,
        fragments: Fragments,
        context: Context,
        found: Found,
        is_whole: bool = False,
        in_braces: bool = False,
    ) -> None:
        position, applied, phrases = 0, self._applied, context.phrases
        while position < len(fragments):
            fragment = fragments[position]
            leaf = fragment if type(fragment) is Token else first_leaf(fragment)
            piece = None
            if leaf in applied or leaf in phrases:
                candidates = [*phrases.get(leaf, ()), *applied.get(leaf, ())]
                pieces = pieces_at(fragments, position, candidates, is_whole, in_braces)
                piece = next((each for each in pieces if _is_free(each, context)), None)
            if piece is None and type(fragment) is Parsed:
                piece = Piece(fragment, fragments, position, position, fragment.node)
            if piece is not None:
                found.append((piece, context))
                position = piece.last
            elif isinstance(fragment, Token):
                self._kept.add(fragment)
            elif isinstance(fragment, Group):
                self._kept.add(fragment.opener)
                braced = in_braces or fragment.kind == "{"
                self._scan(fragment.items, context, found, in_braces=braced)
            elif isinstance(fragment, Invocation) and not fragment.defines_macro:
                self._kept.add(fragment.word)
                self._scan(fragment.items, self._context_in(fragment, context), found)
            position += 1

    def _context_in(self, call: Invocation, outer: Context) -> Context:
        history = self.history
        if call not in history.by_subject:
            return outer
        self.kept_calls.append(history.by_subject[call][0])
        sealed = self.selection.retreat_of(call) is Retreat.SEALED
        fixed = set(written_tokens(call.items)) if sealed else history.quoted.get(call, set())
        places = [read_from(place) for place in history.places.get(call, ())]
        if not (fixed or places):
            return outer
        self._fixed |= fixed
        return Context(outer.phrases, outer.fixed | fixed, (*outer.places, *places))

    @cached_property
    def _applied(self) -> Index:
        """A macro definition in kept text stays there."""
        rewrites = (each[0] for each in self.history.by_subject.values())
        return indexed(
            r.before for r in rewrites if self.selection.applies(r) and not is_removal(r)
        )


def _is_free(piece: Piece, context: Context) -> bool:
    run = piece.within[piece.first : piece.last + 1]
    return not context.is_fixed(run) and not context.is_place(piece)
