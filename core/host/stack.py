"""Room for deep recursion, which both real programs and their syntax trees need."""

import sys
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from typing import TypeVar

from core.host.depth import allowed_frames, allowing
from core.host.settings import COLLECTION_THRESHOLD

T = TypeVar("T")

MAX_FRAMES = 2_000_000
_MIB = 1 << 20
# Address space only: pages are touched as a stack grows. Windows refuses 256 MiB or more.
_STACK_SIZES = (1024 * _MIB, 255 * _MIB, 64 * _MIB, 16 * _MIB)
_PRESENT_STACK = _MIB if sys.platform == "win32" else 8 * _MIB
_WORDS_IN_A_LARGE_FRAME = 1 << 19
_BYTES_IN_A_FRAME = 536  # at worst, when a call goes through C
# Syntax trees and Dylan programs both make many small objects, and few cycles.
ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000
_POLL_SECONDS = 0.2  # on Windows, Ctrl-C does not end a wait

_starting = threading.Lock()  # the size of new stacks is the whole process's


def with_deep_stack(work: Callable[[], T]) -> T:
    """Call `work` on a thread with a large stack, or on this one where none can start.

    Ctrl-C is passed on to that thread.
    """
    if allowed_frames() is not None:
        return work()
    results: list[T] = []
    errors: list[BaseException] = []
    running: list[int] = []
    finished = threading.Event()

    def run() -> None:
        try:
            running.append(threading.get_ident())
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            finished.set()

    with COLLECTION_THRESHOLD.at_least(ALLOCATIONS_BETWEEN_COLLECTIONS):
        try:
            if not _ran_in_thread(run, finished):
                with allowing(_frames_in(_PRESENT_STACK)):
                    run()
        except KeyboardInterrupt:
            if running and not finished.is_set():
                interrupt(running[0], KeyboardInterrupt)
                finished.wait(timeout=2)  # a thread that is blocked on input cannot be woken
            raise
    if errors:
        raise errors.pop()
    return results[0]


def start_thread(work: Callable[[], object]) -> threading.Thread:
    """A daemon with the first size of stack that can be had. Raises RuntimeError if none can."""

    def run(size: int) -> None:
        with allowing(_frames_in(size)):
            _in_one_chunk(work)

    with _starting:
        for size in _STACK_SIZES:
            with suppress(ValueError, RuntimeError):
                hosts_size = threading.stack_size(size)
                try:
                    thread = threading.Thread(target=run, args=(size,), daemon=True)
                    thread.start()
                    return thread
                finally:
                    threading.stack_size(hosts_size)
    raise RuntimeError("no thread can be started here")


def _in_one_chunk(work: Callable[[], object]) -> None:
    """CPython keeps frames in chunks of 16 KiB, and asks the system for one whenever a call
    crosses into it. A chunk is doubled until it can hold a frame, so after this one's there are
    megabytes to spare.
    """
    work()


_in_one_chunk.__code__ = _in_one_chunk.__code__.replace(co_stacksize=_WORDS_IN_A_LARGE_FRAME)


def limited_to(frames: int) -> AbstractContextManager[None]:
    """Allow this thread less depth, so that endless recursion ends within reason."""
    return allowing(min(frames, allowed_frames() or sys.getrecursionlimit()))


def interrupt(thread_id: int, exception: type[BaseException]) -> None:
    """Raise an exception in another thread, as soon as that is running Python code."""
    import ctypes

    ctypes.pythonapi.PyThreadState_SetAsyncExc(
        ctypes.c_ulong(thread_id), ctypes.py_object(exception)
    )


def _frames_in(stack_bytes: int) -> int:
    """From 3.12 on, Python guards the stack itself, and its own frames take none of it."""
    if sys.platform == "emscripten":  # only the page around it knows what JavaScript can bear
        return sys.getrecursionlimit()
    if sys.version_info >= (3, 12):
        return MAX_FRAMES
    return min(MAX_FRAMES, stack_bytes // _BYTES_IN_A_FRAME)


def _ran_in_thread(work: Callable[[], None], finished: threading.Event) -> bool:
    try:
        thread = start_thread(work)
    except RuntimeError:
        return False
    while not finished.wait(_POLL_SECONDS):
        pass
    thread.join()
    return True
