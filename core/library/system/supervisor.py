"""A program's threads: what each has of its own, how they wait, and how they end."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from itertools import count
from typing import Any

from core.host import stack
from core.runtime import control
from core.runtime.classes import Function, Value
from core.runtime.faults import Exit, Fault
from core.runtime.program import RunningProgram, current
from core.runtime.signals import Unhandled
from core.runtime.supervision import Interrupted

MAIN_THREAD_ID = 1

_PRINTING = {f"*print-{name}*" for name in ("circle?", "escape?", "length", "level", "pretty?")}
_NAP = 0.1  # seconds: Ctrl-C cannot reach a thread while it is blocked
_TIME_TO_STOP = 1.0  # seconds: nor can anything reach one that is reading its input


class ThreadState:
    def __init__(self, number: int, thread_values: dict[str, Value]) -> None:
        self.number = number
        self.thread_values = thread_values
        self.builtins: Any = None
        self.handlers: Any = None
        self.halted = False
        self.ident: int | None = None  # Python's, while it may be interrupted
        self.is_waiting = False
        self.is_interrupted = False


_thread: ContextVar[ThreadState] = ContextVar("thread")


def _per_thread(name: str) -> property:
    return property(
        lambda program: getattr(_thread.get(program.supervisor.main), name),
        lambda program, value: setattr(_thread.get(program.supervisor.main), name, value),
    )


class _ThreadedProgram(RunningProgram):
    """What a program becomes when it starts a thread. Until then, these cost nothing extra."""

    handlers: Any = _per_thread("handlers")
    halted: Any = _per_thread("halted")
    thread_values: Any = _per_thread("thread_values")


def _threaded(names: Any) -> type:
    """Likewise for its built-in names: those that control printing are thread variables."""
    plain = type(names)

    def holder(name: str) -> Any:
        thread = _thread.get(None) if name in _PRINTING else None
        if thread is not None and thread.builtins is None:
            thread.builtins = plain()
        return names if thread is None else thread.builtins

    methods = {
        "__getitem__": lambda _, name: plain.__getitem__(holder(name), name),
        "__setitem__": lambda _, name, value: plain.__setitem__(holder(name), name, value),
    }
    return type(plain.__name__, (plain,), methods)


def supervisor() -> Supervisor:
    program = current()
    if program.supervisor is None:
        program.supervisor = Supervisor(program)
    found: Supervisor = program.supervisor
    return found


class Supervisor:
    """One lock guards all that threads wait for, which lets it see a deadlock."""

    def __init__(self, program: RunningProgram) -> None:
        self.main = ThreadState(MAIN_THREAD_ID, program.thread_values)
        self.main.ident = threading.get_ident()
        self.numbers = count(MAIN_THREAD_ID + 1)
        self.failures: list[BaseException] = []  # for the main thread to raise
        self._program = program
        self._lock = threading.RLock()
        self._changed = threading.Condition(self._lock)
        self._others: dict[ThreadState, threading.Thread] = {}
        self._stuck: set[ThreadState] = set()  # they wait, with no timeout, for the next change
        self._sleepers = 0
        program.at_end.append(self._stop_all)

    def current_thread(self) -> ThreadState:
        return _thread.get(self.main)

    # Waiting

    def atomically(self, change: Function) -> Value:
        with self._lock:
            result = change()
            self._announce()
            return result

    def wait(self, is_ready: Callable[[], bool], timeout: float | None) -> bool:
        """Call `is_ready` after each change, until it gives true or the time is up."""
        with self._lock:
            if is_ready():
                return True
            deadline = time.monotonic() + (float("inf") if timeout is None else timeout)
            while (left := deadline - time.monotonic()) > 0:
                self._nap(min(left, _NAP), is_stuck=timeout is None)
                if is_ready():
                    return True
            return False

    def _nap(self, seconds: float, is_stuck: bool) -> None:
        thread = self.current_thread()
        if is_stuck and len(self._stuck - {thread}) == len(self._others):
            self._stuck.discard(thread)
            others = "every other thread is waiting too" if self._others else "there is no other"
            raise Fault("deadlock: this thread would wait for ever, since %s", others)
        if not self._others:
            return time.sleep(seconds)  # which works even where there are no threads
        if is_stuck:
            self._stuck.add(thread)
        thread.is_waiting = True
        self._sleepers += 1
        try:
            if not thread.is_interrupted:
                self._changed.wait(seconds)
        finally:
            self._sleepers -= 1
            thread.is_waiting = False
            self._stuck.discard(thread)
        if thread.is_interrupted:
            raise Interrupted

    def _announce(self) -> None:
        if self._sleepers:
            self._stuck.clear()
            self._changed.notify_all()

    # Starting and ending

    def start(self, function: Function, number: int, name: str) -> bool:
        """Whether a thread could be started."""
        program = self._program
        thread = ThreadState(number, dict(program.initial_thread_values))
        with self._lock:
            if not isinstance(program, _ThreadedProgram):
                self.main.handlers = program.handlers
                program.builtins.__class__ = _threaded(program.builtins)
                program.__class__ = _ThreadedProgram
            try:
                self._others[thread] = stack.start_thread(
                    lambda: self._live(thread, function, name)
                )
            except RuntimeError:
                return False
        return True

    def _live(self, thread: ThreadState, function: Function, name: str) -> None:
        _thread.set(thread)
        with suppress(Interrupted), self._program.running():
            with self._lock:
                thread.ident = threading.get_ident()
            failure = None if thread.is_interrupted else _failure_of(function, name)
            with self._lock:
                thread.ident = None
                del self._others[thread]
                if failure is not None:
                    self.failures.append(failure)
                    self._interrupt(self.main)
                self._announce()

    def _interrupt(self, thread: ThreadState) -> None:
        """The caller has the lock, so the thread is either waiting or outside this class."""
        if not thread.is_interrupted:
            thread.is_interrupted = thread.halted = True
            if thread.ident is not None and not thread.is_waiting:
                stack.interrupt(thread.ident, Interrupted)

    def enter(self) -> None:
        """The main thread begins some work, as it does for each entry in the listener."""
        with self._lock:
            self.main.ident = threading.get_ident()
            self.main.is_interrupted = self.main.halted = False

    def leave(self) -> None:
        with self._lock:
            self.main.ident = None
            if self.failures:
                raise Interrupted

    def _stop_all(self) -> None:
        with self._lock:
            threads = list(self._others.values())
            for thread in self._others:
                self._interrupt(thread)
            self._announce()
        deadline = time.monotonic() + _TIME_TO_STOP
        for python_thread in threads:
            python_thread.join(max(deadline - time.monotonic(), 0))


def _failure_of(function: Function, name: str) -> BaseException | None:
    """Run a thread's function, and give whatever ends the program."""
    try:
        control.signalling(function)
    except Unhandled as unhandled:
        unhandled.message += f" (in {name})"
        return unhandled
    except control.Escape as escape:
        failure = Unhandled(f"{name} called an exit procedure that belongs to another thread")
        vars(failure).update(vars(escape))  # the notes for its backtrace
        return failure.with_traceback(escape.__traceback__)
    except (Exit, OSError) as ending:
        return ending
    return None
