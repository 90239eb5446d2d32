"""Published suites, unchanged. `DESUGAR_CHECKOUTS` names folders of repositories, as in `PATH`."""

import os
from pathlib import Path

import pytest

FOLDERS = [Path(name) for name in os.environ.get("DESUGAR_CHECKOUTS", "").split(os.pathsep) if name]
CHECKOUTS = {path.name: path for folder in FOLDERS for path in folder.resolve().iterdir()}

# What the built-in Testworks is tried beside.
DEPENDENCIES = ("strings", "json", "command-line-parser", "columnist", "regular-expressions")

SUITES = [
    ("json", "json-test-suite", 20, 67),
    ("strings", "strings-test-suite", 75, 1678),
    ("regular-expressions", "regular-expressions-test-suite", 44, 247),
    ("command-line-parser", "command-line-parser-test-suite", 27, 146),
    ("base64", "base64-test-suite", 6, 37),
    ("binary-data", "binary-data-test", 61, 1517),
    ("dylan-koans", "arrays-solved", 2, 10),
    ("dylan-koans", "asserts-solved", 7, 11),
]


@pytest.mark.parametrize("form", ["source", "expansion"])
@pytest.mark.parametrize("testworks", ["real", "built-in"])
@pytest.mark.parametrize(("repository", "library", "tests", "assertions"), SUITES)
def test_suite_passes(cli, write, repository, library, tests, assertions, testworks, form):
    needed = [repository, *DEPENDENCIES, *["testworks"] * (testworks == "real")]
    if missing := sorted(set(needed) - set(CHECKOUTS)):
        pytest.skip(f"DESUGAR_CHECKOUTS lacks {', '.join(missing)}")
    paths = [word for name in needed for word in ("--library-path", CHECKOUTS[name])]
    (suite,) = CHECKOUTS[repository].rglob(f"{library}.lid")
    if form == "expansion":
        write({"expansion.dylan": cli("expand", suite, *paths).out})
        suite = "expansion.dylan"
    benchmarks = ["compare", "compare-ic", "equal?", "equal-ic?"] * (repository == "strings")
    skipped = [f"--skip=string-{name}-benchmark" for name in benchmarks]
    result = cli("test", suite, *paths, "--", *skipped)
    assert f"Ran {assertions} assertions\nRan {tests} tests" in result.out
    assert result.status == 0
