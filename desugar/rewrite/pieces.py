"""Finds the expressions inside a macro call that is kept.

Only the macro knows which of its fragments are expressions, so the call is expanded on trial.
Whatever the pass then reaches that was read from the call's own fragments is a piece.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from core.source import Token
from core.syntax import Binder, Node
from desugar.reader.fragments import Fragments, Group, Invocation, Parsed, Phrase
from desugar.reader.sugar import Binary, MacroCall, Piece
from desugar.rewrite.lowering import Lowering
from desugar.rewrite.rule import PythonRule
from desugar.rewrite.scope import Scope

Role = Literal["value", "place", "form"]


class Found(NamedTuple):
    piece: Piece
    role: Role
    scope: Scope


class PieceFinder(Lowering):
    def __init__(self, outer: Lowering, call: Invocation) -> None:
        super().__init__(outer.module, outer.names, outer.warn)
        self.binders: list[Token] = []  # the names in the call that its expansion binds
        self._call = call
        self._found: dict[int, Found] = {}  # by the identity of the piece's first fragment
        self._positions: dict[int, tuple[Fragments, int]] = {}
        self._index(call.items)

    def find(self, scope: Scope, top_level: bool) -> list[Found]:
        """The outermost pieces, from left to right."""
        node = MacroCall(self._call, self._call)
        self.renew_allowance(node)
        (self.top_level if top_level else self.lower)(node, scope)
        return list(self._outermost(self._call.items))

    def lower(self, node: Node, scope: Scope) -> Node:
        return node if self._note(node, "value", scope) else super().lower(node, scope)

    def top_level(self, node: Node, scope: Scope) -> Node:
        return node if self._note(node, "form", scope) else super().top_level(node, scope)

    def apply(self, rule: PythonRule, written: Node, node: Node, scope: Scope) -> Node:
        if rule.name == "assign" and isinstance(node, Binary):
            self._note(node.left, "place", scope)
        return super().apply(rule, written, node, scope)

    def bind(self, binder: Binder, type: Node | None, scope: Scope) -> tuple[Binder, Scope]:
        if id(binder.name) in self._positions:
            self.binders.append(binder.name)
        return super().bind(binder, type, scope)

    def _index(self, fragments: Fragments) -> None:
        for index, fragment in enumerate(fragments):
            self._positions[id(fragment)] = fragments, index
            if isinstance(fragment, Parsed):
                self._positions[id(fragment.node)] = fragments, index
            elif isinstance(fragment, Group | Invocation):
                self._index(fragment.items)

    def _note(self, node: Node, role: Role, scope: Scope) -> bool:
        piece = self._locate(node)
        if piece is not None:
            key = id(piece.within[piece.first])
            known = self._found.get(key)
            if known is None or (piece.last, role == "place") > (
                known.piece.last,
                known.role == "place",
            ):
                self._found[key] = Found(piece, role, scope)
        return piece is not None

    def _locate(self, node: Node) -> Piece | None:
        span = node.span
        read: Fragments
        if id(node) in self._positions:
            within, first = self._positions[id(node)]
            return Piece(span, within, first, first, node)
        if isinstance(span, Phrase):
            read = span.fragments[span.first : span.last + 1]
        elif isinstance(span, Invocation):
            read = [span]
        else:
            return None
        within, first = self._positions.get(id(read[0]), ((), 0))
        if list(within[first : first + len(read)]) != list(read):
            return None
        return Piece(span, within, first, first + len(read) - 1, node)

    def _outermost(self, fragments: Fragments) -> Iterator[Found]:
        index = 0
        while index < len(fragments):
            fragment = fragments[index]
            found = self._found.get(id(fragment))
            if found is not None and found.piece.within is fragments:
                yield found
                index = found.piece.last
            elif isinstance(fragment, Group | Invocation):
                yield from self._outermost(fragment.items)
            index += 1
