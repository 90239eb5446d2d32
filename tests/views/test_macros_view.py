"""`--macros`: the user's own code, with just the macros expanded."""

from textwrap import dedent

import pytest

import desugar
from tests.support import expansion

MACROS = """\
define macro add { add(?a:expression, ?b:expression) } => { ?a + ?b } end;
define macro double { double(?e:expression) } => { add(?e, ?e) } end;
define macro both { both(?a:expression, ?b:expression) } => { f(?a); f(?b) } end;
"""


def shown(code, macros=MACROS, **filter):
    return desugar.expand(dedent(macros) + dedent(code), macros=True, **filter)


def test_untouched_text_keeps_its_layout():
    code = "define  function f(x)\n\tfor(i in x.keys)  x[i]:=1 end\nend ;\n\n\n\ng();  h();\n"
    assert shown(code) == code
    assert shown(code.replace("x.keys", "add(1, 2)")) == code.replace("x.keys", "1 + 2")
    whole_file = f"Module: m\n\n\n{code}\n\n// done \n"
    assert desugar.expand(whole_file, macros=True) == whole_file


def test_macros_are_expanded_through_any_depth_and_nothing_else_changes():
    code = """\
        define function g (v)   // spaced
          unless (v.empty?)
            both(1, 2);

            v[0] := 3 * double(v[ 1 ])
          end
        end;
    """
    expected = dedent(code).replace("both(1, 2)", "f(1);\n    f(2)")
    assert shown(code) == expected.replace("double(v[ 1 ])", "(v[ 1 ] + v[ 1 ])")


def test_a_body_that_a_macro_moves_keeps_its_lines():
    macros = "define macro later { later ?:body end } => { method () ?body end } end;\n"
    body = "\n  f(1,\n    2);\n\n  // then\n  g(v[ 0 ])\n"
    assert shown(f"later{body}end;", macros) == f"method (){body}end;\n"


def test_a_program_on_one_line_does_not_drift_to_the_right():
    source = MACROS.replace("\n", " ") + "g(double(1)); both(1, 2);"
    assert desugar.expand(source, macros=True) == "g(1 + 1);\nf(1);\nf(2);\n"


def test_it_combines_with_keep_and_only():
    assert shown("double(a.b);", keep=["add"]).endswith("end;\n\nadd(a.b, a.b);\n")
    assert shown("double(a.b);", only=["slot"]) == "b(a) + b(a);\n"


def test_a_built_in_statement_from_a_template_is_laid_out():
    macros = """
        define macro sign
          { sign(?e:expression) }
            => { select (?e by \\<) 0 => log(); -1; 1 => 0; otherwise 1 end }
        end;
    """
    assert shown("sign(x);", macros) == (
        "select (x by \\<)\n  0 =>\n    log();\n    -1;\n  1 => 0;\n  otherwise 1\nend;\n"
    )


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("x.first-of", "x[0]"),
        ("first-of(x) := 1", "begin let temp = 1; x[0] := temp; temp end"),
        ('define table $t = { "k" => first-of(x) }', 'define table $t = { "k" => x[0] }'),
        ("for (i from 0 below one()) end", "for (i from 0 below begin 1 end) end"),
        ("let y = first-of(a | b)", "let y = (a | b)[0]"),
    ],
)
def test_a_macro_is_found_wherever_it_is_called(code, text):
    macros = """
        define macro one { one() } => { 1 } end;
        define macro first-of { first-of(?e:expression) } => { ?e[0] } end;
        define macro first-of-setter
          { first-of-setter(?new:expression, ?e:expression) } => { ?e[0] := ?new }
        end;
    """
    assert expansion(macros + code, macros=True) == text


def test_shorthand_that_could_not_reach_its_function_is_spelled_out():
    text = expansion(MACROS + "method (\\+) add(1 + 2, 3) end", macros=True)
    assert text == "method (\\+) \\+:dylan:dylan(1 + 2, 3) end"


def test_a_built_in_assertion_does_not_hide_a_macro():
    source = """Module: dylan-user

        define module m use common-dylan; use testworks; end;
    """
    files = f"// ==> a <==\n{dedent(source)}\n// ==> b <==\nModule: m\n\n{MACROS}"
    text = desugar.expand(files + "assert-true(double(1)); assert-true(2 + 2);", macros=True)
    assert "1 + 1" in text and text.endswith("assert-true(2 + 2);\n")


def test_a_macro_that_is_not_at_hand_keeps_those_that_it_mentions():
    with pytest.warns(UserWarning, match="not at hand"):
        text = shown("with-thing (t) double(1) end;")
    assert [name for name in ("add", "double", "both") if f"macro {name}" in text] == [
        "add",
        "double",
    ]
