"""Lessons as `desugar explain` prints them."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby
from textwrap import fill, indent, wrap

from desugar.diagnostics import did_you_mean
from desugar.rewrite.catalog import ANY_MACRO, rule_for, rule_name
from desugar.teach.lessons.reading import Equivalence, Example, Expansion, Part, Prose, read_lesson
from desugar.teach.lessons.shelf import lesson_name, lessons

_WIDTH = 80
_BOLD, _GREEN = "1", "32"


def explanation(spelling: str | None, colour: bool) -> str:
    """The lesson for a spelling, or for None the list. Raises LookupError if it names nothing."""
    if spelling is None:
        return _contents()
    if name := lesson_name(spelling):
        return _lesson_text(name, colour)
    name = rule_name(spelling)
    if (rule := rule_for(name, built_in=True)) is not ANY_MACRO:
        hint = "It has no lesson. `desugar steps` shows how a call of it expands."
        return f"{name}: {rule.reason}\n{hint}\n"
    known = wrap("the lessons are: " + ", ".join(lessons()), 78, break_on_hyphens=False)
    lines = [f"there is no lesson for `{spelling}`", *did_you_mean(name, lessons()), *known]
    raise LookupError("\n".join(lines))


def _contents() -> str:
    sections = [
        "\n".join([heading, *[f"  {lesson.name:14}{lesson.title}" for lesson in group]])
        for heading, group in groupby(lessons().values(), lambda lesson: lesson.heading)
    ]
    hint = "`desugar explain NAME` shows one. Spellings such as ':=', '|' and '[]' work too."
    return "\n\n".join([*sections, hint]) + "\n"


def _lesson_text(name: str, colour: bool) -> str:
    def styled(style: str, text: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if colour else text

    def code(text: str) -> str:
        if colour:
            from desugar.printer.colours import highlighted

            text = highlighted(text).rstrip("\n")
        return indent(text, "    ")

    heading, *parts = read_lesson(name, lessons()[name].text)
    assert isinstance(heading, Prose)
    title, _, section = heading.text.partition("\n")
    paragraphs = [styled(_BOLD, f"{name}: {title}") + "\n" + fill(section, _WIDTH)]
    paragraphs += [_paragraph(part, code, lambda text: styled(_GREEN, text)) for part in parts]
    return "\n\n".join(paragraphs) + "\n"


def _paragraph(part: Part, code: Callable[[str], str], live: Callable[[str], str]) -> str:
    match part:
        case Expansion():
            return "\n".join([code(part.code), live("  expands to"), code(part.live)])
        case Equivalence():
            answer, _, reason = part.live.partition(": ")
            if answer == "same":
                return "\n".join([code(part.a), live("  is the same as"), code(part.b)])
            reason = re.sub(r"\bA\b", "the first", re.sub(r"\bB\b", "the second", reason))
            why = indent(fill(f"({reason})", _WIDTH - 2, break_on_hyphens=False), "  ")
            return "\n".join([code(part.a), live("  differs from"), code(part.b), live(why)])
        case Example():
            return "\n".join([code(part.code), *[live(f"  {line}") for line in part.live]])
    return part.text
