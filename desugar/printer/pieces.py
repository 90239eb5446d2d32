"""Where the pieces of kept text stand among its fragments, and what each needs around it there."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from core.syntax import Begin, ListLiteral, Literal, Method, Node, Variable, VectorLiteral
from desugar.macros.expand import macro_of
from desugar.macros.macro import Macro
from desugar.printer.expressions import ExpressionWriter, unwrapped
from desugar.printer.layout import Doc, Row, Statement
from desugar.reader import kinds
from desugar.reader.fragments import Fragment, Fragments, Invocation, Parsed
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import OPERAND, Piece, binding_power, comes_apart

_ATOMS = (Literal, ListLiteral, VectorLiteral, Variable, Method)
_LATER_WORDS = frozenset(word for words in CLAUSE_WORDS.values() for word in words)


class Run(NamedTuple):
    """One fragment, or the several that `node` stands for, and what is around them."""

    first: Fragment
    last: Fragment
    node: Node | None
    before: Fragment | None
    after: Fragment | None
    call: Invocation | None  # if they are directly inside one
    header_of: str | None  # if they are in brackets: the word before those
    is_value: bool  # after the `=` of a binding

    def word_before(self) -> str | None:
        return self.before.key if self.before else self.call.word.key if self.call else None

    def is_constituent(self) -> bool:
        """Whether they are a whole part of a built-in statement's body."""
        call, before, after = self.call, self.before, self.after
        return (
            call is not None
            and has_bodies(call)
            and (before is None or before.kind in ";(>w" or before.key in _LATER_WORDS)
            and (after is None or after.kind == ";" or after.key in _LATER_WORDS)
        )


def run_at(
    fragments: Fragments,
    index: int,
    piece: Piece | None,
    call: Invocation | None,
    header_of: str | None,
) -> Run:
    first, last = fragments[index], piece.last if piece else index
    node = piece.node if piece else first.node if type(first) is Parsed else None
    before = fragments[index - 1] if index else None
    after = fragments[last + 1] if last + 1 < len(fragments) else None
    signed = node is not None and before is not None and before.kind == "="
    is_value = signed and _is_binding_sign(fragments, index - 1, call, header_of)
    return Run(first, fragments[last], node, before, after, call, header_of, is_value)


def is_built_in(call: Invocation) -> bool:
    macro = macro_of(call)
    return macro is not None and (not isinstance(macro, Macro) or macro.built_in)


def has_bodies(call: Invocation) -> bool:
    if call.head:
        return call.word.key in ("method", "function") and is_built_in(call)
    return call.style == "statement" and is_built_in(call)


class Pieces:
    def __init__(self, pieces: Sequence[Piece] = ()) -> None:
        self._by_list: dict[int, dict[int, Piece]] = {}
        for piece in pieces:
            self._by_list.setdefault(id(piece.within), {})[piece.first] = piece

    def among(self, fragments: Fragments) -> Mapping[int, Piece]:
        """By the index at which each begins."""
        return self._by_list.get(id(fragments), {})

    def runs(
        self, fragments: Fragments, call: Invocation | None = None, header_of: str | None = None
    ) -> list[Run]:
        runs, index, pieces = [], 0, self.among(fragments)
        while index < len(fragments):
            piece = pieces.get(index)
            runs.append(run_at(fragments, index, piece, call, header_of))
            index = (piece.last if piece else index) + 1
        return runs

    def doc(self, writer: ExpressionWriter, run: Run, guarded: bool = False) -> Doc:
        """If a macro may take an expression apart, it is `guarded` by parentheses."""
        assert run.node is not None
        doc, inner = writer.doc(run.node), unwrapped(run.node)
        made_atom = type(run.node) is Begin and isinstance(inner, _ATOMS)
        if made_atom and run.header_of in ("for", "exception"):
            # Their rules give a name or a literal no temporary, as they do a macro call.
            return Statement([(writer.namer.core_word("begin"), [doc])], "end")
        power = binding_power(inner)
        before = None if run.is_value else run.before
        loose = (guarded and power < OPERAND) or comes_apart(power, before, run.after)
        suffixed = run.after is not None and run.after.kind in "([."
        number = isinstance(inner, Literal) and inner.kind not in ("string", "character")
        return Row("(", doc, ")") if loose or (suffixed and number) else doc


def _is_binding_sign(
    fragments: Fragments, index: int, call: Invocation | None, word: str | None
) -> bool:
    """Whether the `=` at `index` is that of `let x =` or its like, and no operator."""
    for fragment in reversed(fragments[:index]):
        if fragment.kind == kinds.LET or fragment.key in ("slot", "#key"):
            return True
        if fragment.kind not in "n:(e" or fragment.key in ("in", "from", "then"):
            return fragment.kind == "," and word == "for"
    return word == "for" or (call is not None and call.style == "list" and is_built_in(call))
