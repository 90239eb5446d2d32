"""A diagnostic as the protocol has it."""

from __future__ import annotations

from lsprotocol import types

from core.source import Source, Span
from desugar.diagnostics import Diagnostic, expansion_chain, location, shortened
from desugar.editor.places import Places


def as_problem(diagnostic: Diagnostic, source: Source, places: Places) -> types.Diagnostic:
    """One that lies in another file is shown on the first line of this one."""
    place, message = diagnostic.span.written(), diagnostic.message
    outer, _, inner = shortened(expansion_chain(diagnostic.span))
    related = [(f"in the expansion of `{rule}`", span) for rule, span in (*outer, *inner)]
    if place.source is not source:
        related.insert(0, (message, place))
        place, message = Span(source, 0, 0, None), f"{location(place)}: {message}"
    return types.Diagnostic(
        range=places.range(_underlined(place)),
        message="\n".join([message, *diagnostic.notes]),
        severity=types.DiagnosticSeverity[diagnostic.severity.title()],
        source="desugar",
        related_information=[
            types.DiagnosticRelatedInformation(where, text)
            for text, span in related
            if (where := places.location(span))
        ],
    )


def _underlined(span: Span) -> Span:
    """At least a character where the line has one, and at most the rest of the line."""
    line_end = span.start + len(span.source.text[span.start :].partition("\n")[0])
    return Span(span.source, span.start, min(max(span.end, span.start + 1), line_end), None)
