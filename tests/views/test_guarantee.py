"""The comparison of cores, and what a view does when its text would mean something else."""

import pytest

import desugar
from desugar.modules.workspace import Workspace
from desugar.pipeline.expanding import lower
from desugar.pipeline.inputs import units_of
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import EVERYTHING
from desugar.views.readback import ReadBack
from tests.support import expansion


@pytest.mark.parametrize(
    ("source", "text", "same"),
    [
        ("method (a) a + 1 end", "method (b) \\+(b, 1) end", True),
        ("begin f(); begin g() end end", "f(); g()", True),
        ("if (a) let x = 1 end", "if (a) let y = 1; #f end", True),
        ("method (a, b) a end", "method (b, a) a end", False),
        ("method (#key a) a end", "method (#key b) b end", False),
        ("method (a) b end", "method (b) b end", False),
        ("begin f(); #f end", "f()", False),
        ("f(1)", "f(1.0)", False),
        ("f(0.0)", "f(-0.0)", False),
        ('f("a")', 'f(#"a")', False),
        ("f(1)", "f(1, 2)", False),
        ("f(1)", "f(1", False),
        ("define constant a = 1", "define variable a = 1", False),
        ("define constant a = 1", "define constant b = 1", False),
        (
            "begin begin let handler <t> = h; f() end; g() end",
            "begin let handler <t> = h; f(); g() end",
            False,
        ),
    ],
)
def test_the_comparison(source, text, same):
    (unit,) = units_of([from_text("source", source)], Workspace())
    lower([unit], EVERYTHING, print)
    assert (ReadBack(unit.module).difference([unit.forms[0].core], [text]) is None) == same


SHAPE = """
    define macro shape
      { shape(?f:name(?x:*)) } => { "call" }
      { shape(?e:expression) } => { list(?e) }
    end;
"""


def test_a_call_that_would_match_another_rule_is_left_as_written():
    with pytest.warns(UserWarning, match="6:16: note: `shape` is left wholly as written"):
        text = expansion(SHAPE + "f(a.b, c.d[0], shape(x.y), shape(1 + e.g))", only=["slot"])
    assert text.endswith("f(b(a), d(c)[0], shape(x.y), shape(1 + g(e)))")


def test_a_call_that_cannot_be_kept_is_expanded(cli):
    source = """
        define macro with-it { with-it(?e:expression) } => { method (?=it) ?e end (1) } end;
        define macro outer { outer(?e:expression) } => { with-it(it + ?e) } end;
        with-it(outer(it * 10))
    """
    result = cli("--keep", "with-it", "-e", source)
    assert "note: `with-it` is expanded after all" in result.err
    assert (result.status, desugar.run(result.out)) == (0, (11,))


def test_an_expression_that_a_macro_would_take_apart_gets_parentheses():
    source = """
        define macro loose { loose(?e:*) } => { 2 * ?e } end;
        define macro whole { whole(?e:expression) } => { loose(?e) } end;
        whole(1 + 2)
    """
    assert expansion(source, macros=True, keep=["loose"]).endswith("loose((1 + 2))")


def test_a_made_definition_that_cannot_be_written_keeps_its_maker():
    source = """
        define macro offset-definer
          { define offset ?n:name = ?v:name }
            => { define macro ?n { ?n() } => { let tmp = 100; tmp + ?v } end }
        end;
        define variable tmp = 3;
        define offset k = tmp;
        k()
    """
    with pytest.warns(UserWarning, match="this form is left as written"):
        text = desugar.expand(source, only=["offset"])
    assert desugar.run(text) == (103,)


def test_a_short_name_gets_a_suffix_that_is_no_subtraction():
    macro = "define macro m { m(?e:expression) } => { method (i) v[i] + ?e end } end;"
    assert expansion(macro + "m(i)", macros=True) == "method (i_1) v[i_1] + i end"


@pytest.mark.parametrize("columns", [40, 80])
def test_side_by_side_fits_the_screen(cli, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    source = 'for (element in collection) format-out("漢字 %= and more", element.some-slot) end'
    lines = cli("--side-by-side", "-e", source).out.splitlines()
    assert max(len(line.replace("漢字", "wide")) for line in lines) <= columns
    assert len({line.replace("漢字", "wide").index("|") for line in lines}) == 1
