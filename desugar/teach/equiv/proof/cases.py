"""One way through the unknown tests of both fragments."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence

from core.probe.values import identical
from desugar.teach.equiv.proof.terms import Constant, NoProof, Term, Unknown, constant

_MAX_DECISIONS = 300


class Case:
    """Its first questions get the answers in `script`, and the later ones get no.

    It may hold answers that cannot all be true. That costs a proof, but never makes a false one.
    """

    def __init__(self, script: Sequence[bool], outer: Case | None = None) -> None:
        self._script = script
        self._answers: list[bool] = []
        self.facts: dict[tuple[Hashable, ...], bool] = dict(outer.facts) if outer else {}
        self._equals: dict[Term, Term] = dict(outer._equals) if outer else {}

    def decide(self, *question: Hashable) -> bool:
        if question not in self.facts:
            turn = len(self._answers)
            if turn == _MAX_DECISIONS:
                raise NoProof("a loop or recursion has no known end")
            answer = self.facts[question] = turn < len(self._script) and self._script[turn]
            self._answers.append(answer)
        return self.facts[question]

    def alternatives(self) -> Iterator[list[bool]]:
        """The scripts of the cases that part from this one where its own script had ended."""
        for turn in range(len(self._script), len(self._answers)):
            yield [*self._answers[:turn], True]

    def resolve(self, term: Term) -> Term:
        """The one term that stands for all those known to be the same object."""
        while term in self._equals:
            term = self._equals[term]
        return term

    def identical(self, left: Term, right: Term, may_be_floats: bool = True) -> bool:
        """`0.0 == -0.0`, though a program can tell them apart, so that is a case of its own."""
        left, right = self.resolve(left), self.resolve(right)
        if left == right:
            return True
        if isinstance(left, Constant) and isinstance(right, Constant):
            return identical(left.value, right.value)
        if isinstance(left, Constant) or ("identical", right, left) in self.facts:
            left, right = right, left
        if not isinstance(left, Unknown) or not self.decide("identical", left, right):
            return False
        is_zero = isinstance(right, Constant) and isinstance(right.value, float) and not right.value
        may_be_zero = is_zero or (may_be_floats and isinstance(right, Unknown))
        if not (may_be_zero and self.decide("are unlike zeros", left, right)):
            self._equals[left] = right
        elif isinstance(right, Constant):
            self._equals[left] = constant(-right.value)
        return True
