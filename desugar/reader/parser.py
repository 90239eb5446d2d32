"""Fragments to nodes: applies the phrase grammar to whole phrases, prefixes, lists and bodies."""

from collections.abc import Callable, Collection
from typing import Any, TypeVar

from core.source import Span, Token
from core.syntax import Begin, Node, Variable
from desugar import limits
from desugar.diagnostics import over_limit
from desugar.reader import kinds
from desugar.reader.errors import mistakes
from desugar.reader.fragments import Fragments, Group, Invocation
from desugar.reader.grammar import Plan, Planner
from desugar.reader.kinds import LET, NAME
from desugar.reader.sugar import UNRESOLVED

F = TypeVar("F", bound=Callable[..., Any])
G = TypeVar("G", Group, Invocation)
T = TypeVar("T")

_BUILDERS: dict[str, Callable[..., Any]] = {}
_PLANNER = Planner(_BUILDERS)
_CONTEXTUAL_RULES = frozenset(("for_clause", "class_clause", "namespace_clause"))
_READ_BEFORE = object()
_NAME_RULES = ("argument", "constituent")
_BEFORE_A_VARIABLE = frozenset((".", LET, kinds.TYPE_COLONS, "~", *kinds.PRECEDENCE))


def builds(rule: str) -> Callable[[F], F]:
    """Declare the function that makes the node for a rule of dylan.peg."""

    def declare(builder: F) -> F:
        _BUILDERS[rule] = builder
        return builder

    return declare


def read_once(fragment: G, read: Callable[[G], T]) -> T:
    """What a template made may stand in a million places, so its readings are kept.

    Only from the second on: most are read once, and a kept one makes a cycle to be collected.
    """
    readings = fragment.readings
    if readings is None:
        return read(fragment)
    if read not in readings:
        readings[read] = _READ_BEFORE
        return read(fragment)
    if readings[read] is _READ_BEFORE:
        readings[read] = read(fragment)
    result: T = readings[read]
    return result


def shape_of(rule: str, fragments: Fragments, kinds_in_a_row: str | None = None) -> str:
    if len(fragments) > limits.PHRASE:
        raise over_limit(fragments[0], f"one phrase is limited to {limits.PHRASE:,} tokens")
    if rule in _CONTEXTUAL_RULES:
        words = kinds.CONTEXTUAL
        return "".join([words.get(f.key, NAME) if f.kind == NAME else f.kind for f in fragments])
    shape = kinds_in_a_row or "".join([fragment.kind for fragment in fragments])
    if shape[:2] == LET + NAME and fragments[1].key == "handler" and shape[2:3] not in "=:":
        return LET + kinds.CONTEXTUAL["handler"] + shape[2:]
    return shape


def longest(rule: str, fragments: Fragments) -> tuple[Plan, int] | None:
    """The plan for as many of the fragments as `rule` accepts, and how many that is."""
    return _PLANNER.match(rule, shape_of(rule, fragments))


def parse(rule: str, fragments: Fragments, after: Span, kinds_in_a_row: str | None = None) -> Any:
    """Read all of `fragments` as one `rule`. An empty phrase is reported at `after`."""
    shape = shape_of(rule, fragments, kinds_in_a_row)
    found = _PLANNER.match(rule, shape)
    if found is None or found[1] != len(shape):
        raise mistakes.unexpected(rule, shape, fragments, after)
    return found[0](fragments)


def parse_list(rule: str, fragments: Fragments, after: Span, separator: str = ",") -> list[Any]:
    """Read `rule, rule, ...`, or with semicolons, which may also end the list."""
    found: list[Any] = []
    start, count = 0, len(fragments)
    if not count:
        return found
    for shape in "".join([fragment.kind for fragment in fragments]).split(separator):
        stop = start + len(shape)
        # A third of all phrases are one name, which needs no grammar.
        if shape == NAME and rule in _NAME_RULES and type(name := fragments[start]) is Token:
            found.append(Variable(name, name, UNRESOLVED))
        # A template may leave a bare comma beside an empty substitution.
        elif shape or (separator == "," and fragments[min(stop, count - 1)].origin is None):
            following = fragments[stop] if stop < count else after
            found.append(parse(rule, fragments[start:stop], following, shape))
        start = stop + 1
    return found


def parse_parenthesized(group: Group) -> Node:
    node: Node = parse("expression", group.items, group.closer)
    return node


def parse_body(fragments: Fragments, place: Span, explicit: bool = False) -> Begin:
    body = tuple(parse_list("constituent", fragments, place, ";"))
    if not explicit:
        if not body and isinstance(place, Invocation) and place.tail:
            place = place.tail[0]  # any comments in it come just before that
        place = Span(place.source, place.start, place.end, place.origin)
    return Begin(place, body, explicit)


def find_word(fragments: Fragments, start: int, words: Collection[str]) -> int:
    """Where the next of the intermediate `words` is, or the length if there is none."""
    for index in range(start, len(fragments)):
        fragment = fragments[index]
        if (
            fragment.key in words
            and isinstance(fragment, Token)
            and fragment.text.lower() == fragment.key  # so neither `\else` nor `else:`
            and (index == start or fragments[index - 1].kind not in _BEFORE_A_VARIABLE)
        ):
            return index
    return len(fragments)
