"""`desugar steps` as text and as JSON."""

import io
import json
from itertools import pairwise
from pathlib import Path

import pytest

from desugar.diagnostics import DylanError
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import ANY_MACRO, EVERYTHING, built_in_rules
from desugar.teach.steps import write_steps
from tests.support import VALID_CASES, case_id

SWAP = """define macro swap!
  { swap!(?a:name) } => { ?a }
  { swap!(?a:expression, ?b:expression) } => { let temp = ?a; ?a := ?b; ?b := temp }
end;
"""
TWICE = "define macro twice { twice(?x:expression) } => { list(?x, ?x) } end;\n"


@pytest.fixture
def steps(cli):
    def call(code, *options):
        status, out, err = cli("steps", "--json", "-e", code, *options)
        assert (status, err) == (0, "")
        return json.loads(out)

    return call


def changes(steps):
    return [(s["changed"]["before"]["text"], s["changed"]["after"]["text"]) for s in steps]


def written(code, colour):
    out = io.StringIO()
    write_steps(
        units_of([from_text("<test>", code)], Workspace([])), EVERYTHING, print, out, colour
    )
    return out.getvalue()


def test_steps_come_outermost_first_and_then_from_the_left(steps):
    found = steps("a.b + c[1]")
    assert [(step["rule"], step["before"], step["after"]) for step in found] == [
        ("operator", "a.b + c[1]", "\\+(a.b, c[1])"),
        ("slot", "\\+(a.b, c[1])", "\\+(b(a), c[1])"),
        ("element", "\\+(b(a), c[1])", "\\+(b(a), element(c, 1))"),
    ]
    assert changes(found)[1:] == [("a.b", "b(a)"), ("c[1]", "element(c, 1)")]


@pytest.mark.parametrize(
    "options",
    [(), ("--macros",), ("--only", "assign,operator"), ("--keep", "assign,for,function,when")],
)
@pytest.mark.parametrize("path", VALID_CASES, ids=case_id)
def test_each_form_ends_as_expand_prints_it(cli, path, options):
    expansion = cli("expand", path, *options).out
    found = json.loads(cli("steps", "--json", path, *options).out)
    for step, following in pairwise([*found, None]):
        assert step["changed"]["before"]["text"]
        if following is None or following["before"] != step["after"]:
            assert step["after"] in expansion


def test_the_text_ends_with_the_expansion(cli):
    code = f"Module: demo\n\n{SWAP}// A comment.\nswap!(x.a, y[0]);\nf(1);\n"
    assert cli("steps", "-e", code).out.endswith("steps\n" + cli("-e", code).out)


def test_a_program_without_sugar_has_no_steps(cli, steps):
    assert steps("f(x)") == steps("") == []
    assert cli("steps", "-e", "f(x)").out == "Result, with nothing to rewrite\nf(x)\n"


def test_the_change_is_marked_without_colour():
    assert written("f(a.b)", colour=False).split("\n")[4:8] == [
        "  before - f(a.b)",
        "             ^^^",
        "  after  + f(b(a))",
        "             ^^^^",
    ]


def test_carets_allow_for_tabs_accents_and_wide_characters():
    carets = written('f("\te\u0301語", a.b)', colour=False).split("\n")[5]
    assert carets == " " * 14 + "\t" + " " * 6 + "^^^"


def test_the_change_is_coloured_on_a_terminal():
    text = written("f(a.b)", colour=True)
    assert "f(\x1b[1;31ma.b\x1b[0m)" in text and "f(\x1b[1;32mb(a)\x1b[0m)" in text
    assert "^" not in text


def test_the_change_includes_a_begin_that_the_printer_makes_anew(steps):
    (step,) = steps("begin x.f := 1; g() end")
    assert changes([step])[0][1] == "begin\n  let temp = 1;\n  f-setter(temp, x);\n  temp\nend"


def test_each_copy_of_a_repeated_argument_has_its_own_step(steps):
    found = steps(TWICE + "twice(a.b)")
    assert [step["after"] for step in found][1:] == ["list(b(a), a.b)", "list(b(a), b(a))"]
    assert [step["changed"]["after"]["start"] for step in found] == [0, 5, 11]


def test_a_kept_place_is_not_taken_for_its_twin(steps):
    macro = "define macro keep! { keep!(?x:expression) } => { ?x := f(?x) } end;"
    found = steps(macro + "keep!(a.b)", "--keep", "assign")
    assert found[-1]["after"] == "a.b := f(b(a))"


def test_a_filter_reaches_past_kept_calls_that_it_does_not_change(steps):
    code = "when (when (p) q end) a.b end"
    assert steps(code, "--only", "slot")[0]["after"] == "when (when (p) q end) b(a) end"


def test_characters_that_look_like_stamps_are_left_alone(steps):
    text = '"\U00040000\U00040001"'
    assert steps(f"f({text}, a.b)")[0]["after"] == f"f({text}, b(a))"


def test_a_macro_says_which_rule_matched_and_why_others_did_not(steps):
    step = steps(SWAP + "swap!(v[0], w)")[0]
    assert (step["rule"], step["line"], step["column"]) == ("swap!", 5, 1)
    (match,) = step["matches"]
    assert (match["number"], match["bindings"]) == (2, {"?a": "v[0]", "?b": "w"})
    assert match["refused"] == [
        {
            "number": 1,
            "pattern": "{ swap!(?a:name) }",
            "why": "expected nothing more, found `[...]`",
        }
    ]


def test_auxiliary_rules_and_sequence_variables_are_shown(steps):
    macro = """define macro m
      { m(?items; #key ??k:expression) } => { list(?items, ??k, ...) }
    items: { } => { } { ?:name, ... } => { ?name, ... }
    end;"""
    matches = steps(macro + "m(a, b; k: 1, k: 2)")[0]["matches"]
    assert [(match["set"], match["number"], match["bindings"]) for match in matches] == [
        (None, 1, {"?items": "a, b", "??k": ["1", "2"]}),
        ("items", 2, {"?name": "a", "...": "b"}),
        ("items", 2, {"?name": "b", "...": ""}),
        ("items", 1, {}),
    ]


def test_a_step_names_the_one_that_made_its_code(steps):
    found = steps(SWAP + "swap!(x.a, y)")
    assert [(step["rule"], step["within"]) for step in found] == [
        ("swap!", None),
        ("slot", None),
        ("assign", 1),
    ]


def test_a_renaming_is_explained_once_at_the_step_that_causes_it(steps):
    first, second = steps("f(temp) := a.b")
    (renamed,) = first["renamed"]
    assert (renamed["name"], renamed["spelling"]) == ("temp", "temp-1")
    assert "that `assign` made in step 1" in renamed["why"]
    assert "written on line 1" in renamed["why"]
    assert second["renamed"] == []


def test_a_top_level_let_is_renamed_as_in_the_expansion(steps):
    code = "define macro m { m(?x:name) } => { list(?x) } end; let list = 1; m(list);"
    (step,) = steps(code)
    assert (step["after"], changes([step])[0][1]) == ("list(list-1);", "list(list-1)")
    assert step["renamed"][0]["spelling"] == "list-1"


def test_removing_a_macro_is_a_step_only_if_an_expansion_defined_it(steps):
    code = """define macro maker-definer
      { define maker ?:name } => { define macro ?name { ?name() } => { 1 } end; f() }
    end;
    define maker one;
    one();"""
    found = steps(code)
    assert [step["rule"] for step in found] == ["maker", "macro", "one"]
    assert found[1]["after"] == "f();"


def test_a_call_can_become_nothing(cli):
    out = cli("steps", "-e", "define macro m { m() } => { } end; begin f(); m(); g() end").out
    assert "  after  + (nothing)\n" in out


def test_line_chooses_one_form(cli, steps):
    code = "a.b;\nf(c[1],\n  d | e);\n"
    assert [(s["step"], s["line"]) for s in steps(code, "--line", 3)] == [(1, 2), (2, 3)]
    assert cli("steps", "-e", code, "--line", 1).out.endswith("after 1 step\nb(a);\n")


def test_steps_name_their_file_when_there_are_several(cli, write):
    write({"a.dylan": "x.a;", "b.dylan": "\nx.b;"})
    assert "Step 2: slot, line 2 of b.dylan" in cli("steps", "a.dylan", "b.dylan").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--line", 9), "there is no top-level form at line 9"),
        (("--only", "asign"), "did you mean `assign`?"),
        (("--html", "mine.dylan"), "looks like a source file"),
        (("--html", "no/such/page.html"), "no/such/page.html"),
    ],
)
def test_a_wrong_command_line(cli, arguments, message):
    status, out, err = cli("steps", "-e", "a.b", *arguments)
    assert (status, out) == (2, "") and message in err
    assert not Path("mine.dylan").exists()


@pytest.mark.parametrize(
    ("failing", "rules"), [("f(c[1], swap!())", ["slot", "element"]), ("f(1 2)", ["slot"])]
)
def test_a_failure_comes_after_the_steps_before_it(cli, failing, rules):
    status, out, err = cli("steps", "--json", "-e", f"{SWAP}a.b;\n{failing};\nd | e;")
    assert status == 1 and err.startswith("<command line>:6:")
    assert [step["rule"] for step in json.loads(out)] == rules


def test_write_steps_raises_the_failure():
    with pytest.raises(DylanError, match="cannot be assigned"):
        written("1 := 2", colour=False)


def test_the_program_is_not_run(cli):
    status, out, _ = cli("steps", "-e", 'format-out("%d", 6 * 7); exit-application(3)')
    assert status == 0 and "42" not in out


def test_a_built_in_rule_gives_its_own_reason(steps):
    found = steps("unless (a.b) c end")
    assert [step["reason"] for step in found] == [
        built_in_rules()[name].reason for name in ("unless", "slot")
    ]
    assert len({ANY_MACRO.reason, *[step["reason"] for step in found]}) == 3


def test_a_macro_of_the_program_does_not_borrow_a_built_in_reason(steps):
    (step,) = steps("define macro slot { slot(?x:name) } => { ?x } end; slot(a)")
    assert step["reason"] == ANY_MACRO.reason


@pytest.mark.parametrize("options", [(), ("--macros",)])
def test_a_comment_is_in_every_step_once(steps, cli, options):
    code = f"{TWICE}begin\n  // above\n  a.b := 1; // beside\n  twice(c[1] /* inside */)\nend"
    found = steps(code, *options)
    for text in [step[side] for step in found for side in ("before", "after")]:
        assert [text.count(word) for word in ("above", "beside", "inside")] == [1, 1, 1]
    assert found[-1]["after"] + "\n" == cli("-e", code, *options).out


def test_macros_steps_through_the_programs_macros_alone(steps):
    found = steps(TWICE + "for (x in xs)\n    twice(twice(y + 1))\nend", "--macros")
    assert [step["rule"] for step in found] == ["twice"] * 3
    assert found[0]["after"] == "for (x in xs)\n    list(twice(y + 1), twice(y + 1))\nend"


def test_the_page_shows_its_progress_on_a_terminal_alone(cli, monkeypatch):
    arguments = ("steps", "--html", "page.html", "-e", "a.b + c[1]")
    assert cli(*arguments).err == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "0/3 " in cli(*arguments).err


def test_steps_keep_the_blank_lines_that_the_view_keeps(steps, cli):
    code = "define macro m { m ?:body end } => { when (p) ?body end } end;\nm\n  a;\n\n  b\nend"
    (step,) = steps(code, "--macros")
    assert "a;\n\n  b" in step["after"]
    assert step["after"] + "\n" == cli("--macros", "-e", code).out
