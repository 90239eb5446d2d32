"""All that one running program can change. Built-ins are shared, and reach it by `current()`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Protocol, TextIO, TypeVar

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
    ) -> None:
        self.builtins = builtins
        self.generics = builtins.generics
        self.name = name
        self.arguments = arguments
        self.stdout = stdout
        self.stderr = stderr
        self.stdin = stdin
        self.symbols: dict[str, Any] = {}  # by their names in lower case
        self.handlers: Any = None  # the innermost one: see `signals.Handler`
        self.halted = False  # whether it is ending at once, without its cleanup clauses
        self.on_signal: Callable[[Any], None] | None = None
        self.exit_functions: list[Callable[[], Any]] = []
        self._states: dict[Callable[[], Any], Any] = {}

    def state(self, create: Callable[[], T]) -> T:
        """This program's own result of `create`, which is called the first time only."""
        if create not in self._states:
            self._states[create] = create()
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
