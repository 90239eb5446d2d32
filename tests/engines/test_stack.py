import sys
import threading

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
