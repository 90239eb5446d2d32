"""Runs the pass, and keeps what it did to each top-level form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from core.source import Span
from core.syntax import Node
from desugar.diagnostics import DylanError, diagnostics_of
from desugar.pipeline.expanding import lower
from desugar.reader.nesting import Warn
from desugar.rewrite.catalog import Filter
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Form, Unit

RUNAWAY_STEPS = 5  # enough to see the pattern of an expansion that does not end


@dataclass(eq=False)
class History:
    """One top-level form as it was read, and each rewrite in it."""

    unit: Unit
    node: Node
    index: int  # in `unit.forms`, if it was lowered
    rewrites: list[Rewrite] = field(default_factory=list)
    omitted: int = 0  # rewrites dropped from the end of a runaway expansion

    @property
    def form(self) -> Form | None:
        """None if its expansion failed."""
        form = self.unit.forms[self.index] if self.index < len(self.unit.forms) else None
        return form if form and form.span.start <= self.node.span.start else None

    @property
    def steps(self) -> list[Rewrite]:
        return [rewrite for rewrite in self.rewrites if rewrite.rule]

    @property
    def span(self) -> Span:
        return self.form.span if self.form else self.node.span

    def covers(self, line: int) -> bool:
        span = self.span
        return span.line <= line <= span.source.locate(span.end)[0]


class Recording(NamedTuple):
    units: Sequence[Unit]
    histories: list[History]
    error: DylanError | None
    line: int | None  # what chose the forms, if not all were wanted

    @property
    def length(self) -> int:
        """The number of steps."""
        return sum(len(history.steps) for history in self.histories)


def record(units: Sequence[Unit], filter: Filter, warn: Warn, line: int | None = None) -> Recording:
    """The forms at `line`, or else all of them as far as the first error."""
    recorder, error = _Recorder(), None
    try:
        lower(units, filter, warn, recorder)
    except DylanError as raised:
        error = raised
        _shorten_runaways(recorder.histories, error)
    histories = recorder.histories
    if line is not None:
        histories = [history for history in histories if history.covers(line)]
    elif error is not None:
        histories = _up_to(error, histories)
    return Recording(units, histories, error, line)


class _Recorder:
    def __init__(self) -> None:
        self.histories: list[History] = []

    def form(self, unit: Unit, node: Node) -> None:
        self.histories.append(History(unit, node, len(unit.forms)))

    def rewrite(self, rewrite: Rewrite) -> None:
        """Removing a macro's definition is no step unless an expansion made it."""
        history = self.histories[-1]
        if rewrite.rule != "macro" or rewrite.before is not history.node:
            history.rewrites.append(rewrite)


def _up_to(error: DylanError, histories: list[History]) -> list[History]:
    place = diagnostics_of(error)[0].span.written()
    for index, history in enumerate(histories):
        if history.span.source is place.source and history.span.start > place.start:
            return histories[:index]
        if history.form is None:
            return histories[: index + 1]
    return histories


def _shorten_runaways(histories: list[History], error: DylanError) -> None:
    if not any("passed the limit" in each.message for each in diagnostics_of(error)):
        return
    # A limit stops the reading of its file, so the form that passed it is the last.
    for history in {history.unit: history for history in histories}.values():
        shown = [index for index, rewrite in enumerate(history.rewrites) if rewrite.rule]
        if history.form is None and len(shown) > RUNAWAY_STEPS:
            history.omitted = len(shown) - RUNAWAY_STEPS
            del history.rewrites[shown[RUNAWAY_STEPS - 1] + 1 :]
