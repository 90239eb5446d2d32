"""A built-in function as a list of cases in which Python's own operations do its work.

A case's code names the arguments `a` to `e`, the real function `f`, and the call of it `slow`.
It is used when the arguments have the kinds that it needs, and no method of the program's can
apply. Any other call goes to the real function.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from core.compile.analysis.kinds import ANY, NOTHING, UNKNOWN, Gives, Kind, given
from core.compile.analysis.world import World


class Case(NamedTuple):
    needs: tuple[Kind, ...]
    code: str  # an expression, or statements that set `result`
    gives: Gives
    catch: str | None = None  # a Python exception that means the real function must be called
    guess: bool = True  # whether it is worth testing for, if it is not known to apply
    first: str | None = None  # for two values, quicker code for the first alone
    test: str | None = None  # of what kinds cannot show: see `shortcuts.py`

    @property
    def is_linear(self) -> bool:
        """Whether the code is an expression that evaluates each argument once, in order."""
        names = re.findall(r"\b(?:[a-e]|result)\b", self.first or self.code)
        return names == [*"abcde"[: len(self.needs)]]


class Primitive(NamedTuple):
    cases: Sequence[Case]
    otherwise: Gives  # what the real function gives where no case applies
    generics: Sequence[str]  # those through which a program can change it
    swapped: bool  # whether they are given the arguments in reverse

    def overridden(self, world: World, kinds: Sequence[Kind]) -> bool:
        passed = kinds[::-1] if self.swapped else kinds
        return any(world.overrides(generic, passed) for generic in self.generics)

    def usable(self, world: World, kinds: Sequence[Kind]) -> list[Case]:
        """The cases that may apply, or just one if it must."""
        found = []
        for case in self.cases:
            narrowed = narrow(kinds, case)
            if all(narrowed) and not self.overridden(world, narrowed):
                if narrowed == [*kinds]:
                    return [case]
                found.append(case)
        return found

    def fallback_kind(self, world: World, kinds: Sequence[Kind]) -> Kind:
        """What the real function gives for the arguments that the usable cases leave."""
        otherwise = given(self.otherwise, kinds)
        if not any(map(world.is_customised, self.generics)):
            return otherwise
        if not (otherwise or self.overridden(world, kinds)):
            return NOTHING
        return UNKNOWN if world.may_give_many(self.generics[0]) else ANY

    def result(self, world: World, kinds: Sequence[Kind]) -> Kind:
        if not all(kinds):
            return NOTHING
        cases = self.usable(world, kinds)
        result = NOTHING
        if not cases or narrow(kinds, cases[0]) != [*kinds]:
            result = self.fallback_kind(world, kinds)
        for case in cases:
            result |= given(case.gives, narrow(kinds, case))
        return result


class Table(dict[tuple[str, int], Primitive]):
    """By name and number of arguments."""

    def define(
        self,
        name: str,
        *cases: Case,
        otherwise: Gives = NOTHING,
        via: str | None = None,
        swap: bool = False,
    ) -> None:
        """`via` names the generic functions that it goes through, if not just itself."""
        generics = (name if via is None else via).split()
        self[name, len(cases[0].needs)] = Primitive(cases, otherwise, generics, swap)


def narrow(kinds: Sequence[Kind], case: Case) -> list[Kind]:
    return [kind & need for kind, need in zip(kinds, case.needs, strict=True)]
