"""Timers, which measure elapsed time, and profiling, which measures processor time."""

from __future__ import annotations

import time

from core.library.common.unrepeatable import reading
from core.library.dylan.instances import make
from core.runtime.classes import OBJECT, OBJECT_TABLE, SEQUENCE, SYMBOL, Class, Object, Value
from core.runtime.containers import Table
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of
from core.runtime.signatures import ANY_RESULTS
from core.runtime.types import Singleton
from core.runtime.values import Symbol, symbol

library = Declarations("simple-profiling")
timers = Declarations("simple-timers")

TIMER = Class("<profiling-timer>", OBJECT, sealed=True)
_MICROSECONDS = 1_000_000

timers.classes(TIMER)
library.constant("<profiling-state>", OBJECT_TABLE)


@TIMER.represented_by
class Timer(Object):
    """Its times are in microseconds."""

    __slots__ = ("elapsed", "started")

    def __init__(self) -> None:
        self.started: int | None = None
        self.elapsed = 0


library.method(make, Singleton(TIMER))(lambda cls: Timer())


@timers.function("timer-start", TIMER)
def _(timer: Timer) -> Value:
    timer.started = reading(time.monotonic_ns) // 1000
    return ()


@timers.function("timer-accumulated-time", TIMER)
def accumulated_time(timer: Timer) -> Value:
    if timer.started is not None:
        timer.elapsed = reading(time.monotonic_ns) // 1000 - timer.started
    return divmod(timer.elapsed, _MICROSECONDS)


@timers.function("timer-stop", TIMER)
def _(timer: Timer) -> Value:
    elapsed = accumulated_time(timer)
    timer.started = None
    return elapsed


@timers.function("timer-running?", TIMER)
def _(timer: Timer) -> bool:
    return timer.started is not None


start_type = library.generic("start-profiling-type", OBJECT, OBJECT, results=ANY_RESULTS)
stop_type = library.generic("stop-profiling-type", OBJECT, OBJECT, results=ANY_RESULTS)
type_result = library.generic("profiling-type-result", OBJECT, OBJECT, all_keys=True)

# Seconds and microseconds are two parts of one measurement, so they share an entry in the state.
_PARTS = {"cpu-time-seconds": 0, "cpu-time-microseconds": 1}
_NOT_MEASURED = ("allocation", "allocation-stats")


@library.function("start-profiling", SEQUENCE)
def _(kinds: Value) -> Value:
    state = Table()
    for kind in items_of(kinds):
        start_type(state, kind)
    return state


@library.function("stop-profiling", OBJECT_TABLE, SEQUENCE)
def _(state: Value, kinds: Value) -> Value:
    for kind in items_of(kinds):
        stop_type(state, kind)
    return ()


def _is_timed(kind: Symbol) -> bool:
    if kind.key not in _PARTS and kind.key not in _NOT_MEASURED:
        known = ", ".join((*_PARTS, *_NOT_MEASURED))
        raise Fault("%s is not a kind of profiling: they are %s", kind, known)
    return kind.key in _PARTS


def _declare_reading(generic: Value, entry: str) -> None:
    @library.method(generic, OBJECT_TABLE, SYMBOL)
    def _(state: Table, kind: Symbol) -> Value:
        if _is_timed(kind):
            state.entries[symbol(entry)] = reading(time.process_time_ns) // 1000
        return ()


_declare_reading(start_type, "cpu-start")
_declare_reading(stop_type, "cpu-stop")


@library.method(type_result, OBJECT_TABLE, SYMBOL)
def _(state: Table, kind: Symbol, **others: Value) -> Value:
    if not _is_timed(kind):
        return 0
    start, stop = (state.entries.get(symbol(entry)) for entry in ("cpu-start", "cpu-stop"))
    if type(start) is not int or type(stop) is not int:
        raise Fault("%s has no result until profiling has started and stopped", kind)
    return divmod(stop - start, _MICROSECONDS)[_PARTS[kind.key]]
