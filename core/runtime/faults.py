"""How built-in code reports an error: it raises a `Fault`.

A fault becomes a Dylan condition at the innermost `block`, `cleanup` or `let handler` around it,
before that form is undone. Only those forms can show that the stack has unwound, and an error
never returns to its signaller, so a program cannot tell this from a signal on the spot.
"""

from typing import Any


class Fault(Exception):
    """A `<simple-error>`. Python strings among the arguments become Dylan strings."""

    def __init__(self, format_string: str, *arguments: Any) -> None:
        self.format_string = format_string
        self.arguments = arguments


class TypeFault(Fault):
    """A `<type-error>`. `role` says what the value was meant for, as in "the index"."""

    def __init__(self, value: Any, expected: Any, role: str = "") -> None:
        super().__init__("%= is not of type %=", value, expected)
        if role:
            self.format_string += ", as %s must be"
            self.arguments += (role,)
        self.value = value
        self.expected = expected


class DispatchFault(TypeFault):
    """No method applies, and one argument is plainly to blame."""

    def __init__(self, value: Any, expected: Any, fault: Fault) -> None:
        super().__init__(value, expected)
        self.format_string = fault.format_string + ": %= is not of type %="
        self.arguments = (*fault.arguments, value, expected)


class SealingFault(Fault):
    """A `<sealed-object-error>`."""


class Unwind(BaseException):
    """Leaves the stack on purpose, so it is never taken for a fault."""


class Exit(Unwind, Exception):
    """The program asked to end."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status
