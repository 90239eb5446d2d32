"""Expands a program without running any of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from desugar.diagnostics import did_you_mean
from desugar.modules.workspace import Workspace
from desugar.pipeline.program import Program
from desugar.reader.nesting import Warn
from desugar.rewrite.catalog import CORE_FORMS, Filter, UnknownRule, built_in_rules, library_rules
from desugar.rewrite.observer import Observer
from desugar.rewrite.units import Unit


def lower(
    units: Sequence[Unit], filter: Filter, warn: Warn, observer: Observer | None = None
) -> None:
    """Fill in each unit's forms, or raise every error found."""
    if not filter.active or not units:
        program = Program(observer=observer)
        program.lower(units)
        return program.finish(warn)
    from desugar.views.filtering import Filtering
    from desugar.views.history import Recorder

    _check_names(filter, units[0].module.library.workspace)
    recorder = Recorder()
    filtering = Filtering(units, filter, recorder)
    program = Program(observer=recorder)
    program.lower(units)
    notes = filtering.show(observer, has_unknown_calls=program.unexpanded_calls > 0)
    program.finish(warn)
    for note in notes:
        warn(note)


def _check_names(filter: Filter, workspace: Workspace) -> None:
    rules, macros = list(built_in_rules()), sorted(set(_macros(workspace)))
    for name in sorted(filter.keep | (filter.only or set())):
        if name not in (*rules, *CORE_FORMS, *macros) and name not in library_rules():
            lines = [
                f"there is no rule or macro named `{name}`",
                *did_you_mean(name, rules + macros),
            ]
            lines.append("the built-in ones are: " + ", ".join(rules))
            lines += ["the program's macros are: " + ", ".join(macros)] * bool(macros)
            raise UnknownRule("\n".join(lines))


def _macros(workspace: Workspace) -> Iterator[str]:
    for module in workspace.modules():
        yield from (key.removesuffix("-definer") for key, b in module.own.items() if b.macro)
