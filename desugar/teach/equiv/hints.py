"""From a case that the prover could not settle to a world that the search can try."""

from __future__ import annotations

from functools import partial

from core.probe.sandbox import Sandbox
from core.probe.values import (
    Value,
    adopted,
)
from desugar.teach.equiv.proof.cases import Case
from desugar.teach.equiv.proof.terms import FALSE, Constant, Unknown
from desugar.teach.equiv.worlds import EXITS, IS_FALSE, IS_TRUE, Choice, Point, World

_MAX_TURNS = 8  # a loop that was given up has made hundreds


def world_like(case: Case) -> World:
    """As near as it can be got. The search runs it for real, so a bad guess does no harm."""
    world: dict[Point, Choice] = {}
    for (question, subject, *others), answer in case.facts.items():
        if not isinstance(subject, Unknown) or subject.point is None:
            continue
        if subject.point.turn >= _MAX_TURNS:
            continue
        if question == "exits" and answer:
            world[subject.point] = EXITS
        elif question == "identical" and others == [FALSE]:
            world[subject.point] = IS_FALSE if answer else IS_TRUE
        elif question == "identical" and answer and isinstance(other := others[0], Constant):
            world[subject.point] = _being(other.value, other.name)
        elif question == "are unlike zeros" and answer:
            zero = other.value if isinstance(other := others[0], Constant) else 0.0
            world[subject.point] = _being(-zero)
            if isinstance(other, Unknown) and other.point:
                world[other.point] = _being(zero)
    return world


def _being(constant: Value, name: str | None = None) -> Choice:
    return Choice(f"is {name or Sandbox().show(constant)}", partial(adopted, constant))
