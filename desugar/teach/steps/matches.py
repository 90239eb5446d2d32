"""How a macro's rules met a call, in words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from core.source import Span
from desugar.macros.expand import Match
from desugar.macros.failure import explain, pattern_text
from desugar.macros.rules import MAIN, Rule
from desugar.printer.naming import Namer
from desugar.printer.text import print_fragments
from desugar.reader.fragments import Fragments
from desugar.teach.steps.excerpts import ELLIPSIS, Excerpts

MOST_MATCHES = 12  # an auxiliary set may recur once for each of a thousand items
_BINDING_SIZE = 40
_MOST_REPEATS = 10
_TEMPLATE_WIDTH = 200


class Refusal(NamedTuple):
    number: int
    pattern: str
    why: str


class Matched(NamedTuple):
    rule_set: str | None  # None for the main one
    number: int  # counted from 1 in its set
    pattern: str
    template: str
    span: Span  # of the rule
    bindings: dict[str, str | list[str]]  # a `??` variable has a list
    refused: list[Refusal]


def described(matches: Sequence[Match], namer: Namer, excerpts: Excerpts) -> list[Matched]:
    def text(fragments: Fragments) -> str:
        return print_fragments(excerpts.fragments(fragments, _BINDING_SIZE), namer)

    def texts(values: Sequence[Fragments]) -> list[str]:
        return [*map(text, values[:_MOST_REPEATS])] + [ELLIPSIS] * (len(values) > _MOST_REPEATS)

    def bindings(match: Match) -> dict[str, str | list[str]]:
        reader, found = match.rule.reader, {}
        for name in filter(match.bindings.__contains__, reader.variables):
            value = match.bindings[name]
            found[_spelling(match, name)] = texts(value) if name in reader.repeated else text(value)
        return found

    return [
        Matched(
            None if match.rule_set == MAIN else match.rule_set,
            len(match.refused) + 1,
            pattern_text(match.rule),
            _template_text(match.rule),
            Span(match.rule.left.source, match.rule.left.start, match.rule.right.end, None),
            bindings(match),
            [
                Refusal(number, pattern_text(rule), explain(mismatch))
                for number, (rule, mismatch) in enumerate(match.refused, 1)
            ],
        )
        for match in matches[:MOST_MATCHES]
    ]


def _spelling(match: Match, name: str) -> str:
    if match.rule.reader.variables[name].token.text == "...":
        return "..."
    return "?" * (1 + (name in match.rule.reader.repeated)) + name


def _template_text(rule: Rule) -> str:
    right = rule.right
    lines = right.source.text[right.start : right.end].split("\n")
    text = " ".join(line.strip() for line in lines if not line.lstrip().startswith("//"))
    return text if len(text) <= _TEMPLATE_WIDTH else f"{text[:_TEMPLATE_WIDTH]} {ELLIPSIS} }}"
