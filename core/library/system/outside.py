"""The one door to files and the environment, which is shut unless the program may use it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager

from core.runtime.classes import Function, Value
from core.runtime.containers import string
from core.runtime.faults import Fault
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.values import symbol

# Python itself refuses a null in a name, say, or a time that is out of range.
REFUSALS = (OSError, ValueError, OverflowError, NotImplementedError)

_CAUSES: dict[type, str] = {
    FileExistsError: "exists",
    FileNotFoundError: "missing",
    PermissionError: "forbidden",
}


class Outside:
    """A program has its own environment and working directory, so that its host keeps both."""

    def __init__(self) -> None:
        self.environment = dict(os.environ)
        self.working_directory = ""  # the host's

    def variable_key(self, name: str) -> str:
        return name.upper() if os.name == "nt" else name

    def expand_home(self, path: str) -> str:
        home = self.environment.get("HOME")
        if home and (path == "~" or path.startswith("~/")):
            return (home.rstrip("/") + path[1:]) or "/"
        return os.path.expanduser(path)

    def path(self, name: Value) -> str:
        """What the system is to be given for a Dylan string. An empty one names no file."""
        text = text_of(name)
        return text and os.path.join(self.working_directory, self.expand_home(text))


def outside() -> Outside:
    program = current()
    if not program.system:
        raise Fault(
            "this program may not touch files or the environment: only the commands run, test"
            " and repl allow that, and desugar.run with system=True"
        )
    return program.state(Outside)


@contextmanager
def reporting(fail: Function) -> Iterator[None]:
    try:
        yield
    except REFUSALS as refusal:
        report(refusal, fail)


def report(refusal: Exception, fail: Function) -> None:
    """Hand a refusal by the system to the Dylan function that signals it."""
    reason = getattr(refusal, "strerror", None) or str(refusal)
    if reason[1:2].islower():
        reason = reason[0].lower() + reason[1:]
    fail(symbol(_CAUSES.get(type(refusal), "other")), string(reason))
