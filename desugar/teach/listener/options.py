"""The filters that may stand before the code of `:expand` and `:steps`."""

import re
from typing import NamedTuple

from desugar.rewrite.catalog import Filter

_OPTION = re.compile(
    r"""\s*(--macros\b|--(?:only|keep|line)[= \t]+('[^']*'|"[^"]*"|\S+)|--[a-z]+)"""
)


class WrongCommand(Exception):
    """Its arguments are the lines of the message."""


class View(NamedTuple):
    filter: Filter
    line: int | None
    code: str


def read_options(text: str) -> View:
    names: dict[str, list[str]] = {}
    macros, line = False, None
    while found := _OPTION.match(text):
        option, value = found[1][:6], (found[2] or "").strip("'\"")
        text = text[found.end() :]
        if found[1] == "--macros":
            macros = True
        elif option == "--line" and value.isdecimal():
            line = int(value)
        elif option != "--line" and value:
            names.setdefault(option, []).extend(filter(None, value.split(",")))
        else:
            usage = "the options are --macros, --only NAMES, --keep NAMES and --line N"
            raise WrongCommand(f"cannot read `{found[1]}`", usage)
    return View(Filter.of(names.get("--only"), names.get("--keep", ()), macros), line, text.strip())
