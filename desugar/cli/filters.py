"""The options with which `expand` and `steps` show just part of an expansion."""

from argparse import ArgumentParser, Namespace

from desugar.cli.console import UsageError, inputs_of, workspace_of
from desugar.pipeline.inputs import units_of
from desugar.rewrite.catalog import Filter
from desugar.rewrite.units import Unit


def add_filters(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--macros", action="store_true", help="expand the program's macros, and no built-in sugar")
    for option, help in (
        ("--only", "apply only these rules or macros, separated by commas"),
        ("--keep", "leave these rules or macros unapplied"),
    ):
        add(option, metavar="NAMES", action="append", help=help)
    add("--line", type=int, metavar="N", help="show only the top-level form at this line")


def filter_of(options: Namespace) -> Filter:
    def names(given: list[str]) -> list[str]:
        return [name for each in given for name in each.split(",") if name.strip()]

    only = options.only and names(options.only)
    return Filter.of(only, names(options.keep or []), options.macros)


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
