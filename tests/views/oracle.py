"""Reads each printed form back, and compares its core with the source's.

    python -m tests.views.oracle SOURCES [--every N]

does so for a tree of libraries, such as Open Dylan's sources/, and prints a table.
"""

import argparse
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

from core.host.stack import with_deep_stack
from desugar.diagnostics import DylanError, location
from desugar.modules.lid import read_lid
from desugar.modules.survey import survey
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import File, units_for, units_of
from desugar.pipeline.program import Program
from desugar.pipeline.trees import jobs_for
from desugar.printer.text import form_texts, in_scope_together
from desugar.reader.header import records
from desugar.rewrite.catalog import EVERYTHING, Filter
from desugar.views.filtering import Filtering
from desugar.views.readback import ReadBack
from tests.benchmarks.measuring import Table

VIEWS = {
    "the whole expansion": EVERYTHING,
    "`--macros`": Filter.of(None, (), macros=True),
    "`--only assign`": Filter.of(["assign"], ()),
}


def changed_forms(unit):
    """Those of a lowered unit whose text does not mean what their core does."""
    texts = dict(zip([form.span for form in unit.forms], form_texts(unit), strict=True))
    changed = []
    for forms in in_scope_together(unit.forms):
        cores, printed = [form.core for form in forms], [texts[form.span] for form in forms]
        if difference := ReadBack(unit.module).difference(cores, printed):
            changed.append(forms[difference.form])
    return changed


def notes_from_lowering(units, filter):
    """A form with an error is left out, and the rest are shown."""
    if not filter.active:
        Program().lower(units)
        return []
    filtering = Filtering(units, filter)
    Program(observer=filtering.recorder).lower(units)
    return filtering.show(None, has_unknown_calls=True)


def units_in(job, workspace):
    with suppress(OSError, DylanError):
        if job.lid is None:
            return units_of(job.files, workspace)
        library = workspace.load(read_lid(job.lid, workspace.source))
        own = [record for file in job.files for record in records(workspace.source(file))]
        survey(library, own)
        return units_for([File(library, record) for record in own])
    return []


def counts(jobs, workspace, filter):
    totals = Counter()
    for job in jobs:
        units = units_in(job, workspace)
        notes = notes_from_lowering(units, filter)
        for note in notes:
            print(f"{location(note.span.written())}: {note.message}", file=sys.stderr)
        for unit in units:
            lines = {
                n.span.written().line
                for n in notes
                if n.span.written().source is unit.record.source
            }
            totals["forms"] += len(unit.forms)
            totals["fall back"] += sum(any(map(form.covers, lines)) for form in unit.forms)
            for form in changed_forms(unit):
                totals["differ"] += 1
                print(f"{location(form.span)}: this form reads back wrong", file=sys.stderr)
    return totals


def main():
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("sources", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth library")
    options = parser.parse_args()
    workspace = Workspace([options.sources])
    jobs = jobs_for([options.sources], workspace)[:: options.every]
    headings, rows = ["view", "forms", "fall back", "differ"], []
    for name, filter in VIEWS.items():
        totals = counts(jobs, workspace, filter)
        rows.append([name, *[f"{totals[heading]:,}" for heading in headings[1:]]])
    print(Table(headings, rows).as_markdown())
    return int(any(row[-1] != "0" for row in rows))


if __name__ == "__main__":
    sys.exit(with_deep_stack(main))
