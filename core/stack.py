"""Room for deep recursion, which both real programs and their syntax trees need."""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")

MAX_FRAMES = 2_000_000
_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000
_STACK_BYTES = 1 << 30  # address space only: pages are touched as the stack grows


class _DeepThread(threading.Thread):
    pass


def with_deep_stack(work: Callable[[], T]) -> T:
    """Call `work` on a thread with a large stack, passing Ctrl-C on to it."""
    if isinstance(threading.current_thread(), _DeepThread):
        return work()
    results: list[T] = []
    errors: list[BaseException] = []
    finished = threading.Event()

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            finished.set()

    old_limit = sys.getrecursionlimit()
    old_size = threading.stack_size(_STACK_BYTES)
    sys.setrecursionlimit(max(old_limit, MAX_FRAMES))
    try:
        thread = _DeepThread(target=run, daemon=True)
        thread.start()
        threading.stack_size(old_size)
        try:
            finished.wait()
        except KeyboardInterrupt:
            _interrupt(thread)
            finished.wait(timeout=2)  # a thread that is blocked on input cannot be woken
            raise
    finally:
        if finished.is_set():
            sys.setrecursionlimit(old_limit)
    if errors:
        raise errors.pop()
    return results[0]


@contextmanager
def tuned_for_running(frames: int) -> Iterator[None]:
    """Lower Python's limit, so that endless recursion ends within reason, and collect cycles
    less often, as Dylan programs make many small objects and few cycles.
    """
    old_limit, thresholds = sys.getrecursionlimit(), gc.get_threshold()
    sys.setrecursionlimit(min(old_limit, frames))
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        sys.setrecursionlimit(old_limit)


def _interrupt(thread: threading.Thread) -> None:
    import ctypes

    ctypes.pythonapi.PyThreadState_SetAsyncExc(
        ctypes.c_ulong(thread.ident or 0), ctypes.py_object(KeyboardInterrupt)
    )
