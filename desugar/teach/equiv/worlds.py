"""A world settles what the fragments leave open: their free names, and what unknown calls do."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from core.probe.values import (
    Value,
)


class Point(NamedTuple):
    """One open matter. `turn` counts the calls of the function `name` that come before."""

    kind: Literal["name", "call", "result", "argument"]
    name: str
    turn: int = 0
    position: int = 0


class Choice(NamedTuple):
    """A way to settle a point. `words` follow its name, as in "x is false".

    With `make` it is that value. Otherwise `act` says what it is or does.
    """

    words: str
    make: Callable[[], Value] | None = None
    act: Literal["object", "function", "count", "exit", "signal", "call", "assign"] = "object"
    detail: str = ""


World = Mapping[Point, Choice]

IS_TRUE = Choice("is true")
IS_FALSE = Choice("is false", lambda: False)
IS_FUNCTION = Choice("is a function", act="function")
EXITS = Choice("takes a non-local exit", act="exit")

UNNAMED = "?"  # the name in a point, for a function that has none
