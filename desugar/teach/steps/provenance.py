"""Which step made a name, and so why hygiene had to rename one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from core.source import Origin, Span, Token
from core.tree import children
from desugar.printer.naming import Renaming
from desugar.rewrite.catalog import rule_name
from desugar.rewrite.observer import Rewrite
from desugar.teach.steps.recording import Recording

HYGIENE = "chapter 10, Hygiene"


class Author(NamedTuple):
    step: int
    rule: str


class Renamed(NamedTuple):
    name: str
    spelling: str
    why: str


class Provenance:
    def __init__(self, recording: Recording) -> None:
        self.steps: list[Author] = []
        self._numbers: dict[int, int] = {}  # by the identity of the rewrite
        self._authors: dict[Origin, Author] = {}
        self._by_call: dict[tuple[str, Span], Author] = {}
        self._written: dict[Origin, Span] = {}
        self._explained: set[tuple[object, ...]] = set()
        for history in recording.histories:
            for rewrite in history.steps:
                self._note(rewrite)

    def number(self, rewrite: Rewrite) -> int:
        return self._numbers[id(rewrite)]

    def _note(self, rewrite: Rewrite) -> None:
        author = Author(len(self.steps) + 1, rule_name(rewrite.rule or ""))
        self.steps.append(author)
        self._numbers[id(rewrite)] = author.step
        origin = rewrite.after.span.origin
        if rewrite.matches and origin is not None:
            self._authors[origin] = author
        # A rule in Python gives each of its names a mark of its own, but they share the call.
        call = origin.call if rewrite.matches and origin else rewrite.before.span
        self._by_call[rewrite.rule or "", call] = author
        # So does its other application, if a macro has copied the call.
        pending = [] if rewrite.matches else [rewrite.after]
        while pending:
            node = pending.pop()
            mark = node.span.origin
            if mark is not None and mark.call is call:
                self._authors.setdefault(mark, author)
            elif node is not rewrite.after:
                continue
            pending += children(node)

    def author(self, origin: Origin | None) -> Author | None:
        if origin is None:
            return None
        if origin not in self._authors:
            author = self._by_call.get((origin.rule, origin.call))
            # A `?:macro` variable expands its call inside the step of another macro.
            return self._authors.setdefault(origin, author) if author else None
        return self._authors[origin]

    def written(self, span: Span) -> Span:
        """As `span.written()`, but quick for a macro that has called itself a thousand times."""
        if span.origin is None:
            return span
        if span.origin not in self._written:
            self._written[span.origin] = self.written(span.origin.call)
        return self._written[span.origin]

    def newly_renamed(self, renamings: Iterable[Renaming], now: int) -> list[Renamed]:
        """Those of `renamings` that no step before `now` has explained."""
        found = []
        for binder, spelling, other in renamings:
            key = (binder.key, binder.origin, binder.source, binder.start)
            if key not in self._explained:
                self._explained.add(key)
                found.append(
                    Renamed(binder.text, spelling, self._why(binder, spelling, other, now))
                )
        return list(dict.fromkeys(found))  # two variables on one line may have the same story

    def _why(self, binder: Token, spelling: str, other: Token, now: int) -> str:
        renamed = f"The {self._which(binder, now)} is shown as `{spelling}`"
        if other is binder:
            return f"{renamed}, since `{binder.text}` is the name of a macro here."
        return (
            f"{renamed}. The {self._which(other, now)} is another variable,"
            " and spelled alike, one would capture the other."
        )

    def _which(self, name: Token, now: int) -> str:
        if name.origin is None:
            return f"`{name.text}` written on line {name.line}"
        author = self.author(name.origin)
        if author is None:
            return f"`{name.text}` that `{name.origin.rule}` made"
        made = "made" if author.step <= now else "will make"
        return f"`{name.text}` that `{author.rule}` {made} in step {author.step}"
