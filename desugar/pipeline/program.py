"""From source files to core: reads each top-level form and hands it to the rewrite pass."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from core.source import Source, Span
from core.syntax import Node
from desugar import limits
from desugar.checks.names import constant_assignments, undefined_names, unknown_macro
from desugar.diagnostics import (
    Diagnostic,
    DylanError,
    LimitError,
    diagnostics_of,
    location,
    over_limit,
)
from desugar.modules.module import Module
from desugar.reader.forms import BrokenForm, RawForm, part_of, read_forms
from desugar.reader.header import Record
from desugar.reader.nesting import Warn
from desugar.reader.parser import parse
from desugar.rewrite.discarded import check_discarded
from desugar.rewrite.lowering import Lowering
from desugar.rewrite.observer import Observer
from desugar.rewrite.scope import Resolver
from desugar.rewrite.units import Form, Unit

if TYPE_CHECKING:
    from desugar.checks.index import Broken, Index, Lower


class Program:
    """Lowers units and gathers what is wrong with them. One bad form does not stop the next."""

    def __init__(self, running: bool = False, observer: Observer | None = None) -> None:
        self.running = running
        self.observer = observer
        self.names = Resolver()
        self.diagnostics: list[Diagnostic] = []
        self.unexpanded_calls = 0
        self._reported: set[object] = set()
        self._units: list[Unit] = []
        self._broken: list[tuple[Record, Module]] = []  # the text that was not lowered
        self._borrowed: set[Source] = set()  # the files of used libraries

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.severity == "error"]

    def lower(self, units: Sequence[Unit], own: Sequence[Unit] | None = None) -> None:
        """Given the user's `own` units, a program that is to run has warnings for those alone."""
        self._units += units
        if own is not None:
            self._borrowed = {unit.record.source for unit in units}
            self._borrowed -= {unit.record.source for unit in own}
        for unit in units:
            self._lower_unit(unit)
        self._report_all(constant_assignments(self.names))
        if self.running and not self.errors:
            if own is not None:
                self.review(own, self.index())
            else:
                self._report_all(undefined_names(self.names.undefined, self.names))
        for workspace in {unit.module.library.workspace for unit in units}:
            self._report_all(workspace.take_warnings())

    def index(self, lower: Lower | None = None) -> Index:
        """The definitions in what has been lowered, and on demand in the libraries' other files."""
        from desugar.checks.index import Index

        return Index(self._units, self._broken, lower or Program.lower_apart)

    @staticmethod
    def lower_apart(text: Record, module: Module) -> tuple[Unit, Broken]:
        """For what it defines. Nothing is said of it."""
        program, unit = Program(), Unit(text, module)
        program._lower_unit(unit)
        return unit, program._broken

    def review(self, units: Sequence[Unit], index: Index) -> None:
        """Add the warnings that a compiler would give."""
        from desugar.checks.review import review, surely_undefined

        uses = [v for v in self.names.undefined if v.span.written().source not in self._borrowed]
        if not self.running:  # in a program that runs, nothing is missing that could define them
            uses = surely_undefined(uses, units, index)
        found = list(review(units, index))
        explained = {diagnostic.span for diagnostic in found}
        self._report_all(found)
        self._report_all(undefined_names([v for v in uses if v.span not in explained], self.names))

    def finish(self, warn: Warn) -> None:
        """Pass on the warnings, and raise the errors."""
        for diagnostic in self.diagnostics:
            if diagnostic.severity == "warning":
                warn(diagnostic)
        if self.errors:
            raise DylanError(*self.errors)

    def report(self, diagnostic: Diagnostic) -> None:
        if diagnostic.severity != "error" and diagnostic.span.written().source in self._borrowed:
            return
        # Each call of a broken macro would repeat the fault in its definition.
        key = (location(diagnostic.span.written()), diagnostic.message)
        if key not in self._reported:
            self._reported.add(key)
            self.diagnostics.append(diagnostic)

    def _report_all(self, diagnostics: Iterable[Diagnostic]) -> None:
        for diagnostic in diagnostics:
            self.report(diagnostic)

    def _lower_unit(self, unit: Unit) -> None:
        lowering = Lowering(unit.module, self.names, self.report, self.observer)
        failures = runaways = 0
        previous: Node | None = None
        done = unit.record.code_start
        try:
            for raw in read_forms(unit.record, unit.module, self.report):
                try:
                    previous = self._lower_form(raw, previous, unit, lowering)
                except DylanError as error:
                    self._fail(error, unit, raw.span.start, raw.span.end)
                    failures += 1
                    runaways += isinstance(error, LimitError)
                self._report_unknown_macros(lowering)
                done = raw.span.end
                if failures == limits.ERRORS_PER_FILE or runaways == limits.RUNAWAYS_PER_FILE:
                    self._fail(DylanError(), unit, done, unit.record.end)
                    break
        except LimitError as error:
            self._fail(error, unit, done, unit.record.end)
        except RecursionError:
            place = Span(unit.record.source, done, done, None)
            too_deep = over_limit(place, "the form after this is nested too deeply")
            self._fail(too_deep, unit, done, unit.record.end)

    def _lower_form(
        self, raw: RawForm | BrokenForm, previous: Node | None, unit: Unit, lowering: Lowering
    ) -> Node:
        """Add it to the unit, and give it as it was written."""
        if isinstance(raw, BrokenForm):
            raise raw.error
        node: Node = parse("constituent", raw.fragments, raw.fragments[-1])
        if previous is not None:
            check_discarded(previous, self.report)
        if self.observer is not None:
            self.observer.form(unit, node)
        core, unit.scope = lowering.form(node, unit.scope)
        unit.forms.append(Form(raw.span, raw.semicolon, core))
        return node

    def _fail(self, error: DylanError, unit: Unit, start: int, end: int) -> None:
        self._report_all(diagnostics_of(error))
        self._broken.append((part_of(unit.record, start, end), unit.module))

    def _report_unknown_macros(self, lowering: Lowering) -> None:
        for call in lowering.unknown_calls:
            self.unexpanded_calls += 1
            if call.macro_name not in self._reported:
                self._reported.add(call.macro_name)
                self.report(unknown_macro(call, self.running))
        lowering.unknown_calls.clear()
