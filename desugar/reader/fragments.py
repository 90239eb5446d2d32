"""Fragments: tokens nested just far enough to know where each macro call ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeAlias

from core.source import Span, Token, record
from core.syntax import Node
from desugar.diagnostics import fault
from desugar.reader import kinds
from desugar.reader.lexer import classify, is_name

Style: TypeAlias = Literal["statement", "function", "body", "list"]
Fragment: TypeAlias = "Token | Group | Invocation | Parsed"
Fragments: TypeAlias = Sequence[Fragment]


@record
class CallersName(Token):
    """A name from `?=name`, where the call itself came from a template.

    It belongs either to that template or to the user's text. `other` is of the one not chosen.
    """

    other: Token


@record
class Group(Span):
    """Brackets and what is between them. `key` is the opening one."""

    kind: str
    key: str
    opener: Token
    items: Fragments
    closer: Token
    readings: dict[object, Any] | None  # see `parser.read_once`


@record
class Invocation(Span):
    """A macro call: `define modifiers word items end word name`, or as much as its style has."""

    kind: str
    key: str
    style: Style
    head: Sequence[Token]  # `define` and the modifiers
    word: Token
    items: Fragments
    tail: Sequence[Token]  # `end` and the words after it, or a function macro's two brackets
    readings: dict[object, Any] | None

    @property
    def macro_name(self) -> str:
        return definer_of(self.word.key) if self.head else self.word.key

    @property
    def defines_macro(self) -> bool:
        return self.macro_name == "macro-definer"


@record
class Parsed(Span):
    """An expression that a pattern has parsed. It stays in one piece wherever it is put."""

    kind: str
    key: str
    node: Node


@record
class Phrase(Span):
    """The span of a node that was read from `fragments[first : last + 1]`."""

    fragments: Fragments
    first: int
    last: int


@record
class BodySpan(Span):
    """The span of a body that a pattern has parsed from these fragments."""

    fragments: Fragments


@record
class Keyword(Span):
    """The span of a symbol that is followed by its value, with no comma between."""

    token: Token


def phrase(fragments: Fragments, first: int, last: int, pivot: int) -> Phrase:
    """If the fragments were not written together, the span is that of the one at `pivot`."""
    start, end, main = fragments[first], fragments[last], fragments[pivot]
    if not (start.origin is main.origin is end.origin and start.start <= main.start < end.end):
        start = end = main
    return Phrase(main.source, start.start, end.end, main.origin, fragments, first, last)


def as_fragment(node: Node) -> Fragment:
    """An expression as one fragment: the one that it was read from, if there is just one."""
    span = node.span
    if isinstance(span, Token | Group | Invocation):
        return span
    if isinstance(span, Keyword):
        return span.token
    return Parsed(span.source, span.start, span.end, span.origin, kinds.PARSED, "", node)


def read_from(node: Node) -> Fragments:
    """The fragments that a node was read from. One that a rule made has none."""
    span = node.span
    if isinstance(span, Phrase):
        return span.fragments[span.first : span.last + 1]
    if isinstance(span, BodySpan):
        return span.fragments
    fragment = as_fragment(node)
    return () if isinstance(fragment, Parsed) else [fragment]


def definer_of(word: str) -> str:
    """The name of the macro that `define word` calls."""
    stem, colon, qualifier = word.partition(":")
    return f"{stem}-definer{colon}{qualifier}"


def respelled(token: Token, text: str) -> Token:
    """A token with another spelling, in the same place and hygiene context."""
    kind, key = classify(text)
    place = (token.source, token.start, token.end, token.origin)
    if type(token) is CallersName:
        return CallersName(*place, kind, text, key, token.module, token.other)
    return Token(*place, kind, text, key, token.module)


def renamed(token: Token, text: str) -> Token:
    """Like `respelled`, but the result is a name even if it looks like an operator or a word."""
    for spelling in (text, "\\" + text):
        if is_name(spelling):
            return respelled(token, spelling)
    raise fault(token, f"`{text}` cannot be a name")


def suffixed(name: Token, suffix: str) -> Token:
    """`f` to `f-setter`, and `f:module:library` to `f-setter:module:library`."""
    stem, colon, qualifier = name.text.partition(":")
    return renamed(name, stem + suffix + colon + qualifier)


def frame(fragment: Group | Invocation) -> tuple[Sequence[Token], Sequence[Token]]:
    """The tokens written before a fragment's items, and those after them."""
    if isinstance(fragment, Group):
        return [fragment.opener], [fragment.closer]
    if fragment.style == "function":
        return [fragment.word, fragment.tail[0]], fragment.tail[1:]
    return [*fragment.head, fragment.word], fragment.tail


def leaves(fragments: Fragments) -> Iterator[Token | Parsed]:
    pending = list(reversed(fragments))
    while pending:
        fragment = pending.pop()
        if isinstance(fragment, Token | Parsed):
            yield fragment
        else:
            before, after = frame(fragment)
            pending.extend(reversed([*before, *fragment.items, *after]))


def split(fragments: Fragments, separator: str) -> list[Fragments]:
    pieces: list[Fragments] = []
    start = 0
    for index, fragment in enumerate(fragments):
        if fragment.kind == separator:
            pieces.append(fragments[start:index])
            start = index + 1
    pieces.append(fragments[start:])
    return pieces


def describe(fragment: Fragment) -> str:
    """A fragment as a message names it."""
    if isinstance(fragment, Parsed):
        return "an expression"
    if isinstance(fragment, Group):
        return f"`{fragment.opener.text}{'...' if fragment.items else ''}{fragment.closer.text}`"
    if isinstance(fragment, Invocation):
        return "`" + " ".join(token.text for token in (*fragment.head, fragment.word)) + "`"
    text = fragment.text.split("\n")[0]
    return f"`{text}`" if len(text) <= 40 else f"`{text[:37]}...`"
