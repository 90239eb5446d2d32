"""Seeded fuzzing. DESUGAR_FUZZ_ROUNDS=100 makes a longer run."""

import os
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import desugar
from tests.fuzz.mutations import mutated
from tests.fuzz.programs import RULES, program
from tests.support import VALID_CASES, is_core, output

ROUNDS = range(int(os.environ.get("DESUGAR_FUZZ_ROUNDS", "4")))

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def expands_or_is_refused(text, **filter):
    try:
        expansion = desugar.expand(text, **filter)
    except desugar.DylanError as error:
        assert f"<source>:{error.line}:{error.column}: error: " in str(error)
        return
    # A call that is left as written may hide a macro call, whose definition is then gone.
    if not filter and (is_core(expansion) or "macro" not in text):
        assert desugar.expand(expansion) == expansion, text


@pytest.mark.parametrize("round", ROUNDS)
def test_damaged_programs(round):
    for number, case in enumerate(VALID_CASES):
        for seed in range(3):
            text = mutated(case.read_text(), hash((round, number, seed)))
            expands_or_is_refused(text, **({} if seed else {"only": ["assign", "operator"]}))


@settings(derandomize=True, max_examples=50 * len(ROUNDS), deadline=None, database=None)
@given(st.text(st.sampled_from("ab1 \n\t()[]{}#:;,.=+-~?\\\"'/*<>|_é"), max_size=24))
def test_any_text(text):
    expands_or_is_refused(text)


@pytest.mark.parametrize("round", ROUNDS)
def test_every_stage_of_a_generated_program_runs_the_same(round):
    for seed in range(round * 12, round * 12 + 12):
        source = program(seed)
        expected = output(source, engine="reference")
        expansion = desugar.expand(source)
        assert is_core(expansion), seed
        assert desugar.expand(expansion) == expansion, seed
        assert output(expansion) == expected, seed
        chosen = random.Random(seed).sample(RULES, 6)
        for filter in ({"only": chosen}, {"keep": chosen}):
            filtered = desugar.expand(source, **filter)
            assert output(filtered, engine="reference") == expected, (seed, filter)
