"""What the commands share: their input, their diagnostics and their use of colour."""

import os
import sys
from argparse import Namespace
from pathlib import Path
from typing import TextIO

from desugar.diagnostics import Diagnostic
from desugar.inputs import Input, units_of
from desugar.modules.workspace import Workspace
from desugar.program import Unit
from desugar.reader.decode import decode
from desugar.rewrite.catalog import Filter


class UsageError(Exception):
    """A wrong command line."""


def colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def report(diagnostic: Diagnostic) -> None:
    sys.stdout.flush()
    print(diagnostic.render(colour(sys.stderr)), file=sys.stderr)


def inputs_of(options: Namespace) -> list[Input]:
    if (options.code is None) == (not options.inputs):
        problem = "give either files or -e CODE" if options.inputs else "there is nothing to read"
        raise UsageError(f"{problem}\nINPUT is .dylan files, a .lid file, - or -e CODE")
    if options.code is not None:
        return [decode("<command line>", os.fsencode(options.code))]
    return [_input(name) for name in options.inputs]


def _input(name: str) -> Input:
    if name == "-":
        return decode("<stdin>", sys.stdin.buffer.read())
    if os.path.isdir(name):
        raise UsageError(f"{name} is a folder\nname its files or its .lid, or use `desugar check`")
    if not os.path.exists(name) and not Path(name).suffix:
        raise UsageError(
            f"`{name}` is neither a command nor a file\n"
            "for code, write -e CODE; for the commands, see `desugar --help`"
        )
    return Path(name)


def workspace_of(options: Namespace, running: bool = False) -> Workspace:
    for folder in options.library_path:
        if not folder.is_dir():
            raise UsageError(f"--library-path {folder} is not a folder")
    return Workspace(options.library_path, running)


def filter_of(options: Namespace) -> Filter:
    def names(given: list[str]) -> list[str]:
        return [name for each in given for name in each.split(",") if name.strip()]

    return Filter.of(options.only and names(options.only), names(options.keep or []))


def chosen_units(options: Namespace) -> list[Unit]:
    units = units_of(inputs_of(options), workspace_of(options))
    if options.line is not None and len(units) != 1:
        raise UsageError("--line needs exactly one file")
    return units


def no_form_at(line: int, unit: Unit) -> UsageError:
    starts = [form.span.line for form in unit.forms]
    nearest = min(starts, key=lambda start: abs(start - line), default=None)
    hint = f"\nthe nearest begins on line {nearest}" if nearest else ""
    return UsageError(f"there is no top-level form at line {line}{hint}")
