"""The functions that `import desugar` offers. Each imports what it needs when it is called."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TextIO

from core.host.stack import with_deep_stack
from desugar.diagnostics import Diagnostic, fault

if TYPE_CHECKING:
    from desugar.modules.workspace import Workspace
    from desugar.reader.nesting import Warn
    from desugar.rewrite.units import Unit

Folders = Iterable[str | os.PathLike[str]]


def expand(
    source: str,
    *,
    only: Iterable[str] | None = None,
    keep: Iterable[str] = (),
    macros: bool = False,
    library_path: Folders = (),
) -> str:
    """The expansion of a Dylan program, as `desugar expand` prints it.

    With `macros=True`, the program's macros are expanded and the language's own sugar stays.
    Raises `DylanError` for a fault in the source, and `ValueError` if `only` or `keep` names
    no rule or macro.
    """
    from desugar.pipeline.expanding import lower
    from desugar.printer.text import print_units
    from desugar.rewrite.catalog import Filter

    def work() -> str:
        units = _units(source, _workspace(library_path, running=False))
        chosen = None if only is None else _names(only)
        lower(units, Filter.of(chosen, _names(keep), macros), _warn)
        return print_units(units)

    return with_deep_stack(work)


def run(
    source: str,
    *,
    engine: Literal["compiled", "reference"] = "compiled",
    stdout: TextIO | None = None,
    library_path: Folders = (),
    system: bool = False,
) -> tuple[object, ...]:
    """Run a Dylan program and give the values of its last form, as Python values where they can be.

    It can touch files and the environment only with `system=True`.
    Raises `DylanError` for a fault in the source, an unhandled condition, or an
    `exit-application` with a status other than 0.
    """
    from core.machine import Exit, Machine
    from desugar.checks.telling import told_once
    from desugar.pipeline.running import execute, whole_program

    def work() -> tuple[object, ...]:
        with told_once(_warn) as warn:
            return load_and_run(warn)

    def load_and_run(warn: Warn) -> tuple[object, ...]:
        workspace = _workspace(library_path, running=True)
        units = _units(source, workspace)
        files = whole_program(units, workspace, warn)
        machine = Machine(
            engine, stdout=stdout or sys.stdout, stderr=sys.stderr, stdin=sys.stdin, system=system
        )
        try:
            return tuple(map(machine.to_python, execute(machine, files, final=True)))
        except Exit as exit:
            if exit.status:
                message = f"the program exited with status {exit.status}"
                raise fault(units[-1].forms[-1].span, message) from None
            return ()

    if engine not in ("compiled", "reference"):
        raise ValueError(f"engine must be 'compiled' or 'reference', not {engine!r}")
    return with_deep_stack(work)


def _workspace(library_path: Folders, running: bool) -> Workspace:
    from desugar.modules.workspace import Workspace

    folders = [library_path] if isinstance(library_path, str | os.PathLike) else library_path
    return Workspace([Path(folder) for folder in folders], running)


def _units(source: str, workspace: Workspace) -> list[Unit]:
    from desugar.pipeline.inputs import units_of
    from desugar.reader.decode import from_text

    return units_of([from_text("<source>", source)], workspace)


def _names(names: Iterable[str]) -> Iterable[str]:
    return names.split(",") if isinstance(names, str) else names


def _warn(diagnostic: Diagnostic) -> None:
    warnings.warn(diagnostic.render(), stacklevel=1)
