"""Runs a program: lowers it with the libraries that it uses, and hands the core to an engine."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from core.machine import Frame, Machine, Unhandled
from core.source import Span
from core.syntax import DECLARATIONS, Begin, Definition, Node
from desugar.diagnostics import Diagnostic, DylanError, fault, quote_line, shortened
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import library_files, units_for
from desugar.pipeline.libraries import LibraryLoader, users_frames
from desugar.pipeline.program import Program
from desugar.reader.nesting import Warn
from desugar.reader.sugar import Nothing
from desugar.rewrite.units import Unit

if TYPE_CHECKING:
    from desugar.pipeline.cache import Cache


def whole_program(
    units: list[Unit], workspace: Workspace, warn: Warn, cache: Path | None = None
) -> list[list[Node]]:
    """The core of `units`, after that of the libraries they use and with the rest of their own.

    Of a file that comes after the last one asked for, only the definitions are taken.
    """
    everything = lowered_program(units, workspace, warn, cache)
    last = max([everything.index(unit) for unit in units], default=0)
    files = [
        [node for node in runnable(unit) if index <= last or _defines(node)]
        for index, unit in enumerate(everything)
    ]
    return program_files(files, workspace, cache)


def lowered_program(
    units: list[Unit],
    workspace: Workspace,
    warn: Warn,
    cache: Path | None,
    last: Sequence[Unit] = (),
) -> list[Unit]:
    """Lower `units` and every file of the workspace's libraries. Gives all, in running order.

    Only the libraries of `units` are the user's own, and get warnings. The core of the others is
    kept in the folder `cache`.
    """
    asked = {(unit.record.source, unit.record.start): unit for unit in units}
    everything: list[Unit] = []
    for library in [library for library in workspace.loaded if library.lid]:
        for unit in units_for(library_files(library)):
            everything.append(asked.pop((unit.record.source, unit.record.start), unit))
    everything += [*asked.values(), *last]
    program = Program(running=True)
    for diagnostic in (*workspace.take_warnings(), *_missing_modules(everything)):
        program.report(diagnostic)
    asked_of = {unit.module.library for unit in units}
    used = list(takewhile(lambda unit: unit.module.library not in asked_of, everything))
    if not program.errors:
        _lower_used(used, program, cache)
        rest = everything[len(used) :]
        program.lower(rest, [unit for unit in rest if unit.module.library in asked_of])
    program.finish(warn)
    return everything


def _lower_used(units: Sequence[Unit], program: Program, folder: Path | None) -> None:
    def lower(units: Sequence[Unit]) -> bool:
        apart = Program(running=True)
        apart.lower(units, own=[])
        for error in apart.errors:
            program.report(error)
        return not program.errors

    if units and folder:
        cache = _cache(folder)
        for library, same in groupby(units, lambda unit: unit.module.library):
            cache.lower(library, list(same), lower)
    elif units:
        lower(units)


def program_files(
    files: list[list[Node]], workspace: Workspace, cache: Path | None
) -> list[list[Node]]:
    """The files, after as much of the built-in libraries as they need."""
    is_used = any(library.definitions for library in workspace.builtins.bundled)
    loader = LibraryLoader(workspace, _cache(cache).built_in if cache and is_used else None)
    return [loader.needed_by(node for file in files for node in file), *files]


def _cache(folder: Path) -> Cache:
    from desugar.pipeline.cache import Cache

    return Cache(folder)


def runnable(unit: Unit) -> list[Node]:
    return [_without_macros(form.core) for form in unit.forms if type(form.core) is not Nothing]


def execute(machine: Machine, files: Sequence[Sequence[Node]], final: bool) -> tuple[object, ...]:
    try:
        return machine.run(files, final=final)
    except Unhandled as unhandled:
        from desugar.checks.habits import failure_hints

        frames = users_frames(unhandled.frames)
        notes = [*failure_hints(frames[0].span, unhandled.message, files)]
        notes += _backtrace(frames) if len(frames) > 1 else []
        raise DylanError(Diagnostic("error", unhandled.message, frames[0].span, notes)) from None


def shown(machine: Machine, value: object, span: Span) -> str:
    """A value as text. `span` is of the form that gave it."""
    try:
        return machine.show(value)
    except Unhandled as unhandled:
        place = users_frames(unhandled.frames)[0].span if unhandled.frames else span
        raise fault(place, f"the value cannot be printed: {unhandled.message}") from None


def _without_macros(node: Node) -> Node:
    if not isinstance(node, Begin):
        return node
    body = [_without_macros(part) for part in node.body if not isinstance(part, Nothing)]
    return Begin(node.span, tuple(body), node.explicit)


def _defines(node: Node) -> bool:
    if isinstance(node, Begin):
        return any(_defines(part) for part in node.body if not isinstance(part, DECLARATIONS))
    return isinstance(node, (Definition, *DECLARATIONS))


def _missing_modules(units: Sequence[Unit]) -> Iterator[Diagnostic]:
    for module in dict.fromkeys(unit.module for unit in units):
        absent = [use.name for use, library in module.library.used_libraries() if library is None]
        for use, used in module.imports:
            if used is None and use.clause is not None:
                note = "its library must export it, and this library must `use` that one"
                if absent:
                    note = f"library `{absent[0]}` was not found: give `--library-path DIR`"
                message = f"there is no module `{use.name}`"
                yield Diagnostic("error", message, use.clause.names[0], [note])


def _backtrace(frames: Sequence[Frame]) -> list[str]:
    def place(frame: Frame) -> tuple[str, str, int]:
        span = frame.span.written()
        return frame.name, span.source.name, span.line

    entries = []
    for (name, file, line), same in groupby(frames, place):
        first, *repeats = same
        times = f" ({len(repeats) + 1:,} times)" if repeats else ""
        text = quote_line(first.span.written())[0].strip()
        entries.append(f"  {file}:{line}: in {name}{times}: {text}")
    inner, omitted, outer = shortened(entries)
    gap = [f"  ... {omitted:,} more calls ..."] if omitted else []
    return ["backtrace, innermost call first:", *inner, *gap, *outer]
