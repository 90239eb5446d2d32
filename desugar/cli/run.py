"""`desugar run`"""

import sys
from argparse import Namespace
from pathlib import Path

from core.machine import Exit, Machine
from desugar.cli.console import UsageError, inputs_of, report, workspace_of
from desugar.inputs import units_of
from desugar.running import execute, whole_program


def main(options: Namespace) -> int:
    if options.trace and options.engine == "compiled":
        raise UsageError("--trace uses the reference engine")
    workspace = workspace_of(options, running=True)
    files = whole_program(units_of(inputs_of(options), workspace), workspace, report)
    machine = Machine(
        options.engine or "compiled",
        arguments=options.arguments,
        name=Path(options.inputs[-1]).stem if options.inputs else "desugar",
        stdout=sys.stdout,
        stderr=sys.stderr,
        stdin=sys.stdin,
    )
    try:
        values = execute(machine, files, final=True)
    except Exit as exit:
        return exit.status
    if options.code is not None:
        for value in values:
            print(machine.show(value))
    return 0
