"""Text for the rest of the system: values, and the messages of conditions."""

from collections.abc import Sequence

from core.runtime.classes import Value
from core.runtime.io.directives import formatted
from core.runtime.io.printer import Printer

_ELEMENTS_IN_A_MESSAGE = 60


def show(value: Value) -> str:
    """The value as `%=` prints it."""
    return Printer().text(value)


def format_text(format_string: str, arguments: Sequence[Value]) -> str:
    """A message: big values are cut short, and a directive that is at fault stays as written."""
    return formatted(format_string, arguments, budget=_ELEMENTS_IN_A_MESSAGE)
