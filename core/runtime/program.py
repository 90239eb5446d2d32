"""All that one running program can change. Built-ins are shared, and reach it by `current()`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Protocol, TextIO, TypeVar

from core.host.frames import Reader

T = TypeVar("T")


class BuiltinNames(Protocol):
    """All that the object system asks of the library, which stands above it."""

    @property
    def generics(self) -> Mapping[Any, Any]:
        """The program's `Generic` for each `SharedGeneric`."""

    def __contains__(self, name: str) -> bool: ...

    def __getitem__(self, name: str) -> Any: ...

    def __setitem__(self, name: str, value: Any) -> None: ...

    def __iter__(self) -> Iterator[str]: ...

    def unsupported_subject(self, name: str) -> str | None:
        """What a built-in name that has no value would be for, such as "the C interface"."""

    def format_message(self, format_string: str, arguments: Sequence[Any]) -> str: ...


class RunningProgram:
    def __init__(
        self,
        builtins: BuiltinNames,
        *,
        name: str = "",
        arguments: Sequence[str] = (),
        stdout: TextIO,
        stderr: TextIO,
        stdin: TextIO,
        system: bool = False,
        open_dylan_floats: bool = False,
    ) -> None:
        self.builtins = builtins
        self.generics = builtins.generics
        self.name = name
        self.arguments = arguments
        self.stdout = stdout
        self.stderr = stderr
        self.stdin = stdin
        self.system = system  # whether it may touch files and the environment
        self.open_dylan_floats = open_dylan_floats  # whether floats print as they do there
        self.has_library = False  # whether some of it has Open Dylan's meaning: see `core.dialect`
        self.symbols: dict[str, Any] = {}  # by their names in lower case
        self.unboxed_slots: set[str] = set()  # attributes in which a Python float is a single
        self.on_signal: Callable[[Any], None] | None = None
        self.exit_functions: list[Callable[[], Any]] = []
        self.at_end: list[Callable[[], None]] = []  # what stops its threads and closes its files
        self.read_frame: Reader = lambda frame, line: None
        self.supervisor: Any = None  # of its threads, once it has started one
        self.initial_thread_values: dict[str, Any] = {}
        self._states: dict[Callable[[], Any], Any] = {}
        # Once there are threads, each has its own of these.
        self.handlers: Any = None  # the innermost one: see `signals.Handler`
        self.halted = False  # whether it is ending at once, without its cleanup clauses
        self.thread_values: dict[str, Any] = {}  # of the `define thread variable`s

    def state(self, create: Callable[[], T]) -> T:
        """This program's own result of `create`, which is called the first time only."""
        if create not in self._states:
            self._states.setdefault(create, create())
        state: T = self._states[create]
        return state

    @contextmanager
    def running(self) -> Iterator[None]:
        token = _running.set(self)
        try:
            yield
        finally:
            _running.reset(token)


_running: ContextVar[RunningProgram] = ContextVar("program")
current = _running.get
