"""Phrases that the warnings share."""

from core.source import Span
from core.syntax import Node
from desugar.diagnostics import Diagnostic, warning

_MAX_EXCERPT = 40


def forbidden(span: Span, message: str, section: str, *cure: str) -> Diagnostic:
    """A warning for what that section of the manual forbids."""
    return warning(span, message, *cure, f'see "{section}" in the manual')


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def place_of(span: Span, seen_from: Span) -> str:
    """`on line 3`, or `at FILE:3` for another file."""
    there = span.written()
    if there.source is seen_from.written().source:
        return f"on line {there.line}"
    return f"at {there.source.name}:{there.line}"


def excerpt(node: Node) -> str:
    """The text that a node was lowered from, if it is short."""
    span = node.span.written()
    text = span.source.text[span.start : span.end]
    return text if len(text) <= _MAX_EXCERPT and "\n" not in text else "..."
