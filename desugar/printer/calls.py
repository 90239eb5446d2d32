"""Documents for macro calls that have not been expanded, and other text that a filter keeps.

What comes from the user's file keeps its lines. What a template put together has no layout worth
keeping, and gets that of a statement.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from core.source import Token
from core.syntax import Begin, Node, Variable
from desugar.diagnostics import DylanError
from desugar.macros.expand import macro_of
from desugar.macros.macro import Macro
from desugar.printer.expressions import ExpressionWriter
from desugar.printer.kept_layout import Labelled
from desugar.printer.layout import Bracket, Clause, Doc, Fill, Row, Signature, Statement, token
from desugar.printer.pieces import Pieces, Run, has_bodies, is_built_in
from desugar.printer.written import as_written
from desugar.reader import kinds
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation
from desugar.reader.lines import is_as_read
from desugar.reader.parser import find_word
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import Kept, MacroCall


def macro_call(writer: ExpressionWriter, node: MacroCall) -> Doc:
    guarded = not is_built_in(node.call)
    return CallWriter(writer, Pieces(), guarded, node.call.defines_macro).fragments([node.call])


def kept(writer: ExpressionWriter, node: Kept) -> Doc:
    return CallWriter(writer, Pieces(node.pieces), node.guarded).fragments(node.fragments)


class CallWriter:
    def __init__(
        self, writer: ExpressionWriter, pieces: Pieces, guarded: bool = False, quoted: bool = False
    ) -> None:
        self.writer = writer
        self.pieces = pieces
        self.guarded = guarded  # a macro may take the expressions apart
        self.quoted = quoted  # in a macro's rules, names refer to nothing yet

    def fragments(self, fragments: Fragments) -> Doc:
        if is_as_read(fragments):
            return as_written(self.writer, fragments, self.pieces, self.quoted)
        return self._phrase(self.pieces.runs(fragments))

    def _phrase(self, runs: Sequence[Run]) -> Doc:
        words: list[Doc] = []
        for run in runs:
            doc = self._run(run)
            if words and run.before is not None and _touches(run.before, run.first, run.after):
                words[-1] = Row(words[-1], doc)
            elif doc != "":
                words.append(doc)
        return words[0] if len(words) == 1 else Fill(words, indent=2)

    def _run(self, run: Run) -> Doc:
        first = run.first
        if run.node is not None:
            return self.pieces.doc(self.writer, run, self.guarded)
        if isinstance(first, Token):
            is_name = first.kind == kinds.NAME and not self.quoted
            return self.writer.namer.spell(first) if is_name else token(first.text)
        if isinstance(first, Invocation):
            return self.fragments([first]) if is_as_read([first]) else self._invocation(first)
        assert isinstance(first, Group)
        runs = self.pieces.runs(first.items, None, run.word_before())
        return self._bracket(first.opener.text, runs, first.closer.text)

    def _bracket(self, head: str, runs: Sequence[Run], closer: str) -> Doc:
        if closer == "}" and runs:
            head, closer = "{ ", " }"
        parts = _divided(runs, ",") if runs else []
        if not self.guarded and not self.quoted:  # a template may leave a comma beside nothing
            parts = [part for part in parts if part]
        return Bracket(head, [self._phrase(part) for part in parts], closer)

    def _invocation(self, call: Invocation) -> Doc:
        word = call.word.text
        if not self.quoted:
            word = self.writer.namer.macro_word(call.word, bool(call.head))
        runs = self.pieces.runs(call.items, call)
        if call.style == "function":
            return self._bracket(word + "(", runs, ")")
        opening = " ".join([each.text for each in call.head] + [word]).strip()
        if call.style == "list":
            return Fill([opening, self._phrase(runs)] if runs else [opening], indent=2)
        stops = () if self.quoted else _clause_words(call)
        starts = [i for i, run in enumerate(runs) if _begins_clause(run, stops)]
        clauses: list[Clause] = []
        for start, stop in zip([0, *starts], [*starts, len(runs)], strict=True):
            clause = runs[start:stop]
            length = _header_length(clause, bool(clauses), call)
            header = [self._run(run) for run in clause[:length]]
            header = header if clauses or not opening else [opening, *header]
            clauses.append((_header(header), self._body(clause[length:], call, stops)))
        broken = bool(call.head and runs) or any(type(d) is Labelled for d in clauses[0][1])
        repeated = [word] if len(call.tail) > 1 and call.tail[1].key == call.word.key else []
        return Statement(clauses, " ".join(["end", *repeated]), broken)

    def _body(self, runs: Sequence[Run], call: Invocation, stops: Collection[str]) -> list[Doc]:
        parts = _divided(runs, ";")
        if self.quoted or not has_bodies(call):
            if len(runs) == 1 and type(runs[0].node) is Begin and not self.guarded:
                return self.writer.body(runs[0].node, stops)
            return [self._phrase(part) for part in parts[: len(parts) - (not parts[-1])]]
        clauses: list[tuple[Sequence[Run], list[Sequence[Run]]]] = [((), [])]
        for part in filter(None, parts):
            if length := _label_length(part):
                clauses.append((part[:length], []))
            clauses[-1][1].extend(filter(None, [part[length:]]))
        return self._constituents(clauses[0][1], stops) + [
            Labelled(self._phrase(label), self._constituents(body, stops))
            for label, body in clauses[1:]
        ]

    def _constituents(self, parts: Sequence[Sequence[Run]], stops: Collection[str]) -> list[Doc]:
        nodes: list[Node] = [part[0].node for part in parts if len(part) == 1 and part[0].node]
        if not nodes or len(nodes) < len(parts):
            return [self._phrase(part) for part in parts]
        return self.writer.constituents(nodes, stops)


def _clause_words(call: Invocation) -> Collection[str]:
    macro = macro_of(call)
    if not isinstance(macro, Macro):
        return CLAUSE_WORDS.get(macro.name, ()) if macro else ()
    try:
        return macro.rules.intermediate_words - {"otherwise"}
    except DylanError:
        return ()


def _begins_clause(run: Run, words: Collection[str]) -> bool:
    after_dot = run.before is not None and run.before.kind == "."
    return run.node is None and not after_dot and find_word([run.first], 0, words) == 0


def _divided(runs: Sequence[Run], separator: str) -> list[Sequence[Run]]:
    stops = [i for i, run in enumerate(runs) if run.node is None and run.first.kind == separator]
    starts = [0, *[stop + 1 for stop in stops]]
    return [runs[start:stop] for start, stop in zip(starts, [*stops, len(runs)], strict=True)]


def _kind(run: Run) -> str:
    is_name = type(run.node) is Variable and run.first.kind == kinds.NAME
    return run.first.kind if run.node is None or is_name else kinds.PARSED


def _shape(runs: Sequence[Run]) -> str:
    return "".join([_kind(run) for run in runs])


def _header(words: list[Doc]) -> Doc:
    match words:
        case [str(word), parts]:
            return Row(word + " ", parts)
        case [str(opening), str(name), parameters, "=>", results]:
            return Signature(f"{opening} {name}", parameters, results)
        case [str(opening), str(name), parameters]:
            return Signature(f"{opening} {name}", parameters, None)
    return Fill(words, indent=4)


def _header_length(runs: Sequence[Run], later_clause: bool, call: Invocation) -> int:
    """How many runs belong on the line of the statement's word, or of a clause's."""
    shape = _shape(runs[:5])
    if later_clause:
        bodies_only = runs[0].first.key in ("else", "afterwards", "cleanup", "finally")
        return 2 if shape[1:2] == "(" and not bodies_only else 1
    if call.word.key in ("case", "begin"):
        return 0
    header = re.match(r"n?\((>\()?" + "|n" * bool(call.head), shape)
    return header.end() if header else 0


def _label_length(runs: Sequence[Run]) -> int:
    """How many runs are the `test =>` or `otherwise` that begins a clause."""
    label = re.match(r"w>?|[^>]+>", _shape(runs))
    return label.end() if label else 0


def _touches(before: Fragment, fragment: Fragment, after: Fragment | None) -> bool:
    if fragment.kind == kinds.CLOSER or (isinstance(before, Token) and before.kind in "([#"):
        return True  # the brackets in an unknown definition are mere tokens
    if fragment.kind == ".":
        return after is not None and after.kind == kinds.NAME
    if fragment.kind in "([":
        spaced = before.origin is fragment.origin and before.end < fragment.start
        return before.kind in "ne([t" and not spaced
    return fragment.kind in ",;" or (before.kind == "." and fragment.kind == kinds.NAME)
