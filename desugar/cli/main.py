"""The entry point: runs one command, and turns whatever stops it into a message and a status."""

import gc
import os
import sys
from collections.abc import Sequence

from core.host.depth import claim_process
from core.host.stack import ALLOCATIONS_BETWEEN_COLLECTIONS, with_deep_stack

FAULT, USAGE, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141


def command() -> int:
    claim_process()
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)  # before the imports, which make no garbage
    status = main()
    gc.freeze()  # Python would search every object for garbage on its way out
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    _prepare_streams()
    try:
        status = _run(sys.argv[1:] if arguments is None else arguments)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes on exit
        return PIPE_CLOSED
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"desugar: error: {place}{error.strerror}", file=sys.stderr)
        return USAGE


def _run(arguments: Sequence[str]) -> int:
    from desugar.cli.arguments import command_module, parse_arguments
    from desugar.cli.console import UsageError, report
    from desugar.diagnostics import DylanError, diagnostics_of
    from desugar.rewrite.catalog import UnknownRule

    options = parse_arguments(arguments)
    module = command_module(options.command)
    try:
        if getattr(module, "ON_MAIN_THREAD", False):  # only that thread can handle Ctrl-C itself
            return int(module.main(options))
        return int(with_deep_stack(lambda: module.main(options)))
    except DylanError as error:
        for diagnostic in diagnostics_of(error):
            report(diagnostic)
        return FAULT
    except (UsageError, UnknownRule) as error:
        print("desugar: error: " + str(error).replace("\n", "\n  "), file=sys.stderr)
        return USAGE


def _prepare_streams() -> None:
    """Write UTF-8 in any locale: an expansion is a source file, and must read back the same."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # the caller closed it
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
