"""Compares any number of fragments, as the manual does when it lists equivalent spellings."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations
from string import ascii_uppercase as LETTERS
from typing import NamedTuple

from core.source import Source
from desugar.teach.equiv.fragments import Fragment
from desugar.teach.equiv.report import report
from desugar.teach.equiv.verdict import Answer, Verdict, decide

_WORST_FIRST: tuple[Answer, ...] = ("different", "unknown", "same")


class Conclusion(NamedTuple):
    answer: Answer
    text: str


def compare(sources: Sequence[Source]) -> Conclusion:
    """Those that are the same form a group, and the first of each stands for it."""
    for source in sources:
        Fragment(source)  # a fault in any of them comes before all the work

    @cache
    def verdict(a: int, b: int) -> Verdict:
        return decide(sources[a], sources[b])

    def detail(a: int, b: int) -> str:
        return report(verdict(a, b), sources[a].text, sources[b].text, (LETTERS[a], LETTERS[b]))

    if len(sources) == 2:
        return Conclusion(verdict(0, 1).answer, detail(0, 1))
    groups: list[list[int]] = []
    pairs: list[tuple[int, int]] = []
    for new in range(len(sources)):
        known = [(old, group) for group in groups for old in group]
        for old, group in known:
            if verdict(old, new).answer == "same":
                group.append(new)
                pairs.append((old, new))
                break
        else:
            groups.append([new])
    pairs += combinations([group[0] for group in groups], 2)
    answers = {verdict(*pair).answer for pair in pairs}
    answer = next(each for each in _WORST_FIRST if each in answers)
    details = [f"{LETTERS[a]} and {LETTERS[b]}: {detail(a, b)}" for a, b in pairs]
    return Conclusion(answer, "\n".join([f"{answer}: {_summary(groups, answer)}\n", *details]))


def _summary(groups: Sequence[Sequence[int]], answer: Answer) -> str:
    parts = [f"{_listed(group)} mean the same" for group in groups if len(group) > 1]
    if answer != "same":
        differ = "differ" if len(groups) == 2 else "are not all the same"
        verb = differ if answer == "different" else "were neither proved the same nor told apart"
        parts.append(f"{_listed([group[0] for group in groups])} {verb}")
    return "; ".join(parts)


def _listed(indexes: Sequence[int]) -> str:
    *others, last = (LETTERS[index] for index in indexes)
    return f"{', '.join(others)} and {last}"
