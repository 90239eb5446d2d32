"""`desugar lsp`, and `desugar-lsp` for an editor that takes one executable."""

import gc
import os
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from contextlib import redirect_stdout

from desugar.cli.console import add_library_path, workspace_of


def add_options(parser: ArgumentParser) -> None:
    parser.description = f"{parser.description}\nIt speaks over standard input and output."
    add_library_path(parser)
    # Editors pass these, most of them meant for Open Dylan's own server.
    for flag in ("--stdio", "--debug-server", "--debug-opendylan"):
        parser.add_argument(flag, action="store_true", help=SUPPRESS)
    for option in ("--clientProcessId", "--log"):
        parser.add_argument(option, help=SUPPRESS)


def main(options: Namespace) -> int:
    from desugar.editor.features import new_server

    protocol = open(os.dup(sys.stdout.fileno()), "wb")  # noqa: SIM115 (pygls closes it)
    with redirect_stdout(sys.stderr):
        server = new_server(workspace_of(options))
        gc.freeze()  # the collector need not search the protocol's classes again
        server.start_io(sys.stdin.buffer, protocol)
    return server.status


def command() -> int:
    from desugar.cli import main

    sys.argv.insert(1, "lsp")
    return main.command()
