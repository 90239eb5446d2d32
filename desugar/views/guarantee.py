"""No view is shown until its text has been read back and found to mean the same."""

from __future__ import annotations

from collections.abc import Sequence

from core.source import Token
from desugar.diagnostics import Diagnostic
from desugar.modules.module import Module
from desugar.printer.clashes import namer_for
from desugar.printer.text import print_form
from desugar.reader import lines
from desugar.reader.fragments import Invocation, read_from
from desugar.reader.sugar import OPERAND, Kept, MacroCall
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.scope import EMPTY_SCOPE, Scope
from desugar.rewrite.units import Form, View
from desugar.views.building import ViewBuilder
from desugar.views.readback import Difference, ReadBack
from desugar.views.selection import Retreat, Selection

_MOST_RETREATS = 12  # for one form, before it is expanded in full
_RETREATS = {
    Retreat.SEALED: "is left wholly as written, since rewriting inside it would change its meaning",
    Retreat.EXPANDED: "is expanded after all, since keeping it here would change the meaning",
}


class Attempt:
    """The view of one form, as it stands."""

    def __init__(self, selection: Selection, sealable: bool = True) -> None:
        assert selection.history.form is not None
        self.selection = selection
        self.form: Form = selection.history.form
        self.told: Sequence[Rewrite] = ()
        self._sealable = sealable
        self._kept: Sequence[Rewrite] = ()
        self._retreats = 0
        self._gave_up = False
        chosen = [selection.applies(rewrite) for rewrite in selection.history.rewrites]
        self.is_untouched = selection.keeps_layout and not any(chosen)
        self.is_whole = not selection.keeps_layout and all(chosen)

    def build(self) -> None:
        if self.is_whole:
            self.form, self.told = self.form._replace(view=None), self.selection.history.rewrites
            return
        builder = ViewBuilder(self.selection)
        self.form = self.form._replace(view=builder.view())
        self.told, self._kept = builder.told, builder.kept_calls

    def leave_as_written(self) -> None:
        node, span = self.selection.history.node, self.form.span
        if not (isinstance(node, MacroCall) and node.call.defines_macro):
            node = Kept(node.span, read_from(node), (), OPERAND)
        none = frozenset[Token]()
        view = View(
            node, none, frozenset(), none, none, True, span.source.text[span.start : span.end]
        )
        self.form = self.form._replace(view=view)

    def retreat(self, difference: Difference) -> None:
        self._retreats += 1
        may_retreat = self._retreats <= _MOST_RETREATS
        if may_retreat and self.selection.retreat(self._kept, difference.place, self._sealable):
            self.build()
        else:
            self.give_up()

    def give_up(self) -> None:
        self._gave_up = self._gave_up or not self.is_whole
        self.is_whole = True
        self.build()

    def notes(self) -> list[Diagnostic]:
        if self._gave_up:
            message = "this form is expanded in full, since the filter would change its meaning"
            return [Diagnostic("note", message, self.form.span)]
        return [
            Diagnostic("note", f"`{rewrite.rule}` {_RETREATS[step]}", call)
            for call, (rewrite, step) in self.selection.retreats.items()
            if step in _RETREATS
        ]


def settle(
    attempts: Sequence[Attempt], module: Module, scope: Scope = EMPTY_SCOPE
) -> list[Invocation]:
    """Find views that pass, for forms that are in scope together. Give the macro calls in them."""
    if all(attempt.is_untouched for attempt in attempts):
        for attempt in attempts:
            attempt.leave_as_written()
        return [call for attempt in attempts for call in attempt.selection.history.calls()]
    for attempt in attempts:
        attempt.build()
    while not all(attempt.is_whole for attempt in attempts):
        forms = [attempt.form for attempt in attempts]
        namer = namer_for(forms, module)
        if namer.unspellable:
            forced = [
                each for each in attempts if each.selection.force_shorthand(namer.unspellable)
            ]
            for attempt in forced:
                attempt.build()
            if forced:
                continue
        texts = [print_form(a.form, namer, _column(a)) for a in attempts]
        reading = ReadBack(module, scope)
        difference = reading.difference([form.core for form in forms], texts)
        if difference is None:
            for attempt, text in zip(attempts, texts, strict=True):
                if view := attempt.form.view:
                    attempt.form = attempt.form._replace(view=view._replace(text=text))
            return reading.calls
        if attempts[difference.form].is_whole:  # so an earlier form's names are the cause
            for attempt in attempts:
                attempt.give_up()
        else:
            attempts[difference.form].retreat(difference)
    return []


def _column(attempt: Attempt) -> int:
    span = attempt.form.span
    return lines.column(span) if attempt.selection.keeps_layout and lines.begins_line(span) else 0
