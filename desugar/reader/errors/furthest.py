"""How far the phrase grammar gets into a shape that it refuses."""

from collections import defaultdict
from functools import cache
from typing import Any

from parsimonious import expressions
from parsimonious.exceptions import ParseError

from desugar.reader.grammar import LETTERS, phrase_grammar

_WORDS = {letter: word for word, letter in reversed(LETTERS.items())}


def furthest_failure(rule: str, shape: str) -> tuple[int, list[str]]:
    """How far `rule` can get into `shape`, and the rules and words that could have come next."""
    attempts: dict[int, dict[int, Any]] = defaultdict(dict)
    start: Any = phrase_grammar()[rule]
    tree = start.match_core(shape, 0, attempts, ParseError(shape))
    terminals = [
        (expression, position)
        for expression in _all_expressions()
        for position, result in attempts[id(expression)].items()
        if result is None
    ]
    furthest = max([position for _, position in terminals] + [tree.end if tree else 0])
    expected = [
        expression.name or f"`{_WORDS[expression.literal]}`"
        for expression, position in terminals
        if position == furthest and (expression.name or isinstance(expression, expressions.Literal))
    ]
    if tree is not None and tree.end == furthest:
        expected.append("nothing")
    return furthest, list(dict.fromkeys(expected))


@cache
def _all_expressions() -> list[Any]:
    found: dict[int, Any] = {}
    pending = list(phrase_grammar().values())[::-1]
    while pending:
        expression = pending.pop()
        if id(expression) not in found:
            found[id(expression)] = expression
            if not isinstance(expression, expressions.Lookahead):
                pending.extend(reversed(getattr(expression, "members", ())))
    return list(found.values())
