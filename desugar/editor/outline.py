"""A file's definitions, with those that its macros make."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.source import Span, Token
from core.syntax import (
    Begin,
    DefineClass,
    DefineMethod,
    DefineNamespace,
    DefineVariable,
    Method,
    Node,
    Slot,
)
from desugar.checks.index import sites_in
from desugar.editor.declarations import Declaration
from desugar.modules.survey import definitions_in
from desugar.pipeline.documents import Analysis
from desugar.reader.sugar import Nothing


class Entry(NamedTuple):
    name: str
    kind: str  # as a rule, the word after `define`
    whole: Span
    place: Span
    detail: str = ""
    parts: Sequence[Entry] = ()


def outline(analysis: Analysis) -> list[Entry]:
    forms = [form.core for unit in analysis.units for form in unit.forms]
    entries = [entry for node in forms for entry in _entries(node)]
    # A definition that has a fault, or whose macro is not at hand, still has its first words.
    taken = {entry.whole.start for entry in entries}
    for found in (each for unit in analysis.units for each in definitions_in(unit.record)):
        if found.start not in taken and len(found.words) > 1:
            end = found.start + len(analysis.source.text[found.start : found.end].split("\n")[0])
            line = Span(analysis.source, found.start, end, None)
            entries.append(Entry(found.words[1], found.words[0], line, line))
    return sorted(entries, key=lambda entry: entry.whole.start)


def _entries(node: Node) -> Iterator[Entry]:
    if isinstance(node, Begin):
        yield from (entry for part in node.body for entry in _entries(part))
    elif isinstance(node, DefineNamespace):
        yield Entry(node.name, node.kind, node.span.written(), node.span.written())
    elif isinstance(node, DefineClass):
        entry = _entry(node.name.name, "class", node)
        slots = [_entry(s.getter.name, "slot", s) for s in node.clauses if isinstance(s, Slot)]
        yield entry._replace(parts=[s for s in slots if _lies_within(s.whole, entry.whole)])
    else:
        for site in sites_in(node):
            yield _entry(site.name, _kind(node), node)._replace(detail=_specializers(node))


def _entry(name: Token, kind: str, node: Node) -> Entry:
    whole, place = node.span.written(), Declaration(name, node.span).place
    return Entry(
        name.text.lstrip("\\"), kind, whole, place if _lies_within(place, whole) else whole
    )


def _kind(node: Node) -> str:
    if isinstance(node, DefineVariable):
        is_function = isinstance(node.value, Method)
        return "variable" if not node.constant else "function" if is_function else "constant"
    return (
        "macro" if isinstance(node, Nothing) else type(node).__name__.removeprefix("Define").lower()
    )


def _specializers(node: Node) -> str:
    """What tells one method from another."""
    if not isinstance(node, DefineMethod):
        return ""
    spans = [each.type and each.type.span for each in node.method.parameters.required]
    types = [span.source.text[span.start : span.end] if span else "<object>" for span in spans]
    return f"({' '.join(', '.join(types).split())})"


def _lies_within(inner: Span, outer: Span) -> bool:
    return inner.source is outer.source and outer.start <= inner.start <= inner.end <= outer.end
