"""One run of one fragment in one world, by the reference evaluator."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from typing import NamedTuple

from core import syntax
from core.evaluate import Evaluator
from core.library import load_order
from core.runtime import control, signals
from core.runtime.builtins import Builtins
from core.runtime.classes import Function, Value
from core.runtime.containers import Items, Pair, String, Vector
from core.runtime.faults import Exit
from core.runtime.program import RunningProgram
from core.runtime.values import identical, spread
from core.runtime.variables import ModuleVariables
from core.syntax import Global
from core.toplevel.engine import Engine
from core.toplevel.order import TopLevel
from desugar.teach.equiv.fragments import Fragment, Fragments, name_of
from desugar.teach.equiv.search.log import CutShort, Kind, Line, Log
from desugar.teach.equiv.search.unknowns import Asked, OuterExit, Unknowns
from desugar.teach.equiv.worlds import Point, World

_MAX_BITS, _MAX_ITEMS = 4_000, 20_000  # a loop that squares or doubles soon takes for ever
_SIGNALLERS = ("error", "signal", "cerror")
# What these give changes from run to run, so they count as unknown functions.
_UNREPEATABLE = ("random", "object-hash", "timer-stop", "timer-accumulated-time")


class Outcome(NamedTuple):
    """`results` is None unless the fragment returned. `work` is in calls of Python functions."""

    lines: list[Line]
    asked: dict[Point, Asked]
    is_whole: bool
    results: tuple[Value, ...] | None
    work: int


class _WatchedEvaluator(Evaluator):
    is_observed = True
    latest: Function | None = None

    def observed(self, function: Function, call: syntax.Call) -> Function:
        if "closure" in vars(function):
            self.latest = None
            return function

        def guarded(*arguments: Value) -> Value:
            if any(map(_is_huge, arguments)):
                raise CutShort
            self.latest = function
            try:
                return function(*arguments)
            finally:
                self.latest = None

        return guarded


def _is_huge(value: Value) -> bool:
    if isinstance(value, Items):
        return len(value.items) > _MAX_ITEMS
    return type(value) is int and value.bit_length() > _MAX_BITS


def import_builtins() -> None:
    """Some are imported on demand, which would take all of a run's fuel."""
    for subject in load_order.ON_DEMAND:
        import_module(f"core.library.{subject}")


def run_in(world: World, fragment: Fragment, fragments: Fragments, fuel: int) -> Outcome:
    return _Trial(fragment, fragments, fuel).run(world)


class _Trial:
    def __init__(self, fragment: Fragment, fragments: Fragments, fuel: int) -> None:
        self._fragment = fragment
        self._fragments = fragments
        self._fuel = self._fuel_left = fuel
        literal_types: set[type] = {String}
        literal_types |= {Pair} if fragments.has(syntax.ListLiteral) else set()
        literal_types |= {Vector} if fragments.has(syntax.VectorLiteral) else set()
        self._log = log = Log(literal_types)
        log.changes = self._changes
        self._program = RunningProgram(
            Builtins(), stdout=log.output, stderr=log.output, stdin=io.StringIO()
        )
        self._variables = ModuleVariables(self._program.builtins)
        self._evaluator = _WatchedEvaluator(self._variables)
        self._bindings: dict[str, Global] = {}
        self._last_seen: dict[str, Value] = {}

    def run(self, world: World) -> Outcome:
        results, is_whole = None, True
        with self._program.running():
            unknowns = Unknowns(self._fragments, world, self._log)
            self._bind_free_names(unknowns)
            profiler = sys.getprofile()
            sys.setprofile(self._burn)  # it counts inside built-in functions too
            try:
                results = self._run_to_the_end(unknowns)
            except (CutShort, signals.Unhandled):
                is_whole = False
            finally:
                sys.setprofile(profiler)
        work = self._fuel - self._fuel_left
        return Outcome(self._log.lines, unknowns.asked, is_whole, results, work)

    def _burn(self, frame: object, event: str, argument: object) -> None:
        if event == "call":
            self._fuel_left -= 1
            if self._fuel_left < 0:
                self._program.halted = True  # so that no cleanup clause runs, unwatched
                raise CutShort

    def _bind_free_names(self, unknowns: Unknowns) -> None:
        """Those of the other fragment too, so that both runs have the same variables."""
        defined = set(map(name_of, self._fragment.defined))
        for binding in [*self._fragment.globals, *self._fragments.globals]:
            name = name_of(binding)
            if name in self._bindings or name in defined:
                continue
            if not binding.builtin or name in _UNREPEATABLE:
                self._bindings[name] = binding
                self._variables.define(binding, unknowns.free_name(name))
        for name in sorted(self._fragments.assigned & self._bindings.keys()):
            self._last_seen[name] = self._variables.get(self._bindings[name])
        unknowns.assign = self._assign

    def _assign(self, name: str, value: Value) -> None:
        if name in self._bindings:
            self._variables.define(self._bindings[name], value)
            if name in self._last_seen:
                self._last_seen[name] = value

    def _changes(self) -> Iterator[Line]:
        for name, old in self._last_seen.items():
            new = self._last_seen[name] = self._variables.get(self._bindings[name])
            if not identical(old, new):
                yield Line("variable", f"has set {name} to {self._log.text(new)}", name)

    def _run_to_the_end(self, unknowns: Unknowns) -> tuple[Value, ...] | None:
        handler = signals.Handler(signals.CONDITION, partial(self._outermost_handler, unknowns))
        try:
            results: tuple[Value, ...] = control.handling(handler, lambda: self._run(unknowns))
        except OuterExit:
            is_error = any(line.kind in ("signal", "fault") for line in self._log.lines)
            self._log.add(Line("end", "stops" if is_error else "is left by that exit"))
        except Exit as exit:
            self._log.add(Line("end", f"ends the program with status {exit.status}"))
        else:
            return results
        return None

    def _run(self, unknowns: Unknowns) -> tuple[Value, ...]:
        log = self._log
        results = spread(TopLevel(Engine(self._evaluator)).run([self._fragment.forms], True))
        log.add(Line("end", f"gives {log.values(results)}"))
        for value in filter(unknowns.is_fragments, results):
            unknowns.probe(value, "is then called")
        for binding in sorted(self._fragment.defined, key=name_of):
            if not binding.builtin:
                name, value = name_of(binding), self._variables.get(binding)
                log.add(Line("definition", f"has defined {name} as {log.text(value)}", name))
                if unknowns.is_fragments(value):
                    unknowns.probe(value, "is then called", name)
        return results

    def _outermost_handler(self, unknowns: Unknowns, condition: Value, decline: Function) -> Value:
        """It leaves for an error, as a handler must, so the fragment's cleanup clauses run."""
        builtins = self._program.builtins
        on_purpose = any(self._evaluator.latest is builtins[name] for name in _SIGNALLERS)
        is_serious = signals.SERIOUS_CONDITION.contains(condition)
        is_fault = is_serious and not on_purpose and condition is not unknowns.signalled
        kind: Kind = "fault" if is_fault else "signal"
        self._log.add(Line(kind, f"signals {self._log.text(condition)}"))
        if is_serious:
            raise OuterExit
        return False
