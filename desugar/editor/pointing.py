"""What is written at one place in a file: a token, the rewrite that it calls for, or a name."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from core.source import Span, Token
from core.syntax import Binder, Call, Local, Node, Variable
from core.tree import walk
from desugar.modules.module import ModuleBinding
from desugar.modules.survey import definitions_in
from desugar.pipeline.documents import Analysis
from desugar.reader import kinds
from desugar.reader.header import Record
from desugar.reader.lexer import tokenize
from desugar.reader.sugar import (
    Binary,
    ElementReference,
    HashLiteral,
    MacroCall,
    SlotReference,
    Unary,
)
from desugar.rewrite.catalog import rule_name
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Unit


class Point(NamedTuple):
    analysis: Analysis
    unit: Unit
    token: Token
    before: list[Token]  # back to the last top-level `define`

    @property
    def in_macro_definition(self) -> bool:
        return [token.key for token in self.before[:2]] == ["define", "macro"]


def stretch_at(unit: Unit, offset: int) -> Record:
    """The text between the top-level `define`s on either side of an offset."""
    record = unit.record
    starts = [each.start for each in definitions_in(record)]
    start = max([at for at in starts if at <= offset], default=record.code_start)
    end = min([at for at in starts if at > offset], default=record.end)
    return record._replace(start=start, code_start=start, end=end)


def point_at(analysis: Analysis, offset: int) -> Point | None:
    """The token that holds an offset, or else a name that ends there."""
    unit = analysis.unit_at(offset)
    if unit is None:
        return None
    stretch = stretch_at(unit, offset)
    tokens = tokenize(stretch.source, stretch.code_start, stretch.end, unit.module)
    tokens = [token for token in tokens if token.start <= offset]
    if len(tokens) > 1 and tokens[-2].end == offset and tokens[-1].kind in ("(", ")", ",", ";"):
        tokens = tokens[:-1] if tokens[-2].kind == kinds.NAME else tokens
    if not tokens or offset > tokens[-1].end - (tokens[-1].kind != kinds.NAME):
        return None
    return Point(analysis, unit, tokens[-1], tokens[:-1])


def written_rewrites(analysis: Analysis) -> Iterator[Rewrite]:
    """Those of the file's own text, and not of what a template supplied."""
    for rewrite in analysis.rewrites:
        span = rewrite.before.span
        is_written = span.source is analysis.source and span.origin is None
        if is_written and rewrite.rule is not None and not _defines_macro(rewrite.before):
            yield rewrite


def _defines_macro(node: Node) -> bool:
    return isinstance(node, MacroCall) and node.call.defines_macro


def rewrite_at(point: Point) -> Rewrite | None:
    """The rewrite of which the token is the word or the mark."""
    token = point.token
    around = [r for r in written_rewrites(point.analysis) if _holds(r.before.span, token.start)]
    return next((r for r in reversed(around) if _is_mark(token, r.before, r.rule or "")), None)


def call_around(analysis: Analysis, offset: int) -> Rewrite | None:
    """The innermost call that holds an offset: of a program's own macro, if there is one."""
    calls = [
        rewrite
        for rewrite in written_rewrites(analysis)
        if isinstance(rewrite.before, MacroCall) and _holds(rewrite.before.span, offset)
    ]
    return min(calls, key=lambda r: (r.built_in, -r.before.span.start), default=None)


def _is_mark(token: Token, node: Node, rule: str) -> bool:
    marks: list[Span] = []
    match node:
        case MacroCall(call=call):
            clauses = [i for i in call.items if i.kind == kinds.NAME and rule_name(i.key) == rule]
            ends = call.tail[:2] if call.style != "function" else ()
            marks = [*call.head, call.word, *clauses * (rule in ("elseif", "block"))]
            marks += [end for end in ends if end.kind == kinds.END or end.key == call.word.key]
        case Binary(left=left, operator=operator):
            # The shorthand in a place is lowered with the assignment, and not by itself.
            is_place = rule == "assign" and isinstance(left, SlotReference | ElementReference)
            return operator.start == token.start or (is_place and _is_mark(token, left, rule))
        case Unary():
            marks = [node.operator]
        case ElementReference():
            marks = [node.bracket]
        case SlotReference():
            return token.kind == "." and node.operand.span.end <= token.start < node.name.start
        case HashLiteral():
            marks = [node.token]
        case Call(function=Variable(name=name)):
            marks = [name]
    return any(mark.start == token.start and mark.origin is None for mark in marks)


class Meaning(NamedTuple):
    """What a name refers to. `form` is the core in which a local is bound."""

    binding: Local | ModuleBinding
    form: Node | None = None


def meaning_at(point: Point) -> Meaning | None:
    """The pass has resolved most names. Of the rest, a module can still say what it has."""
    token, unit = point.token, point.unit
    uses = list(_resolved(point))
    exact = (meaning for name, meaning in uses if name.key == token.key)
    if meaning := next(exact, None):
        return meaning
    if token.kind == kinds.NAME:
        module = unit.module
        if defined := _module_being_defined(point):
            module = module.library.modules.get(defined, module)
        # The word of a definition names its `-definer`, but a module's clauses spell that out.
        is_word = all(each.kind == kinds.NAME for each in point.before[1:]) and bool(point.before)
        keys = [f"{token.key}-definer"] * (is_word and point.before[0].kind == kinds.DEFINE)
        bindings = [module.lookup(key) for key in (*keys, token.key)]
        if binding := next((each for each in bindings if each.macro), None):
            return Meaning(binding)
        if bindings[-1].defined:
            return Meaning(bindings[-1])
    return uses[0][1] if uses else None


def _resolved(point: Point) -> Iterator[tuple[Token, Meaning]]:
    """The names that came of the token: in its own form, or for a template's, in any other."""
    token, forms = point.token, point.unit.forms
    in_template = point.in_macro_definition
    for form in forms if in_template else [f for f in forms if _holds(f.span, token.start)]:
        for node in walk(form.core):
            if isinstance(node, Variable | Binder):
                name, binding = node.name, node.binding
                is_here = name.start == token.start and name.source is token.source
                is_marked_rightly = in_template or name.origin is None
                if is_here and is_marked_rightly and isinstance(binding, Local | ModuleBinding):
                    yield name, Meaning(binding, form.core)


def _module_being_defined(point: Point) -> str | None:
    words = [token.key for token in point.before[:3]]
    return words[2] if words[:-1] == ["define", "module"] else None


def _holds(span: Span, offset: int) -> bool:
    return span.start <= offset < span.end
