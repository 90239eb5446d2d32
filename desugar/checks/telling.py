"""An undefined name is told once: as the error if it stops the program, or else as a warning."""

from collections.abc import Iterator
from contextlib import contextmanager

from desugar.checks.names import NOT_DEFINED
from desugar.diagnostics import Diagnostic, DylanError, diagnostics_of
from desugar.reader.nesting import Warn


@contextmanager
def told_once(warn: Warn) -> Iterator[Warn]:
    """For lowering and running a program. Warnings of undefined names wait until it has ended."""
    held: dict[str, Diagnostic] = {}

    def hold_or_warn(diagnostic: Diagnostic) -> None:
        if diagnostic.message.endswith(NOT_DEFINED):
            held.setdefault(diagnostic.message.lower(), diagnostic)
        else:
            warn(diagnostic)

    def with_hints(error: Diagnostic) -> Diagnostic:
        told = held.pop(error.message.lower(), None)
        return error._replace(notes=[*told.notes, *error.notes]) if told else error

    try:
        yield hold_or_warn
    except DylanError as failure:
        raise type(failure)(*map(with_hints, diagnostics_of(failure))) from None
    finally:
        for diagnostic in held.values():
            warn(diagnostic)
