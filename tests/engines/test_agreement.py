"""Both engines, and the printed expansion read back, do the same with generated programs.

Set DESUGAR_SEEDS to try more than the usual number.
"""

import os
import re

import pytest

import desugar
from core.compile.analysis import survey
from core.compile.support import lazy_methods
from tests.engines.harness import output_of
from tests.engines.program_generator import ProgramGenerator

SEEDS = range(int(os.environ.get("DESUGAR_SEEDS", 20)))


@pytest.mark.parametrize("seed", SEEDS)
def test_engines_and_expansion_agree(seed, monkeypatch):
    source = ProgramGenerator(seed).program()
    expected = output_of(source, "reference")
    assert expected.count("=> ") >= 6 or "a handler returned" in expected
    assert "a built-in function failed" not in expected
    assert output_of(source, "compiled") == expected
    assert output_of(source, "compiled", final=False) == expected
    assert without_names(output_of(desugar.expand(source), "compiled")) == without_names(expected)
    monkeypatch.setattr(survey, "MAX_SMALL_SIZE", 0)  # as if it were a large program
    monkeypatch.setattr(lazy_methods, "INTERPRETED_CALLS", seed % 3)
    assert output_of(source, "compiled") == expected


def without_names(output):
    """Messages name variables, which the printer numbers where their spellings clash."""
    return re.sub(r"(?<=[a-z])-\d+\b", "", output)
