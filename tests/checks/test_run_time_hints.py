"""Each message names the cause and the cure."""

import pytest

DOG = 'define class <dog> (<object>) slot name = "Rex" end;\n'


@pytest.mark.parametrize("engine", ["compiled", "reference"])
@pytest.mark.parametrize(
    ("source", "cause", "cure"),
    [
        (
            DOG + "define function f (dog, name) dog.name end; f(make(<dog>), 1)",
            "the local variable `name` hides the function `name`",
            "rename the local",
        ),
        ("method (list) list(1) end(#())", "hides the function `list`", "rename the local"),
        (
            "define class <a> (<object>) slot x, init-keyword: x end; make(<a>, x: 1)",
            "a keyword ends in a colon",
            "write `init-keyword: x:`",
        ),
        (
            DOG + "define class <a> (<object>) slot x, required-init-keyword: name end; make(<a>)",
            "a keyword ends in a colon",
            "write `required-init-keyword: name:`",
        ),
        ("let l = #(1); l.map(odd?)", "this means `map(l)(odd?)`", "write `map(odd?, l)`"),
        ("let l = #(1); l.size()", "this means `size(l)()`", "write `size(l)`"),
        ("let l = #(1); l.sort(test: \\>)", "no methods of its own", "`sort(l, test: \\>)`"),
        ("let x = 3; 1 < x < 5", "<", " & "),
        ("define variable *8-30* = 1", "`*8-30*` has no letter", "`*n-8-30*`"),
        ("let *8-30* = 1", "`*8-30*` has no letter", "`*n-8-30*`"),
        ("list(*8-30*)", "`*8-30*` has no letter", "`*n-8-30*`"),
        ("define class <8-30> (<object>) end", "`<8-30>` has no letter", "`<n-8-30>`"),
        *[
            (f"? {entry}", "a listener's prompt", "delete each `? `")
            for entry in ["1 + 2", "(1 + 2)", "f(1)", '"a"', "#(1)", "define method f () end"]
        ],
    ],
)
def test_the_error_explains(cli, engine, source, cause, cure):
    result = cli("run", "--engine", engine, "-e", source)
    error = result.err[result.err.index(": error: ") :]
    assert (result.status, cause in error, cure in error) == (1, True, True), result.err


@pytest.mark.parametrize(("test", "status", "kind"), [("#t", 1, "error"), ("#f", 0, "warning")])
def test_an_undefined_name_is_told_once_with_its_hint(cli, test, status, kind):
    result = cli("run", "-e", f"if ({test})\n fromat-out(1);\n Fromat-Out(2)\nend")
    assert result.status == status
    assert result.err.startswith(f"<command line>:2:2: {kind}: `fromat-out` is not defined")
    assert (result.err.count("not defined"), result.err.count("did you mean `format-out`")) == (
        1,
        1,
    )
