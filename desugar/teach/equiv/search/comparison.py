"""Runs both fragments in one world, and finds where they part."""

from __future__ import annotations

from itertools import zip_longest
from typing import Literal, NamedTuple

from desugar.teach.equiv.fragments import Fragments
from desugar.teach.equiv.search.log import Line
from desugar.teach.equiv.search.trial import Outcome, Variant, run_in
from desugar.teach.equiv.search.unknowns import Asked
from desugar.teach.equiv.search.variants import has_equal_literals
from desugar.teach.equiv.worlds import Point, World

_FUEL = 30_000


class Comparison(NamedTuple):
    """`parting` is the index of the first lines that differ, if any do."""

    world: World
    a: Outcome
    b: Outcome
    parting: int | None
    doubt: Literal["chance", "literals"] | None = None  # why a difference does not count

    @property
    def asked(self) -> dict[Point, Asked]:
        return self.a.asked | self.b.asked | self.a.asked

    @property
    def parting_lines(self) -> list[Line]:
        index = self.parting
        return [] if index is None else [*self.a.lines[index:][:1], *self.b.lines[index:][:1]]

    @property
    def needs_own_methods(self) -> bool:
        """Whether the runs part at a method that an unknown object has on a built-in function."""
        return {line.kind for line in self.parting_lines} - {"end"} == {"method"}

    @property
    def blemishes(self) -> int:
        """A difference that plain values show, with no error, is the most telling."""
        has_fault = any(line.kind == "fault" for line in (*self.a.lines, *self.b.lines))
        return 2 * has_fault + self.needs_own_methods


def compare_in(world: World, fragments: Fragments, fuel: int = _FUEL) -> Comparison:
    """The runs part only where names, shared literals and chance have no part in it."""
    found = _compare(world, fragments, fuel, "as written")
    if found.parting is None:
        return found
    nameless = _compare(world, fragments, fuel, "without names")
    if nameless.parting is None:
        return nameless
    for fragment, outcome in ((fragments.a, nameless.a), (fragments.b, nameless.b)):
        again = run_in(world, fragment, fragments, fuel, "without names")
        if _parting(outcome, again) in range(nameless.parting + 1):
            return found._replace(parting=None, doubt="chance")
    if depends_on_literals(nameless, fragments, fuel):
        return found._replace(parting=None, doubt="literals")
    return found


def depends_on_literals(found: Comparison, fragments: Fragments, fuel: int) -> bool:
    """Whether the runs would compare otherwise if equal literals were one object."""
    if not (has_equal_literals(fragments.a.forms) or has_equal_literals(fragments.b.forms)):
        return False
    shared = _compare(found.world, fragments, fuel, "with shared literals")
    return (shared.parting is None) != (found.parting is None)


def _compare(world: World, fragments: Fragments, fuel: int, variant: Variant) -> Comparison:
    a, b = (run_in(world, each, fragments, fuel, variant) for each in (fragments.a, fragments.b))
    return Comparison(world, a, b, _parting(a, b))


def _parting(a: Outcome, b: Outcome) -> int | None:
    for index, (left, right) in enumerate(zip_longest(a.lines, b.lines)):
        if (left is None and not a.is_whole) or (right is None and not b.is_whole):
            break
        if left is None or right is None or not left.matches(right):
            return index
    return None
