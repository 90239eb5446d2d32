"""`desugar run`"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from core.machine import Exit, Machine
from core.syntax import Node
from desugar.checks.telling import told_once
from desugar.cli.console import (
    UsageError,
    add_engine,
    add_inputs,
    add_library_path,
    cache_folder,
    colour,
    inputs_of,
    lasting,
    report,
    workspace_of,
)
from desugar.pipeline.inputs import units_of
from desugar.pipeline.running import execute, shown, whole_program

if TYPE_CHECKING:
    from desugar.teach.trace import TracePrinter


def add_options(parser: ArgumentParser) -> None:
    add_inputs(parser)
    add_engine(parser)
    parser.add_argument(
        "--trace", action="store_true", help="show calls, assignments and signals as they happen"
    )
    add_library_path(parser)
    parser.set_defaults(passes_arguments_on=True)


def main(options: Namespace) -> int:
    if options.trace and options.engine == "compiled":
        raise UsageError("--trace uses the reference engine")
    workspace = workspace_of(options, running=True)
    units = units_of(inputs_of(options), workspace)
    with (
        told_once(report) as warn,
        lasting(lambda: whole_program(units, workspace, warn, cache_folder())) as files,
    ):
        return _run(files, options)


def _run(files: list[list[Node]], options: Namespace) -> int:
    output, tracer = _traced_output(files) if options.trace else (sys.stdout, None)
    machine = Machine(
        options.engine or "compiled",
        arguments=options.arguments,
        name=Path(options.inputs[-1]).stem if options.inputs else "desugar",
        stdout=output,
        stderr=sys.stderr,
        stdin=sys.stdin,
        tracer=tracer,
        system=True,
    )
    try:
        values = execute(machine, files, final=True)
        last = [form for file in files for form in file[-1:]]
        for value in values if options.code is not None and last else ():
            print(shown(machine, value, last[-1].span), file=output)
    except Exit as exit:
        return exit.status
    finally:
        if tracer is not None:
            tracer.finish()
    return 0


def _traced_output(files: Sequence[Sequence[Node]]) -> tuple[TextIO, TracePrinter]:
    from desugar.teach.output import SharedOutput
    from desugar.teach.trace import TracePrinter

    output = SharedOutput(sys.stdout)
    sources = {form.span.written().source for file in files for form in file}
    return output, TracePrinter(output, list(sources), colour(sys.stdout))
