from textwrap import dedent

import pytest

import desugar
from tests.fuzz.programs import program
from tests.support import VALID_CASES, case_id, expansion, value


def test_layout():
    source = """
        define method total (shapes :: <sequence>, #key scale :: <integer> = 1)
        => (sum :: <integer>) let sum = 0;
        for (i from 0 below shapes.size) let s = shapes[i]; sum := sum + s.area end; sum
        end method total;
    """
    assert (
        desugar.expand(source)
        == dedent(r"""
        define method total (shapes :: <sequence>, #key scale :: <integer> = 1)
         => (sum :: <integer>)
          let sum = 0;
          begin
            let limit = size(shapes);
            local method loop (i)
                    if (\<(i, limit))
                      let s = element(shapes, i);
                      sum := \+(sum, area(s));
                      loop(\+(i, 1))
                    end
                  end;
            loop(0)
          end;
          sum
        end method total;
    """).lstrip()
    )


def test_definitions_come_back_as_written():
    source = dedent("""\
        define library shapes
          use dylan, import: { dylan };
          export shapes;
        end library shapes;
        define module shapes
          use dylan, exclude: { size }, rename: { head => car }, export: all;
          use format-out, prefix: "io/";
          create area;
        end module;
        define open abstract class <a> (<object>, <b>)
          constant slot x :: <integer> = 1, init-keyword: x:;
          each-subclass slot y, setter: #f;
          inherited slot z = 2;
          required keyword w:, type: <list>;
        end class <a>;
        define generic area (a == 1, #rest r, #key) => (b, #rest c :: <t>);
        define sealed domain area (<a>);
        define variable (p, #rest q) = f();
    """)
    assert desugar.expand(source) == source


def test_the_header_and_the_comments_between_forms_stay():
    source = "Module: m\nAuthor: a\n  b\n\n// one\nf(); // two\n\n\n/* three\n   */ g();\n// four"
    expected = (
        "Module: m\nAuthor: a\n  b\n\n// one\nf(); // two\n\n/* three\n   */\ng();\n// four\n"
    )
    assert desugar.expand(source) == expected
    assert desugar.expand(expected) == expected


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("begin begin (f((1))) end end", "f(1)"),
        ("method () begin a; b end; c end", "method () a; b; c end"),
        ("begin begin let a = 1; end; a end", "begin begin let a = 1 end; a end"),
        ("begin a; begin end end", "begin a; #f end"),
        ("(a := b)(c)", "(a := b)(c)"),
        ("let a :: (b := c) = 1", "let a :: (b := c) = 1"),
    ],
)
def test_only_needed_begins_and_parentheses_are_printed(source, text):
    assert expansion(source) == text


@pytest.mark.parametrize(
    "source", ["(a + b) * c", "a - (b - c)", "(a ^ b) ^ c", "- (a + b).f", "(3).f"]
)
def test_kept_operators_keep_their_parentheses(source):
    assert expansion(source, only=["assign"]) == source


@pytest.mark.parametrize("case", VALID_CASES, ids=case_id)
def test_code_stays_within_80_columns(case):
    lines = desugar.expand(case.read_text()).split("\n")
    assert [line for line in lines if len(line) > 80 and '"' not in line and "//" not in line] == []


def test_deep_nesting_stays_near_80_columns():
    assert max(len(line) for line in desugar.expand(program(7)).split("\n")) <= 90


def test_a_long_chain_of_tests_is_not_indented():
    source = "case " + "".join(f"t{n} => {n}; " for n in range(6)) + "end"
    assert desugar.expand(source).endswith("else if (t5)\n  5\nend end end end end end\n")


MACROS = """
    define macro wrap { wrap(?e:expression) } => { list(?e) } end;
    define macro keyed { keyed(?e:expression) } => { method (#key k = 1) k + ?e end } end;
"""


def test_a_users_local_is_renamed_only_if_it_would_capture():
    assert expansion(MACROS + "let list = 1; wrap(list)") == "let list-1 = 1; list(list-1)"
    assert expansion(MACROS + "wrap(method (list) list end)") == "list(method (list) list end)"


def test_a_renamed_keyword_parameter_keeps_its_keyword():
    assert value(MACROS + "let k = 10; keyed(k)(k: 5)") == 15


def test_a_variable_spelled_like_a_clause_word_is_escaped():
    source = """
        define macro guarded { guarded(?e:expression) } => { block (k) ?e end } end;
        let cleanup = always(3);
        guarded(cleanup())
    """
    assert value(source) == 3
