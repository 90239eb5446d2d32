"""`desugar check`"""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from desugar.checks.wording import counted
from desugar.cli.console import UsageError, add_library_path, colour, workspace_of
from desugar.pipeline.trees import Batch, Checker, Outcome, batches_of, jobs_for
from desugar.pipeline.workers import core_count, outcomes


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="a file, a .lid file or a folder")
    add("--strict", action="store_true", help="exit with status 1 after any warning too")
    add("--jobs", type=int, metavar="N", help="use at most N cores; the default is all")
    add_library_path(parser)


def main(options: Namespace) -> int:
    if options.jobs is not None and options.jobs < 1:
        raise UsageError("--jobs must be at least 1")
    checker = Checker(workspace_of(options).library_path, colour(sys.stderr))
    batches = batches_of(jobs_for(options.paths, checker.workspace))
    totals, failed = Counter[str](), set[str]()
    for outcome in _shown(outcomes(checker, batches, options.jobs or core_count()), batches):
        totals.update(message.severity for message in outcome.messages)
        totals["unexpanded"] += outcome.unexpanded_calls
        failed.update(each.file for each in outcome.messages if each.severity != "warning")
    print(_summary(sum(map(_files_in, batches)), len(failed), totals))
    if totals["unreadable"]:
        return 2
    return 1 if failed or (options.strict and totals["warning"]) else 0


def _shown(results: Iterable[Outcome], batches: Sequence[Batch]) -> Iterator[Outcome]:
    """Writes each one's messages, above a progress bar if there is a terminal."""
    if not sys.stderr.isatty():
        for outcome in results:
            sys.stderr.write(_text(outcome))
            yield outcome
        return
    from tqdm import tqdm

    with tqdm(total=sum(map(_files_in, batches)), unit=" files", leave=False) as progress:
        for batch, outcome in zip(batches, results, strict=True):
            if outcome.messages:
                progress.write(_text(outcome), sys.stderr, end="")
            progress.update(_files_in(batch))
            yield outcome


def _files_in(batch: Batch) -> int:
    return sum(len(job.files) for job in batch)


def _text(outcome: Outcome) -> str:
    return "".join(f"{message.text}\n" for message in outcome.messages)


def _summary(files: int, failed: int, totals: Counter[str]) -> str:
    errors = counted(totals["error"] + totals["unreadable"], "error")
    if failed:
        errors += f" in {counted(failed, 'file')}"
    warnings, calls = counted(totals["warning"], "warning"), counted(totals["unexpanded"], "call")
    return f"{counted(files, 'file')}, {errors}, {warnings}, {calls} left unexpanded"
