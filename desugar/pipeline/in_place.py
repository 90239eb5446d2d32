"""Expands one call or piece of sugar where it stands, as an editor asks."""

from __future__ import annotations

from os.path import commonprefix
from typing import NamedTuple

from core.source import Span
from desugar.diagnostics import DylanError
from desugar.printer.clashes import namer_for
from desugar.printer.naming import Namer
from desugar.printer.text import Writer, in_scope_together
from desugar.reader.forms import part_of
from desugar.reader.fragments import read_from
from desugar.reader.sugar import OPERAND, Kept
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Form, Unit
from desugar.views.guarantee import Attempt, settle
from desugar.views.history import History, Recorder, is_removal
from desugar.views.readback import ReadBack
from desugar.views.selection import Selection


class InPlace(NamedTuple):
    text: str  # what the call becomes
    edit: tuple[int, int, str]  # it is wider than the call if a variable around that is renamed


def expand_in_place(unit: Unit, start: int, end: int, all_macros: bool) -> InPlace | None:
    """One step of what is written from `start` to `end` in a lowered unit, or all its macros.

    None if there is nothing to expand there, or if no text for it would mean the same.
    """

    def is_wanted(rewrite: Rewrite) -> bool:
        span = rewrite.before.span
        if not all_macros:
            return span.origin is None and (span.start, span.end) == (start, end)
        written = span.written()
        inside = start <= written.start and written.end <= end
        return inside and not rewrite.built_in and not is_removal(rewrite)

    try:
        histories = _lowered_again(unit, start)
    except DylanError:
        return None
    attempts = [Attempt(Selection(h, is_wanted, lambda _: all_macros, True)) for h in histories]
    settle(attempts, unit.module)
    changed = [each.form for each in attempts if _text(each.form) != _written(each.form.span)]
    if not changed or any(attempt.notes() for attempt in attempts):
        return None
    source, first, last = unit.record.source, changed[0].span.start, changed[-1].span.end
    text, position = "", first
    for form in changed:
        text += source.text[position : form.span.start] + _text(form)
        position = form.span.end
    namer = namer_for([attempt.form for attempt in attempts], unit.module)
    holder = next(each for each in attempts if start < each.form.span.end)
    shown = _replacement(holder, start, end, namer)
    return InPlace(shown, _narrowed(Span(source, first, last, None), text, start, end))


def _lowered_again(unit: Unit, offset: int) -> list[History]:
    """The form at `offset`, and any that share top-level locals with it."""
    form = next((form for form in unit.forms if form.span.start <= offset < form.span.end), None)
    group = next((each for each in in_scope_together(unit.forms) if form in each), ())
    copy, recorder = Unit(unit.record, unit.module), Recorder()
    lowering = ReadBack(unit.module, observer=recorder)
    for each in group:
        for node in lowering.nodes_in(part_of(unit.record, each.span.start, each.span.end)):
            recorder.form(copy, node)
            core, copy.scope = lowering.form(node, copy.scope)
            copy.forms.append(Form(each.span, each.semicolon, core))
    return recorder.finished(copy)


def _written(span: Span) -> str:
    return span.source.text[span.start : span.end]


def _text(form: Form) -> str:
    return form.view.text if form.view and form.view.text is not None else _written(form.span)


def _narrowed(span: Span, text: str, start: int, end: int) -> tuple[int, int, str]:
    """The edit that makes `text` of `span`, less what stays the same outside `start` to `end`."""
    old = _written(span)
    head = len(commonprefix([old[: start - span.start], text]))
    tail = len(commonprefix([old[end - span.start :][::-1], text[head:][::-1]]))
    return span.start + head, span.end - tail, text[head : len(text) - tail]


def _replacement(attempt: Attempt, start: int, end: int, namer: Namer) -> str:
    """The text of what stands in the view where `start` to `end` stood in the source."""
    node = attempt.form.shown
    if not isinstance(node, Kept):
        return Writer(namer).form(node)
    for piece in node.pieces:
        if (piece.span.start, piece.span.end) == (start, end):
            return Writer(namer).form(piece.node)
    for rewrite in attempt.selection.history.rewrites:  # it stays, and has macros inside it
        span = rewrite.before.span
        if span.origin is None and (span.start, span.end) == (start, end):
            return Writer(namer).form(Kept(span, read_from(rewrite.before), node.pieces, OPERAND))
    return _text(attempt.form)
