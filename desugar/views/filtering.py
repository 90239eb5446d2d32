"""A filter's view of whole files, made once the pass has lowered them in full."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import takewhile

from core.tree import walk
from desugar.diagnostics import Diagnostic
from desugar.printer.text import in_scope_together
from desugar.reader.fragments import Invocation
from desugar.reader.size import written_size
from desugar.reader.sugar import MacroCall
from desugar.rewrite.catalog import Filter
from desugar.rewrite.observer import Observer, Rewrite
from desugar.rewrite.units import Unit
from desugar.views.building import ViewBuilder
from desugar.views.guarantee import Attempt, settle
from desugar.views.history import History, Recorder
from desugar.views.leftovers import can_be_written, macro_defined, needed
from desugar.views.selection import Selection

_LARGEST_FAILURE = 100_000  # nodes in an expansion that failed, past which it is not gone into

Group = tuple[Unit, list[History]]  # forms that are in scope together


class Filtering:
    def __init__(self, units: Sequence[Unit], filter: Filter, recorder: Recorder) -> None:
        """The units are about to be lowered, with the recorder watching."""
        self._recorder = recorder
        self._scopes = {unit: unit.scope for unit in units}
        self._filter = filter
        self._staying: set[Invocation] = set()  # macro definitions
        self._attempts: dict[History, Attempt] = {}
        self._unwritable: set[History] = set()  # each makes a definition that must stay, and cannot

    def show(self, observer: Observer | None, has_unknown_calls: bool) -> list[Diagnostic]:
        """Give each form its view, and tell the observer of the rewrites in those."""
        histories = {unit: self._recorder.finished(unit) for unit in self._scopes}
        groups = [group for unit in histories for group in _groups(unit, histories[unit])]
        self._settle_all(groups, _unknown_calls(self._scopes) if has_unknown_calls else [])
        notes: list[Diagnostic] = []
        for unit in histories:
            unit.forms, unit.keeps_layout = [], self._filter.selective
            for history in histories[unit]:
                attempt = self._attempts.get(history)
                if observer is not None:
                    observer.form(unit, history.node)
                    for rewrite in attempt.told if attempt else self._as_far_as_it_went(history):
                        observer.rewrite(rewrite)
                if attempt:
                    unit.forms.append(attempt.form)
                    notes += attempt.notes()
                if attempt and history in self._unwritable:
                    message = (
                        "this form is left as written, since a macro that it defines is needed"
                    )
                    notes.append(Diagnostic("note", message, attempt.form.span))
        return notes

    def _settle_all(self, groups: list[Group], calls: list[Invocation]) -> None:
        """A definition that turns out to be needed changes the view of its own form."""
        homes = {d: group for group in groups for each in group[1] for d in each.definitions()}
        self._staying = {d for d in homes if not self._filter.applies(macro_defined(d), False)}
        calls += self._staying
        while groups:
            for group in groups:
                calls += self._settle(*group)
            found = needed([each for each in homes if each not in self._staying], calls)
            self._staying.update(found)
            groups, calls = list({id(homes[each]): homes[each] for each in found}.values()), []

    def _settle(self, unit: Unit, histories: list[History]) -> list[Invocation]:
        for history in histories:
            made = [d for d in history.definitions() if d.origin and d in self._staying]
            selection = self._selection(history)
            if not all(can_be_written(each, unit.module) for each in made):
                if any(map(selection.applies, history.rewrites)):
                    self._unwritable.add(history)
                selection = Selection(history, lambda rewrite: False, lambda rewrite: False, True)
            self._attempts[history] = Attempt(selection, sealable=not self._filter.macros)
        attempts = [self._attempts[history] for history in histories]
        return settle(attempts, unit.module, self._scopes[unit])

    def _selection(self, history: History) -> Selection:
        return Selection(history, self._is_wanted, self._may_follow, self._filter.selective)

    def _is_wanted(self, rewrite: Rewrite) -> bool:
        before = rewrite.before
        if type(before) is MacroCall and before.call.defines_macro:
            return before.call not in self._staying
        return self._filter.applies(rewrite.rule or "", rewrite.built_in)

    def _may_follow(self, rewrite: Rewrite) -> bool:
        return not self._filter.keeps(rewrite.rule or "")

    def _as_far_as_it_went(self, failed: History) -> Sequence[Rewrite]:
        selection = self._selection(failed)
        if written_size([r.after for r in failed.rewrites], _LARGEST_FAILURE) > _LARGEST_FAILURE:
            return list(takewhile(selection.applies, failed.rewrites))
        builder = ViewBuilder(selection)
        builder.view()
        return builder.told


def _groups(unit: Unit, histories: Sequence[History]) -> list[Group]:
    lowered = (history for history in histories if history.form)
    return [(unit, [next(lowered) for _ in forms]) for forms in in_scope_together(unit.forms)]


def _unknown_calls(units: Iterable[Unit]) -> list[Invocation]:
    nodes = (node for unit in units for form in unit.forms for node in walk(form.core))
    return [node.call for node in nodes if type(node) is MacroCall]
