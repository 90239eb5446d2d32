"""How deep a thread may recurse.

Python's limit is the whole process's, and on 3.11 it is all that keeps C code such as `json.loads`
from overrunning a thread's stack. So inside a host's process it is left alone, and the depth is
credited to CPython's count for just the one thread.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from typing import Protocol

from core.host.settings import RECURSION_LIMIT

_INTEGERS_SEARCHED = 20  # at the start of a `PyThreadState`

_is_our_process = False


class _Thread(threading.local):
    frames: int | None = None


_thread = _Thread()


class _Counter(Protocol):
    value: int


def claim_process() -> None:
    """Say that there is no host to protect, which saves loading `ctypes`."""
    global _is_our_process
    _is_our_process = True


def allowed_frames() -> int | None:
    """None outside `allowing`."""
    return _thread.frames


@contextmanager
def allowing(frames: int) -> Iterator[None]:
    before, _thread.frames = _thread.frames, frames
    try:
        credit = frames - (before or sys.getrecursionlimit())
        counter = _frames_left() if credit and not _is_our_process else None
        if counter is None:
            with RECURSION_LIMIT.at_least(frames) if credit else nullcontext():
                yield
            return
        counter.value += credit
        try:
            yield
        finally:
            counter.value -= credit
    finally:
        _thread.frames = before


@cache
def _thread_state_getter() -> Callable[[], int]:
    import ctypes

    return ctypes.PYFUNCTYPE(ctypes.c_void_p)(("PyThreadState_Get", ctypes.pythonapi))


def _frames_left() -> _Counter | None:
    """The integer that a call lowers by one, and that the limit follows, if there is one."""
    try:
        import ctypes

        state = _thread_state_getter()()
    except (ImportError, AttributeError):
        return None
    integers = (ctypes.c_int * _INTEGERS_SEARCHED).from_address(state)
    here, deeper = integers[:], (lambda: integers[:])()
    found = [
        index
        for index in range(_INTEGERS_SEARCHED - 1)
        if here[index] - deeper[index] == 1 and here[index + 1] == sys.getrecursionlimit()
    ]
    if len(found) != 1:
        return None
    return ctypes.c_int.from_buffer(integers, found[0] * ctypes.sizeof(ctypes.c_int))
