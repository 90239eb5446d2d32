"""Large input works, and runaway input is refused."""

import pytest

import desugar
from desugar import limits
from tests.support import error

NUMBERS = ", ".join(map(str, range(1000)))
LARGE = {
    "operators": (" + ".join(["1"] * 1001), 1001),
    "nested calls": ("abs(" * 500 + "-1" + ")" * 500, 1),
    "nested loops": (
        "let n = 0; " + "for (i from 0 below 1) " * 40 + "n := n + 1" + " end" * 40 + "; n",
        1,
    ),
    "lets": ("begin let x = 0;" + "let x = x + 1;" * 2000 + "x end", 2000),
    "select": ("select (999) " + "".join(f"{n} => {2 * n};" for n in range(1000)) + " end", 1998),
    "recursive macro": (
        "define macro sum { sum() } => { 0 }"
        f"{{ sum(?a:expression, ?r:*) }} => {{ ?a + sum(?r) }} end; sum({NUMBERS})",
        499500,
    ),
    "literal": ("size(#[" + ", ".join([NUMBERS] * 50) + "])", 50000),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_input(name):
    source, result = LARGE[name]
    expansion = desugar.expand(source)
    assert desugar.expand(expansion) == expansion
    assert desugar.run(source, engine="reference") == desugar.run(expansion) == (result,)


def doubling(template, last="?x"):
    rules = f"{{ d([] ?x:*) }} => {{ {last} }} {{ d([a ?r:*] ?x:*) }} => {{ d([?r] {template}) }}"
    return f"define macro d {rules} end; d([{'a ' * 40}] 1)"


@pytest.mark.parametrize(
    ("source", "limit"),
    [
        ("(" * 20_000, "10,000 levels"),
        ("- " * 40_000 + "1", "30,000 tokens"),
        ("1" * 5000, "4,000 digits"),
        ("define macro m { m(?x:*) } => { m(?x ?x) } end; m(1)", "20,000 fragments"),
        ("define macro m { m() } => { m() } end; m()", "100 nested expansions"),
        ("define macro m { m(?x) } => { ?x } x: { ... } => { ... } end; m()", "100 nested"),
        ('define macro m { m(?x:*) } => { m(?"x" ?"x") } end; m(a)', "10,000 characters"),
        (doubling("f(?x, ?x)"), "5,000 nodes"),
        (doubling("#(?x, ?x)"), "5,000 nodes"),
        (doubling("begin ?x; ?x end"), "5,000 nodes"),
        (doubling("f(?x, ?x)", last="with-unknown (?x) 1 end"), "5,000 nodes"),
    ],
    ids=lambda text: text[:40],
)
def test_runaway_input_names_the_limit(monkeypatch, source, limit):
    monkeypatch.setattr(limits, "EXPANSION_NODES", 5_000)
    monkeypatch.setattr(limits, "EXPANSION_FRAGMENTS", 20_000)
    monkeypatch.setattr(limits, "MACRO_DEPTH", 100)
    fault = error(source)
    assert limit in fault.message
    assert len(str(fault)) < 3000


def test_many_wildcards_fail_without_trying_every_division():
    rule = "{ w(?a:* ?b:* ?c:* ?d:* ?e:* stop) } => { }"
    assert "no rule of `w`" in error(f"define macro w {rule} end; w({'a ' * 300})").message


def test_a_binary_file(cli):
    assert cli("-", stdin=bytes(range(256)) * 20)[::2] == (
        1,
        "<stdin>:1:1: error: this is a binary file, not text\n",
    )
