"""Source and expansion side by side."""

from collections.abc import Sequence
from itertools import zip_longest

from desugar.diagnostics import under
from desugar.printer.layout import WIDTH
from desugar.printer.text import beside_their_source
from desugar.rewrite.units import Unit

_DIVIDER = " | "
_LEAST = 4  # columns for each side, however narrow the screen


def side_by_side(units: Sequence[Unit], line: int | None, screen: int | None) -> str:
    """Each form, or those at `line`, in no more than `screen` columns."""
    spans = [f.span for unit in units for f in unit.forms if line is None or f.covers(line)]
    digits = len(str(max([span.source.locate(span.end)[0] for span in spans], default=0)))
    written = (span.source.text[span.start : span.end] + ";" for span in spans)
    longest = max([_cells(each) for text in written for each in _lines(text)], default=0)
    room = 2 * WIDTH if screen is None else screen - digits - 2 - len(_DIVIDER)
    left = max(min(longest, WIDTH, room // 2), _LEAST)
    right = None if screen is None else max(room - left, _LEAST)
    blocks = []
    for start, source, expansion in beside_their_source(units, line, min(right or WIDTH, WIDTH)):
        numbered = [
            f"{'' if index else number:>{digits}}  {part}{' ' * (left - _cells(part))}"
            for number, each in enumerate(_lines(source), start)
            for index, part in enumerate(_wrapped(each, left))
        ]
        results = [part for each in _lines(expansion) for part in _wrapped(each, right)]
        rows = zip_longest(numbered, results, fillvalue="")
        blank = " " * (digits + 2 + left)
        blocks.append("".join(f"{a or blank}{_DIVIDER}{b}".rstrip() + "\n" for a, b in rows))
    return f"{'':{digits + 2 + left}}{_DIVIDER.rstrip()}\n".join(blocks)


def _lines(text: str) -> list[str]:
    return text.expandtabs().split("\n")


def _cells(text: str) -> int:
    return len(under(text, " "))


def _wrapped(line: str, width: int | None) -> list[str]:
    """Broken between words where it can be, with the later parts indented a little more."""
    if width is None or _cells(line) <= width:
        return [line]
    code = line.lstrip()
    indent = min(len(line) - len(code), width // 3)
    parts: list[str] = []
    while code:
        margin = min(indent + 2 * bool(parts), width // 2)
        fitting = min(len(code), width - margin)
        while fitting > 1 and _cells(code[:fitting]) > width - margin:
            fitting -= 1
        if fitting < len(code):
            breaks = (code.rfind(" ", 0, fitting + 1), code.rfind("(", 0, fitting) + 1)
            fitting = max(breaks) if max(breaks) > 0 else fitting
        parts.append(" " * margin + code[:fitting].rstrip())
        code = code[fitting:].lstrip()
    return parts
