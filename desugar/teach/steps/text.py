"""Steps for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from typing import TextIO

from core.host.stack import with_deep_stack
from desugar.diagnostics import under
from desugar.printer.text import beside_their_source, print_units
from desugar.reader.nesting import Warn
from desugar.rewrite.catalog import Filter
from desugar.rewrite.units import Unit
from desugar.teach.steps.excerpts import ELLIPSIS
from desugar.teach.steps.matches import Matched
from desugar.teach.steps.provenance import HYGIENE
from desugar.teach.steps.recording import History, Recording, record
from desugar.teach.steps.replay import FormReplay, Replay, Step, View

_WIDTH = 92  # a line of code and its margin
_CONTEXT = 2  # unchanged lines on each side of a change
_MOST_LINES = 60  # of one change
_BOLD, _FAINT, _REMOVED, _ADDED = "1", "2", "1;31", "1;32"


def write_steps(
    units: Sequence[Unit],
    filter: Filter,
    warn: Warn,
    out: TextIO,
    colour: bool,
    line: int | None = None,
) -> None:
    """Lower `units` and write the steps. If that fails, the error is raised after them."""

    def work() -> None:
        recording = record(units, filter, warn, line)
        write_text(recording, out, colour)
        if recording.error is not None:
            raise recording.error

    with_deep_stack(work)


def write_text(recording: Recording, out: TextIO, colour: bool) -> None:
    replay, writer = Replay(recording), _StepWriter(colour, names_files=len(recording.units) > 1)
    for history in recording.histories:
        for step in FormReplay(replay, history).steps():
            out.write("\n".join(writer.step(step)) + "\n\n")
        if history.omitted:
            out.write(omission(history) + "\n\n")
    if recording.error is not None:
        return
    if count := recording.length:
        title = f"Result, after {count:,} step{'s' * (count > 1)}"
    else:
        title = "Result, with nothing to rewrite"
    out.write(writer.styled(title, _BOLD) + "\n")
    if recording.line is None:
        out.write(print_units(recording.units))
    else:
        forms = beside_their_source(recording.units, recording.line)
        out.writelines(f"{text}\n" for _, _, text in forms if text)


def omission(history: History) -> str:
    return f"{history.omitted:,} more steps are left out: this expansion ran into a limit."


class _StepWriter:
    def __init__(self, colour: bool, names_files: bool) -> None:
        self.colour = colour
        self.names_files = names_files

    def styled(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self.colour and text else text

    def step(self, step: Step) -> Iterator[str]:
        place = f"line {step.span.line}" + f" of {step.span.source.name}" * self.names_files
        if step.within is not None:
            place += f", in what step {step.within.step} ({step.within.rule}) made"
        yield f"{self.styled(f'Step {step.number}: {step.rule}', _BOLD)}, {place}"
        yield f"  {step.reason}"
        yield self.styled(f"  Manual: {step.section}", _FAINT)
        if step.matches:
            yield ""
        for match in step.matches:
            yield from self._match(match)
        if step.more_matches:
            yield f"  {ELLIPSIS} and {step.more_matches:,} more matches of auxiliary rules"
        yield ""
        yield from self._view("before", "-", _REMOVED, step.before)
        yield from self._view("after", "+", _ADDED, step.after)
        if step.before.is_excerpt or step.after.is_excerpt:
            yield self.styled("  (An excerpt: the whole form is too large to repeat.)", _FAINT)
        for renamed in step.renamed:
            yield ""
            yield from [f"  {line}" for line in _wrapped(f"Hygiene: {renamed.why}", _WIDTH - 2)]
        if step.renamed:
            yield self.styled(f"  Manual: {HYGIENE}", _FAINT)

    def _match(self, match: Matched) -> Iterator[str]:
        of_set = f"{match.rule_set}: " if match.rule_set else ""
        for number, pattern, why in match.refused:
            yield self.styled(f"  {of_set}rule {number} fails    {pattern}", _FAINT)
            yield self.styled(f"      {why}", _FAINT)
        opening = f"  {of_set}rule {match.number} matches  "
        if len(line := f"{opening}{match.pattern} => {match.template}") <= _WIDTH:
            yield line
        else:
            yield opening + match.pattern
            first, *later = _wrapped(f"=> {match.template}", _WIDTH - len(opening) - 7)
            yield " " * (len(opening) + 2) + first
            yield from [" " * (len(opening) + 7) + line for line in later]
        width = max(map(len, match.bindings), default=0)
        for name, value in match.bindings.items():
            for each in [value] if isinstance(value, str) else value or [""]:
                shown = each.replace("\n", "\n" + " " * (width + 9))
                yield f"      {name:{width}} = {shown or self.styled('(nothing)', _FAINT)}"

    def _view(self, label: str, sign: str, style: str, view: View) -> Iterator[str]:
        """A changed line has the sign. Without colour, a part of a line is underlined too."""
        for gutter, line in self._lines(sign, style, view):
            yield f"  {label:7}{gutter} {line}".rstrip()
            label = ""

    def _lines(self, sign: str, style: str, view: View) -> Iterator[tuple[str, str]]:
        text, start, end = view.text, view.start, view.end
        gap, sign = (" ", self.styled(ELLIPSIS, _FAINT)), self.styled(sign, style)
        if start == end:
            yield sign, self.styled("(nothing)", _FAINT)
            return
        *above, lead = text[:start].split("\n")
        trail, *below = text[end:].split("\n")
        changed = text[start:end].split("\n")
        if len(above) > _CONTEXT + 1:
            above = above[-_CONTEXT:]
            yield gap
        yield from [(" ", line) for line in above]
        last, half = len(changed) - 1, _MOST_LINES // 2
        for index, part in enumerate(changed):
            if half <= index <= last - half:
                if index == half:
                    count = last - 2 * half + 1
                    yield sign, self.styled(f"{ELLIPSIS} {count:,} more lines", _FAINT)
                continue
            left = lead if index == 0 else part[: len(part) - len(part.lstrip())]
            part = part if index == 0 else part.lstrip()
            right = trail if index == last else ""
            yield sign, left + self.styled(part, style) + right
            if not self.colour and (left.strip() or right.strip(";")):
                yield " ", under(left, " ") + under(part, "^")
        more = len(below) > _CONTEXT + 1
        yield from [(" ", line) for line in (below[:_CONTEXT] if more else below)]
        if more:
            yield gap


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, max(width, 40), break_long_words=False, break_on_hyphens=False)
