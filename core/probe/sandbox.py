"""A machine for experiments: isolated, alike on every run, and limited in the work it may do."""

import io
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO, TypeVar

from core.library.common.unrepeatable import hold_still
from core.library.loading import import_all
from core.machine import Machine
from core.runtime import control, signals
from core.runtime.classes import Value
from core.runtime.containers import Items
from core.runtime.faults import Unwind
from core.runtime.values import spread
from core.source import Span
from core.syntax import Global, Node

__all__ = ["CutShort", "Sandbox", "import_all"]

T = TypeVar("T")

_MAX_BITS, _MAX_ITEMS = 4_000, 20_000  # a loop that squares or doubles soon takes for ever


class CutShort(Unwind):
    """The run has gone on for long enough."""


class Sandbox(Machine):
    """Its methods, and those of `values` and `stand_ins`, are for use inside `running`."""

    def __init__(self, output: TextIO | None = None) -> None:
        self._guard, output = _Guard(), output or io.StringIO()
        super().__init__(stdout=output, stderr=output, stdin=io.StringIO(), tracer=self._guard)
        self.work = 0  # in calls of Python functions

    @contextmanager
    def running(self) -> Iterator[None]:
        with self._program.running():
            hold_still()
            yield

    @property
    def latest_call(self) -> Value:
        """The function that was last called, unless a call has ended since."""
        return self._guard.latest

    def get(self, variable: Global) -> Value:
        return self._variables.get(variable)

    def define(self, variable: Global, value: Value) -> None:
        self._variables.define(variable, value)

    def evaluate(self, forms: Sequence[Node]) -> tuple[Value, ...]:
        return spread(self._top_level.run([forms], True))

    def handling(self, handler: Callable[[Value], Value], body: Callable[[], T]) -> T:
        """Call `body` with a handler for every condition."""
        outermost = signals.Handler(signals.CONDITION, lambda condition, _: handler(condition))
        result: T = control.handling(outermost, body)
        return result

    @contextmanager
    def limited(self, fuel: int) -> Iterator[None]:
        """Raises `CutShort` once `work` passes `fuel`, even inside a built-in function."""

        def count(frame: object, event: str, argument: object) -> None:
            if event == "call":
                self.work += 1
                if self.work > fuel:
                    self._program.halted = True  # so that no cleanup clause runs, unwatched
                    raise CutShort

        profiler = sys.getprofile()
        sys.setprofile(count)
        try:
            yield
        finally:
            sys.setprofile(profiler)


class _Guard:
    latest: Value = None

    def called(self, span: Span, name: str, function: Value, arguments: Sequence[Value]) -> None:
        if any(map(_is_huge, arguments)):
            raise CutShort
        self.latest = function

    def returned(self, span: Span, results: Sequence[Value]) -> None:
        self.latest = None

    def left(self, span: Span) -> None:
        self.latest = None

    def assigned(self, span: Span, name: str, value: Value) -> None:
        pass

    def signalled(self, span: Span | None, condition: Value) -> None:
        pass


def _is_huge(value: Value) -> bool:
    if isinstance(value, Items):
        return len(value.items) > _MAX_ITEMS
    return type(value) is int and value.bit_length() > _MAX_BITS
