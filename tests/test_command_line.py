import os
import signal
import subprocess
import sys

import pytest

from desugar.version import VERSION
from tests.support import ROOT

PROGRAM = "// a comment\nf(a[0]);\n\ndefine method g (x)\n  x.y\nend;\n"


def process(*arguments, **options):
    command = [sys.executable, "-m", "desugar", *arguments]
    return subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options
    )


def test_expand_is_the_default_command(cli):
    assert cli("-e", "- a") == cli("expand", "-e", "-a") == (0, "negative(a)\n", "")


def test_run_prints_values_only_for_code(cli):
    assert cli("run", "-e", 'values(1, "a", #(#t))').out == '1\n"a"\n#(#t)\n'
    assert cli("run", "-", stdin=b"1").out == ""


def test_run_passes_arguments_and_the_exit_status(cli):
    source = 'format-out("%=", application-arguments()); exit-application(4)'
    assert cli("run", "-e", source, "--", "a", "--b") == (4, '#["a", "--b"]', "")


@pytest.mark.parametrize("command", ["expand", "check", "steps"])
def test_only_run_runs(cli, write, command):
    write({"a.dylan": 'format-out("%s", concatenate("ran", "!")); exit-application(9);'})
    result = cli(command, "a.dylan")
    assert result.status == 0
    assert "ran!" not in result.out


def test_line(cli):
    assert cli("-e", PROGRAM, "--line", 5).out == "define method g (x)\n  y(x)\nend;\n"


def test_side_by_side(cli):
    assert cli("--side-by-side", "-e", PROGRAM).out.split("\n") == [
        "2  f(a[0]);            | f(element(a, 0));",
        "                       |",
        "4  define method g (x) | define method g (x)",
        "5    x.y               |   y(x)",
        "6  end;                | end;",
        "",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "usage: desugar"),
        (("run",), "there is nothing to read"),
        (("a.dylan", "-e", "1"), "either files or -e"),
        (("absent.dylan",), "absent.dylan: No such file"),
        (("rnu", "a.dylan"), "neither a command nor a file"),
        ((".",), "is a folder"),
        (("-e", "1", "--frobnicate"), "unrecognized arguments"),
        (("-e", "1", "--only", "nothing"), "assign, element, slot"),
        (("-e", "1", "--line", "9"), "no top-level form at line 9"),
        (("-e", "1", "--library-path", "absent"), "is not a folder"),
    ],
)
def test_a_wrong_command_line_exits_2(cli, arguments, message):
    result = cli(*arguments)
    assert result[:2] == (2, "")
    assert message in result.err


@pytest.mark.parametrize(
    "command", ["", "expand", "run", "check", "steps", "explain", "equiv", "repl"]
)
def test_help_has_examples(cli, command):
    result = cli(*command.split(), "--help")
    assert result.status == 0
    assert "examples:\n  desugar " in result.out


def test_version(cli):
    assert cli("--version") == (0, f"desugar {VERSION}\n", "")


@pytest.mark.parametrize(("variables", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(cli, monkeypatch, variables, coloured):
    monkeypatch.setattr(os, "environ", variables)
    for stream in (sys.stdout, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    assert ("\x1b[" in cli("-e", "if (a) 1 end").out) == coloured
    assert ("\x1b[" in cli("-e", "(").err) == coloured


def test_output_in_an_ascii_locale():
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    running = process("run", "-e", 'format-out("é\\<3bb>")'.encode(), env=environment)
    assert running.communicate() == ("éλ".encode(), b"")


def test_a_closed_pipe_ends_quietly():
    with process("run", "-e", 'while (#t) format-out("line\\n") end') as running:
        running.stdout.readline()
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == (b"", 141)


@pytest.mark.parametrize("stream", ["stdin", "stdout", "stderr"])
def test_a_closed_stream_is_an_empty_one(stream):
    number = ["stdin", "stdout", "stderr"].index(stream)
    running = process("-", stdin=subprocess.DEVNULL, preexec_fn=lambda: os.close(number))
    assert (running.communicate(), running.returncode) == ((b"", b""), 0)


def test_check_shows_progress_on_a_terminal(cli, write, monkeypatch):
    write({"a.dylan": "1", "b.dylan": "("})
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    result = cli("check", ".")
    assert "0/2" in result.err
    assert "b.dylan:1:1:" in result.err


def test_ctrl_c_ends_quietly():
    source = 'format-out("go\\n"); force-out(); while (#t) end'
    running = process("run", "-e", source, preexec_fn=lambda: signal.signal(2, signal.SIG_DFL))
    running.stdout.readline()
    running.send_signal(signal.SIGINT)
    assert (running.communicate()[1], running.returncode) == (b"", 130)
