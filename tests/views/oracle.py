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
from desugar.rewrite.catalog import Filter
from desugar.views.filtering import Filtering
from desugar.views.history import Recorder
from desugar.views.readback import ReadBack
from tests.benchmarks.measuring import Table

FILTERS = {
    "`--macros`": Filter.of(None, (), macros=True),
    "`--only assign`": Filter.of(["assign"], ()),
}


def is_as_written(form):
    span = form.span
    return form.view is not None and form.view.text == span.source.text[span.start : span.end]


def changed_forms(unit):
    """Those of a lowered unit whose text does not mean what their core does."""
    texts = dict(zip([form.span for form in unit.forms], form_texts(unit), strict=True))
    changed = []
    for forms in in_scope_together(unit.forms):
        if all(map(is_as_written, forms)):
            continue
        cores, printed = [form.core for form in forms], [texts[form.span] for form in forms]
        if difference := ReadBack(unit.module).difference(cores, printed):
            changed.append(forms[difference.form])
    return changed


def units_in(job, workspace):
    with suppress(OSError, DylanError):
        if job.lid is None:
            return units_of(job.files, workspace)
        library = workspace.load(read_lid(job.lid, workspace.source))
        own = [record for file in job.files for record in records(workspace.source(file))]
        survey(library, own)
        return units_for([File(library, record) for record in own])
    return []


def count(units, totals):
    """One lowering serves every view. A form with an error is left out."""
    recorder = Recorder()
    filterings = {name: Filtering(units, each, recorder) for name, each in FILTERS.items()}
    Program(observer=recorder).lower(units)
    lowered = {unit: unit.forms for unit in units}
    for name in totals:
        for unit in units:
            unit.forms = lowered[unit]
        notes = filterings[name].show(None, has_unknown_calls=True) if name in FILTERS else []
        places = [note.span.written() for note in notes]
        for note, place in zip(notes, places, strict=True):
            print(f"{location(place)}: {name}: {note.message}", file=sys.stderr)
        for unit in units:
            lines = {place.line for place in places if place.source is unit.record.source}
            totals[name]["forms"] += len(unit.forms)
            totals[name]["printed anew"] += sum(not is_as_written(form) for form in unit.forms)
            totals[name]["fall back"] += sum(any(map(form.covers, lines)) for form in unit.forms)
            for form in changed_forms(unit):
                totals[name]["differ"] += 1
                print(f"{location(form.span)}: {name}: this reads back wrong", file=sys.stderr)


def main():
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("sources", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth library")
    options = parser.parse_args()
    workspace = Workspace([options.sources])
    totals = {name: Counter() for name in ("the whole expansion", *FILTERS)}
    for job in jobs_for([options.sources], workspace)[:: options.every]:
        count(units_in(job, workspace), totals)
    headings = ["forms", "printed anew", "fall back", "differ"]
    rows = [[name, *[f"{totals[name][each]:,}" for each in headings]] for name in totals]
    print(Table(["view", *headings], rows).as_markdown())
    return int(any(counts["differ"] for counts in totals.values()))


if __name__ == "__main__":
    sys.exit(with_deep_stack(main))
