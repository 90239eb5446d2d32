"""Checks folders of projects, one library at a time.

The libraries are put in batches, by their sizes alone, and each batch has a workspace of its own.
So what is said does not depend on how many processes share the batches, nor on which gets which.
"""

import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import accumulate
from math import log2
from pathlib import Path
from typing import NamedTuple, TypeVar

from desugar.checks.index import Lower
from desugar.diagnostics import Diagnostic, DylanError, diagnostics_of
from desugar.modules.files import absolute, files_under, identity
from desugar.modules.lid import SUFFIXES, Lid, read_lid, readable_lid
from desugar.modules.packages import holds_own_sources
from desugar.modules.platforms import is_foreign
from desugar.modules.survey import survey
from desugar.modules.workspace import Workspace
from desugar.pipeline.checking import check_units
from desugar.pipeline.inputs import File, units_for, units_of
from desugar.pipeline.program import Program
from desugar.reader.header import Record, records

T = TypeVar("T")

BATCH_BYTES = 100_000  # twice this is worth a second process


class Job(NamedTuple):
    """Files of one library, or one loose file."""

    lid: Path | None
    files: list[Path]
    judges_lid: bool = False
    companions: Sequence[Path] = ()

    @property
    def size(self) -> int:
        return sum(map(_size, self.files))


Batch = list[Job]


class Message(NamedTuple):
    """A diagnostic as text, which can go from one process to another."""

    severity: str  # or "unreadable"
    file: str
    text: str


class Outcome(NamedTuple):
    messages: list[Message]
    unexpanded_calls: int = 0


def jobs_for(paths: Sequence[Path], workspace: Workspace) -> list[Job]:
    """In the order of their first files."""
    jobs: dict[Path, Job] = {}
    seen: set[Path] = set()
    lid_identity = cache(identity)
    named = [path for path in paths if path.suffix.lower() not in SUFFIXES and not path.is_dir()]

    def job_of(lid: Path) -> Job:
        return jobs.setdefault(lid_identity(lid), Job(lid, []))

    def add(file: Path, lid: Lid | None = None) -> None:
        if (key := identity(file)) in seen:
            return
        seen.add(key)
        # Most files are listed by the one description beside them, which is quicker to ask.
        beside = workspace.finder.beside(key.parent)
        is_plain = len(beside) == 1 and key in beside[0].sources and key == absolute(file)
        if lid := lid or (beside[0] if is_plain else workspace.lid_listing(file)):
            job_of(lid.path).files.append(file)
        else:
            jobs[key] = Job(None, [file], companions=named if file in named else ())

    for path in paths:
        found = files_under(path, (".dylan", *SUFFIXES), holds_own_sources)
        for file in found if path.is_dir() else [path]:
            if file.suffix.lower() not in SUFFIXES or not file.is_file():
                add(file)
                continue
            lid = readable_lid(file, workspace.source)
            if file is path or not (lid and is_foreign(lid)):
                jobs[lid_identity(file)] = job_of(file)._replace(judges_lid=True)
            for listed in filter(Path.is_file, lid.files) if lid and file is path else ():
                add(listed, lid)
    return list(jobs.values())


def batches_of(jobs: Sequence[Job]) -> list[Batch]:
    """Neighbours stay together, since they use the same libraries.

    More batches keep more cores busy, but each must survey those libraries anew. So their number
    grows with the square root of the size, as a power of two, which cores share evenly.
    """
    total = sum(job.size for job in jobs)
    count = 1 << round(log2(max(total / BATCH_BYTES, 1)) / 2)
    largest = max(total // count, 4 * BATCH_BYTES)
    parts = [part for job in jobs for part in _parts(job, largest)]
    return _shares(parts, [part.size for part in parts], count)


def _parts(job: Job, largest: int) -> list[Job]:
    """A library that would be most of the work is cut up, though its parts must read each other."""
    shares = _shares(job.files, list(map(_size, job.files)), round(job.size / largest) or 1)
    rest = [Job(job.lid, files) for files in shares[1:]]
    return [job._replace(files=shares[0]), *rest] if rest else [job]


def _shares(items: Sequence[T], sizes: Sequence[int], count: int) -> list[list[T]]:
    """At most `count` runs of the items, of about one size."""
    shares: dict[int, list[T]] = defaultdict(list)
    total = sum(sizes) + 1
    for item, size, end in zip(items, sizes, accumulate(sizes), strict=True):
        shares[(end - size // 2) * count // total].append(item)
    return list(shares.values())


def _size(file: Path) -> int:
    return os.path.getsize(file) if os.path.isfile(file) else 0


class Checker:
    def __init__(self, library_path: Sequence[Path], colour: bool) -> None:
        self.workspace = Workspace(library_path)
        self._colour = colour

    def __reduce__(self) -> tuple[object, ...]:
        return Checker, (self.workspace.library_path, self._colour)

    def read(self, batches: Sequence[Batch]) -> None:
        """Messages name a file by the path that it is first read by, so let that be the user's."""
        for file in (file for batch in batches for job in batch for file in job.files):
            with suppress(OSError, DylanError):
                self.workspace.source(file)

    def check(self, batch: Batch) -> Outcome:
        workspace, lower = self.workspace.fresh(), cache(Program.lower_apart)
        # A file that no `.lid` lists may join a library, which should first be judged without it.
        order = sorted(range(len(batch)), key=lambda index: batch[index].lid is None)
        done = {index: self._check(batch[index], workspace, lower) for index in order}
        messages = [message for index in sorted(done) for message in done[index].messages]
        return Outcome(messages, sum(outcome.unexpanded_calls for outcome in done.values()))

    def _check(self, job: Job, workspace: Workspace, lower: Lower) -> Outcome:
        messages: list[Message] = []
        readable = [(file, found) for file in job.files if (found := self._records(file, messages))]
        try:
            lid = read_lid(job.lid, workspace.source) if job.lid else None
            messages += self._messages(lid.faults() if lid and job.judges_lid else ())
            if lid and readable:
                library = workspace.load(lid)
                own = [record for _, found in readable for record in found]
                survey(library, own)
                units = units_for([File(library, record) for record in own])
            else:
                units = units_of([file for file, _ in readable], workspace)
        except (OSError, DylanError) as error:
            return Outcome(messages + self._failure(error))
        checked = check_units(units, companions=job.companions, lower=lower)
        for unit in units:
            unit.forms.clear()
        workspace.forget({unit.module.library for unit in units if not unit.module.library.lid})
        return Outcome(messages + self._messages(checked.diagnostics), checked.unexpanded_calls)

    def _records(self, file: Path, messages: list[Message]) -> list[Record]:
        try:
            return records(self.workspace.source(file))
        except (OSError, DylanError) as error:
            messages += self._failure(error)
            return []

    def _failure(self, error: OSError | DylanError) -> list[Message]:
        if isinstance(error, DylanError):
            return self._messages(diagnostics_of(error))
        file = str(error.filename)
        return [Message("unreadable", file, f"desugar: error: {file}: {error.strerror}")]

    def _messages(self, diagnostics: Sequence[Diagnostic]) -> list[Message]:
        return [
            Message(each.severity, each.span.written().source.name, each.render(self._colour))
            for each in diagnostics
        ]
