"""Tries worlds, the plainest first, until one separates the fragments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import count
from random import Random

from core import syntax
from core.probe.sandbox import import_all
from core.probe.values import (
    builtin,
    from_python,
    literal_value,
)
from desugar.teach.equiv.fragments import Fragments
from desugar.teach.equiv.search.comparison import Comparison, compare_in
from desugar.teach.equiv.worlds import EXITS, IS_FALSE, IS_FUNCTION, IS_TRUE, Choice, Point, World

_TOTAL_WORK = 500_000
_WORK_TO_SET_UP = 1_000
_SHARE_FOR_A_BETTER_WITNESS = 4
_MAX_DOUBTS = 20
_MAX_LITERALS = 8
_MAX_NEW_POINTS = 12  # that one run adds to those that are varied in turn
_MAX_REPEATS = 200

_NUMBERS = [Choice(f"is {n}", partial(int, n)) for n in (1, 2, 0, 3, -1)]
_VECTOR = Choice("is #[5, 6, 7]", partial(from_python, [5, 6, 7]))
_OTHER_VALUES = [
    Choice("is #t", lambda: True),
    IS_FUNCTION,
    Choice("is #(1, 2)", partial(from_python, (1, 2))),
    _VECTOR,
    Choice("is #(#f, 3)", partial(from_python, (False, 3))),
    Choice("is #()", partial(from_python, ())),
    Choice('is "text"', partial(from_python, "text")),
    Choice("is 0.5d0", lambda: 0.5),
    Choice("is a NaN", lambda: float("nan")),
]
_CLASSES = [
    Choice(f"is {name}", partial(builtin, name))
    for name in ("<object>", "<integer>", "<error>", "<warning>")
]
_ACTS = [
    Choice("gives two values", act="count", detail="2"),
    Choice("gives no values", act="count", detail="0"),
    Choice("calls the function that was passed out", act="call"),
    Choice("signals an error", act="signal", detail="<simple-error>"),
    Choice("signals a warning", act="signal", detail="<simple-warning>"),
    EXITS,
    Choice("gives four values", act="count", detail="4"),
]


class Searcher:
    def __init__(self, fragments: Fragments) -> None:
        import_all()  # an import would take all of a run's fuel
        self.tried: list[Comparison] = []
        self._fragments = fragments
        self._order = count()
        self._random = Random(0)
        self._work_left = _TOTAL_WORK
        self._known: set[Point] = set()
        self._bases: list[Comparison] = []  # the hints, and each run that came upon a new point
        self._changes: list[tuple[int, int, World]] = []  # a heap: each point's plainest first
        literals = {
            node.text: Choice(f"is {node.text}", partial(literal_value, node))
            for node in fragments.nodes
            if isinstance(node, syntax.Literal) and node.kind not in ("boolean", "ratio")
        }
        values = [IS_FALSE, *_NUMBERS, *list(literals.values())[:_MAX_LITERALS], *_OTHER_VALUES]
        assignments = [Choice(f"assigns {v}", act="assign", detail=v) for v in fragments.variables]
        self._choices: dict[str, list[Choice]] = {
            "value": list({choice.words: choice for choice in values}.values()),
            "boolean": [IS_FALSE],
            "function": [],
            "class": _CLASSES,
            "quiet call": _ACTS,
            "call": _ACTS + assignments,
        }

    def witness(self, hints: Sequence[World]) -> Comparison | None:
        best = None
        for world in self._new_worlds(hints):
            found = self._try(world, is_hint=len(self.tried) <= len(hints))
            if found.parting is not None and (best is None or found.blemishes < best.blemishes):
                if best is None:
                    self._work_left = _TOTAL_WORK // _SHARE_FOR_A_BETTER_WITNESS
                best = found
            if found.doubt:  # it took several runs, and other worlds are likely to end alike
                self._work_left -= _TOTAL_WORK // _MAX_DOUBTS
            if self._work_left < 0 or (best and not best.blemishes):
                break
        return best and self._simplest(best)

    def _try(self, world: World, is_hint: bool) -> Comparison:
        found = compare_in(world, self._fragments)
        self._work_left -= found.a.work + found.b.work + _WORK_TO_SET_UP
        self.tried.append(found)
        points = [point for point in found.asked if is_hint or point not in self._known]
        self._known.update(points)
        if points or is_hint:
            self._bases.append(found)
        for point in points[:_MAX_NEW_POINTS]:
            for rank, choice in enumerate(self._choices[found.asked[point].sort]):
                change = (rank + len(world), next(self._order), {**world, point: choice})
                heappush(self._changes, change)
        return found

    def _new_worlds(self, hints: Sequence[World]) -> Iterator[World]:
        seen, repeats = set(), 0
        for world in self._worlds(hints):
            key = frozenset((point, choice.words) for point, choice in world.items())
            repeats = repeats + 1 if key in seen else 0
            if repeats == _MAX_REPEATS:
                return
            if not repeats:
                seen.add(key)
                yield world

    def _worlds(self, hints: Sequence[World]) -> Iterator[World]:
        """The hints, and then single changes in turn with larger ones made at random."""
        yield from hints
        yield {}
        while True:
            for _ in range(min(len(self._changes), 2)):
                yield heappop(self._changes)[-1]
            yield self._stray()

    def _stray(self) -> World:
        pick = self._random.choice
        start = pick(self._bases)
        world = dict(start.world)
        points = [(p, asked.sort) for p, asked in start.asked.items() if self._choices[asked.sort]]
        if self._random.random() < 0.4:
            world = {point: pick(_NUMBERS) for point, sort in points if sort == "value"}
            if world and self._random.random() < 0.4:
                world[pick(list(world))] = _VECTOR
            return world
        for point, sort in self._random.sample(points, min(len(points), pick((2, 3, 4)))):
            world[point] = pick(self._choices[sort])
        return world

    def _simplest(self, witness: Comparison) -> Comparison:
        """Drop each choice that the difference does not depend on, the latest ones at once.

        "Is true" changes nothing, but is kept for the reader to know which way a test went.
        """
        asked, parting = witness.asked, witness.parting or 0
        late = [p for p in witness.world if p not in asked or asked[p].line > parting]
        others = [p for p, choice in witness.world.items() if p not in late and choice != IS_TRUE]
        for dropped in [late, *([point] for point in others)]:
            world = {point: c for point, c in witness.world.items() if point not in dropped}
            simpler = compare_in(world, self._fragments)
            if simpler.parting is not None and simpler.blemishes <= witness.blemishes:
                witness = simpler
        return witness
