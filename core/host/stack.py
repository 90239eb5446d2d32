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
    usual_limit: int  # Python's limit on recursion before any of these threads began


def with_deep_stack(work: Callable[[], T]) -> T:
    """Call `work` on a thread with a large stack, passing Ctrl-C on to it."""
    if isinstance(threading.current_thread(), _DeepThread):
        return work()
    results: list[T] = []
    errors: list[BaseException] = []
    finished = threading.Event()

    def run() -> None:
        try:
            with _seldom_collecting():
                results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            finished.set()

    thread = _DeepThread(target=run, daemon=True)
    thread.usual_limit = min([sys.getrecursionlimit(), *(t.usual_limit for t in _deep_threads())])
    try:
        _start(thread)
        finished.wait()
    except KeyboardInterrupt:
        _interrupt(thread)
        finished.wait(timeout=2)  # a thread that is blocked on input cannot be woken
        raise
    finally:
        if finished.is_set():
            thread.join()
        if not _deep_threads():  # the limit is the whole process's
            sys.setrecursionlimit(thread.usual_limit)
    if errors:
        raise errors.pop()
    return results[0]


def _deep_threads() -> list[_DeepThread]:
    return [thread for thread in threading.enumerate() if isinstance(thread, _DeepThread)]


def _start(thread: _DeepThread) -> None:
    """Where address space is short, a smaller stack will have to do."""
    usual_size = threading.stack_size()
    try:
        for share in (1, 4, 16):
            threading.stack_size(_STACK_BYTES // share)
            sys.setrecursionlimit(max(thread.usual_limit, MAX_FRAMES // share))
            try:
                return thread.start()
            except RuntimeError:
                if share == 16:
                    raise
    finally:
        threading.stack_size(usual_size)


@contextmanager
def limited_to(frames: int) -> Iterator[None]:
    """Lower Python's limit, so that endless recursion ends within reason."""
    old_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(min(old_limit, frames))
    try:
        yield
    finally:
        sys.setrecursionlimit(old_limit)


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Syntax trees and Dylan programs both make many small objects, and few cycles."""
    thresholds = gc.get_threshold()
    gc.set_threshold(max(thresholds[0], _ALLOCATIONS_BETWEEN_COLLECTIONS))
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def _interrupt(thread: threading.Thread) -> None:
    import ctypes

    ctypes.pythonapi.PyThreadState_SetAsyncExc(
        ctypes.c_ulong(thread.ident or 0), ctypes.py_object(KeyboardInterrupt)
    )
