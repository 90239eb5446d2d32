"""What the listener does with an entry: Dylan is evaluated, and `:word` is a command."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

from core.source import Source
from desugar.diagnostics import DylanError, diagnostics_of, did_you_mean
from desugar.pipeline.expanding import lower
from desugar.printer.text import beside_their_source, print_units
from desugar.reader.decode import decode, from_text
from desugar.reader.nesting import Warn
from desugar.rewrite.catalog import UnknownRule
from desugar.rewrite.units import Unit
from desugar.teach.listener.entries import is_incomplete
from desugar.teach.listener.options import WrongCommand, read_options
from desugar.teach.listener.session import Session
from desugar.teach.output import SharedOutput

COMMANDS = {
    "expand": ("CODE", "show its expansion; with no CODE, that of the last entry"),
    "steps": ("CODE", "show its expansion one rewrite at a time"),
    "trace": ("CODE", "run it, and show each call, assignment and signal"),
    "explain": ("[RULE]", "show the lesson on a rule such as := or for, or list the lessons"),
    "load": ("FILE", "run a file, and keep what it defines"),
    "use": ("LIBRARY", "import the modules of a built-in library, or of one on --library-path"),
    "help": ("", "show this list"),
    "quit": ("", "leave, as Ctrl-D does"),
}
_COMMAND = re.compile(r"\s*:([A-Za-z?][-\w]*)[ \t]*(.*)", re.DOTALL)

# What those who come from other listeners type.
_HABITS = {"help": "`:help`", **dict.fromkeys(("exit", "quit"), "`:quit`, or press Ctrl-D")}
_BARE_CALL = re.compile(r"\s*([a-z]+)(\(\s*\d*\s*\))?;?\s*")


class Quit(Exception):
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
        try:
            if command and COMMANDS[_full_name(command[1])][0] != "CODE":
                return False
            code = read_options(command[2]).code if command else text
        except WrongCommand:
            return False
        return is_incomplete(code, self.session.module)

    def handle(self, text: str) -> None:
        """Raises `Quit`, or `Exit` if the program asks to end."""
        command = _COMMAND.match(text)
        try:
            if command:
                self._command(_full_name(command[1]), command[2].strip())
            elif text.strip():
                self._refuse_habit(text)
                self._last_code = text
                self._show(self.session.evaluate(self._source(text)))
        except DylanError as error:
            self._output.end_line()
            for diagnostic in diagnostics_of(error):
                self._report(diagnostic)
        except (WrongCommand, UnknownRule) as error:
            self._output.flush()
            print("error: " + "\n".join(error.args).replace("\n", "\n  "), file=sys.stderr)
        finally:
            self._output.end_line()
            self._output.flush()

    def _command(self, name: str, argument: str) -> None:
        wanted = COMMANDS[name][0]
        if wanted in ("FILE", "LIBRARY") and not argument:
            raise WrongCommand(f"write `:{name} {wanted}`")
        self._commands[name](argument)

    def _refuse_habit(self, text: str) -> None:
        call = _BARE_CALL.fullmatch(text.lower())
        if call and call[1] in _HABITS and call[1] not in self.session.names():
            hint = f"the listener's commands begin with a colon: write {_HABITS[call[1]]}"
            raise WrongCommand(f"`{call[1]}` is not defined", hint)

    def _code(self, command: str, code: str) -> Source:
        if not (code or self._last_code):
            raise WrongCommand(f"write `:{command} CODE`")
        return self._source(code or self._last_code)

    def _source(self, text: str) -> Source:
        self._entries += 1
        return from_text(f"<entry {self._entries}>", text)

    def _show(self, values: list[str]) -> None:
        for index, value in enumerate(values):
            self._output.own_line(("  " if index else "⇒ ") * self._arrows + value)

    def _expand(self, argument: str) -> None:
        filter, line, code = read_options(argument)
        with self.session.trying(self._code("expand", code)) as units:
            lower(units, filter, self._report)
            text = print_units(units) if line is None else _print_line(units[0], line)
        if self._colour:
            from desugar.printer.colours import highlighted

            text = highlighted(text)
        self._output.write(text)

    def _steps(self, argument: str) -> None:
        from desugar.teach.steps import write_steps

        filter, line, code = read_options(argument)
        with self.session.trying(self._code("steps", code)) as units:
            write_steps(units, filter, self._report, self._output, self._colour, line)

    def _trace(self, code: str) -> None:
        from desugar.teach.trace import TracePrinter

        source = self._code("trace", code)
        tracer = TracePrinter(self._output, [*self.session.sources(), source], self._colour)
        try:
            with self.session.tracing(tracer):
                values = self.session.evaluate(source)
        finally:
            tracer.finish()
        self._show(values)

    def _explain(self, rule: str) -> None:
        from desugar.teach.lessons.text import explanation

        try:
            self._output.write(explanation(rule.strip("\"'") or None, self._colour))
        except LookupError as error:
            raise WrongCommand(*error.args) from None

    def _load(self, name: str) -> None:
        path = Path(os.path.expanduser(name.strip("\"'")))
        try:
            data = path.read_bytes()
        except (OSError, ValueError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise WrongCommand(f"cannot read {path}: {reason}") from None
        self.session.evaluate(decode(str(path), data))

    def _use(self, name: str) -> None:
        modules = self.session.use(name.lower())
        if modules is None:
            hint = "say where it is with `desugar repl --library-path DIR`"
            raise WrongCommand(f"there is no library `{name}`", hint)
        self._output.own_line("using " + (", ".join(modules) or "no modules: it exports none"))

    def _help(self, argument: str) -> None:
        for name, (wanted, summary) in COMMANDS.items():
            self._output.own_line(f"{f':{name} {wanted}':17}{summary}")
        self._output.own_line(
            "Before CODE, :expand and :steps take --macros, --only, --keep and --line."
        )

    def _quit(self, argument: str) -> None:
        raise Quit


def _full_name(word: str) -> str:
    """The start of a command's name will do."""
    word = "help" if word == "?" else word.lower()
    name = next((name for name in COMMANDS if name.startswith(word)), None)
    if name is None:
        hints = did_you_mean(f":{word}", [f":{name}" for name in COMMANDS])
        raise WrongCommand(f"there is no command `:{word}`", *hints or ["`:help` lists them"])
    return name


def _print_line(unit: Unit, line: int) -> str:
    chosen = [text for _, _, text in beside_their_source([unit], line)]
    if not chosen:
        raise WrongCommand(f"there is no top-level form at line {line}")
    return "".join(f"{text}\n" for text in chosen if text)
