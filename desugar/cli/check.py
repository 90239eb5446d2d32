"""`desugar check`"""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

from desugar.cli.console import add_library_path, report, workspace_of
from desugar.diagnostics import Diagnostic, DylanError, diagnostics_of
from desugar.modules.lid import SUFFIXES, read_lid
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.pipeline.program import Program


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", type=Path, metavar="PATH", help="a file, a .lid file or a folder"
    )
    add_library_path(parser)


def main(options: Namespace) -> int:
    workspace = workspace_of(options)
    files = list(dict.fromkeys(_files(options.paths)))
    totals = Counter[str]()
    progress = _progress(files)
    for file in progress:
        try:
            diagnostics, unexpanded = _check(file, workspace)
        except OSError as error:
            with _pause(progress):
                print(f"desugar: error: {file}: {error.strerror}", file=sys.stderr)
            totals["unreadable"] += 1
            continue
        with _pause(progress) if diagnostics else nullcontext():
            for diagnostic in diagnostics:
                report(diagnostic)
        totals.update(diagnostic.severity for diagnostic in diagnostics)
        totals["failed"] += any(diagnostic.severity == "error" for diagnostic in diagnostics)
        totals["unexpanded"] += unexpanded
    print(_summary(len(files), totals))
    return 2 if totals["unreadable"] else 1 if totals["failed"] else 0


def _files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        if path.is_dir():
            found = (file for file in path.rglob("*") if file.suffix.lower() == ".dylan")
            yield from sorted(file for file in found if not file.is_dir())
        elif path.suffix.lower() in SUFFIXES and path.is_file():
            yield from read_lid(path).files
        else:
            yield path


def _check(file: Path, workspace: Workspace) -> tuple[Sequence[Diagnostic], int]:
    program = Program()
    try:
        program.lower(units_of([file], workspace))
    except DylanError as error:
        return diagnostics_of(error), 0
    return program.diagnostics, program.unexpanded_calls


def _progress(files: list[Path]) -> Iterable[Path]:
    if not sys.stderr.isatty():
        return files
    from tqdm import tqdm

    return tqdm(files, unit=" files", leave=False)


def _pause(progress: Any) -> AbstractContextManager[object]:
    """Take the progress bar off the screen while something else is written."""
    return nullcontext() if isinstance(progress, list) else progress.external_write_mode(sys.stderr)


def _summary(files: int, totals: Counter[str]) -> str:
    def counted(number: int, noun: str) -> str:
        return f"{number:,} {noun}{'s' * (number != 1)}"

    errors = counted(totals["error"] + totals["unreadable"], "error")
    if failed := totals["failed"] + totals["unreadable"]:
        errors += f" in {counted(failed, 'file')}"
    warnings, calls = counted(totals["warning"], "warning"), counted(totals["unexpanded"], "call")
    return f"{counted(files, 'file')}, {errors}, {warnings}, {calls} left unexpanded"
