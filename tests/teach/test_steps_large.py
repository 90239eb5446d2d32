"""Large forms are shown in excerpts, and runaway ones are cut short."""

import json

import pytest

ITEMS = ", ".join(map(str, range(1000)))
LARGE = {
    "chain": (" + ".join(f"a{i}" for i in range(1001)), 1000),
    "calls": ("f(1 + " * 500 + "x" + ")" * 500, 500),
    "lets": ("begin " + "".join(f"let x{i + 1} = x{i}.f; " for i in range(2000)) + "end", 2000),
    "select": ("select (x) " + "".join(f"{i} => x.f; " for i in range(1000)) + "end", 1001),
    "literal": ("#[" + "1, " * 50_000 + "1][x.i]", 2),
    "recursion": (
        "define macro m { m() } => { 0 } { m(?x:token, ?r:*) } => { pair(?x, m(?r)) } end;"
        f"m({ITEMS})",
        1001,
    ),
    "kept": ("when (p) " + "f(x.a); " * 1000 + "end", 1001),
}
RUNAWAY = [
    "{ m(?x:expression) } => { 1 + m(?x) }",
    "{ m(?x:expression) } => { m(?x + ?x) }",
    "{ m(?x:*) } => { m(?x ?x) }",
]


@pytest.mark.parametrize("name", LARGE)
def test_a_large_form_is_whole_only_at_the_two_ends(cli, name):
    code, count = LARGE[name]
    options = ("--keep", "when") * (name == "kept")
    steps = json.loads(cli("steps", "--json", "-e", code, *options).out)
    assert len(steps) == count - bool(options)
    assert steps[-1]["after"] + "\n" == cli("-e", code, *options).out
    assert "…" not in steps[0]["before"]
    for step in steps[:-1]:
        assert step["excerpt"] and len(step["after"]) < 1500
        assert step["changed"]["after"]["text"]


def test_an_excerpt_shows_the_neighbours_and_says_what_it_is(cli):
    out = cli("steps", "-e", LARGE["lets"][0]).out
    step = out[out.index("Step 500:") : out.index("Step 501:")]
    for text in ("let x499 = f(x498);", "+   let x500 = f(x499);", "let x501 = x500.f;", "excerpt"):
        assert text in step


def test_only_the_first_auxiliary_matches_are_listed(cli):
    macro = "define macro m { m(?r) } => { list(?r) } r: {} => {} { ?x:token, ... } => { ... } end;"
    (step,) = json.loads(cli("steps", "--json", "-e", f"{macro} m({ITEMS})").out)
    assert (len(step["matches"]), step["more_matches"]) == (12, 990)
    assert step["matches"][0]["bindings"]["?r"].endswith("…")


@pytest.mark.parametrize("rule", RUNAWAY)
def test_a_runaway_macro_gives_a_few_steps_and_the_error(cli, rule):
    status, out, err = cli("steps", "-e", f"define macro m {rule} end; m(1)")
    assert status == 1 and "limit" in err
    assert "Step 5:" in out and "Step 6:" not in out and "more steps are left out" in out


def test_code_of_exponential_size_is_never_printed(cli):
    code = f"""define macro m
      {{ m(?x:expression;) }} => {{ 0 }}
      {{ m(?x:expression; ?:name ?more:*) }} => {{ m(?x + ?x; ?more) }}
    end;
    m(1; {"again " * 60})"""
    steps = json.loads(cli("steps", "--json", "-e", code).out)
    assert (len(steps), steps[-1]["after"]) == (61, "0")
