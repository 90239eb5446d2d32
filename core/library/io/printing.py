"""Text for the rest of the system: values, and the messages of conditions."""

from collections.abc import Sequence

from core.library.io.directives import as_text, formatted, message
from core.library.io.printer import Printer
from core.runtime.classes import Value

_ELEMENTS_IN_A_MESSAGE = 60


def show(value: Value) -> str:
    """The value as `%=` prints it."""
    return Printer().text(value)


def message_of(condition: Value) -> str:
    """The condition as `%s` prints it, by the program's own methods if it has any."""
    return as_text(message(condition, _ELEMENTS_IN_A_MESSAGE))


def format_text(format_string: str, arguments: Sequence[Value]) -> str:
    """A message: big values are cut short, and a directive that is at fault stays as written."""
    return formatted(format_string, arguments, budget=_ELEMENTS_IN_A_MESSAGE)
