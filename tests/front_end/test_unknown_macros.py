import pytest

import desugar
from tests.support import error, expansion, warnings_of

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    "call",
    [
        'with-open-file (s = "f") s[0] := 1 end',
        "with-nothing () end",
        "locking x[0] end locking",
        "collecting () with-lock (l) if (a) b[0] end end end",
        '%call-c-function ("f") (a :: <t>) => () (b[0]) end',
        "define trial t () a[0]; with-lock (l) b end; end trial",
        "define inline C-function f\n  parameter domain :: <int>;\nend",
        'define C-address $a :: <p> c-name: "a"; end',
        "define C-pointer-type <a*> => <a>",
        "define series s ()\n  // why\n  trial t;\n\n  trial u;\nend series s",
    ],
)
def test_the_call_is_left_as_written_and_the_rest_is_lowered(call):
    expected = f"element(v, 0);\n{call};\nelement(v, 1)\n"
    assert desugar.expand(f"v[0];\n{call};\nv[1]") == expected
    assert desugar.expand(expected) == expected


def test_inside_a_method():
    source = "define method f ()\n  let a = v[0];\n  guard (a)\n    - a[1];\n  end;\n  a + 1\nend;"
    assert desugar.expand(source) == (
        "define method f ()\n  let a = element(v, 0);\n  guard (a)\n    - a[1];\n  end;\n"
        "  \\+(a, 1)\nend;\n"
    )


def test_in_a_template():
    source = "define macro m { m(?e:expression) } => { with-lock (l) ?e; g() end } end; m(1)"
    assert expansion(source) == "with-lock (l) 1; g() end"


def test_a_function_macro_of_a_missing_library():
    source = "Module: m\n\ndefine module m use dylan; use absent; end; check(x :: <t>); v[0]"
    assert expansion(source).endswith("check(x :: <t>); element(v, 0)")


def test_there_is_one_warning_for_each_macro():
    first, second = warnings_of(desugar.expand, "define a x = 1; define a y = 1; with-b () c end")
    assert "`define a`" in first
    assert "`with-b`" in second
    assert "--library-path" in second


def test_it_is_an_error_to_run_one():
    with pytest.raises(desugar.DylanError, match="does not support the C interface"):
        desugar.run('with-c-string (s = "f") s end')


@pytest.mark.parametrize(
    "source",
    [
        "define method f () g(1) h(2) end",
        "define method f () if (a) g(1) end end end",
        "define method f () with-lock (l) a end; g(1 2) end",
        "define trial t () end; define method f (1) end",
        "f(x :: <t>)",
    ],
)
def test_no_syntax_error_is_hidden(source):
    assert error(source).line == 1
