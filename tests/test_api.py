import pickle
import subprocess
import sys

import pytest

import desugar


def test_the_public_names():
    assert sorted(desugar.__all__) == ["DylanError", "expand", "run"]


def test_run_gives_python_values():
    assert desugar.run('values(1, 2.5, #t, "a", list(1, vector(2)))') == (
        1,
        2.5,
        True,
        "a",
        [1, [2]],
    )
    assert desugar.run("define constant a = 1") == ()


def test_run_prints_to_standard_output(capsys):
    desugar.run('format-out("a")')
    assert capsys.readouterr().out == "a"


@pytest.mark.parametrize(
    ("source", "message"), [("1;\n f(1 2)", "expected `,` or `)`"), ('1;\n 1 + error("no")', "no")]
)
def test_one_exception_carries_the_diagnostic(source, message):
    with pytest.raises(desugar.DylanError) as caught:
        desugar.run(source)
    fault = caught.value
    assert (fault.file, fault.line, fault.column) == ("<source>", 2, 6)
    assert fault.message.startswith(message)
    assert str(fault).startswith("<source>:2:6: error: ")
    assert str(pickle.loads(pickle.dumps(fault))) == str(fault)


def test_an_exit_status_is_an_error_unless_it_is_0():
    assert desugar.run("exit-application(0); 1") == ()
    with pytest.raises(desugar.DylanError, match="status 3"):
        desugar.run("exit-application(3)")


def test_two_programs_share_nothing():
    first = r"define macro m { m() } => { 1 } end; define method \+ (a :: <string>, b) 0 end; 1"
    assert desugar.run(first) == (1,)
    assert desugar.expand("m()") == "m()\n"
    with pytest.raises(desugar.DylanError):
        desugar.run('"a" + 1')


@pytest.mark.parametrize("hiding", ["core.py", "core/__init__.py"])
def test_a_file_that_hides_core_is_named(tmp_path, write, hiding):
    write({hiding: "", "script.py": "import desugar"})
    result = subprocess.run(
        [sys.executable, tmp_path / "script.py"], capture_output=True, text=True, check=False
    )
    assert f"ImportError: {tmp_path / hiding} hides the package `core`" in result.stderr
