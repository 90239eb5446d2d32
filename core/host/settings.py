"""Settings of the whole process, which overlapping runs share and the last one puts back."""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Setting:
    """It stands at the highest value that the host or any thread wants."""

    def __init__(self, read: Callable[[], int], write: Callable[[int], None]) -> None:
        self._read, self._write = read, write
        self._lock = threading.Lock()
        self._wanted: dict[int, int] = {}  # by thread
        self._hosts = self._ours = -1

    @contextmanager
    def at_least(self, value: int) -> Iterator[None]:
        """It replaces, for a while, what this thread wanted before."""
        thread = threading.get_ident()
        before = self._wanted.get(thread)
        try:
            self._want(thread, value)
            yield
        finally:
            self._want(thread, before)

    def _want(self, thread: int, value: int | None) -> None:
        with self._lock:
            if not self._wanted or self._read() != self._ours:
                self._hosts = self._read()
            if value is None:
                self._wanted.pop(thread, None)
            else:
                self._wanted[thread] = value
            self._ours = max([self._hosts, *self._wanted.values()])
            self._write(self._ours)


RECURSION_LIMIT = Setting(sys.getrecursionlimit, sys.setrecursionlimit)
COLLECTION_THRESHOLD = Setting(lambda: gc.get_threshold()[0], gc.set_threshold)
