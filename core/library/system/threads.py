"""The primitives on which the threads module is written in Dylan."""

import time

from core.library.system.supervisor import MAIN_THREAD_ID, supervisor
from core.runtime.classes import REAL, Function, Value
from core.runtime.declare import Declarations
from core.runtime.iteration import text_of
from core.runtime.values import one

library = Declarations("thread-primitives")

library.constant("$main-thread-id", MAIN_THREAD_ID)
library.function("%thread-id")(lambda: supervisor().current_thread().number)
library.function("%new-thread-id")(lambda: next(supervisor().numbers))
library.function("%atomically")(lambda change: supervisor().atomically(change))


@library.function("%start-thread")
def _(function: Function, number: int, name: Value) -> bool:
    title = f"thread {number}" if name is False else f'the thread "{text_of(name)}"'
    return supervisor().start(function, number, title)


@library.function("%await")
def _(is_ready: Function, timeout: Value) -> bool:
    seconds = None if timeout is False else float(REAL.check(timeout, "a timeout"))
    return supervisor().wait(lambda: one(is_ready()) is not False, seconds)


@library.function("%yield")
def _() -> Value:
    time.sleep(0)
    return ()
