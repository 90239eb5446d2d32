"""An item of a loop whose reading must wait for its place among the loop's other clauses."""

from collections.abc import Callable
from typing import NoReturn

from core.runtime.classes import LIST, Value
from core.runtime.faults import Fault, TypeFault

Step = Callable[[], Value]


class Delayed:
    __slots__ = ("element", "key", "step")

    def __init__(self, element: Step, key: Step, step: Step) -> None:
        self.element = element
        self.key = key
        self.step = step


def failing(fault: Fault) -> Delayed:
    def fail() -> NoReturn:
        raise fault

    return Delayed(fail, fail, fail)


def improper(tail: Value) -> NoReturn:
    raise TypeFault(tail, LIST, "the tail of a proper list")
