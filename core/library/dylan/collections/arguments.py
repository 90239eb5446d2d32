"""The keyword arguments that many operations share."""

from core.runtime.classes import FUNCTION, INTEGER, Type, Value
from core.runtime.faults import Fault
from core.runtime.types import Singleton, Union

INTEGER_OR_FALSE = Union((Singleton(False), INTEGER))

TEST: dict[str, Type] = {"test": FUNCTION}
COUNT: dict[str, Type] = {"count": INTEGER_OR_FALSE}
SPAN: dict[str, Type] = {"start": INTEGER, "end": INTEGER_OR_FALSE}


def bounds(size: int, start: int, end: Value) -> tuple[int, int]:
    """Check `start:` and `end:`. An end of `#f` is the size."""
    if end is False:
        end = size
    if not 0 <= start <= end <= size:
        text = "start: %d and end: %d must be in order, and between 0 and the size, %d"
        raise Fault(text, start, end, size)
    return start, end
