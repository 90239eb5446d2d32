"""Only run, test, repl and `system=True` let a program touch files or the environment."""

# ruff: noqa: E501

import os

import pytest

import desugar
from desugar.teach.lessons.reading import read_lesson
from tests.libraries.tables import both_engines, check_table, program

WRITE = 'with-open-file (s = "made", direction: #"output") end'
CALLS = f"""
    {WRITE} | make(<file-stream>, locator: "kept") | file-exists?("kept") | file-type("kept")
    delete-file("kept") | copy-file("kept", "made") | rename-file("kept", "made")
    create-symbolic-link("kept", "made") | create-hard-link("kept", "made") | link-target("kept")
    resolve-file("kept") | file-properties("kept") | file-property("kept", #"size") := 0
    expand-pathname("~") | directory-contents(".") | directory-empty?(".") | do-directory(list, "./")
    create-directory(".", "made") | ensure-directories-exist("made/") | delete-directory("made")
    working-directory() | working-directory() := "./" | home-directory() | temp-directory()
    root-directories() | environment-variable("HOME") | environment-variable("A") := "b"
    login-name() | login-group() | current-process-id() | parent-process-id()
"""


@pytest.fixture(autouse=True)
def untouched(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kept").write_text("text")
    yield
    assert os.listdir(tmp_path) == ["kept"] and (tmp_path / "kept").read_text() == "text"


@both_engines
def test_the_api_refuses_unless_asked(engine):
    calls = [call for line in CALLS.strip().split("\n") for call in line.split(" | ")]
    table = "\n".join(f"{call} --> <simple-error>: may not touch files" for call in calls)
    check_table("file-system operating-system", table, engine=engine)


@pytest.mark.parametrize("command", ["expand", "check", "steps"])
def test_looking_at_a_program_does_not_run_it(cli, command, tmp_path_factory):
    source = tmp_path_factory.mktemp("elsewhere") / "program.dylan"
    source.write_text(program("file-system", f'define constant a = {WRITE}; delete-file("kept");'))
    assert cli(command, source).status == 0


@pytest.mark.parametrize(
    "fragment",
    [
        'delete-file:file-system:system("kept")',
        '%delete-file:system-primitives:system(list, "kept")',
    ],
)
def test_equiv_does_not_try_it(cli, fragment):
    assert cli("equiv", fragment, "#f").out.startswith(("unknown", "different"))


def test_the_examples_of_a_lesson_are_refused():
    with pytest.raises(desugar.DylanError, match="may not touch files"):
        list(read_lesson("trap", '%delete-file:system-primitives:system(list, "kept");'))


def test_the_run_command_allows_it(cli):
    source = program("file-system", 'format-out("%=", file-exists?("kept"))')
    assert cli("run", "-", stdin=source.encode()).out == "#t"
