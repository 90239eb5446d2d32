"""Finds test libraries, and makes of each a program that runs its tests once."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from core.source import Source
from core.syntax import DECLARATIONS, Definition, Node, Variable
from core.tree import walk
from desugar.diagnostics import DylanError, warning
from desugar.modules import packages
from desugar.modules.files import files_under, identity
from desugar.modules.finding import one_of
from desugar.modules.library import Library
from desugar.modules.lid import SUFFIXES, Lid, read_lid, readable_lid
from desugar.modules.platforms import is_foreign
from desugar.modules.survey import TEST_DEFINERS, definitions_in
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.pipeline.running import lowered_program, program_files, runnable
from desugar.reader.header import records
from desugar.reader.nesting import Warn
from desugar.rewrite.units import Unit

_TEST_LIBRARY = re.compile(r"test-.*|.*-(test|test-app|tests|test-suite|test-suite-app)")
_RUNNER = "run-test-application"


class NoTests(Exception):
    pass


class Suite(NamedTuple):
    """One test library: a `.lid`, or loose files."""

    name: str
    inputs: list[Path]
    already_run: Sequence[str] = ()  # tests of libraries that an earlier suite uses too


def find_suites(paths: Sequence[Path], workspace: Workspace, warn: Warn) -> list[Suite]:
    """Raises `NoTests` for a path that has none, and OSError for one that cannot be read."""
    lids: dict[Path, Lid] = {}
    loose: list[Path] = []
    for path in paths:
        if path.is_dir():
            found = _test_libraries(path, workspace, warn)
        elif path.suffix.lower() in SUFFIXES:
            found = [read_lid(path, workspace.source)]
        elif listing := workspace.lid_listing(path):
            found = [listing]
        else:
            found = []
            loose.append(path)
        lids.update({identity(lid.path): lid for lid in found})
    return [*_each_test_once(list(lids.values()), workspace), *_loose_suites(loose, workspace)]


def _test_libraries(folder: Path, workspace: Workspace, warn: Warn) -> list[Lid]:
    """Those that deft would take, by their names. If there is none, all that define tests."""

    def is_own(inner: Path) -> bool:
        return packages.holds_own_sources(inner) and not packages.is_borrowed(inner)

    paths = files_under(folder, SUFFIXES, is_own)
    lids = [lid for path in paths if (lid := readable_lid(path, workspace.source))]
    lids = [lid for lid in lids if not is_foreign(lid)]
    tests = [lid for lid in lids if _TEST_LIBRARY.fullmatch(lid.library)]
    tests = tests or [lid for lid in lids if _tests_in(lid, workspace)]
    if not tests:
        raise NoTests(
            f"there is no test library under {folder}\n"
            "one has a .lid file, and a name such as `NAME-test-suite` or `NAME-tests`\n"
            "for tests in a file of their own, write `desugar test FILE`"
        )

    def place(lid: Lid) -> tuple[Path, str]:
        return lid.path.parent, lid.library

    def best(same: list[Lid]) -> Lid:
        chosen = one_of(same, lambda text, notes: warn(warning(same[0].start, text, *notes[:-1])))
        return chosen or same[0]

    return [best(list(same)) for _, same in groupby(sorted(tests, key=place), place)]


def _each_test_once(lids: list[Lid], workspace: Workspace) -> Iterator[Suite]:
    """Running a library runs the tests of all that it uses."""
    if len(lids) == 1:
        yield Suite(lids[0].library, [lids[0].path])
        return
    reach = {lid: _reach(lid, workspace) for lid in lids}
    done: set[Path] = set()
    for lid in lids:
        if any(reach[lid].keys() < reach[other].keys() for other in lids):
            continue
        tests = {key: _tests_in(used, workspace) for key, used in reach[lid].items()}
        again = [name for key in tests if key in done for name in tests[key]]
        if not again or any(tests[key] for key in tests.keys() - done):
            yield Suite(lid.library, [lid.path], again)
        done.update(tests)


def _reach(lid: Lid, workspace: Workspace) -> dict[Path, Lid]:
    """A library and those that it uses, at any remove."""
    libraries = workspace.fresh().load(lid).with_all_used()
    return {identity(each.lid.path): each.lid for each in libraries if each.lid}


def _tests_in(lid: Lid, workspace: Workspace) -> list[str]:
    heads = (words for path in lid.files for words in _heads(path, workspace))
    return [words[1] for words in heads if words[0] in TEST_DEFINERS and len(words) > 1]


def _heads(path: Path, workspace: Workspace) -> list[list[str]]:
    """The words after each `define`. A file that cannot be read is reported when it is run."""
    try:
        return [each.words for r in records(workspace.source(path)) for each in definitions_in(r)]
    except (OSError, DylanError):
        return []


def _loose_suites(paths: list[Path], workspace: Workspace) -> list[Suite]:
    """Files that are given together make one library, up to the next `define library`."""
    groups: list[list[Path]] = []
    names: dict[int, str] = {}
    for path in dict.fromkeys(paths):
        defined = [words[1] for words in _heads(path, workspace) if words[:-1] == ["library"]]
        if not groups or (defined and len(groups) in names):
            groups.append([])
        groups[-1].append(path)
        if defined:
            names[len(groups)] = defined[-1]
    return [Suite(names.get(n, group[-1].stem), group) for n, group in enumerate(groups, 1)]


def suite_program(
    suite: Suite, workspace: Workspace, warn: Warn, cache: Path | None
) -> list[list[Node]]:
    """Its files, and then a call of the runner. That ends the program, so only one call runs."""
    units = units_of(suite.inputs, workspace)
    library = units[-1].module.library
    runner = _runner(library)
    if not runner and not _TEST_LIBRARY.fullmatch(suite.name):
        raise NoTests(f"`{suite.name}` has no tests: it does not use `testworks`")
    everything = lowered_program(units, workspace, warn, cache, last=runner)
    # A call in a used library, or in an earlier loose file, would end the program too soon.
    mentioning = [unit for unit in everything if _RUNNER in unit.record.source.text.lower()]
    early = set(mentioning).difference(units if library.lid else units[-1:], runner)
    return program_files(
        [
            [node for node in runnable(unit) if not (unit in early and _calls_runner(node))]
            for unit in everything
        ],
        workspace,
        cache,
    )


def _runner(library: Library) -> list[Unit]:
    for user in library.with_all_used():
        testworks = user.found.get("testworks")
        used = [used for module in user.modules.values() for _, used in module.imports if used]
        modules = [*used, testworks.exported("testworks")] if testworks else used
        for module in modules:
            if module and module.name == "testworks" and module.exported(_RUNNER):
                return [Unit(records(Source("<desugar test>", f"{_RUNNER}()"))[0], module)]
    return []


def _calls_runner(node: Node) -> bool:
    if isinstance(node, (Definition, *DECLARATIONS)):
        return False
    parts = list(walk(node))
    return not any(isinstance(part, Definition) for part in parts) and any(
        isinstance(part, Variable) and part.binding.name == _RUNNER for part in parts
    )
