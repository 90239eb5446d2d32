"""Over programs with random macros, modules and filters, the steps end where `expand` does."""

import os
import re

import pytest

from core.host.stack import with_deep_stack
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.printer.text import pieces_of
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import Filter
from desugar.teach.steps.links import Links
from desugar.teach.steps.recording import record
from desugar.teach.steps.replay import FormReplay, Replay
from tests.views.generated import Generator

SEEDS = range(3 * int(os.environ.get("DESUGAR_FUZZ_ROUNDS", "4")))


def comments(text):
    return sorted(re.findall(r"/[/*] (c\d+)", text))


def check(source, options):
    filter = Filter.of(options.get("only"), options.get("keep", ()), "macros" in options)
    units = units_of([from_text("generated", source)], Workspace())
    recording = record(units, filter, lambda warning: None)
    replay = Replay(recording)
    links = Links([units[0].record.source], replay.provenance)
    for history in recording.histories:
        expansion = pieces_of(history.unit)[history.index][1]
        steps = list(FormReplay(replay, history, links.place).steps())
        for step in steps:
            assert step.before.change()
            assert step.after.is_excerpt or comments(step.after.text) == comments(expansion)
        assert [step.after.text for step in steps[-1:]] == [expansion] * bool(steps)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_last_step_is_the_expansion(seed):
    generator = Generator(seed)
    source = generator.program()
    for options in ({}, {"macros": True}, generator.filter()):
        with_deep_stack(lambda options=options: check(source, options))
