"""What each constraint accepts, and what it binds its variable to."""

from collections.abc import Collection
from typing import Any

from core.source import Span, Token
from core.syntax import Begin, Node
from desugar.diagnostics import DylanError, LimitError
from desugar.reader import kinds
from desugar.reader.fragments import BodySpan, Fragment, Fragments, Group, Invocation, as_fragment
from desugar.reader.parser import find_word, longest

Taken = tuple[list[Fragment], int]  # what is bound, and where the rest begins
Fault = tuple[str, Fragments]  # a rule of the grammar, and fragments that it refuses

_ENDS_A_PHRASE = (";", kinds.ARROW)
_SINGLE = (kinds.NAME, kinds.CONSTANT)


class Constraints:
    """Each method takes as much as it can from `fragments[start:]`, or gives None.

    `fault` is the first syntax error that kept one from taking more, for the message if no
    rule matches.
    """

    def __init__(self, intermediate_words: Collection[str], place: Span) -> None:
        self.intermediate_words = intermediate_words
        self.place = place
        self.fault: Fault | None = None

    def take(self, constraint: str, fragments: Fragments, start: int) -> Taken | None:
        if constraint == "body":
            return self.body(fragments, start)
        if constraint == "case-body":
            return self.case_body(fragments, start)
        if start == len(fragments):
            return None
        if constraint == "expression":
            return self.expression(fragments, start)
        if constraint == "variable":
            return self.variable(fragments, start)
        first = fragments[start]
        accepted = {
            "name": first.kind == kinds.NAME,
            "symbol": first.kind == kinds.SYMBOL,
            "token": isinstance(first, Token),
            "macro": isinstance(first, Invocation),
        }
        return ([first], start + 1) if accepted[constraint] else None

    def expression(
        self, fragments: Fragments, start: int, rule: str = "expression"
    ) -> Taken | None:
        if start == len(fragments) - 1 and fragments[start].kind in _SINGLE:
            return [fragments[start]], start + 1
        stop = start
        while stop < len(fragments) and fragments[stop].kind not in (",", *_ENDS_A_PHRASE):
            stop += 1
        found = self._longest(rule, fragments[start:stop])
        return found and ([as_fragment(found[0])], start + found[1])

    def variable(self, fragments: Fragments, start: int) -> Taken | None:
        if start == len(fragments) or fragments[start].kind != kinds.NAME:
            return None
        typed = start + 1 < len(fragments) and fragments[start + 1].kind == kinds.TYPE_COLONS
        if typed and (type := self.expression(fragments, start + 2, "operand")):
            return [*fragments[start : start + 2], *type[0]], type[1]
        return [fragments[start]], start + 1

    def body(self, fragments: Fragments, start: int) -> Taken:
        stop = find_word(fragments, start, self.intermediate_words)
        body, position = self._constituents(fragments, start, stop, in_case=False)
        return [self._wrapped(body, fragments, start, position)], position

    def case_body(self, fragments: Fragments, start: int) -> Taken:
        stop = find_word(fragments, start, set(self.intermediate_words) - {"otherwise"})
        bound: list[Fragment] = []
        position = start
        while position < stop and (label := self._label(fragments, position, stop)):
            body, position = self._constituents(fragments, label[1], stop, in_case=True)
            bound += label[0]
            if body:
                bound.append(self._wrapped(body, fragments, label[1], position))
            if position == stop or fragments[position - 1].kind != ";":
                break
            bound.append(fragments[position - 1])
        if position < stop:
            end = _phrase_end(fragments, position, stop)
            self._note("case_label", fragments[position : end + 1])
        return bound, position

    def _label(self, fragments: Fragments, start: int, stop: int) -> Taken | None:
        if fragments[start].kind == kinds.OTHERWISE:
            body = start + 1 + (start + 1 < stop and fragments[start + 1].kind == kinds.ARROW)
            return list(fragments[start:body]), body
        arrow = _phrase_end(fragments, start, stop)
        if arrow == stop or fragments[arrow].kind != kinds.ARROW:
            return None
        label = fragments[start : arrow + 1]
        if len(label) == 2 and isinstance(label[0], Group) and label[0].kind == "(":
            return list(label), arrow + 1  # it may hold several expressions
        bound: list[Fragment] = []
        position = 0
        while position < len(label):
            taken = self.expression(label, position)
            if taken is None or label[taken[1]].kind not in (",", kinds.ARROW):
                self._note("case_label", label)
                return None
            bound += [*taken[0], label[taken[1]]]
            position = taken[1] + 1
        return bound, arrow + 1

    def _constituents(
        self, fragments: Fragments, position: int, stop: int, in_case: bool
    ) -> tuple[list[Node], int]:
        body: list[Node] = []
        first = position
        while position < stop:
            if fragments[position].kind == ";":
                position += 1
                continue
            end = _phrase_end(fragments, position, stop)
            labelled = fragments[position].kind == kinds.OTHERWISE or (
                end < stop and fragments[end].kind == kinds.ARROW
            )
            if in_case and labelled and position > first:
                break
            found = self._longest("constituent", fragments[position:end])
            if found is not None:
                body.append(found[0])
            taken = found[1] if found else 0
            if position + taken < stop and fragments[position + taken].kind != ";":
                self._note("constituent", fragments[position : end + labelled])
                return body, position + taken
            position = end
        return body, position

    def _wrapped(self, body: list[Node], fragments: Fragments, start: int, stop: int) -> Fragment:
        place = fragments[start] if start < stop else self.place
        span = BodySpan(place.source, place.start, place.end, place.origin, fragments[start:stop])
        return as_fragment(Begin(span, tuple(body)))

    def _longest(self, rule: str, fragments: Fragments) -> tuple[Any, int] | None:
        """A fault inside brackets leaves what comes before them, as `f` of `f(x :: <t>)`."""
        while found := longest(rule, fragments):
            plan, length = found
            try:
                return plan(fragments), length
            except LimitError:
                raise
            except DylanError:
                self.fault = self.fault or (rule, fragments[:length])
                brackets = [index for index in range(length) if fragments[index].kind in "(["]
                fragments = fragments[: brackets[-1] if brackets else 0]
        return None

    def _note(self, rule: str, fragments: Fragments) -> None:
        self.fault = self.fault or (rule, fragments)


def _phrase_end(fragments: Fragments, position: int, stop: int) -> int:
    while position < stop and fragments[position].kind not in _ENDS_A_PHRASE:
        position += 1
    return position
