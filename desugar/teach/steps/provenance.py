"""Which step made a name, and so why hygiene had to rename one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from core.source import Origin, Span, Token
from desugar.printer.naming import Renaming
from desugar.rewrite.observer import Rewrite

HYGIENE = "chapter 10, Hygiene"


class Author(NamedTuple):
    step: int
    rule: str


class Renamed(NamedTuple):
    name: str
    spelling: str
    why: str


class Provenance:
    def __init__(self) -> None:
        self._authors: dict[Origin, Author] = {}
        self._by_call: dict[tuple[str, Span], Author] = {}
        self._written: dict[Origin, Span] = {}
        self._explained: set[tuple[object, ...]] = set()

    def note(self, rewrite: Rewrite, author: Author) -> None:
        origin = rewrite.after.span.origin
        if rewrite.matches and origin is not None:
            self._authors[origin] = author
        # A rule in Python gives each of its names a mark of its own, but they share the call.
        call = origin.call if rewrite.matches and origin else rewrite.before.span
        self._by_call[rewrite.rule or "", call] = author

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

    def newly_renamed(self, renamings: Iterable[Renaming]) -> list[Renamed]:
        found = []
        for binder, spelling, other in renamings:
            key = (binder.key, binder.origin, binder.source, binder.start)
            if key not in self._explained:
                self._explained.add(key)
                found.append(Renamed(binder.text, spelling, self._why(binder, spelling, other)))
        return found

    def _why(self, binder: Token, spelling: str, other: Token) -> str:
        renamed = f"The {self._which(binder)} is shown as `{spelling}`"
        if other is binder:
            return f"{renamed}, since `{binder.text}` is the name of a macro here."
        return (
            f"{renamed}. The {self._which(other)} is another variable,"
            " and spelled alike, one would capture the other."
        )

    def _which(self, name: Token) -> str:
        if name.origin is None:
            return f"`{name.text}` written on line {name.line}"
        author = self.author(name.origin)
        if author is None:
            return f"`{name.text}` that `{name.origin.rule}` made"
        return f"`{name.text}` that `{author.rule}` made in step {author.step}"
