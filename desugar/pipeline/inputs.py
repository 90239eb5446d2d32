"""From what the user named to the units to lower, each in its module and library."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from core.source import Source
from desugar.diagnostics import fault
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
        if lid := _as_lid(each):
            files += library_files(workspace.load(lid))
            continue
        source = workspace.source(each) if isinstance(each, Path) else each
        for record in records(source):
            library = workspace.project_of(each, record.module) if isinstance(each, Path) else None
            if library is None:
                library = loose = loose or workspace.new_library()
            files.append(File(library, record))
    for library in dict.fromkeys(file.library for file in files):
        survey(library, [file.record for file in files if file.library is library])
    return units_for(files)


def _as_lid(input: Input) -> Lid | None:
    if isinstance(input, Path):
        return read_lid(input) if input.suffix.lower() in SUFFIXES else None
    return read_lid(Path(input.name), input) if is_lid(input) else None


def units_for(files: Sequence[File]) -> list[Unit]:
    return [Unit(file.record, file.library.module(file.record.module)) for file in files]


def library_files(library: Library) -> list[File]:
    lid = library.lid
    assert lid is not None
    if not lid.files:
        raise fault(lid.start, "expected a `Files:` line that lists the library's sources")
    return [File(library, record) for path in lid.files for record in _listed(lid, path, library)]


def _listed(lid: Lid, path: Path, library: Library) -> list[Record]:
    try:
        return records(library.workspace.source(path))
    except OSError as error:
        raise fault(lid.place_of(path), f"cannot read {path}: {error.strerror}") from None
