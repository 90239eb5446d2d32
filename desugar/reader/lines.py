"""How fragments lie on the page. Layout has no meaning, but it shows what a writer meant."""

from __future__ import annotations

import re

from core.source import Span, Token
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation

_EMPTY_LINE = re.compile(r"\n[ \t]*\n")
_GAP = re.compile(r"(?:\s++|//[^\n]*+|/\*(?s:.*?)\*/)*")


def _line_start(span: Span) -> int:
    return span.source.text.rfind("\n", 0, span.start) + 1


def column(span: Span) -> int:
    return len(span.source.text[_line_start(span) : span.start].expandtabs())


def begins_line(span: Span) -> bool:
    text = span.source.text
    position = span.start
    while position and text[position - 1] in " \t\f":
        position -= 1
    return position == 0 or text[position - 1] == "\n"


def indentation(span: Span) -> int:
    """The column of the first thing on the line where `span` starts."""
    before = span.source.text[_line_start(span) : span.start].expandtabs()
    return len(before) - len(before.lstrip())


def on_one_line(first: Span, second: Span) -> bool:
    """Whether `second` starts on the line where `first` ends."""
    return first.source is second.source and "\n" not in first.source.text[first.end : second.start]


def is_set_apart(first: Span, second: Span) -> bool:
    """Whether there is an empty line between them."""
    text = first.source.text
    return first.source is second.source and bool(_EMPTY_LINE.search(text, first.end, second.start))


def is_as_read(fragments: Fragments) -> bool:
    """Whether these are one stretch of the user's own text."""
    if not fragments:
        return False
    source, position = fragments[0].source, fragments[0].start
    for fragment in fragments:
        start = fragment.start
        if fragment.source is not source or start < position or not _is_whole(fragment):
            return False
        if start > position and not _GAP.fullmatch(source.text, position, start):
            return False
        position = fragment.end
    return True


def _is_whole(fragment: Fragment) -> bool:
    """A template can make a call out of the user's own word, but not a pair of brackets."""
    if fragment.origin is not None:
        return False
    if isinstance(fragment, Token):
        return fragment.text == fragment.source.text[fragment.start : fragment.end]
    if isinstance(fragment, Invocation):
        return all([_is_whole(each) for each in (*fragment.head, fragment.word, *fragment.tail)])
    return isinstance(fragment, Group)
