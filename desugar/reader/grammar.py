"""Runs the phrase grammar over shapes, and remembers each answer as a plan.

Real code has few distinct shapes, so nearly every phrase is read by a plan that is already made.
A plan is a function from the phrase's fragments to its node.
"""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from operator import itemgetter
from pathlib import Path
from typing import Any

from parsimonious import expressions
from parsimonious.exceptions import ParseError
from parsimonious.grammar import Grammar
from parsimonious.nodes import Node as Tree

from desugar.reader import kinds
from desugar.reader.fragments import Fragments, phrase

Plan = Callable[[Fragments], Any]

LETTERS = {**kinds.FIXED, **kinds.CONTEXTUAL}


@cache
def phrase_grammar() -> Grammar:
    text = Path(__file__).with_name("dylan.peg").read_text(encoding="utf-8")
    text = re.sub(r"(?m)^#.*", "", text)
    # Each quoted word becomes its letter; what follows `~` is already a pattern over letters.
    quoted = re.compile(r'(~r?)?"([^"]+)"')
    return Grammar(quoted.sub(lambda m: m[0] if m[1] else f'"{LETTERS[m[2]]}"', text))


class Planner:
    """Makes plans that call `builders[rule](span, *parts)` for each rule that has a builder.

    The parts leave out quoted words. `x?` gives None or its value, and `x*` gives a list.
    """

    def __init__(self, builders: Mapping[str, Callable[..., Any]]) -> None:
        self._builders = builders
        self.match = lru_cache(maxsize=1 << 14)(self._match)

    def _match(self, rule: str, shape: str) -> tuple[Plan, int] | None:
        """The plan for as much of `shape` as `rule` accepts, and how much that is."""
        try:
            tree = phrase_grammar()[rule].match(shape)
        except ParseError:
            return None
        return self._plan(tree), tree.end

    def _plan(self, tree: Tree) -> Plan:
        rule = tree.expr_name
        if rule == "expression":
            return self._operators(tree)
        if rule in ("operand", "symbol_operand"):
            return self._suffixes(tree)
        parts = self._parts(tree)
        if rule in self._builders:
            return _applying(self._builders[rule], tree.start, tree.end - 1, tree.start, parts)
        if len(parts) == 1:
            return parts[0]
        return lambda fragments: [part(fragments) for part in parts]

    def _parts(self, tree: Tree) -> list[Plan]:
        expression = tree.expr
        if isinstance(expression, expressions.Literal | expressions.Regex):
            return [itemgetter(tree.start)]
        plans = [self._plan(child) for child in tree.children if not _is_silent(child.expr)]
        if not isinstance(expression, expressions.Quantifier):
            return plans
        if expression.max == 1:
            return plans or [lambda fragments: None]
        return [lambda fragments: [plan(fragments) for plan in plans]]

    def _suffixes(self, tree: Tree) -> Plan:
        """`leaf suffix*` groups to the left."""
        leaf, suffixes = tree.children
        plan = self._plan(leaf)
        for suffix in suffixes.children:
            last = suffix.end - 1
            builder = self._builders[tree.full_text[suffix.start]]
            plan = _applying(builder, tree.start, last, suffix.start, [plan, itemgetter(last)])
        return plan

    def _operators(self, tree: Tree) -> Plan:
        """`operand (operator operand)*` groups by the precedence of its operators."""
        first, rest = tree.children
        shape = tree.full_text
        operands = [(self._plan(first), first.start, first.end - 1)]
        operators: list[int] = []

        def group() -> None:
            (right, _, last), (left, start, _) = operands.pop(), operands.pop()
            parts: list[Plan] = [itemgetter(pivot := operators.pop()), left, right]
            plan = _applying(self._builders["binary"], start, last, pivot, parts)
            operands.append((plan, start, last))

        for pair in rest.children:
            operator, operand = shape[pair.start], pair.children[1]
            threshold = kinds.PRECEDENCE[operator] + (operator in kinds.RIGHT_ASSOCIATIVE)
            while operators and kinds.PRECEDENCE[shape[operators[-1]]] >= threshold:
                group()
            operators.append(pair.start)
            operands.append((self._plan(operand), operand.start, operand.end - 1))
        while operators:
            group()
        return operands[0][0]


def _is_silent(expression: expressions.Expression) -> bool:
    if isinstance(expression, expressions.Quantifier):
        return _is_silent(expression.members[0])
    return (
        isinstance(expression, expressions.Lookahead)
        or expression.name == "comma"
        or (isinstance(expression, expressions.Literal) and not expression.name)
    )


def _applying(
    build: Callable[..., Any], first: int, last: int, pivot: int, parts: list[Plan]
) -> Plan:
    # Spelled out by length because `build(*parts)` recurses on the C stack, which is short.
    match parts:
        case [a] if first == last:
            return lambda f: build(f[first], a(f))
        case [a]:
            return lambda f: build(phrase(f, first, last, pivot), a(f))
        case [a, b]:
            return lambda f: build(phrase(f, first, last, pivot), a(f), b(f))
        case [a, b, c]:
            return lambda f: build(phrase(f, first, last, pivot), a(f), b(f), c(f))
    return lambda f: build(phrase(f, first, last, pivot), *[part(f) for part in parts])
