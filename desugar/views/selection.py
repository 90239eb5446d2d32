"""Which of a form's rewrites a view shows, and how it gives way to keep the meaning."""

from __future__ import annotations

from collections.abc import Callable, Sequence, Set
from enum import IntEnum

from core.source import Span, Token
from core.syntax import Call, Variable
from desugar.reader.sugar import MacroCall
from desugar.rewrite.observer import Rewrite
from desugar.views.history import History, call_made, calls_around, subject

_ONE_AT_A_TIME = 4  # after this many retreats, all the calls of one macro retreat together


class Retreat(IntEnum):
    """What becomes of a kept call, step by step, until its form reads back the same."""

    NONE = 0
    GUARDED = 1  # its operator expressions get parentheses
    SEALED = 2  # nothing inside it is rewritten
    EXPANDED = 3


class Selection:
    """Built-in sugar that `follows` is applied where it would hide a `wanted` macro."""

    def __init__(
        self,
        history: History,
        wanted: Callable[[Rewrite], bool],
        follows: Callable[[Rewrite], bool],
        keeps_layout: bool,
    ) -> None:
        self.history = history
        self.keeps_layout = keeps_layout
        self.retreats: dict[Span, tuple[Rewrite, Retreat]] = {}
        self._wanted = wanted
        self._follows = follows
        self._forced: set[Span] = set()
        self._calls_macros = any(r.matches and not _is_written_call(r) for r in history.rewrites)
        self._count = 0
        self._force_quoting_calls()

    def _force_quoting_calls(self) -> None:
        """Nothing can change inside a kept call that quotes its argument, as an assertion may."""
        history = self.history
        words = {call.word for call in history.calls(self._wanted)}
        for call, tokens in history.quoted.items() if words else ():
            for rewrite in history.by_subject.get(call, ())[:1]:
                if rewrite.built_in and self._follows(rewrite) and not words.isdisjoint(tokens):
                    self._forced.add(call)

    def applies(self, rewrite: Rewrite) -> bool:
        if self._wanted(rewrite) or (self._forced and rewrite.before.span in self._forced):
            return True
        if not self._calls_macros or type(rewrite.before) is MacroCall or rewrite.matches:
            return False
        called = self.history.by_subject.get(subject(call_made(rewrite)))
        return bool(called and called[0].matches and self._wanted(called[0])) and self._follows(
            rewrite
        )

    def retreat_of(self, call: Span) -> Retreat:
        return self.retreats[call][1] if call in self.retreats else Retreat.NONE

    def force_shorthand(self, names: Set[Token]) -> bool:
        """Apply the shorthand that could not reach these names, and say if there was any."""
        known = len(self._forced)
        for rewrite in self.history.rewrites:
            call = None if rewrite.matches else call_made(rewrite)
            function = call.function if isinstance(call, Call) else None
            if isinstance(function, Variable) and function.name in names:
                self._forced.add(rewrite.before.span)
        return len(self._forced) > known

    def retreat(self, kept: Sequence[Rewrite], difference: Span | None, sealable: bool) -> bool:
        """Give way at the likeliest cause, if any is left. Built-in calls may not be `sealable`."""
        makers = set(calls_around(difference)) if difference else set()
        place = difference.written() if difference else None
        shorthand = [
            r for r in self.history.rewrites if _is_shorthand(r) and r.before.span in makers
        ]
        suspects = [r for r in (*kept, *shorthand) if not self.applies(r)]

        def innocence(rewrite: Rewrite) -> tuple[bool, bool, bool, int]:
            written = rewrite.before.span.written()
            around = place is not None and written.start <= place.start < written.end
            made_it = rewrite.before.span in makers
            return not made_it, rewrite.built_in, not around, written.end - written.start

        if not suspects:
            return False
        blamed = min(suspects, key=innocence)
        self._count += 1
        alike = [r for r in suspects if r.rule == blamed.rule and not r.built_in]
        for rewrite in alike if alike and self._count > _ONE_AT_A_TIME else [blamed]:
            self._step_back(rewrite, sealable)
        return True

    def _step_back(self, rewrite: Rewrite, sealable: bool) -> None:
        call = rewrite.before.span
        step = Retreat(min(self.retreat_of(call) + 1, Retreat.EXPANDED))
        if step is Retreat.GUARDED and (rewrite.built_in or call.origin is None):
            step = Retreat.SEALED
        if type(rewrite.before) is not MacroCall or (rewrite.built_in and not sealable):
            step = Retreat.EXPANDED
        self.retreats[call] = rewrite, step
        if step is Retreat.EXPANDED:
            self._forced.add(call)


def _is_shorthand(rewrite: Rewrite) -> bool:
    return type(rewrite.before) is not MacroCall


def _is_written_call(rewrite: Rewrite) -> bool:
    """Whether a macro is called by its own word, and not by shorthand."""
    before = rewrite.before
    return type(before) is MacroCall and not before.call.word.key.endswith("-setter")
