"""Whole programs: each prints its .out file, or fails on the line marked `// error here`."""

import re
import shlex

import pytest

import desugar
from tests.support import CASES, VALID_CASES, case_id, is_core, output

ENGINES = ["compiled", "reference"]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", VALID_CASES, ids=case_id)
def test_output(case, engine):
    assert output(case.read_text(), engine=engine) == case.with_suffix(".out").read_text()


@pytest.mark.parametrize("case", VALID_CASES, ids=case_id)
def test_the_expansion_is_a_core_program_that_runs_the_same(case):
    expansion = desugar.expand(case.read_text())
    assert is_core(expansion)
    assert desugar.expand(expansion) == expansion
    assert output(expansion) == case.with_suffix(".out").read_text()


@pytest.mark.parametrize(
    "filter",
    [
        {"macros": True},
        {"only": ["assign"]},
        {"only": ["operator", "for"]},
        {"keep": ["operator", "for", "case"]},
    ],
    ids=str,
)
@pytest.mark.parametrize("case", VALID_CASES, ids=case_id)
def test_filtered_output_runs_the_same(case, filter):
    filtered = desugar.expand(case.read_text(), **filter)
    assert output(filtered) == case.with_suffix(".out").read_text()


@pytest.mark.parametrize(
    ("case", "view"),
    [(c, view) for c in VALID_CASES for view in re.findall("^// view: (.*)", c.read_text(), re.M)],
    ids=lambda each: each if isinstance(each, str) else case_id(each),
)
def test_its_own_views_run_the_same(cli, case, view):
    result = cli(*shlex.split(view), case)
    assert result.status == 0
    assert output(result.out) == case.with_suffix(".out").read_text()


def marked_lines(case, mark):
    return [number for number, line in enumerate(case.read_text().split("\n"), 1) if mark in line]


FLAGGED = [case for case in CASES if marked_lines(case, "// flagged here")]


@pytest.mark.parametrize("case", FLAGGED, ids=case_id)
def test_the_mistake_is_flagged_on_the_marked_line(cli, case):
    said = cli("check", case).err + cli("run", case).err
    assert any(f"{case.name}:{line}:" in said for line in marked_lines(case, "// flagged here"))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", sorted({*CASES} - {*VALID_CASES, *FLAGGED}), ids=case_id)
def test_the_error_is_on_the_marked_line(cli, case, engine):
    marked = marked_lines(case, "// error here")[0]
    result = cli("run", "--engine", engine, case)
    assert result.status == 1
    assert any(
        f"{case.name}:{marked}:" in line and "error" in line for line in result.err.split("\n")
    )
