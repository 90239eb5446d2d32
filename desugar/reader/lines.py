"""How fragments lie on the page. Layout has no meaning, but it shows what a writer meant."""

from core.source import Span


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
