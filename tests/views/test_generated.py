"""The read-back comparison as an oracle. DESUGAR_FUZZ_ROUNDS=100 makes a longer run."""

import os
import re

import pytest

from core.host.stack import with_deep_stack
from desugar.modules.workspace import Workspace
from desugar.pipeline.expanding import lower
from desugar.pipeline.inputs import units_of
from desugar.printer.text import print_units
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import EVERYTHING, Filter
from tests.views.generated import Generator
from tests.views.oracle import changed_forms

SEEDS = range(8 * int(os.environ.get("DESUGAR_FUZZ_ROUNDS", "4")))


def shown(source, filter=EVERYTHING, notes=None):
    units = units_of([from_text("generated", source)], Workspace())
    lower(units, filter, ([] if notes is None else notes).append)
    assert [form.span.line for unit in units for form in changed_forms(unit)] == []
    return print_units(units)


def comments(text):
    return sorted(re.findall(r"/[/*] (c\d+)", text))


def check(seed, notes=None):
    generator = Generator(seed)
    source = generator.program()
    whole = shown(source)
    assert comments(whole) == comments(source)
    assert shown(whole) == whole
    for options in ({"macros": True}, generator.filter()):
        filter = Filter.of(options.get("only"), options.get("keep", ()), "macros" in options)
        view = shown(source, filter, notes)
        assert comments(view) == comments(source)
        # Read as a new program, it has only the macro definitions that it kept.
        assert not re.search(r"\bm\d\b(?![,;])", re.sub('".*?"', "", shown(view)))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_view_means_the_same_and_keeps_each_comment_once(seed):
    with_deep_stack(lambda: check(seed))
