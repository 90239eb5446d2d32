"""Shares the jobs of `check` among processes, and gives their outcomes in order."""

import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence

from core.host.stack import with_deep_stack
from desugar.pipeline.trees import Checker, Job, Outcome

BYTES_FOR_A_PROCESS = 100_000  # with less to check, starting one costs more than it saves
START_METHOD = "fork" if sys.platform == "linux" else "spawn"

_MAX_PROCESSES = 61  # Windows can wait for no more
_checker: Checker  # of a worker


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def outcomes(checker: Checker, jobs: Sequence[Job], cores: int) -> Iterator[Outcome]:
    checker.read(jobs)
    sizes = [job.size for job in jobs]
    processes = min(cores, len(jobs), sum(sizes) // BYTES_FOR_A_PROCESS, _MAX_PROCESSES)
    done = 0
    for outcome in _in_parallel(checker, jobs, sizes, processes) if processes > 1 else ():
        done += 1
        yield outcome
    yield from map(checker.check, jobs[done:])


def _in_parallel(
    checker: Checker, jobs: Sequence[Job], sizes: Sequence[int], processes: int
) -> Iterator[Outcome]:
    """It stops short where processes cannot start, or if one is killed."""
    try:
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
        from multiprocessing import get_context

        pool = ProcessPoolExecutor(processes, get_context(START_METHOD), _start, (checker, jobs))
    except (ImportError, NotImplementedError, OSError, ValueError):
        return
    # A large job that began last would keep one core busy while the others had nothing to do.
    large = sum(sizes) / (20 * processes)
    order = sorted(range(len(jobs)), key=lambda index: -max(sizes[index], large))
    try:
        futures = {index: pool.submit(_check, jobs[index]) for index in order}
        for index in range(len(jobs)):
            yield futures.pop(index).result()
    except (BrokenProcessPool, BlockingIOError, PermissionError):
        return
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _start(checker: Checker, jobs: Sequence[Job]) -> None:
    global _checker
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _checker = checker
    checker.read(jobs)


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _check(job: Job) -> Outcome:
    return with_deep_stack(lambda: _checker.check(job))
