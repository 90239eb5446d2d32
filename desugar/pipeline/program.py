"""From source files to core: reads each top-level form and hands it to the rewrite pass."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from core.source import Span
from core.syntax import Node
from desugar import limits
from desugar.diagnostics import Diagnostic, DylanError, LimitError, diagnostics_of, location
from desugar.modules.module import Module
from desugar.reader.forms import read_forms
from desugar.reader.nesting import Warn
from desugar.reader.parser import parse
from desugar.rewrite import name_checks
from desugar.rewrite.catalog import EVERYTHING, Filter
from desugar.rewrite.discarded import check_discarded
from desugar.rewrite.lowering import Lowering
from desugar.rewrite.observer import Observer
from desugar.rewrite.scope import Resolver
from desugar.rewrite.units import Form, Unit


class Program:
    """Lowers units and gathers what is wrong with them. One bad form does not stop the next."""

    def __init__(
        self, running: bool = False, filter: Filter = EVERYTHING, observer: Observer | None = None
    ) -> None:
        self.running = running
        self.filter = filter
        self.observer = observer
        self.names = Resolver()
        self.diagnostics: list[Diagnostic] = []
        self.unexpanded_calls = 0
        self._reported: set[object] = set()

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.severity == "error"]

    def lower(self, units: Sequence[Unit]) -> None:
        for unit in units:
            try:
                self._lower_unit(unit)
            except LimitError as error:
                self._report_all(diagnostics_of(error))
            except RecursionError:
                done = unit.forms[-1].span.end if unit.forms else unit.record.code_start
                place = Span(unit.record.source, done, done, None)
                self.report(Diagnostic("error", "the form after this is nested too deeply", place))
        self._report_all(name_checks.constant_assignments(self.names))
        if self.running and not self.errors:
            self._report_all(name_checks.unbound_names(self.names))
        if self.filter.active:
            self._remove_needless_macros(units)

    def finish(self, warn: Warn) -> None:
        """Pass on the warnings, and raise the errors."""
        for diagnostic in self.diagnostics:
            if diagnostic.severity == "warning":
                warn(diagnostic)
        if self.errors:
            raise DylanError(*self.errors)

    def report(self, diagnostic: Diagnostic) -> None:
        # Each call of a broken macro would repeat the fault in its definition.
        key = (location(diagnostic.span.written()), diagnostic.message)
        if key not in self._reported:
            self._reported.add(key)
            self.diagnostics.append(diagnostic)

    def _report_all(self, diagnostics: Iterable[Diagnostic]) -> None:
        for diagnostic in diagnostics:
            self.report(diagnostic)

    def _lowering(self, module: Module) -> Lowering:
        if not self.filter.active:
            return Lowering(module, self.names, self.report, self.observer)
        from desugar.rewrite.filtering import FilteredLowering

        return FilteredLowering(module, self.names, self.report, self.observer, self.filter)

    def _lower_unit(self, unit: Unit) -> None:
        lowering = self._lowering(unit.module)
        failures = 0
        previous: Node | None = None
        for raw in read_forms(unit.record, unit.module, self.report):
            try:
                if isinstance(raw, DylanError):
                    raise raw
                first, last = raw.fragments[0], raw.fragments[-1]
                node = parse("constituent", raw.fragments, last)
                if previous is not None:
                    check_discarded(previous, self.report)
                previous = node
                if self.observer is not None:
                    self.observer.form(unit, node)
                core, unit.scope = lowering.form(node, unit.scope)
                span = Span(first.source, first.start, last.end, None)
                unit.forms.append(Form(span, raw.semicolon, core))
            except LimitError:
                raise
            except DylanError as error:
                self._report_all(diagnostics_of(error))
                failures += 1
                if failures == limits.ERRORS_PER_FILE:
                    break
            self._report_unknown_macros(lowering)

    def _report_unknown_macros(self, lowering: Lowering) -> None:
        for call in lowering.unknown_calls:
            self.unexpanded_calls += 1
            if call.macro_name not in self._reported:
                self._reported.add(call.macro_name)
                self.report(name_checks.unknown_macro(call, self.running))
        lowering.unknown_calls.clear()

    def _remove_needless_macros(self, units: Sequence[Unit]) -> None:
        from desugar.rewrite.leftovers import macro_remover

        tell = self.observer.rewrite if self.observer else lambda rewrite: None
        remove = macro_remover([form.core for u in units for form in u.forms], self.filter, tell)
        for unit in units:
            unit.forms = [form._replace(core=remove(form.core)) for form in unit.forms]
