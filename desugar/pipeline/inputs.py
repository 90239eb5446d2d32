"""From what the user named to the units to lower, each in its module and library."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from core.source import Source
from desugar.diagnostics import DylanError
from desugar.modules.library import Library
from desugar.modules.lid import SUFFIXES, Lid, is_lid, read_lid
from desugar.modules.survey import survey
from desugar.modules.workspace import Workspace
from desugar.reader.header import Record, records
from desugar.rewrite.units import Unit

Input = Path | Source


class File(NamedTuple):
    library: Library
    record: Record


def units_of(inputs: Sequence[Input], workspace: Workspace) -> list[Unit]:
    """Raises OSError for a file that cannot be read."""
    files: list[File] = []
    loose: Library | None = None
    for each in inputs:
        if lid := _as_lid(each, workspace):
            files += library_files(workspace.load(lid))
            continue
        path = each if isinstance(each, Path) else None
        for record in records(workspace.source(each) if isinstance(each, Path) else each):
            library = workspace.project_of(path, record.module) if path else None
            if library is None:
                library = loose = loose or workspace.new_library(path)
            files.append(File(library, record))
    for library in dict.fromkeys(file.library for file in files):
        survey(library, [file.record for file in files if file.library is library])
    return units_for(files)


def _as_lid(input: Input, workspace: Workspace) -> Lid | None:
    if isinstance(input, Path):
        return read_lid(input, workspace.source) if input.suffix.lower() in SUFFIXES else None
    return Lid(Path(input.name), input, workspace.source) if is_lid(input) else None


def units_for(files: Sequence[File]) -> list[Unit]:
    return [Unit(file.record, file.library.module(file.record.module)) for file in files]


def library_files(library: Library) -> list[File]:
    lid = library.lid
    assert lid is not None
    if faults := lid.faults(needed_only=True):
        raise DylanError(*faults)
    sources = map(library.workspace.source, lid.files)
    return [File(library, record) for source in sources for record in records(source)]
