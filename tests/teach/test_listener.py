"""The listener from a pipe. test_terminal.py has the interactive side."""

import re

import pytest

from tests.support import ROOT


@pytest.fixture(params=["compiled", "reference"])
def repl(request, cli):
    def talk(*lines, options=()):
        text = "".join(line + "\n" for line in lines)
        return cli("repl", "--engine", request.param, *options, stdin=text.encode())

    return talk


def values(result):
    assert result.status == 0
    return result.out.splitlines()


def test_values_stand_alone_one_to_a_line(repl):
    result = repl("1 + 2", 'values("a", #(1, #t));', "values()", "", "// nothing", "'c'")
    assert result == (0, "3\n\"a\"\n#(1, #t)\n'c'\n", "")


def test_definitions_macros_and_lets_are_kept(repl):
    result = repl(
        "let x = 10;",
        "local method twice (n) n * 2 end",
        "define function get () x end",
        "define macro inc! { inc!(?p:expression) } => { ?p := ?p + 1 } end",
        "inc!(x)",
        'x := "text"',
        "get()",
        "twice(4)",
    )
    assert (values(result), result.err) == (["11", '"text"', '"text"', "8"], "")


@pytest.mark.parametrize(
    "lines, value",
    [
        (["list(1,", "", "2)"], "#(1, 2)"),
        (["if (#t)", "  1", "end"], "1"),
        (["define method f (x)", "  x;", "end method f;", "f(3)"], "3"),
        (["/* a /* b */", "*/ 4"], "4"),
        (['"""', "text", '"""'], '"text"'),
        (["1 +", "2"], "3"),
        (["define constant k", "  = 5;", "k"], "5"),
        (["define macro m", "{ m ?:body end } => { ?body }", "end", "m 6", "end"], "6"),
        (["7 // (", '"("'], '7\n"("'),
        (["\\+"], "{generic function +}"),
    ],
)
def test_an_entry_goes_on_while_something_is_open(repl, lines, value):
    assert repl(*lines) == (0, value + "\n", "")


@pytest.mark.parametrize(
    "bad", ["1 +;", "(1]", ")", "end", '"open', "nothing()", 'error("x")', "#(1)[4]", ":what"]
)
def test_it_survives(repl, bad):
    result = repl("let x = 1", bad, "x + 1")
    assert values(result) == ["2"]
    assert result.err.count("error:") == 1 and "warning" not in result.err


def test_input_that_ends_too_soon_is_reported(repl):
    assert "has no `end`" in repl("if (#t) 1").err


def test_an_unbound_name_keeps_its_hint(repl):
    assert "write `x + 1`" in repl("let x = 1", "x+1").err


@pytest.mark.parametrize(
    "bad",
    [
        'let x = error("no")',
        'define constant size = error("no")',
        "define constant size = 1 2",
        "define macro size { size(?a:nonsense) } => { 0 } end",
        "define macro x { x() } => { 0 } end; )",
        ":expand define macro size { size(?a:*) } => { 0 } end; let x = 5",
    ],
)
def test_a_failed_or_only_expanded_entry_changes_no_name(repl, bad):
    assert values(repl("let x = #(1, 2)", bad, "size(x)"))[-1] == "2"


def test_what_ran_before_an_error_stays(repl):
    result = repl('let a = 1; define constant b = 2; error("no"); let c = 3', "a + b", "c")
    assert values(result) == ["3"]
    assert "`c` is not defined" in result.err


@pytest.mark.parametrize(
    "first, second",
    [
        ("define function f (x) 1 end", "define function f (x) 2 end"),
        ("define method f (x) 1 end", "define method f (x) 2 end"),
        ("define method f (x) 1 end", "define function f (x) 2 end"),
        ("define function f (x) 1 end", "define method f (x) 2 end"),
    ],
)
def test_callers_see_a_redefinition(repl, first, second):
    assert values(repl(first, "define function g () f(0) end", "g()", second, "g()")) == ["1", "2"]


@pytest.mark.parametrize(
    "first, second",
    [
        ("define method f (x, y) 1 end", "define method f (x) 2 end"),
        ("let f = always(1)", "define function f (x) 2 end"),
        ("define function f (x) 1 end", "let f = always(2)"),
        ("let f = always(1)", "define macro f { f(?x:*) } => { 2 } end"),
        ("define macro f { f(?x:*) } => { 1 } end", "define macro f { f(?x:*) } => { 2 } end"),
        ("define macro f { f(?x:*) } => { 1 } end", "define method f (x) 2 end"),
    ],
)
def test_the_latest_meaning_of_a_name_wins(repl, first, second):
    assert repl(first, second, "f(0)") == (0, "2\n", "")


def test_methods_and_subclasses_follow_a_redefined_class(repl):
    result = repl(
        "define class <a> (<object>) slot n = 1 end",
        "define class <b> (<a>) end",
        "define generic twice (x :: <a>)",
        "define method twice (x :: <a>) 0 end",
        "define method twice (x :: <a>) x.n * 2 end",
        "define function old (x :: <b>) #f end",
        "define function old (x) #t end",
        "define class <a> (<object>) slot n = 5; slot m = 6 end",
        "values(twice(make(<b>)), make(<b>).m, old(0))",
    )
    assert (values(result), result.err) == (["10", "6", "#t"], "")


def test_a_function_may_use_one_that_comes_later(repl):
    result = repl("define function f () g() end", "define function g () 8 end", "f()")
    assert values(result) == ["8"] and "warning: `g` is not defined" in result.err


def test_output_and_input(repl):
    result = repl('format-out("name"); read-line(*standard-input*) | #f', "Ada", "1")
    assert values(result) == ["name", '"Ada"', "1"]


def test_expand_and_steps_run_nothing(repl):
    out = repl(':expand format-out("%s",', "a.b)", "#t & 1", ":expand", ":steps x[0]").out
    assert out.startswith('format-out("%s", b(a))\n1\nif (#t) 1 else #f end\n')
    assert "Step 1: element" in out and out.endswith("element(x, 0)\n")


def test_load(repl, write):
    write({"my lib.dylan": "Module: mine\n\ndefine function f () 3 end;\n"})
    result = repl(":load my lib.dylan", "f()", ":load absent.dylan")
    assert values(result) == ["3"] and "cannot read absent.dylan" in result.err


def test_use(repl, write):
    write(
        {
            "libs/tiny.lid": "Library: tiny\nFiles: library\n  code\n",
            "libs/library.dylan": "Module: dylan-user\n\n"
            "define library tiny use dylan; export tiny end;\n"
            "define module tiny use dylan; export triple end;\n",
            "libs/code.dylan": "Module: tiny\n\ndefine function triple (n) 3 * n end;\n",
        }
    )
    result = repl("triple(1)", ":use tiny", "triple(2)", options=["--library-path", "libs"])
    assert values(result) == ["using tiny", "6"]


def test_leaving(repl):
    assert repl(":quit", "1") == (0, "", "")
    assert repl("exit-application(4)", "1") == (4, "", "")


def test_the_tour_shows_a_real_session(repl):
    (session,) = re.findall(r"(?s)```text\n(\? .*?)```", (ROOT / "docs" / "tour.md").read_text())
    entries = re.findall(r"(?m)^\? (.*(?:\n  .*)*)", session)
    shown = re.sub(r"(?m)^\? .*(\n  .*)*\n|^⇒ ", "", session)
    assert repl(*entries) == (0, shown, "")


PETS = (
    "define class <pet> (<object>) slot name = 1 end",
    "define constant <maybe-pet> = false-or(<pet>)",
    "define variable *p* :: <pet> = make(<pet>)",
    "define constant old = *p*",
    "let q :: <maybe-pet> = #f",
    "define class <owner> (<object>) slot pet :: <pet>, init-keyword: pet:;"
    " slot spare, type: <maybe-pet>; keyword pet:, type: <pet> end",
    "define constant owner = make(<owner>, pet: old)",
    "define function adopt () => (p :: <maybe-pet>) *p* := make(<pet>) end",
    "local method same (p :: <pet>) => (p :: <pet>) p end",
    "begin adopt(); owner.pet := old; make(<owner>, pet: old); values() end",
)
NEW_PET = "define class <pet> (<object>) slot name = 2; slot age = 3 end"


@pytest.mark.parametrize(
    "use",
    [
        "*p* := make(<pet>)",
        "q := make(<pet>)",
        "owner.pet := make(<pet>)",
        "owner.spare := make(<pet>)",
        "make(<owner>, pet: make(<pet>)).pet",
        "adopt()",
        "same(make(<pet>))",
    ],
)
@pytest.mark.parametrize("separator", ["\n", "; "])
def test_types_follow_a_redefined_class(repl, use, separator):
    result = repl(*PETS, f"{NEW_PET}{separator}({use}).age", "instance?(owner, <owner>)")
    assert (values(result), result.err) == (["3", "#t"], "")


def test_an_old_instance_is_called_old(repl):
    result = repl(*PETS, NEW_PET, "old.name", "old", "*p* := old")
    assert values(result) == ["1", "{old <pet>}"]
    assert "{old <pet>} is not of type <pet>" in result.err
    assert "made before `<pet>` was defined again" in result.err


@pytest.mark.parametrize(
    ("typed", "cure"), [("help", ":help"), ("exit", ":quit"), ("quit()", ":quit")]
)
def test_the_habits_of_other_listeners(repl, typed, cure):
    assert f"write `{cure}`" in repl(typed).err


def test_a_programs_own_help_is_called(repl):
    assert repl("define function help () 1 end", "help()") == (0, "1\n", "")


TWICE = "define macro twice { twice(?e:expression) } => { ?e + ?e } end"


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        (":expand --macros twice(a.b)", "a.b + a.b"),
        (":expand --macros --only slot twice(a.b)", "b(a) + b(a)"),
        (":expand --keep=twice,operator twice(a.b) - 1", "twice(b(a)) - 1"),
        (":e --only ':=' - a.b", "- a.b"),
        (":expand --line 2 a.b +\nc; d.e", "\\+(b(a), c);\ne(d)"),
    ],
)
def test_expand_takes_filters(repl, command, shown):
    assert repl(TWICE, command) == (0, shown + "\n", "")


def test_steps_take_filters_and_the_last_entry(repl):
    out = repl(TWICE, "twice(1)", ":steps --macros").out
    assert "Step 1: twice" in out and "Step 2" not in out and out.endswith("1 + 1\n")


def test_a_wrong_filter_is_told(repl):
    result = repl(":expand --only asign 1", ":expand --macro 1", "2")
    assert "did you mean `assign`?" in result.err and "cannot read `--macro`" in result.err
    assert result.out == "2\n"


def test_trace_looks_inside_earlier_definitions_and_then_stops(repl):
    result = repl(
        "define method double (n) n * 2 end",
        "define function four (n) double(double(n)) end",
        "define constant saved = four",
        "define variable later = #f",
        ":trace later := method () four(1) end; four(3)",
        "values(later(), four == saved)",
    )
    *trace, value, after, same = values(result)
    assert sum("\\*(" in line for line in trace) == 2 and "four => 12" in trace[-1]
    assert (value, after, same, result.err) == ("12", "4", "#t", "")


def test_explain(repl):
    result = repl(":explain :=", ":explain nothing")
    assert "-setter" in result.out and "there is no lesson for `nothing`" in result.err
