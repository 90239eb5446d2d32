import re

import pytest

from tests.support import VALID_CASES, case_id


def events(cli, code):
    """The lines without their line numbers and quoted source."""
    out = cli("run", "--trace", "-e", code).out
    return [re.sub(r"^line \d+ +|  +// .*", "", line) for line in out.splitlines()]


def test_the_new_value_runs_first(cli, write):
    write(
        {
            "order.dylan": "define function index () 0 end;\n"
            "define function value () 6 * 7 end;\n"
            "let v = #(1).copy-sequence;\n"
            "v[index()] := value();\n"
        }
    )
    assert cli("run", "--trace", "order.dylan").out.splitlines()[1:] == [
        "line 4  value()",
        "line 2  | \\*(6, 7) => 42                            // 6 * 7",
        "line 4  value => 42",
        "line 4  index() => 0",
        "line 4  element-setter(42, #(1), 0) => 42           // v[index()] := value()",
    ]


def test_output_comes_in_order_on_lines_of_its_own(cli):
    assert events(cli, 'let x = 1; format-out("a"); x := 2; floor/(7, x)') == [
        *('format-out("a")', "a", "x := 2", "floor/(7, 2) => 3, 1", "3", "1")
    ]


def test_a_handler_runs_before_anything_is_left(cli):
    code = """define function risky () 1 + #f end;
              block (k) let handler <error> = method (c, n) k(5) end; risky() end; list()"""
    found = events(cli, code)
    assert found[:2] == ["risky()", "| \\+(1, #f)"]
    assert found[2].startswith("| | signal {<")
    assert found[3:] == ["| | k(5)", "risky is left without returning", "list() => #()", "#()"]


def test_an_unhandled_error_ends_the_trace(cli):
    result = cli("run", "--trace", "-e", 'error("no")')
    assert result.status == 1 and "error: no" in result.err
    assert result.out == 'line 1  error("no")\nline 1  | signal {<simple-error>: no}\n'


def test_a_loop_shows_its_arithmetic_but_not_its_protocol(cli):
    assert events(cli, "for (x in #[7], i from 0) list(x) end") == [
        *("list(7) => #(7)", "\\+(0, 1) => 1", "#f")
    ]


def test_keywords_and_long_values(cli):
    (line, *_) = events(cli, "make(<vector>, size: 5000, fill: 0); 1")
    assert line.startswith("make(<vector>, size: 5000, fill: 0) => #[0, 0,") and len(line) < 100


def test_looking_on_runs_none_of_the_programs_printing(cli):
    code = """define class <c> (<object>) end; let n = 0;
              define method print-object (c :: <c>, s) n := n + 1 end; list(make(<c>)); n"""
    assert events(cli, code)[-1] == "0"


def test_deep_calls_keep_their_lines_short(cli):
    found = events(cli, "define function f (n) n > 0 & f(n - 1) end; f(300)")
    assert max(map(len, found)) < 80 and any("[300] f(0)" in line for line in found)


def test_several_files_are_named(cli, write):
    write({"a.dylan": "define function f () list() end;", "b.dylan": "\nf();"})
    out = cli("run", "--trace", "a.dylan", "b.dylan").out
    assert out == "b.dylan:2  f()\na.dylan:1  | list() => #()\nb.dylan:2  f => #()\n"


def test_it_needs_the_reference_engine(cli):
    assert cli("run", "--trace", "--engine", "compiled", "-e", "1").status == 2


@pytest.mark.parametrize(
    "case", [case for case in VALID_CASES if "handler" in case.stem], ids=case_id
)
def test_a_traced_program_does_the_same(cli, case):
    own = [x for x in cli("run", "--trace", case).out.splitlines() if not x.startswith("line ")]
    assert "".join(own) == case.with_suffix(".out").read_text().replace("\n", "")


def test_a_loop_that_the_program_calls_by_name_is_shown(cli):
    assert "again(#f) => #f" in events(cli, "iterate again (more = #t) more & again(#f) end")


def test_built_in_libraries_and_other_threads_are_not_looked_into(cli, write):
    source = """Module: m

        define module m use common-dylan; use threads; end;
        join-thread(make(<thread>, function: method () abs(-2) end));
        negative(3)"""
    write({"m.dylan": source})
    lines = cli("run", "--trace", "m.dylan").out.splitlines()
    called = [line.split()[2].partition("(")[0] for line in lines]
    assert called == ["make", "join-thread", "negative"]
