"""Large programs run, tail calls take no stack, and endless recursion is a Dylan error."""

import pytest

import desugar
from core.compile.engine import CompiledEngine
from core.toplevel.engine import Engine
from tests.engines.harness import ENGINES


def each(template, count, separator=""):
    return separator.join(template.format(n=n, next=n + 1) for n in range(count))


# The body of a function of x0, which is called with 1, and its value.
LARGE = {
    "operators": (each("x0", 1000, " + "), 1000),
    "ors": (each("x0 = {n} - 998", 1000, " | "), True),
    "ands": (f"if ({each('list(x0)[0] < {n} + 2', 1000, ' & ')}) 1 end", 1),
    "calls": ("identity(" * 500 + "x0" + ")" * 500, 1),
    "loops": ("block (k) " + each("for (i{n} in #[2]) ", 40) + "k(i0 + i39)" + " end" * 41, 4),
    "loops that jump outward": (
        "iterate l0 (i = 0) if (i > 0) 7 else "
        + each("iterate l{next} (i = 0) if (i > 0) l{n}(1) else ", 40)
        + "l40(1)"
        + " end end" * 41,
        7,
    ),
    "blocks": ("block (k) " * 40 + "head(x0)" + " cleanup 1 exception (<error>) 2 end" * 40, 2),
    "lets": (each("let x{next} = x{n} + 1; ", 2000) + "x2000", 2001),
    "clauses": (f"1 + select (x0 + 998) {each('{n} => x0 + {n}; ', 1000)} end", 1001),
    "consequents": ("if (x0) " * 1000 + "1" + " else 2 end" * 1000, 1),
    "literal": (f"size(#[{each('1', 50_000, ', ')}])", 50_000),
}

# Each defines `f`, which calls itself last, so many times.
SELF_TAIL_CALLS = [
    "define function f (n) if (n > 0) f(n - 1) else 0 end end",
    "define method f (n :: <integer>) => (n :: <integer>) if (n > 0) f(n - 1) else 0 end end",
    "define method f (n == 0) 0 end; define method f (n :: <integer>) f(n - 1) end",
    "define method f (n) 1 end; define method f (n :: <integer>) (n = 0 & n) | f(n - 1) end",
    "define method f (n, #key k) if (n > 0) f(n - 1, k: n) else 0 end end",
    "define function f (n, #rest r) if (n > 0) f(n - 1, n) else 0 end end",
    "define generic f (n) => (r); define method f (n) if (n > 0) f(n - 1) else 0 end end",
    "define method f (n) 1 end; "
    "define method f (n :: <integer>) if (n > 0) f(n - 1) else next-method() - 1 end end",
    "define function f (n) local method g (n) => (r) if (n > 0) g(n - 1) else 0 end end; g(n) end",
    f"define function f (n) select (n) {each('-{next} => 1; ', 150)} "
    "0 => 0; otherwise f(n - 1) end end",
]


@pytest.fixture
def shallow(monkeypatch):
    """Limits that are quick to reach."""
    monkeypatch.setattr(Engine, "max_frames", 4000)
    monkeypatch.setattr(CompiledEngine, "max_frames", 4000)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", LARGE)
def test_large_function(name, engine):
    body, expected = LARGE[name]
    assert desugar.run(f"define function f (x0) {body} end; f(1)", engine=engine) == (expected,)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("extra", ["", "add-method;"], ids=["closed", "open"])
@pytest.mark.parametrize("definition", SELF_TAIL_CALLS, ids=range(len(SELF_TAIL_CALLS)))
def test_self_tail_calls_take_no_stack(definition, extra, engine, shallow):
    count = 4500 if engine == "compiled" or "select" not in definition else 10
    assert desugar.run(f"{definition}; {extra} f({count})", engine=engine) == (0,)


def test_all_tail_calls_take_no_stack_on_the_reference_engine(shallow):
    source = """define method tick (n) => (r :: <integer>)
                  if (n > 0) apply(tock, n, #()) else 0 end
                end;
                define function tock (n) => (r :: <number>) tick(n - 1) end;
                tick(5000)"""
    assert desugar.run(source, engine="reference") == (0,)


def test_recursion_through_a_built_in_goes_deep():
    source = "define method f (n) if (n = 0) 0 else 1 + first(map(f, list(n - 1))) end end;"
    assert desugar.run(source + "f(100000)") == (100_000,)


@pytest.mark.parametrize("engine", ENGINES)
def test_endless_recursion_can_be_handled(engine, shallow):
    source = """define function f (n) block () 1 + f(n + 1) cleanup n end end;
                block () f(0) exception (<stack-overflow-error>) "caught" end"""
    assert desugar.run(source, engine=engine) == ("caught",)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "source",
    [
        "define method f (n) 1 + f(n + 1) end; f(0)",
        'begin let handler <error> = method (c, next) error("again") end; error("once") end',
    ],
)
def test_endless_recursion_is_reported(source, engine, shallow):
    with pytest.raises(desugar.DylanError, match="stack overflow"):
        desugar.run(source, engine=engine)


def test_endless_recursion_through_sort_is_reported():
    with pytest.raises(desugar.DylanError, match="nested"):
        desugar.run("define method f (a, b) sort(vector(1, 2), test: f) end; f(1, 2)")
