"""All that `check` says about some files of one program."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from core.source import record
from desugar.checks.index import Index, Lower
from desugar.diagnostics import Diagnostic, DylanError
from desugar.modules.files import files_under
from desugar.modules.module import Module
from desugar.modules.survey import definitions_in
from desugar.modules.workspace import Workspace
from desugar.pipeline.program import Program
from desugar.reader.header import Record, records
from desugar.rewrite.observer import Observer
from desugar.rewrite.units import Unit


@record
class Checked:
    diagnostics: list[Diagnostic]  # in the order of the text
    unexpanded_calls: int
    index: Index


def check_units(
    units: Sequence[Unit],
    observer: Observer | None = None,
    companions: Sequence[Path] = (),
    lower: Lower | None = None,
) -> Checked:
    """Fills in the units' forms. A loose file may use what its `companions` define.

    `lower` reads the definitions of other files, for a caller that can keep them.
    """
    program = Program(observer=observer)
    program.lower(units)
    index = program.index(lower)
    for module in dict.fromkeys(unit.module for unit in units):
        if module.library.lid is None:
            _allow_for_other_files(module, companions, index)
    program.review(units, index)
    order = {unit.record.source: number for number, unit in reversed([*enumerate(units)])}

    def place(diagnostic: Diagnostic) -> tuple[int, int]:
        span = diagnostic.span.written()
        return order.get(span.source, -1), span.start

    return Checked(sorted(program.diagnostics, key=place), program.unexpanded_calls, index)


def _allow_for_other_files(module: Module, companions: Sequence[Path], index: Index) -> None:
    """With no `.lid` to list the program's files, any in the folder may be of its module."""
    library = module.library
    workspace, is_named = library.workspace, module.name != "dylan-user"
    folders = library.folders[:1] if is_named else []
    beside = [file for each in folders for file in files_under(each, (".dylan",), lambda _: False)]
    for other in _records(workspace, [*companions, *beside]):
        if other in library.surveyed:
            continue
        if (other.module or "dylan-user") == module.name:
            index.allow_for(other, module)
        if not module.definition and ["module", module.name] in _heads(other):
            index.allow_anything(module)
    above = [each for folder in folders for each in (folder, *folder.parents)]
    if not module.definition and any(map(workspace.finder.beside, above)):
        index.allow_anything(module)  # it has strayed from a library, whose imports it needs


def _heads(other: Record) -> list[list[str]]:
    return [found.words[:2] for found in definitions_in(other)]


def _records(workspace: Workspace, files: Sequence[Path]) -> Iterator[Record]:
    for file in files:
        with suppress(OSError, DylanError):
            yield from records(workspace.source(file))
