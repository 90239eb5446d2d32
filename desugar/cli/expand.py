"""`desugar expand`"""

import sys
from argparse import Namespace
from collections.abc import Sequence

from desugar.cli.console import UsageError, colour, filter_of, inputs_of, report, workspace_of
from desugar.expanding import UnknownRule, lower
from desugar.inputs import units_of
from desugar.printer.text import print_forms, print_units
from desugar.program import Unit


def main(options: Namespace) -> int:
    units = units_of(inputs_of(options), workspace_of(options))
    if options.line is not None and len(units) != 1:
        raise UsageError("--line needs exactly one file")
    try:
        lower(units, filter_of(options), report)
    except UnknownRule as error:
        raise UsageError(str(error)) from None
    if options.side_by_side:
        from desugar.printer.columns import side_by_side

        text = side_by_side(_pairs(units, options.line))
    elif options.line is not None:
        text = "".join(f"{after}\n" for _, _, after in _pairs(units, options.line) if after)
    else:
        text = print_units(units)
    if colour(sys.stdout) and not options.side_by_side:
        from desugar.printer.colours import highlighted

        text = highlighted(text)
    sys.stdout.write(text)
    return 0


def _pairs(units: Sequence[Unit], line: int | None) -> list[tuple[int, str, str]]:
    """Each chosen form's first line, its source and its expansion."""
    pairs = []
    for unit in units:
        texts = print_forms([form.core for form in unit.forms], unit.module)
        for form, text in zip(unit.forms, texts, strict=True):
            if line is None or form.covers(line):
                span, ending = form.span, ";" * bool(form.semicolon)
                written = span.source.text[span.start : span.end] + ending
                pairs.append((span.line, written, text and text + ending))
    if line is not None and not pairs:
        starts = [form.span.line for form in units[0].forms]
        nearest = min(starts, key=lambda start: abs(start - line), default=None)
        hint = f"\nthe nearest begins on line {nearest}" if nearest else ""
        raise UsageError(f"there is no top-level form at line {line}{hint}")
    return pairs
