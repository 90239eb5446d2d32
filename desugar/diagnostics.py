"""Errors and warnings, and how they are shown."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypeVar

from core.source import Origin, Span

T = TypeVar("T")

_MAX_QUOTED = 120  # characters of a source line
_CHAIN_ENDS = 4  # entries kept at each end of a long chain
_COLOURS = {"error": "1;31", "warning": "1;35", "note": "1;36"}


class Diagnostic(NamedTuple):
    severity: Literal["error", "warning", "note"]
    message: str
    span: Span
    notes: Sequence[str] = ()

    def render(self, colour: bool = False) -> str:
        """The report, which points at the user's own text and then follows the macros inward."""
        place = self.span.written()
        label = f"{self.severity}:"
        if colour:
            label = f"\x1b[{_COLOURS[self.severity]}m{label}\x1b[0m"
        lines = [f"{location(place)}: {label} {self.message}"]
        lines += quote_line(place) if place.source.text else []
        lines += [f"  {line}" for note in self.notes for line in note.split("\n")]
        return "\n".join(lines + _described_chain(self.span))


class DylanError(Exception):
    """A fault in Dylan source, or a condition that a running program did not handle.

    `str(error)` is the whole report. `message`, `file`, `line` and `column` describe the
    first fault in it.
    """

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self._diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(diagnostic.render() for diagnostic in self._diagnostics)

    def __reduce__(self) -> tuple[object, ...]:
        """A token would take its module along, and with that the whole workspace."""
        return _error_from, tuple([_packed(diagnostic) for diagnostic in self._diagnostics])

    @property
    def message(self) -> str:
        return self._diagnostics[0].message

    @property
    def file(self) -> str:
        return self._diagnostics[0].span.written().source.name

    @property
    def line(self) -> int:
        return self._diagnostics[0].span.written().line

    @property
    def column(self) -> int:
        span = self._diagnostics[0].span.written()
        return span.source.locate(span.start)[1]


class LimitError(DylanError):
    """Runaway input. No other way of reading the form is worth trying after one."""


_Packed = tuple[Diagnostic, list[tuple[str, Span]]]


def _packed(diagnostic: Diagnostic) -> _Packed:
    """Its chain of expansions is a list here, since pickle cannot go as deep as macros can."""

    def bare(span: Span) -> Span:
        return Span(span.source, span.start, span.end, None)

    span = diagnostic.span
    chain = [(rule, bare(template)) for rule, template in expansion_chain(span)]
    return diagnostic._replace(span=bare(span.written())), chain


def _error_from(*packed: _Packed) -> DylanError:
    diagnostics = []
    for diagnostic, chain in packed:
        span = diagnostic.span
        for rule, template in chain:
            span = Span(template.source, template.start, template.end, Origin(rule, span))
        diagnostics.append(diagnostic._replace(span=span))
    return DylanError(*diagnostics)


def fault(span: Span, message: str, *notes: str) -> DylanError:
    return DylanError(Diagnostic("error", message, span, notes))


def over_limit(span: Span, message: str, *notes: str) -> LimitError:
    return LimitError(Diagnostic("error", message, span, notes))


def warning(span: Span, message: str, *notes: str) -> Diagnostic:
    return Diagnostic("warning", message, span, notes)


def diagnostics_of(error: DylanError) -> tuple[Diagnostic, ...]:
    return error._diagnostics


def location(span: Span) -> str:
    line, column = span.source.locate(span.start)
    return f"{span.source.name}:{line}:{column}"


def quote_line(span: Span) -> list[str]:
    """The line where `span` starts, and under it a caret."""
    line, column = span.source.locate(span.start)
    text = span.source.line_text(line)
    before, after = text[: column - 1], text[column - 1 :]
    if len(before) > _MAX_QUOTED:
        before = "..." + before[-_MAX_QUOTED // 2 :]
    if len(after) > _MAX_QUOTED:
        after = after[:_MAX_QUOTED] + "..."
    shown = "".join(c if c.isprintable() or c in "\t\xa0" else " " for c in before + after)
    return [f"  {shown}".rstrip(), f"  {under(before, ' ')}^"]


def under(text: str, mark: str) -> str:
    """As many marks as `text` is wide on a terminal. A tab stays, since tab stops vary."""
    if text.isascii() and "\t" not in text:
        return mark * len(text)
    return "".join(c if c == "\t" else mark * _cells(c) for c in text)


def one_of(choices: Iterable[str]) -> str:
    """`a`, `a or b`, `a, b or c`."""
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last


def did_you_mean(word: str, known: Iterable[str]) -> list[str]:
    """A note that names the nearest known word, if one is near."""
    from difflib import get_close_matches

    word, others = word[:200], set(known) - {word}
    swapped = (word[:i] + word[i + 1] + word[i] + word[i + 2 :] for i in range(len(word) - 1))
    matches = [each for each in swapped if each in others][:1]
    matches = matches or get_close_matches(word, sorted(others), 1, 0.78)
    return [f"did you mean `{match}`?" for match in matches]


def shortened(entries: Sequence[T]) -> tuple[Sequence[T], int, Sequence[T]]:
    """The two ends of a long chain, and how many entries lie between them."""
    omitted = len(entries) - 2 * _CHAIN_ENDS
    if omitted < 3:
        return entries, 0, ()
    return entries[:_CHAIN_ENDS], omitted, entries[-_CHAIN_ENDS:]


def _cells(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def expansion_chain(span: Span) -> list[tuple[str, Span]]:
    """Each macro that `span` came through, outermost first, with the place in its template."""
    chain = []
    while (origin := span.origin) is not None:
        # A built-in rule has no template: what it makes keeps the place of what it replaced.
        call = origin.call
        if not (span.source is call.source and call.start <= span.start <= call.end):
            chain.append((origin.rule, span))
        span = call
    return chain[::-1]


def _described_chain(span: Span) -> list[str]:
    outer, omitted, inner = shortened(expansion_chain(span))

    def describe(entries: Sequence[tuple[str, Span]]) -> list[str]:
        lines = []
        for rule, template in entries:
            lines.append(f"  in the expansion of `{rule}`, at {location(template)}")
            lines += [f"  {line}" for line in quote_line(template)]
        return lines

    gap = [f"  ... {omitted:,} more expansions ..."] if omitted else []
    return describe(outer) + gap + describe(inner)
