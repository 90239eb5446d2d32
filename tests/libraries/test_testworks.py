"""The built-in Testworks, as a file of tests with no module sees it."""

import re

import pytest

HOLDING = """
define test all-hold ()
  assert-true(1); assert-false(#f); assert-equal("a", "a", "%s", "described");
  assert-not-equal(1, 2); assert-instance?(<integer>, 1); assert-not-instance?(<string>, 1);
  assert-condition(<error>, 1 / 0); assert-signals(<warning>, signal("careful"));
  assert-no-condition(1); assert-no-errors(1);
  expect(1); expect-true(1); expect-false(#f); expect-equal(1, 1); expect-not-equal(1, 2);
  expect-instance?(<integer>, 1); expect-not-instance?(<string>, 1);
  expect-condition(<type-error>, head(1)); expect-no-condition(1);
  check("a", \\<, 1, 2); check-true("b", 1); check-false("c", #f); check-equal("d", 1, 1);
  check-instance?("e", <integer>, 1); check-condition("f", <error>, error("no"));
  check-no-condition("g", 1); check-no-errors("h", 1);
end;
"""

FAILING = """\
define function half (n) floor/(n, 2) end;
define function last-of (n) expect-equal(1, n) end;
define test wrong ()
  expect(half(1) > 0);
  expect-false(half(2), "half of %d", 2);
  expect-equal("abc", "abd");
  expect-not-equal(1, 1);
  expect-instance?(<string>, 1);
  expect-not-instance?(<integer>, 1);
  expect-condition(<error>, values(1, "a"));
  expect-condition(<warning>, error("other"));
  expect-no-condition(half("x") + 1);
  check("ordered", \\<, 2, 1);
  last-of(2);
  block () assert-true(#f) cleanup format-out("cleaned up\\n") exception (<error>) end;
  format-out("not reached\\n");
end;
define test broken ()
  error("by %s", "design");
end;
"""

REPORT = """\
cleaned up

FAILED: wrong
  FAILED: t.dylan:4: half(1) > 0
    want: a true value
    got:  #f
  FAILED: t.dylan:5: half of 2
    want: #f
    got:  1
  FAILED: t.dylan:6: abc = abd
    want: "abc"
    got:  "abd"
    detail: element 2 is 'd', not 'c'
  FAILED: t.dylan:7: 1 ~= 1
    1 and 1 are equal
  FAILED: t.dylan:8: 1 is an instance of <string>
    want: an instance of <string>
    got:  1, of class <integer>
  FAILED: t.dylan:9: 1 is not an instance of <integer>
    1 is an instance of <integer>
  FAILED: t.dylan:10: values(1, "a") signals <error>
    want: a condition of type <error>
    got:  no condition, but 1, "a"
  FAILED: t.dylan:11: error("other") signals <warning>
    want: a condition of type <warning>
    got:  {<simple-error>: other}
  CRASHED: t.dylan:12: half("x") + 1 signals no error
    error: ...
      at t.dylan:1
  FAILED: t.dylan:13: ordered
    it is #f for 2, 1
  FAILED: t.dylan:2: 1 = n
    want: 1
    got:  2
  FAILED: t.dylan:15: #f
    want: a true value
    got:  #f
CRASHED: broken
  error: by design
    at t.dylan:19

Ran 12 assertions
Ran 2 tests: 1 crashed and 1 failed
CRASHED in 0 seconds
"""

MIXED = """
define suite outer (setup-function: curry(format-out, "up\\n"),
                    cleanup-function: curry(format-out, "down\\n"))
  test quick;
  suite inner;
end;
define suite inner () test slow; benchmark timed; end;
define test quick () assert-equal("2", test-option("n", default: "2")) end;
define test slow (tags: #("slow")) assert-true(#t) end;
define benchmark timed () benchmark-repeat (iterations: 3) 1 end end;
define test known (expected-to-fail-reason: "a bug") assert-true(#f) end;
define test empty () end;
define test off (when: always(#f)) assert-true(#f) end;
"""


@pytest.fixture
def run(cli, write):
    def tests(source, *options, before=()):
        write({"t.dylan": source})
        result = cli("test", *before, "t.dylan", "--", *options)
        return result._replace(out=re.sub(r"\d+\.\d{6}", "0", result.out))

    return tests


def test_every_assertion_can_hold(run):
    result = run(HOLDING)
    assert (
        result.out
        == "Test all-hold: PASSED in 0s\nRan 27 assertions\nRan 1 test\nPASSED in 0 seconds\n"
    )
    assert result.status == 0


@pytest.mark.parametrize("engine", ["compiled", "reference"])
def test_a_failure_shows_its_file_line_and_values(run, engine):
    result = run(FAILING, "--progress=none", before=["--engine", engine])
    assert re.sub(r'error: .*"x".*', "error: ...", result.out) == REPORT
    assert result.status == 1


def test_suites_hold_tests_and_each_outcome_is_counted(run):
    result = run(MIXED)
    assert result.out.splitlines() == [
        *("Suite outer:", "up", "  Test quick: PASSED in 0s", "  Suite inner:"),
        *("    Test slow: PASSED in 0s", "    Benchmark timed: PASSED in 0s", "down"),
        *("Test known: FAILED AS EXPECTED in 0s", "Test empty: NOT IMPLEMENTED in 0s"),
        *("Test off: SKIPPED", "Ran 3 assertions"),
        "Ran 5 tests and 1 benchmark: 1 expected failure, 1 not implemented and 1 skipped",
        "PASSED in 0 seconds",
    ]
    assert result.status == 0


@pytest.mark.parametrize(
    ("options", "listed"),
    [
        ("--list suites", "outer inner"),
        ("--list --run slow", "outer inner slow"),
        ("-l tests --run outer --skip=inner", "quick"),
        ("--list --tag slow", "outer inner slow"),
        ("--list=all --run outer --tag=-slow,-benchmark", "outer quick"),
    ],
)
def test_options_choose_what_runs(run, options, listed):
    result = run(MIXED, *options.split())
    assert [line.split()[1] for line in result.out.splitlines()] == listed.split()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--run nothing", "there is no test or suite named nothing"),
        ("--verbose", "--verbose is not an option"),
        ("--order up", "--order is source, lexical or random, not up"),
        ("--tag rare", "leave no test to run"),
    ],
)
def test_a_wrong_option_is_refused(run, options, message):
    result = run(MIXED, *options.split())
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_options_reach_tests_and_a_report_can_go_to_a_file(run, tmp_path):
    result = run(MIXED, "--run", "quick", "--report-file", "report.txt", "-O", "n=3")
    assert 'got:  "3"' in (tmp_path / "report.txt").read_text()
    assert "got:" not in result.out
    assert result.status == 1


def test_an_unexpected_success_and_a_crash_in_setup_fail_the_run(run):
    result = run("""
        define test fixed (expected-to-fail-reason: "a bug") assert-true(#t) end;
        define test inside () assert-true(#t) end;
        define suite unready (setup-function: curry(error, "no database")) test inside; end;""")
    assert "UNEXPECTEDLY SUCCEEDED: fixed\n  it was expected to fail: a bug" in result.out
    assert "CRASHED: unready\n  error: no database" in result.out
    assert "Ran 2 tests: 1 failed and 1 skipped" in result.out
    assert result.status == 1


def test_a_test_has_a_folder_of_its_own(run, tmp_path):
    result = run('define test saves () expect(write-test-file("a/b.txt", contents: "hi")) end;')
    assert result.status == 0
    assert (tmp_path / "_test/saves.1/a/b.txt").read_text() == "hi"


def test_a_specification_checks_each_name(run):
    result = run("""
        define class <pot> (<object>) end;
        define generic fill (pot :: <pot>, #key level) => (full? :: <boolean>);
        define variable *pots* = 0;
        define test other () expect(#t) end;
        define interface-specification-suite kitchen ()
          sealed instantiable class <pot> (<object>);
          open generic function fill (<pot>, #"key", #"level") => (<boolean>);
          variable *pots* :: <integer>;
          constant *pots* :: <string>;
        end;""")
    assert result.out.count("specification: PASSED") == 3
    assert "want: an instance of <string>\n      got:  0, of class <integer>" in result.out


def test_debugging_stops_at_the_first_failure(run):
    result = run("define test t ()\n  expect-equal(1, 2);\nend;", "--debug", "failures")
    assert result.err.startswith("t.dylan:2:3: error: this assertion failed: 1 = 2")
    assert (result.status, result.out) == (1, "")
