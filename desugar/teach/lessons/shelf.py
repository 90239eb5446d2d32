"""Which lessons there are, and the spellings that lead to them.

A lesson's first line is its title. Two optional lines of its header are for this file alone:

    // Listed: 2.3 Declarations     its place in the list, and the heading above it
    // Topics: handler              what leads to it, if there is no rule of its name to say so
"""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from desugar.rewrite.catalog import rule_for, rule_name

_SHELF_LINE = re.compile(r"^// (Listed|Topics): (.*)\n", re.MULTILINE)
_LAST = "99 Others"


class Lesson(NamedTuple):
    place: tuple[int, ...]
    name: str
    heading: str
    title: str
    topics: list[str]
    text: str  # without the lines above


@cache
def lessons() -> Mapping[str, Lesson]:
    """By name, in order. A wheel has them inside the package, and a checkout beside it."""
    package = Path(__file__).parents[2]
    folder = package / "lessons"
    folder = folder if folder.is_dir() else package.parent / "spec-examples"
    return {lesson.name: lesson for lesson in sorted(map(_lesson, folder.glob("*.dylan")))}


def _lesson(path: Path) -> Lesson:
    text = path.read_text(encoding="utf-8")
    header = dict(_SHELF_LINE.findall(text))
    place, _, heading = header.get("Listed", _LAST).partition(" ")
    return Lesson(
        place=tuple(map(int, place.split("."))),
        name=path.stem,
        heading=heading,
        title=text.partition("\n")[0].removeprefix("// "),
        topics=header.get("Topics", rule_for(path.stem, built_in=True).topics).split(),
        text=_SHELF_LINE.sub("", text),
    )


def lesson_name(spelling: str) -> str | None:
    name = rule_name(spelling)
    for attempt in (name.replace(" ", "-"), rule_name(name.replace(" ", ""))):
        for lesson in lessons().values():
            if attempt == lesson.name or attempt in lesson.topics:
                return lesson.name
    return None
