"""The values of a symbolic run."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from core import syntax
from core.probe.values import (
    Value,
)
from core.syntax import Local, Node
from desugar.teach.equiv.worlds import Point


class NoProof(Exception):
    """The fragments do something that the prover cannot follow. The message says what."""


@dataclass(frozen=True)
class Constant:
    """A number, character, symbol or boolean, `#()`, or the value of a built-in name."""

    identity: Hashable
    value: Value = field(compare=False)
    name: str | None = field(compare=False)


def constant(value: Value, name: str | None = None) -> Constant:
    """Python holds that `1`, `1.0` and `True` are equal, and `0.0` and `-0.0`."""
    is_number = isinstance(value, int | float)
    identity = f"{type(value).__name__} {value!r}" if is_number else id(value)
    return Constant(identity, value, name)


TRUE, FALSE = constant(True), constant(False)


@dataclass(frozen=True)
class Unknown:
    """Some value. `point` is where the search would have to set it."""

    identity: Hashable
    point: Point | None = field(default=None, compare=False)


class Own:
    """An object that a fragment made. Nothing else can reach it until it is passed out."""


Term = Constant | Unknown | Own


class Results(NamedTuple):
    """All the values that a call gave, from `start` on. There may be any number of them."""

    source: Unknown
    start: int = 0

    def at(self, index: int) -> Unknown:
        """This is `#f` if there are too few."""
        position, call = self.start + index, self.source.point
        point = call and call._replace(kind="result", position=position)
        return Unknown((self.source, position), point)


class Values(NamedTuple):
    known: tuple[Term, ...]
    more: Results | None = None

    def at(self, index: int) -> Term:
        if index < len(self.known):
            return self.known[index]
        return self.more.at(index - len(self.known)) if self.more else FALSE

    def after(self, count: int) -> Values:
        skipped = max(count - len(self.known), 0)
        more = self.more and Results(self.more.source, self.more.start + skipped)
        return Values(self.known[count:], more)


def single(term: Term) -> Values:
    return Values((term,))


@dataclass(eq=False)
class Cell:
    """A variable. It has a `key` once code outside the fragment can reach it."""

    value: Term
    type: Term | None = None
    key: Hashable = None
    point: Point | None = None


Environment = dict[Local, Cell]


def cell_of(local: Local, environment: Environment) -> Cell:
    if local not in environment:
        raise NoProof("a local method is used before it is made")
    return environment[local]


@dataclass(eq=False)
class Closure(Own):
    """`types` has the evaluated type of each parameter and result that declares one."""

    node: syntax.Method
    environment: Environment
    types: Mapping[syntax.Binder, Term]
    recursive: bool


@dataclass(eq=False)
class ExitProcedure(Own):
    live: bool = True


@dataclass(eq=False)
class Collection(Own):
    """A literal string, list or vector."""

    node: Node


@dataclass(eq=False)
class RestVector(Own):
    contents: Values


@dataclass(eq=False)
class Singleton(Own):
    """The type in `name == value`."""

    value: Term


class Shared(NamedTuple):
    """A captured variable that can be assigned."""

    key: Hashable
    type: Term | None


@dataclass(eq=False)
class Code:
    """A method or definition as the outside sees it, with what its locals and literals mean."""

    node: Node
    captured: Mapping[Local | Node, Term | Shared]
    types: Mapping[syntax.Binder, Term]
