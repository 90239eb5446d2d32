"""What the listener does with an entry: Dylan is evaluated, and `:word` is a command."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

from core.source import Source
from desugar.diagnostics import DylanError, diagnostics_of, did_you_mean
from desugar.printer.text import print_units
from desugar.reader.decode import decode, from_text
from desugar.reader.nesting import Warn
from desugar.rewrite.catalog import EVERYTHING
from desugar.teach.listener.entries import is_incomplete
from desugar.teach.listener.session import Session
from desugar.teach.output import SharedOutput

COMMANDS = {
    "expand": ("CODE", "show its expansion; with no CODE, that of the last entry"),
    "steps": ("CODE", "show its expansion one rewrite at a time"),
    "load": ("FILE", "run a file, and keep what it defines"),
    "use": ("LIBRARY", "import the modules of a built-in library, or of one on --library-path"),
    "help": ("", "show this list"),
    "quit": ("", "leave, as Ctrl-D does"),
}
_COMMAND = re.compile(r"\s*:([A-Za-z?][-\w]*)[ \t]*(.*)", re.DOTALL)


class Quit(Exception):
    pass


class _WrongCommand(Exception):
    pass


class Listener:
    """On a terminal, values follow an arrow as in the manual. From a pipe they stand alone."""

    def __init__(
        self, session: Session, output: SharedOutput, report: Warn, arrows: bool, colour: bool
    ) -> None:
        self.session = session
        self._output = output
        self._report = report
        self._arrows = arrows
        self._colour = colour
        self._entries = 0
        self._last_code = ""
        self._commands: dict[str, Callable[[str], None]] = {
            name: getattr(self, f"_{name}") for name in COMMANDS
        }

    def needs_more(self, text: str) -> bool:
        command = _COMMAND.match(text)
        if command and command[1].lower() not in ("expand", "steps"):
            return False
        return is_incomplete(command[2] if command else text, self.session.module)

    def handle(self, text: str) -> None:
        """Raises `Quit`, or `Exit` if the program asks to end."""
        command = _COMMAND.match(text)
        try:
            if command:
                self._command(command[1].lower(), command[2].strip())
            elif text.strip():
                self._last_code = text
                self._evaluate(self._source(text))
        except DylanError as error:
            self._output.end_line()
            for diagnostic in diagnostics_of(error):
                self._report(diagnostic)
        except _WrongCommand as error:
            self._output.flush()
            print("error: " + "\n  ".join(error.args), file=sys.stderr)
        finally:
            self._output.end_line()
            self._output.flush()

    def _command(self, word: str, argument: str) -> None:
        """The start of a command's name will do."""
        word = "help" if word == "?" else word
        name = next((name for name in COMMANDS if name.startswith(word)), None)
        if name is None:
            hints = did_you_mean(f":{word}", [f":{name}" for name in COMMANDS])
            raise _WrongCommand(f"there is no command `:{word}`", *hints or ["`:help` lists them"])
        wanted = COMMANDS[name][0]
        argument = argument or self._last_code * (wanted == "CODE")
        if wanted and not argument:
            raise _WrongCommand(f"write `:{name} {wanted}`")
        self._commands[name](argument)

    def _source(self, text: str) -> Source:
        self._entries += 1
        return from_text(f"<entry {self._entries}>", text)

    def _evaluate(self, source: Source) -> None:
        for index, value in enumerate(self.session.evaluate(source)):
            self._output.own_line(("  " if index else "⇒ ") * self._arrows + value)

    def _expand(self, code: str) -> None:
        with self.session.trying(self._source(code)) as units:
            self.session.lowered(units, running=False).finish(self._report)
            text = print_units(units)
        if self._colour:
            from desugar.printer.colours import highlighted

            text = highlighted(text)
        self._output.write(text)

    def _steps(self, code: str) -> None:
        from desugar.teach.steps import write_steps

        with self.session.trying(self._source(code)) as units:
            write_steps(units, EVERYTHING, self._report, self._output, self._colour)

    def _load(self, name: str) -> None:
        path = Path(os.path.expanduser(name.strip("\"'")))
        try:
            data = path.read_bytes()
        except (OSError, ValueError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise _WrongCommand(f"cannot read {path}: {reason}") from None
        self.session.evaluate(decode(str(path), data))

    def _use(self, name: str) -> None:
        modules = self.session.use(name.lower())
        if modules is None:
            hint = "say where it is with `desugar repl --library-path DIR`"
            raise _WrongCommand(f"there is no library `{name}`", hint)
        self._output.own_line("using " + (", ".join(modules) or "no modules: it exports none"))

    def _help(self, argument: str) -> None:
        for name, (wanted, summary) in COMMANDS.items():
            self._output.own_line(f"{f':{name} {wanted}':14}{summary}")

    def _quit(self, argument: str) -> None:
        raise Quit
