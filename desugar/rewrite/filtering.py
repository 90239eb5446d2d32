"""The pass under `--only` or `--keep`: some sugar stays, and what is inside it is still lowered."""

from __future__ import annotations

from core.syntax import Call, Node
from core.tree import map_children
from desugar.macros.macro import Macro
from desugar.modules.module import Module
from desugar.reader.fragments import Invocation
from desugar.reader.nesting import Warn
from desugar.reader.sugar import Binary, ElementReference, MacroCall, Piece, SlotReference
from desugar.rewrite.catalog import Filter
from desugar.rewrite.core_forms import Lower
from desugar.rewrite.lowering import Lowering
from desugar.rewrite.observer import Observer, Rewrite
from desugar.rewrite.pieces import PieceFinder, Role
from desugar.rewrite.rule import PythonRule
from desugar.rewrite.scope import Resolver, Scope


class FilteredLowering(Lowering):
    def __init__(
        self, module: Module, names: Resolver, warn: Warn, observer: Observer | None, filter: Filter
    ) -> None:
        super().__init__(module, names, warn, observer)
        self.filter = filter
        self._applied = 0

    def tell(self, rewrite: Rewrite) -> None:
        self._applied += rewrite.rule is not None
        super().tell(rewrite)

    def remove_macro(self, node: MacroCall) -> Node:
        """A kept call may need the definition. One that none needs is removed at the end."""
        return node

    def apply(self, rule: PythonRule, written: Node, node: Node, scope: Scope) -> Node:
        if self.filter.applies(rule.name, True):
            return super().apply(rule, written, node, scope)
        if isinstance(node, MacroCall):
            return self._keep_call(node, node.call, scope, top_level=False)
        if not isinstance(node, Binary):
            return map_children(node, lambda child: self.lower(child, scope))
        lower_left = self._inside_place if rule.name == "assign" else self.lower
        left, right = lower_left(node.left, scope), self.lower(node.right, scope)
        if isinstance(written, Call):
            return Call(written.span, written.function, (left, right))
        return Binary(node.span, node.operator, left, right)

    def expand(
        self, macro: Macro, written: Node, call: Invocation, scope: Scope, top_level: bool
    ) -> Node:
        if self.filter.applies(macro.name, macro.built_in):
            return super().expand(macro, written, call, scope, top_level)
        return self._keep_call(written, call, scope, top_level)

    def _inside_place(self, place: Node, scope: Scope) -> Node:
        """Lower the arguments of a place, but not the place itself: the result might be none."""
        if isinstance(place, MacroCall):
            return place
        if isinstance(place, Call):
            arguments = [self.lower(argument, scope) for argument in place.arguments]
            return Call(place.span, place.function, tuple(arguments))
        if isinstance(place, SlotReference | ElementReference):
            return map_children(place, lambda child: self.lower(child, scope))
        return self.lower(place, scope)

    def _keep_call(self, written: Node, call: Invocation, scope: Scope, top_level: bool) -> Node:
        self.passed_over(written, scope)
        finder = PieceFinder(self, call)
        found = finder.find(scope, top_level)
        self.tell(Rewrite(None, written, MacroCall(call, call, tuple(f.piece for f in found))))
        lower: dict[Role, Lower] = {
            "value": self.lower,
            "place": self._inside_place,
            "form": self.top_level,
        }
        pieces = []
        for piece, role, its_scope in found:
            applied = self._applied
            node = lower[role](piece.node, its_scope)
            # The user's own text is left as it is unless a rule had work to do in it.
            if self._applied > applied or call.origin is not None or piece.span.origin is not None:
                pieces.append(Piece(piece.span, piece.within, piece.first, piece.last, node))
        return MacroCall(call, call, tuple(pieces), tuple(finder.binders))
