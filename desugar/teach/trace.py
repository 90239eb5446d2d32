"""`run --trace`: a line for each call, assignment and signal, as it happens."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from threading import get_ident
from typing import NamedTuple

from core.probe.values import (
    ANONYMOUS,
    Unwind,
    Value,
    arity_of,
    glimpse,
)
from core.source import Source, Span
from desugar.modules.bundled import PRELUDE_MARK
from desugar.teach.output import SharedOutput
from desugar.teach.spelling import argument_list, function_name

_MAX_INDENTS = 16
_MAX_ELEMENTS = 10
_MAX_QUOTED = 40
_QUOTE_COLUMN = 44
# Of the calls that `for` and `block` make for themselves, the manual speaks of these alone.
_STATEMENTS, _THEIR_ARITHMETIC = ("for", "block"), ("+", "<", ">", "<=", ">=")


class _Call(NamedTuple):
    span: Span
    name: str
    text: str


class TracePrinter:
    """A call's line is held back, so that its values can join it if nothing comes between."""

    def __init__(self, output: SharedOutput, sources: Sequence[Source], colour: bool) -> None:
        self._output = output
        self._colour = colour
        sources = [source for source in sources if not source.name.startswith(PRELUDE_MARK)]
        self._names_files = len(sources) > 1
        places = [self._place(source, source.locate(len(source.text))[0]) for source in sources]
        self._margin = max(map(len, places), default=0)
        self._calls: list[_Call | None] = []  # None for one that is not shown
        self._thread = get_ident()
        self._depth = 0
        self._held: _Call | None = None
        self._abandoned: _Call | None = None  # the outermost call that an exit has just left
        self._faulted: list[_Call] = []
        self._fault_level = 0
        self._is_quiet = False  # as while a condition's own methods print it
        output.before_write = self.catch_up

    def called(self, span: Span, name: str, function: Value, arguments: Sequence[Value]) -> None:
        if self._is_elsewhere():
            return
        is_plumbing = span.origin and span.origin.rule in _STATEMENTS
        if self._is_quiet or _is_built_in(span) or (is_plumbing and name not in _THEIR_ARITHMETIC):
            self._calls.append(None)
            return
        self.catch_up()
        name = "{method}" if name == ANONYMOUS else function_name(name)
        arity = arity_of(function)
        required = arity.required if arity.keyed else len(arguments)
        self._held = _Call(span, name, f"{name}({argument_list(arguments, self._show, required)})")
        self._calls.append(self._held)
        self._depth += 1

    def returned(self, span: Span, results: Sequence[Value]) -> None:
        if self._is_elsewhere() or (call := self._calls.pop()) is None:
            return
        values = ", ".join(map(self._show, results)) or "no values"
        is_held, self._held = self._held is call, None
        self.catch_up()
        self._depth -= 1
        if is_held:
            self._line(span, f"{call.text} => {values}", call.text)
        elif results:
            self._line(span, f"{call.name} => {values}")

    def left(self, span: Span) -> None:
        """A built-in's fault is signalled only once Python has unwound, which Dylan cannot see.

        So its calls count as running until the handler makes an exit.
        """
        if self._is_elsewhere():
            return
        call = self._calls.pop()
        is_held = call is not None and call is self._held
        self._release()
        if not isinstance(sys.exception(), Unwind):
            self._faulted += [call] if call else []
            self._fault_level = len(self._calls)
            return
        if call is not None:
            self._depth -= 1
            self._abandoned = None if is_held else call
        if self._faulted and len(self._calls) <= self._fault_level:
            self._depth -= len(self._faulted)
            self._abandoned = self._abandoned or self._faulted[-1]
            self._faulted.clear()

    def assigned(self, span: Span, name: str, value: Value) -> None:
        if not (self._is_quiet or self._is_elsewhere() or _is_built_in(span)):
            self.catch_up()
            text = f"{name} := {self._show(value)}"
            self._line(span, text, text)

    def signalled(self, span: Span | None, condition: Value) -> None:
        if not (self._is_quiet or self._is_elsewhere()):
            self.catch_up()
            if span and _is_built_in(span):
                span = next((call.span for call in reversed(self._calls) if call), None)
            self._line(span, f"signal {self._show(condition)}")

    def catch_up(self) -> None:
        """Print what has been held back."""
        self._release()
        if call := self._abandoned:
            self._abandoned = None
            self._line(call.span, f"{call.name} is left without returning")

    def finish(self) -> None:
        self._release()
        self._output.end_line()
        self._output.before_write = lambda: None
        self._is_quiet = True  # a method that was made meanwhile may be called later

    def _is_elsewhere(self) -> bool:
        """The calls of several threads would not nest, so only the first is followed."""
        return get_ident() != self._thread

    def _release(self) -> None:
        if call := self._held:
            self._held = None
            self._depth -= 1
            self._line(call.span, call.text, call.text)
            self._depth += 1

    def _line(self, span: Span | None, text: str, stands_for: str | None = None) -> None:
        """The source is quoted beside a call or assignment that does not read the same."""
        written = span and span.written()
        place = self._place(written.source, written.line) if written else ""
        indent = "| " * min(self._depth, _MAX_INDENTS)
        indent += f"[{self._depth}] " * (self._depth > _MAX_INDENTS)
        line = self._dim(f"{place:{self._margin}}  {indent}") + text
        if written and stands_for and (quote := _quoted(written)) != stands_for:
            gap = " " * max(_QUOTE_COLUMN - len(indent + text), 2)
            line += self._dim(f"{gap}// {quote}")
        self._output.own_line(line)

    def _place(self, source: Source, line: int) -> str:
        return f"{os.path.basename(source.name)}:{line}" if self._names_files else f"line {line}"

    def _dim(self, text: str) -> str:
        return f"\x1b[2m{text}\x1b[0m" if self._colour else text

    def _show(self, value: Value) -> str:
        """Without the program's `print-object` methods: looking on must not change what it does."""
        self._is_quiet = True
        try:
            return glimpse(value, _MAX_ELEMENTS)
        except Exception:  # a condition whose message cannot be made
            return "{?}"
        finally:
            self._is_quiet = False


def _is_built_in(span: Span) -> bool:
    return span.written().source.name.startswith(PRELUDE_MARK)


def _quoted(span: Span) -> str:
    end = min(span.end, span.start + _MAX_QUOTED)
    text = span.source.text[span.start : end].split("\n")[0]
    return text.rstrip() + " ..." * (span.start + len(text) < span.end)
