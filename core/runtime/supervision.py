"""How the end of one thread reaches the others. `core.library.system.supervisor` does the work."""

from collections.abc import Callable

from core.runtime.classes import Value
from core.runtime.faults import Unwind
from core.runtime.program import current


class Interrupted(Unwind):
    """Ends what a thread is doing, because another has failed or the program is over."""


def supervised(work: Callable[[], Value]) -> Value:
    """Do the main thread's work. If another thread fails or exits meanwhile, this one does too."""
    program = current()
    try:
        try:
            if program.supervisor is not None:
                program.supervisor.enter()
            return work()
        finally:
            if program.supervisor is not None:
                program.supervisor.leave()
    except Interrupted:
        pass
    raise program.supervisor.failures.pop(0)
