"""`desugar test`"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from core.machine import Exit, Machine
from desugar.checks.telling import told_once
from desugar.cli.console import (
    add_engine,
    add_library_path,
    cache_folder,
    lasting,
    report,
    workspace_of,
)
from desugar.diagnostics import DylanError, diagnostics_of
from desugar.modules.workspace import Workspace
from desugar.pipeline.running import execute
from desugar.pipeline.testing import NoTests, Suite, find_suites, suite_program


def add_options(parser: ArgumentParser) -> None:
    parser.description = f"{parser.description}\nWhat follows `--` is passed on to Testworks."
    parser.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="a folder, a .lid file or a source file; the default is the current folder",
    )
    add_engine(parser)
    add_library_path(parser)
    parser.set_defaults(passes_arguments_on=True)


def main(options: Namespace) -> int:
    workspace = workspace_of(options, running=True)
    try:
        suites = find_suites(options.paths or [Path()], workspace, report)
    except NoTests as error:
        return _refuse(error)
    if len(suites) == 1:
        return _run(suites[0], workspace, options)
    failed = []
    for suite in suites:
        print(f"==> {suite.name} <==", flush=True)
        if _run(suite, workspace.fresh(), options):
            failed.append(suite.name)
        print()
    outcome = f"{len(failed)} failed: {', '.join(failed)}" if failed else "all passed"
    print(f"{len(suites)} test libraries, {outcome}")
    return 1 if failed else 0


def _run(suite: Suite, workspace: Workspace, options: Namespace) -> int:
    machine = Machine(
        options.engine or "compiled",
        arguments=[*options.arguments, *[f"--skip={name}" for name in suite.already_run]],
        name=suite.name,
        stdout=sys.stdout,
        stderr=sys.stderr,
        stdin=sys.stdin,
        system=True,
        open_dylan_floats=True,
    )
    try:
        with (
            told_once(report) as warn,
            lasting(lambda: suite_program(suite, workspace, warn, cache_folder())) as files,
        ):
            execute(machine, files, final=True)
    except Exit as exit:
        return exit.status
    except NoTests as error:
        return _refuse(error)
    except DylanError as error:
        for diagnostic in diagnostics_of(error):
            report(diagnostic)
        return 1
    return 0


def _refuse(error: NoTests) -> int:
    sys.stdout.flush()
    print("desugar: error: " + str(error).replace("\n", "\n  "), file=sys.stderr)
    return 1
