"""Shares the batches of `check` among processes, and gives their outcomes in order."""

import gc
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence

from core.host.settings import COLLECTION_THRESHOLD
from core.host.stack import with_deep_stack
from desugar.pipeline.trees import Batch, Checker, Message, Outcome

START_METHOD = "fork" if sys.platform == "linux" else "spawn"

_ALLOCATIONS_BETWEEN_COLLECTIONS = 3_000_000  # most of what a library needs is freed without one
_MAX_PROCESSES = 61  # Windows can wait for no more
_checker: Checker  # of a worker


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def outcomes(checker: Checker, batches: Sequence[Batch], cores: int) -> Iterator[Outcome]:
    """What is wrong in a library that several use is said once."""
    said: set[Message] = set()
    with COLLECTION_THRESHOLD.at_least(_ALLOCATIONS_BETWEEN_COLLECTIONS):
        for outcome in _each(checker, batches, cores):
            yield outcome._replace(messages=[each for each in outcome.messages if each not in said])
            said.update(outcome.messages)


def _each(checker: Checker, batches: Sequence[Batch], cores: int) -> Iterator[Outcome]:
    checker.read(batches)
    processes = min(cores, len(batches), _MAX_PROCESSES)
    done = 0
    for outcome in _in_parallel(checker, batches, processes) if processes > 1 else ():
        done += 1
        yield outcome
    yield from map(checker.check, batches[done:])


def _in_parallel(checker: Checker, batches: Sequence[Batch], processes: int) -> Iterator[Outcome]:
    """It stops short where processes cannot start, or if one is killed."""
    try:
        from concurrent.futures import Future
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
        from multiprocessing import get_context

        pool = ProcessPoolExecutor(processes, get_context(START_METHOD), _start, (checker, batches))
    except (ImportError, NotImplementedError, OSError, ValueError):
        return
    # A large batch that began last would keep one core busy while the others had nothing to do.
    sizes = [sum(job.size for job in batch) for batch in batches]
    large = 1.25 * sum(sizes) / len(sizes)
    order = sorted(range(len(batches)), key=lambda index: sizes[index] < large)
    futures: dict[int, Future[Outcome]] = {}
    try:
        futures.update((index, pool.submit(_check, batches[index])) for index in order)
        for index in range(len(batches)):
            yield futures.pop(index).result()
    except (BrokenProcessPool, BlockingIOError, PermissionError):
        return
    finally:
        # A pool that is still closing as Python exits can print a traceback.
        pool.shutdown(wait=all(each.done() for each in futures.values()), cancel_futures=True)


def _start(checker: Checker, batches: Sequence[Batch]) -> None:
    global _checker
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    _checker = checker
    checker.read(batches)


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _check(batch: Batch) -> Outcome:
    return with_deep_stack(lambda: _checker.check(batch))
