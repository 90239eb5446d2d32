"""Documents for macro calls that have not been expanded.

A call from the user's file keeps its lines and comments. One that a template put together has no
layout worth keeping, and gets that of a statement.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from core.source import Span, Token
from core.syntax import Begin
from desugar.diagnostics import DylanError
from desugar.macros.expand import macro_of
from desugar.macros.macro import Macro
from desugar.printer.expressions import ExpressionWriter, binding_power
from desugar.printer.layout import Bracket, Clause, Doc, Fill, Row, Statement, token
from desugar.reader import kinds, lines
from desugar.reader.fragments import (
    Fragment,
    Fragments,
    Group,
    Invocation,
    Parsed,
    frame,
    leaves,
    split,
)
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import MacroCall, Piece

Merged = tuple[Fragment, Fragment, Piece | None]

_ONLY_COMMENTS = re.compile(r"\s*(?:/[/*].*)?", re.DOTALL)
_TIGHTEST_OPERATOR = max(kinds.PRECEDENCE.values()) + 1


def macro_call(writer: ExpressionWriter, node: MacroCall) -> Doc:
    mark = writer.namer.mark()
    for name in node.binds:
        if not writer.namer.is_bound(name):
            writer.namer.bind(name)
    calls = CallWriter(writer, node.pieces, quoted=node.call.defines_macro)
    doc = calls.as_written(node.call) if _is_as_read(node.call) else calls.invocation(node.call)
    writer.namer.leave(mark)
    return doc


def _is_as_read(call: Invocation) -> bool:
    text, position = call.source.text, call.start
    for leaf in leaves([call]):
        if not isinstance(leaf, Token) or leaf.origin is not None or leaf.source is not call.source:
            return False
        if leaf.start < position or leaf.text != text[leaf.start : leaf.end]:
            return False
        if not _ONLY_COMMENTS.fullmatch(text, position, leaf.start):
            return False
        position = leaf.end
    return True


class CallWriter:
    def __init__(
        self, writer: ExpressionWriter, pieces: Sequence[Piece] = (), quoted: bool = False
    ):
        self.writer = writer
        self.quoted = quoted  # in a macro's rules, names refer to nothing yet
        self._pieces = {id(piece.within[piece.first]): piece for piece in pieces}

    def word(self, word: Token) -> Doc:
        if word.kind == kinds.NAME and word.text and not self.quoted:
            return self.writer.namer.use(word, surely_a_variable=False)
        if word.kind in kinds.PRECEDENCE or word.kind == "~":
            self.writer.namer.pin(word)
        return token(word.text)

    def _merged(self, fragments: Fragments) -> Iterator[Merged]:
        """Each fragment or piece, by its first and last fragment."""
        index = 0
        while index < len(fragments):
            piece = self._pieces.get(id(fragments[index]))
            last = piece.last if piece and piece.within is fragments else index
            yield (
                fragments[index],
                fragments[last],
                piece if piece and piece.within is fragments else None,
            )
            index = last + 1

    def _piece(self, piece: Piece) -> Doc:
        if piece.first == piece.last:  # one fragment must stay one operand
            return self.writer.operand(piece.node)
        return self.writer.doc(piece.node)

    # As written

    def as_written(self, call: Invocation) -> Doc:
        text = call.source.text
        parts: list[Doc | int] = []
        margin, position = lines.column(call), call.start
        for first, last, doc in self._in_order(call):
            same_line, *later_lines = text[position : first.start].split("\n")
            parts.append(same_line.rstrip() if later_lines else same_line)
            for number, line in enumerate(later_lines, 1):
                line = line.expandtabs()
                indent = len(line) - len(line.lstrip())
                if number == len(later_lines):
                    margin = min(margin, indent)
                parts += [indent, line.lstrip() if number == len(later_lines) else line.strip()]
            parts.append(doc)
            position = last.end
        return Row(*[max(p - margin, 0) if isinstance(p, int) else p for p in parts if p != ""])

    def _in_order(self, fragment: Fragment) -> Iterator[tuple[Span, Span, Doc]]:
        if not isinstance(fragment, Group | Invocation):
            assert isinstance(fragment, Token)
            yield fragment, fragment, self.word(fragment)
            return
        before, after = frame(fragment)
        yield from [(each, each, each.text) for each in before]
        for first, last, piece in self._merged(fragment.items):
            if piece is None:
                yield from self._in_order(first)
            else:
                yield first, last, self._piece(piece)
        yield from [(each, each, each.text) for each in after]

    # Put together by a template

    def fragments(self, fragments: Fragments, exposed: bool = True) -> Doc:
        """If a macro may take them apart, they are `exposed`, and parsed ones need parentheses."""
        return self._phrase(list(self._merged(fragments)), exposed)

    def _phrase(self, merged: Sequence[Merged], exposed: bool) -> Doc:
        words: list[Doc] = []
        for index, (first, _, piece) in enumerate(merged):
            before = merged[index - 1][1] if index else None
            after = merged[index + 1][0] if index + 1 < len(merged) else None
            doc = self._fragment(first, piece, exposed, exposed or _binds_tightly(before, after))
            if before is not None and _touches(before, first, after):
                words[-1] = Row(words[-1], doc)
            elif doc != "":
                words.append(doc)
        return words[0] if len(words) == 1 else Fill(words, indent=2)

    def _fragment(self, fragment: Fragment, piece: Piece | None, exposed: bool, tight: bool) -> Doc:
        if piece is not None and not isinstance(fragment, Parsed):
            return self._piece(piece)
        if isinstance(fragment, Parsed):
            node = piece.node if piece else fragment.node
            loose = binding_power(node) <= _TIGHTEST_OPERATOR
            return self.writer.operand(node) if loose and tight else self.writer.doc(node)
        if isinstance(fragment, Token):
            return self.word(fragment)
        if isinstance(fragment, Invocation):
            return self.invocation(fragment)
        return self._bracket(fragment.opener.text, fragment.items, fragment.closer.text, exposed)

    def _bracket(self, head: str, items: Fragments, closer: str, exposed: bool) -> Doc:
        merged = list(self._merged(items))
        parts = _divided(merged, ",") if merged else []
        if closer == "}" and merged:
            head, closer = "{ ", " }"
        return Bracket(head, [self._phrase(part, exposed) for part in parts], closer)

    def invocation(self, call: Invocation) -> Doc:
        macro = None if self.quoted else macro_of(call)
        exposed = macro is None or not call.word.module.lookup(call.macro_name).builtin
        word = call.word.text if call.head else str(self.word(call.word))
        if call.style == "function":
            return self._bracket(word + "(", call.items, ")", exposed)
        opening = " ".join([each.text for each in call.head] + [word]).strip()
        merged = list(self._merged(call.items))
        if call.style == "list":
            return Fill([opening, self._phrase(merged, exposed)] if merged else [opening], indent=2)
        stops = _clause_words(call, macro)
        starts = [
            i for i, (first, _, _) in enumerate(merged) if first.kind == "n" and first.key in stops
        ]
        clauses: list[Clause] = []
        for start, stop in zip([0, *starts], [*starts, len(merged)], strict=True):
            clause = merged[start:stop]
            length = _header_length(
                [first for first, _, _ in clause], bool(clauses), bool(call.head)
            )
            header = [self._phrase([each], exposed) for each in clause[:length]]
            header = header if clauses or not opening else [opening, *header]
            clauses.append((Fill(header, indent=4), self._body(clause[length:], exposed)))
        return Statement(clauses, "end")

    def _body(self, merged: Sequence[Merged], exposed: bool) -> list[Doc]:
        if len(merged) == 1 and isinstance(parsed := merged[0][0], Parsed) and not exposed:
            piece = merged[0][2]
            if isinstance(node := piece.node if piece else parsed.node, Begin):
                return self.writer.body(node)
        parts = _divided(merged, ";")
        return [self._phrase(part, exposed) for part in parts[: len(parts) - (not parts[-1])]]


def _clause_words(call: Invocation, macro: object) -> Collection[str]:
    if not isinstance(macro, Macro):
        return CLAUSE_WORDS.get(call.word.key, ())
    try:
        return macro.rules.intermediate_words
    except DylanError:
        return ()


def _divided(merged: Sequence[Merged], separator: str) -> list[Sequence[Merged]]:
    parts, start = [], 0
    for part in split([first for first, _, _ in merged], separator):
        parts.append(merged[start : start + len(part)])
        start += len(part) + 1
    return parts


def _header_length(fragments: Fragments, later_clause: bool, defines: bool) -> int:
    """How many fragments belong on the line of the statement's word, or of a clause's."""
    shape = "".join([fragment.kind for fragment in fragments[:5]])
    if later_clause:
        return 2 if shape[1:2] == "(" else 1
    header = re.match(r"n?\((>\()?" + "|n" * defines, shape)
    return header.end() if header else 0


def _binds_tightly(before: Fragment | None, after: Fragment | None) -> bool:
    operator_before = before is not None and before.kind in "^*+-q<&~:"
    return operator_before or (after is not None and after.kind in "^*+-=q<&a([.")


def _touches(before: Fragment, fragment: Fragment, after: Fragment | None) -> bool:
    if fragment.kind == kinds.CLOSER or (isinstance(before, Token) and before.kind in "([#"):
        return True  # the brackets in an unknown definition are mere tokens
    if fragment.kind == ".":
        return after is not None and after.kind == kinds.NAME
    if fragment.kind in "([":
        spaced = before.origin is fragment.origin and before.end < fragment.start
        return before.kind in "ne([t" and not spaced
    return fragment.kind in ",;" or (before.kind == "." and fragment.kind == kinds.NAME)
