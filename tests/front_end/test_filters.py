import pytest

import desugar
from tests.support import expansion, value

SETS = "begin let temp = 1; element-setter(temp, a, 0); temp end"
MACROS = """
    define macro inner { inner(?e:*) } => { f(?e) } end;
    define macro outer { outer (?p:expression) ?:body end } => { ?p := inner(?body) } end;
    define macro unused { unused() } => { } end;
"""


@pytest.mark.parametrize(
    "template",
    [
        "for (x in b[1], i from 0 below n + 1) {}; x.f finally {} end",
        "while (a | b) let y = {}; y end while",
        "block (k) {} exception (<error>) {} end",
        "select (x) 1, 2 => {}; otherwise {} end",
        "if (a) 1 elseif (b & {}) 2 end",
        "define function g (x, #key y = {}) {} end",
        "outer (b[0]) {}; inner(2, {}) end",
    ],
)
def test_only_assign_reaches_inside_and_changes_nothing_else(template):
    filtered = expansion(MACROS + template.replace("{}", "(a[0] := 1)"), only=["assign"])
    assert filtered.endswith(template.replace("{}", f"({SETS})")) or filtered.endswith(
        template.replace("{}", SETS)
    )


def test_a_kept_call_keeps_its_comments():
    source = "for (x in xs)  // each\n  g(x.f);\nend for"
    assert desugar.expand(source, keep=["for"]) == source.replace("x.f", "f(x)") + "\n"


def test_a_place_stays_a_place():
    assert expansion("a[b[0]] := 1", only=["element"]) == "a[element(b, 0)] := 1"
    assert expansion(MACROS + "outer (a[b[0]]) end", keep=["outer"]).endswith(
        "outer (a[element(b, 0)]) end"
    )


def test_a_kept_macro_keeps_the_definitions_that_it_needs_and_no_others():
    text = desugar.expand(MACROS + "outer (x) 1 end", keep=["outer"])
    assert [name for name in ("inner", "outer", "unused") if f"macro {name}" in text] == [
        "inner",
        "outer",
    ]


def test_a_macro_that_an_expansion_defined_is_removed_too():
    source = """
        define macro k-definer
          { define k ?:name } => { define macro ?name { ?name() } => { 1 } end; f() }
        end;
        define k one;
        one()
    """
    assert expansion(source, keep=["slot"]) == "f(); 1"


def test_a_kept_loop_from_a_template_is_still_hygienic():
    source = """
        define macro times
          { times (?n:expression) ?:body end } => { for (i from 0 below ?n) ?body end }
        end;
        let i = 10; let sum = 0;
        times (2) sum := sum + i end;
        sum
    """
    assert desugar.run(desugar.expand(source, keep=["for"])) == (20,)


def test_an_operator_in_a_kept_call_still_reaches_the_local_one():
    source = r"""
        define macro loose { loose(?e:*) } => { 2 * ?e } end;
        define macro next { next(?e:expression) } => { ?e + 1 } end;
        begin let \+ = max; next(loose(3 + 7)) end
    """
    assert value(source) == 8
    assert desugar.run(desugar.expand(source, keep=["loose"])) == (8,)


def test_spellings_and_strings_name_rules_too():
    assert expansion("a[i] | x.f", only="[], .") == "element(a, i) | f(x)"


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match=r"(?s)did you mean `assign`.*element.*inner, outer"):
        desugar.expand(MACROS, keep=["asign"])
