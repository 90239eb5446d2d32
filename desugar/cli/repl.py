"""`desugar repl`"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial

from core.host.stack import with_deep_stack
from core.machine import Exit, Machine
from desugar.cli.console import (
    add_engine,
    add_library_path,
    colour,
    report,
    workspace_of,
)
from desugar.teach.listener.commands import Listener, Quit
from desugar.teach.listener.pipe import Lines, read_entry
from desugar.teach.listener.session import Session
from desugar.teach.output import SharedOutput
from desugar.version import VERSION

ON_MAIN_THREAD = True  # Ctrl-C ends one entry, and not the listener


def add_options(parser: ArgumentParser) -> None:
    add_engine(parser)
    add_library_path(parser)


def main(options: Namespace) -> int:
    lines, output = Lines(sys.stdin.buffer), SharedOutput(sys.stdout)
    engine = options.engine or "compiled"
    machine = Machine(
        engine, name="desugar", stdout=output, stderr=sys.stderr, stdin=lines, system=True
    )
    session = Session(workspace_of(options, running=True), machine, report)
    is_interactive = sys.stdin.isatty() and sys.stdout.isatty()
    listener = Listener(session, output, report, is_interactive, colour(sys.stdout))
    try:
        return _converse(listener, _reader(listener, lines, is_interactive), is_interactive)
    finally:
        machine.close()


def _converse(listener: Listener, read: Callable[[], str], is_interactive: bool) -> int:
    while True:
        try:
            with_deep_stack(partial(listener.handle, read()))
        except KeyboardInterrupt:
            print("\rinterrupted" if is_interactive else "interrupted", file=sys.stderr)
        except (EOFError, Quit):
            return 0
        except Exit as exit:
            return exit.status


def _reader(listener: Listener, lines: Lines, is_interactive: bool) -> Callable[[], str]:
    def needs_more(text: str) -> bool:
        return with_deep_stack(partial(listener.needs_more, text))

    if not is_interactive:
        return partial(read_entry, lines, needs_more)
    from desugar.teach.listener.terminal import terminal_reader

    print(f"desugar {VERSION}. Type Dylan, :help for the commands, or Ctrl-D to leave.")
    return terminal_reader(needs_more, listener.session.names, colour(sys.stdout))
