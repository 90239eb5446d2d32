"""`desugar test`: which libraries it runs, and that it runs each test once."""

import re

import pytest


def library(folder, name, code, uses=("testworks",), more=""):
    used = "".join(f"use {each}; " for each in ("common-dylan", *uses))
    return {
        f"{folder}/{name}.lid": f"Library: {name}\nFiles: {name}-library\n  {name}\n{more}",
        f"{folder}/{name}-library.dylan": f"define library {name} use io; {used}export {name}; end;"
        f"define module {name} use standard-io; use format; {used}end;\n",
        f"{folder}/{name}.dylan": f"Module: {name}\n\n{code}\n",
    }


def a_test(name, passes=True):
    note = f'format(*standard-error*, "[{name}]")'
    return f"define test {name} () {note}; assert-equal(1, {1 if passes else 2}) end;\n"


def ran(result):
    return re.findall(r"\[([\w-]+)\]", result.err)


RUN = "run-test-application();"


@pytest.mark.parametrize("call", ["", RUN, f"begin {RUN} end", f"if (#f) {RUN} end"])
def test_the_runner_is_called_once_whether_or_not_the_library_calls_it(cli, write, call):
    write(library("tests", "a-tests", a_test("one") + call))
    result = cli("test")
    assert (result.status, ran(result)) == (0, ["one"])


def test_libraries_are_chosen_by_their_names(cli, write):
    for name in ("test-a", "b-test", "c-test-suite-app", "testing", "d-tester"):
        write(library(".", name, a_test(f"in-{name}")))
    write(library("_packages/e/1.0.0/src", "e-tests", a_test("installed")))
    write(library(".", "f-tests", a_test("foreign"), more="Platforms: x86_64-netbsd\n"))
    result = cli("test")
    assert ran(result) == ["in-b-test", "in-c-test-suite-app", "in-test-a"]
    assert result.out.endswith("3 test libraries, all passed\n")


def test_without_such_a_name_a_library_is_chosen_for_its_tests(cli, write):
    write(library("koans", "arrays", a_test("one")) | library("koans", "helper", ""))
    assert ran(cli("test", "koans")) == ["one"]


def test_a_failure_does_not_stop_the_later_libraries(cli, write):
    write(library(".", "a-tests", a_test("one", passes=False)))
    write(library(".", "b-tests", "define test"))
    write(library(".", "c-tests", a_test("three")))
    result = cli("test")
    assert (result.status, ran(result)) == (1, ["one", "three"])
    assert "b-tests.dylan:3" in result.err
    assert result.out.endswith("3 test libraries, 2 failed: a-tests, b-tests\n")


@pytest.mark.parametrize("call", ["", RUN])
def test_a_suite_that_an_application_uses_is_run_once(cli, write, call):
    write(library(".", "a-test-suite", a_test("inner") + call))
    write(library(".", "a-test-suite-app", a_test("outer") + RUN, ["testworks", "a-test-suite"]))
    assert sorted(ran(cli("test"))) == ["inner", "outer"]
    assert sorted(ran(cli("test", "a-test-suite.lid", "."))) == ["inner", "outer"]


def test_a_suite_that_several_libraries_use_is_run_once(cli, write):
    write(library(".", "shared-tests", a_test("shared")))
    for name, code in [("a-test-app", RUN), ("b-test-app", RUN), ("c-tests", a_test("own"))]:
        write(library(".", name, code, ["testworks", "shared-tests"]))
    result = cli("test")
    assert (result.status, ran(result)) == (0, ["shared", "own"])


def test_a_file_stands_for_its_library(cli, write):
    write(library(".", "a-tests", a_test("one")) | library(".", "b-tests", a_test("two")))
    assert ran(cli("test", "b-tests.dylan", "b-tests.lid")) == ["two"]


def test_arguments_are_passed_on(cli, write):
    write(library(".", "a-tests", a_test("one") + a_test("two", passes=False)))
    result = cli("test", "--", "--skip", "two")
    assert (result.status, ran(result)) == (0, ["one"])


def test_the_application_is_named_after_the_library(cli, write):
    code = 'define test t () assert-equal("a-tests", application-name()) end;'
    files = library(".", "a-tests", code)
    write({name.replace("a-tests.lid", "other.lid"): text for name, text in files.items()})
    assert cli("test", "other.lid").status == 0


@pytest.mark.parametrize(("passes", "status"), [(True, 0), (False, 1)])
def test_a_loose_file_needs_no_module_and_nor_does_its_expansion(cli, write, passes, status):
    write({"mine.dylan": a_test("one", passes)})
    write({"expanded.dylan": cli("mine.dylan").out})
    for file in ("mine.dylan", "expanded.dylan"):
        result = cli("test", file)
        assert (result.status, ran(result)) == (status, ["one"])


def test_loose_files_that_each_call_the_runner_are_all_run(cli, write):
    write({"a.dylan": a_test("one") + RUN, "b.dylan": a_test("two", passes=False) + RUN})
    result = cli("test", "a.dylan", "b.dylan")
    assert (result.status, sorted(ran(result))) == (1, ["one", "two"])


def test_a_testworks_in_the_workspace_wins(cli, write):
    write(
        {
            "workspace.json": "{}",
            "tw/testworks.lid": "Library: testworks\nFiles: all\n",
            "tw/all.dylan": "Module: testworks\n\ndefine library testworks export testworks; end;"
            "define module testworks use common-dylan; export run-test-application; end;"
            "define function run-test-application () exit-application(7) end;",
        }
        | library("tests", "a-tests", "")
    )
    assert cli("test").status == 7


@pytest.mark.parametrize(
    ("path", "status", "message"),
    [
        (".", 1, "there is no test library under ."),
        ("plain.lid", 1, "`plain` has no tests"),
        ("gone", 2, "gone: No such file"),
    ],
)
def test_having_nothing_to_run_is_no_success(cli, write, path, status, message):
    write(library(".", "plain", "1", uses=()))
    result = cli("test", path)
    assert result.status == status
    assert message in result.err
