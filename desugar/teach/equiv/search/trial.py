"""One run of one fragment in one world, by the reference evaluator."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Literal, NamedTuple

from core import syntax
from core.machine import Exit, Unhandled
from core.probe.sandbox import CutShort, Sandbox
from core.probe.values import (
    Value,
    builtin,
    identical,
    is_a,
)
from core.syntax import Global
from desugar.teach.equiv.fragments import Fragment, Fragments, name_of
from desugar.teach.equiv.search.log import Kind, Line, Log
from desugar.teach.equiv.search.unknowns import Asked, OuterExit, Unknowns
from desugar.teach.equiv.search.variants import SharedLiterals, without_names
from desugar.teach.equiv.worlds import Point, World

_SIGNALLERS = ("error", "signal", "cerror")

Variant = Literal["as written", "without names", "with shared literals"]


class Outcome(NamedTuple):
    """`results` is None unless the fragment returned. `work` is in calls of Python functions."""

    lines: list[Line]
    asked: dict[Point, Asked]
    is_whole: bool
    results: tuple[Value, ...] | None
    work: int


def run_in(
    world: World, fragment: Fragment, fragments: Fragments, fuel: int, variant: Variant
) -> Outcome:
    return _Trial(fragment, fragments, fuel).run(world, variant)


class _Trial:
    def __init__(self, fragment: Fragment, fragments: Fragments, fuel: int) -> None:
        self._fragment = fragment
        self._fragments = fragments
        self._forms = fragment.forms
        self._fuel = fuel
        literal_kinds = {"string"}
        literal_kinds |= {"list"} if fragments.has(syntax.ListLiteral) else set()
        literal_kinds |= {"vector"} if fragments.has(syntax.VectorLiteral) else set()
        self._log = log = Log(literal_kinds)
        log.changes = self._changes
        self._sandbox = Sandbox(log.output)
        self._bindings: dict[str, Global] = {}
        self._last_seen: dict[str, Value] = {}

    def run(self, world: World, variant: Variant) -> Outcome:
        results, is_whole = None, True
        with self._sandbox.running():
            unknowns = Unknowns(self._fragments, world, self._log)
            self._bind_free_names(unknowns)
            self._vary(variant)
            try:
                with self._sandbox.limited(self._fuel):
                    results = self._run_to_the_end(unknowns)
            except (CutShort, Unhandled):
                is_whole = False
        return Outcome(self._log.lines, unknowns.asked, is_whole, results, self._sandbox.work)

    def _vary(self, variant: Variant) -> None:
        if variant != "as written":
            self._forms = without_names(self._forms)
        if variant == "with shared literals":
            literals = SharedLiterals()
            self._forms = [literals.rewritten(form) for form in self._forms]
            for variable, value in literals.variables.items():
                self._sandbox.define(variable, value)

    def _bind_free_names(self, unknowns: Unknowns) -> None:
        """Those of the other fragment too, so that both runs have the same variables."""
        defined = set(map(name_of, self._fragment.defined))
        for binding in [*self._fragment.globals, *self._fragments.globals]:
            name = name_of(binding)
            if name in self._bindings or name in defined:
                continue
            if binding.builtin and name == "random":  # later numbers show that it was called
                self._sandbox.define(binding, unknowns.logged(name))
            elif not binding.builtin:
                self._bindings[name] = binding
                self._sandbox.define(binding, unknowns.free_name(name))
        for name in sorted(self._fragments.assigned & self._bindings.keys()):
            self._last_seen[name] = self._sandbox.get(self._bindings[name])
        unknowns.assign = self._assign

    def _assign(self, name: str, value: Value) -> None:
        if name in self._bindings:
            self._sandbox.define(self._bindings[name], value)
            if name in self._last_seen:
                self._last_seen[name] = value

    def _changes(self) -> Iterator[Line]:
        for name, old in self._last_seen.items():
            new = self._last_seen[name] = self._sandbox.get(self._bindings[name])
            if not identical(old, new):
                yield Line("variable", f"has set {name} to {self._log.text(new)}", name)

    def _run_to_the_end(self, unknowns: Unknowns) -> tuple[Value, ...] | None:
        handler = partial(self._outermost_handler, unknowns)
        try:
            results = self._sandbox.handling(handler, lambda: self._run(unknowns))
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
        results = self._sandbox.evaluate(self._forms)
        log.add(Line("end", f"gives {log.values(results)}"))
        for value in filter(unknowns.is_fragments, results):
            unknowns.probe(value, "is then called")
        for binding in sorted(self._fragment.defined, key=name_of):
            if not binding.builtin:
                name, value = name_of(binding), self._sandbox.get(binding)
                log.add(Line("definition", f"has defined {name} as {log.text(value)}", name))
                if unknowns.is_fragments(value):
                    unknowns.probe(value, "is then called", name)
        return results

    def _outermost_handler(self, unknowns: Unknowns, condition: Value) -> Value:
        """It leaves for an error, as a handler must, so the fragment's cleanup clauses run."""
        on_purpose = any(self._sandbox.latest_call is builtin(name) for name in _SIGNALLERS)
        is_serious = is_a(condition, "<serious-condition>")
        is_fault = is_serious and not on_purpose and condition is not unknowns.signalled
        kind: Kind = "fault" if is_fault else "signal"
        self._log.add(Line(kind, f"signals {self._log.text(condition)}"))
        if is_serious:
            raise OuterExit
        return False
