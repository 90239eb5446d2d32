"""A large program is interpreted at first, and what it calls often is compiled on the way."""

import pytest

import desugar
from core.compile.analysis import survey
from core.compile.engine import CompiledEngine
from core.compile.support import lazy_methods
from tests.engines.harness import python_of


@pytest.fixture(autouse=True)
def every_program_is_large(monkeypatch):
    monkeypatch.setattr(survey, "MAX_SMALL_SIZE", 0)
    monkeypatch.setattr(lazy_methods, "INTERPRETED_CALLS", 20)
    monkeypatch.setattr(CompiledEngine, "max_frames", 4000)


def test_what_runs_seldom_is_not_compiled():
    python, values = python_of("define method f (n) for (i from 1 to n) finally i end end; f(3)")
    assert (python, values) == ("", (4,))


@pytest.mark.parametrize(
    ("source", "expected", "code"),
    [
        ("define method f (n) n * 77 end; reduce(\\+, 0, map(f, range(to: 99)))", 381150, "* 77"),
        (
            "define method f (n) n end; define method f (n :: <integer>) next-method() * 77 end;"
            "reduce(\\+, 0, map(f, range(to: 99)))",
            381150,
            "* 77",
        ),
        (
            "define function f (#key n) n * 77 end;"
            "begin let sum = 0; for (i from 0 to 99) sum := sum + f(n: i) end; sum end",
            381150,
            "* 77",
        ),
        (
            "begin let (k, sum) = values(77, 0);"
            "do(method (n) sum := sum + n * k end, range(to: 99)); sum end",
            381150,
            "* k#",
        ),
        ("block (k) for (i from 0) if (i > 9000) k(i) end end end", 9001, "while True"),
        ("define method f (n) if (n > 0) f(n - 1) else 7 end end; f(9000)", 7, "while True"),
        (
            "begin local method f (n :: identity(<integer>)) if (n > 0) f(n - 1) else 7 end end;"
            "f(9000) end",
            7,
            "",
        ),
    ],
    ids=["method", "next method", "keys", "closure", "loop", "tail calls", "computed type"],
)
def test_what_runs_often_is_compiled(source, expected, code):
    python, values = python_of(source)
    assert values == (expected,)
    assert code in python


def test_a_literal_stays_one_object():
    source = (
        "define function f () #(1) end; let a = f(); every?(method (i) f() == a end, range(to: 99))"
    )
    assert desugar.run(source) == (True,)


def test_a_compiled_loop_checks_the_type_of_an_outer_variable():
    source = """begin
                  let small :: limited(<integer>, max: 50) = 0;
                  for (i from 0 to 99)
                    small := i
                  end
                end"""
    with pytest.raises(desugar.DylanError, match=r"(?s):4:.*51 is not of type .* variable small"):
        desugar.run(source)
