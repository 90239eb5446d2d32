"""Finds where, among some fragments, a node was read from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import accumulate

from core import syntax
from core.syntax import Node
from core.tree import children
from desugar import limits
from desugar.diagnostics import over_limit
from desugar.reader import kinds, sugar
from desugar.reader.fragments import (
    Fragment,
    Fragments,
    Group,
    Invocation,
    Keyword,
    Parsed,
    describe,
    leaves,
    read_from,
)
from desugar.reader.size import written_size
from desugar.reader.sugar import MacroCall, Piece
from desugar.views.history import History

Candidate = tuple[list[Fragment], Node]
Index = dict[Fragment, list[Candidate]]  # by the first token, and then the longest first

_PHRASES = frozenset(
    (
        *(syntax.Call, syntax.Begin, syntax.Method, syntax.If, syntax.Assign, syntax.Block),
        *(syntax.Cleanup, syntax.ListLiteral, syntax.VectorLiteral, *syntax.DECLARATIONS),
        *syntax.Definition.__subclasses__(),
        *(sugar.Binary, sugar.Unary, sugar.SlotReference, sugar.ElementReference, MacroCall),
    )
)
_ATOMS = (syntax.Variable, syntax.Literal, sugar.HashLiteral)


def is_phrase(node: Node) -> bool:
    """Whether it is more than a token, and its own text can stand in its place."""
    span = node.span
    if type(node) is syntax.Begin:
        return type(span) is Invocation
    if type(node) is syntax.Method and type(span) is Invocation:
        return not span.head and span.items[0].kind != kinds.NAME
    return type(node) in _PHRASES


def first_leaf(fragment: Fragment) -> Fragment:
    if isinstance(fragment, Invocation):
        return fragment.head[0] if fragment.head else fragment.word
    return fragment.opener if isinstance(fragment, Group) else fragment


def indexed(nodes: Iterable[Node]) -> Index:
    index: Index = {}
    for node in nodes:
        if run := read_from(node):
            index.setdefault(first_leaf(run[0]), []).append((list(run), node))
    for candidates in index.values():
        candidates.sort(key=lambda candidate: -len(candidate[0]))
    return index


def pieces_at(
    fragments: Fragments,
    start: int,
    candidates: Sequence[Candidate],
    is_whole: bool,
    in_braces: bool,
) -> Iterator[Piece]:
    """The candidates that stand at `start`. Kept text that `is_whole` is no piece of itself."""
    for run, node in candidates:
        length = len(run) if list(fragments[start : start + len(run)]) == run else 0
        if in_braces and not length:
            length = _length_by_tokens(fragments[start:], run)
        if length and not (is_whole and length == len(fragments)):
            yield Piece(node.span, fragments, start, start + length - 1, node)


def _length_by_tokens(fragments: Fragments, run: Fragments) -> int:
    """What is in braces is nested anew when a pattern looks inside, so only its tokens last."""
    wanted = list(leaves(run))
    sizes = accumulate(sum(1 for _ in leaves([each])) for each in fragments[: len(wanted)])
    length = next((count for count, size in enumerate(sizes, 1) if size >= len(wanted)), 0)
    return length if list(leaves(fragments[:length])) == wanted else 0


def phrases_in(call: Invocation, history: History) -> Index:
    """What to lay out as nodes, in a kept call that a template made.

    In a built-in statement that is every phrase. Another macro may go by the tokens themselves.
    """
    rewrites = history.by_subject.get(call)
    if not rewrites or not rewrites[0].built_in:
        _check_size(call)
        return indexed(_calls(call.items, history))
    own: set[Fragment | Node] = set()
    pending = list(call.items)
    while pending:
        fragment = pending.pop()
        own.add(fragment)
        if isinstance(fragment, Parsed):
            own.add(fragment.node)
        elif isinstance(fragment, Group):
            pending += fragment.items
    return indexed(_outermost(rewrites[0].after, own, history))


def _outermost(node: Node, own: Set[Fragment | Node], history: History) -> Iterator[Node]:
    """The nodes in a call's expansion that were read from its `own` fragments."""
    if node in own:
        return
    is_atom = type(node) in _ATOMS and type(node.span) is not Keyword
    run = read_from(node) if is_atom or is_phrase(node) else ()
    if run and run[0] in own and run[-1] in own:
        yield node
        return
    rewrites = history.by_subject.get(node.call) if type(node) is MacroCall else None
    for part in [rewrites[0].after] if rewrites else children(node):
        yield from _outermost(part, own, history)


def _calls(fragments: Fragments, history: History) -> Iterator[Node]:
    for fragment in fragments:
        if isinstance(fragment, Invocation) and fragment in history.by_subject:
            yield MacroCall(fragment, fragment)
        elif isinstance(fragment, Group | Invocation):
            yield from _calls(fragment.items, history)


def _check_size(call: Invocation) -> None:
    """A macro may drop an argument that is too large to write out."""
    if written_size([call], limits.EXPANSION_NODES) > limits.EXPANSION_NODES:
        raise over_limit(
            call,
            f"this call of {describe(call)} keeps growing:"
            f" it passed the limit of {limits.EXPANSION_NODES:,} nodes",
        )
