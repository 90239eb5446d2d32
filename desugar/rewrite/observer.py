"""What the pass tells whoever watches it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from core.syntax import Node
from desugar.macros.expand import Match
from desugar.rewrite.units import Unit


class Rewrite(NamedTuple):
    """`before` is, by identity, a node of the form or of an earlier rewrite's `after`.

    `rule` is None when a kept call is merely opened up, so that its pieces can be lowered.
    `matches` has a macro's main rule first, then each auxiliary rule that it used.
    """

    rule: str | None
    before: Node
    after: Node
    matches: Sequence[Match] = ()

    @property
    def built_in(self) -> bool:
        return not self.matches or self.matches[0].macro.built_in


class Observer(Protocol):
    def form(self, unit: Unit, node: Node) -> None:
        """A top-level form has been read. It will be `unit.forms[-1]` once it is lowered."""

    def rewrite(self, rewrite: Rewrite) -> None:
        """A rule has been applied. They come outermost first, and from left to right."""
