"""A macro's intermediate words: those, like `else`, at which a `body` stops."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from core.source import Token
from desugar.macros.patterns import Bracketed, Divided, Element, Pattern, Sequence, Variable
from desugar.reader.kinds import NAME, OTHERWISE


def intermediate_words(rule_sets: Mapping[str, list[Pattern]]) -> frozenset[str]:
    body_sets: set[str] = set()  # the rule sets that can end in a body

    def is_body(element: Element) -> bool:
        return isinstance(element, Variable) and (
            element.constraint in ("body", "case-body") or element.name in body_sets
        )

    for _ in rule_sets:  # each round settles at least one more set
        for name, patterns in rule_sets.items():
            if any(is_body(last) for pattern in patterns for last in _edge(pattern, -1)):
                body_sets.add(name)

    followers = [
        follower
        for patterns in rule_sets.values()
        for pattern in patterns
        for sequence in _sequences(pattern)
        for element, follower in pairwise(sequence.elements)
        if is_body(element)
    ]
    words, seen = set(), set()
    for follower in followers:  # it grows on the way
        if isinstance(follower, Token) and follower.kind in (NAME, OTHERWISE):
            words.add(follower.key)
        elif isinstance(follower, Variable) and follower.name not in seen:
            seen.add(follower.name)
            for pattern in rule_sets.get(follower.name, ()):
                followers += _edge(pattern, 0)
    return frozenset(words)


def _edge(pattern: Pattern, end: int) -> list[Element]:
    """The first or the last element of a pattern, if it has any."""
    if isinstance(pattern, Divided):
        return _edge(pattern.parts[end], end)
    return [pattern.elements[end]] if isinstance(pattern, Sequence) and pattern.elements else []


def _sequences(pattern: Pattern) -> Iterator[Sequence]:
    if isinstance(pattern, Divided):
        for part in pattern.parts:
            yield from _sequences(part)
    elif isinstance(pattern, Sequence):
        yield pattern
        for element in pattern.elements:
            if isinstance(element, Bracketed):
                yield from _sequences(element.inside)
