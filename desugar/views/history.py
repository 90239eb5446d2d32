"""The record of a full lowering, from which any view can be put together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property

from core.source import Span, Token
from core.syntax import Begin, Call, Node
from desugar.macros.unparsing import written_tokens
from desugar.reader.fragments import Invocation
from desugar.reader.sugar import Binary, MacroCall
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Form, Unit

Subject = Node | Span


def subject(node: Node) -> Subject:
    """A macro call may be parsed more than once, and gives a new node each time."""
    return node.call if type(node) is MacroCall else node


def calls_around(span: Span) -> Iterator[Span]:
    """The span, what was rewritten to make it, and so on out to the user's text."""
    yield span
    while span.origin is not None:
        span = span.origin.call
        yield span


class History:
    """One top-level form as it was read, and each rewrite in it."""

    def __init__(self, node: Node, index: int) -> None:
        self.node = node
        self.index = index  # in its unit's forms, if it was lowered
        self.rewrites: list[Rewrite] = []
        self.form: Form | None = None

    def calls(self, chosen: Callable[[Rewrite], bool] = bool) -> list[Invocation]:
        """Those of macros that are not built in."""
        origins = (r.after.span.origin for r in self.rewrites if not r.built_in and chosen(r))
        return [o.call for o in origins if o and isinstance(o.call, Invocation)]

    def definitions(self) -> list[Invocation]:
        """Those of macros."""
        written = (rewrite.before for rewrite in self.rewrites)
        return [n.call for n in written if type(n) is MacroCall and n.call.defines_macro]

    @cached_property
    def by_subject(self) -> dict[Subject, list[Rewrite]]:
        """What a template uses twice is rewritten twice."""
        found: dict[Subject, list[Rewrite]] = {}
        for rewrite in self.rewrites:
            found.setdefault(subject(rewrite.before), []).append(rewrite)
        return found

    @cached_property
    def quoted(self) -> dict[Span, set[Token]]:
        """For each call, the tokens from which its expansion makes a string, symbol or name."""
        found: dict[Span, set[Token]] = defaultdict(set)
        for rewrite in self.rewrites:
            values = [value for match in rewrite.matches for value in match.converted()]
            tokens = [token for value in values for token in written_tokens(value)]
            for call in calls_around(rewrite.before.span) if tokens else ():
                found[call].update(tokens)
        return dict(found)

    @cached_property
    def places(self) -> dict[Span, list[Node]]:
        """For each call, what its expansion assigns to."""
        found: dict[Span, list[Node]] = defaultdict(list)
        for rewrite in self.rewrites:
            if rewrite.rule == "assign" and rewrite.built_in and rewrite.before.span.origin:
                for call in calls_around(rewrite.before.span):
                    found[call].append(place_assigned(rewrite.before))
        return dict(found)


def place_assigned(assignment: Node) -> Node:
    assert isinstance(assignment, Binary | Call)
    return assignment.left if isinstance(assignment, Binary) else assignment.arguments[0]


def call_made(shorthand: Rewrite) -> Node:
    """The call that some shorthand stands for."""
    after = shorthand.after
    return after.body[1] if isinstance(after, Begin) and len(after.body) > 1 else after


def is_removal(rewrite: Rewrite) -> bool:
    """Whether it takes a `define macro` out."""
    return type(rewrite.before) is MacroCall and rewrite.before.call.defines_macro


class Recorder:
    """An observer that keeps everything."""

    def __init__(self) -> None:
        self.histories: dict[Unit, list[History]] = defaultdict(list)
        self._rewrites: list[Rewrite] = []

    def form(self, unit: Unit, node: Node) -> None:
        history = History(node, len(unit.forms))
        self.histories[unit].append(history)
        self._rewrites = history.rewrites

    def rewrite(self, rewrite: Rewrite) -> None:
        self._rewrites.append(rewrite)

    def finished(self, unit: Unit) -> list[History]:
        """Of several histories with one index, only the last can have reached its end."""
        histories = self.histories[unit]
        for index, history in {history.index: history for history in histories}.items():
            history.form = unit.forms[index] if index < len(unit.forms) else None
        return histories
