import gc
import io
import json
import sys
import threading
import warnings

import pytest

import desugar
from core.host.stack import with_deep_stack


def depth(n):
    return n and 1 + depth(n - 1)


def test_one_program_ending_leaves_another_its_stack():
    limit = sys.getrecursionlimit()
    started, ended, results = threading.Event(), threading.Event(), []

    def slow():
        started.set()
        ended.wait()
        return depth(50_000)

    other = threading.Thread(target=lambda: results.append(with_deep_stack(slow)))
    with_deep_stack(lambda: (other.start(), started.wait()))
    ended.set()
    other.join()
    assert results == [50_000]
    assert sys.getrecursionlimit() == limit


DEEP = "define function d (n) if (n = 0) 0 else 1 + d(n - 1) end end; d(%d)"
ENDLESS = "define function d (n) 1 + d(n) end; d(0)"


def settings():
    size = threading.stack_size()
    threading.stack_size(size)
    return sys.getrecursionlimit(), gc.get_threshold(), size, list(warnings.filters)


class Calling(io.StringIO):
    """An output stream that calls a function whenever the program prints."""

    def __init__(self, function):
        super().__init__()
        self.function = function

    def write(self, text):
        self.function()
        return len(text)


def test_a_system_that_refuses_large_stacks(monkeypatch):
    real = threading.stack_size

    def as_on_windows(size=0):
        if size >= 256 << 20:
            raise ValueError(f"size not valid: {size} bytes")
        return real(size)

    monkeypatch.setattr(threading, "stack_size", as_on_windows)
    assert desugar.run(DEEP % 100_000) == (100_000,)


@pytest.mark.parametrize("owner", [(threading.Thread, "start"), (threading, "stack_size")])
def test_a_system_without_threads(monkeypatch, owner):
    def refuse(*arguments):
        raise RuntimeError("can't start new thread")

    before = settings()
    with monkeypatch.context() as patch:
        patch.setattr(*owner, refuse)
        patch.setattr("core.host.stack.MAX_FRAMES", 30_000)
        assert desugar.run(DEEP % 5_000) == (5_000,)
        assert desugar.expand("a.b") == "b(a)\n"
        with pytest.raises(desugar.DylanError, match="stack overflow"):
            desugar.run(ENDLESS)
    assert settings() == before


def test_other_threads_keep_the_hosts_limit():
    limit, seen = sys.getrecursionlimit(), []

    def parse():
        with pytest.raises(RecursionError):
            json.loads("[" * 200_000)
        with pytest.raises(RecursionError):
            depth(limit)
        seen.append(sys.getrecursionlimit())

    def in_another_thread():
        thread = threading.Thread(target=parse)
        thread.start()
        thread.join()

    program = 'define function d (n) if (n = 0) format-out("x"); force-out(); 0'
    program += " else 1 + d(n - 1) end end; d(50000)"
    assert desugar.run(program, stdout=Calling(in_another_thread)) == (50_000,)
    assert seen == [limit]


@pytest.mark.parametrize("has_ctypes", [True, False])
def test_overlapping_runs_put_every_setting_back(monkeypatch, has_ctypes):
    if not has_ctypes:
        monkeypatch.setitem(sys.modules, "ctypes", None)
    before, results = settings(), []
    second_began, first_ended = threading.Event(), threading.Event()
    program = 'format-out("x"); force-out(); ' + DEEP % 20_000
    pausing = Calling(lambda: (second_began.set(), first_ended.wait()))
    second = threading.Thread(target=lambda: results.append(desugar.run(program, stdout=pausing)))
    results.append(
        desugar.run(program, stdout=Calling(lambda: (second.start(), second_began.wait())))
    )
    first_ended.set()
    second.join()
    assert results == [(20_000,)] * 2
    assert settings() == before


@pytest.mark.skipif(sys.platform != "linux", reason="it counts one thread's page faults")
def test_recursion_does_not_ask_the_system_for_memory_each_time():
    import resource

    def descend(depth):
        return depth and descend(depth - 1)

    def faults():
        descend(2000)
        before = resource.getrusage(resource.RUSAGE_THREAD).ru_minflt
        for _ in range(50):
            descend(2000)
        return resource.getrusage(resource.RUSAGE_THREAD).ru_minflt - before

    assert with_deep_stack(faults) < 50
