"""Dylan backtraces. They are read off Python's, so that no call pays for them."""

from collections.abc import Callable, Iterator, Sequence
from types import FrameType, TracebackType
from typing import Any, NamedTuple

from core.source import Span

TOP_LEVEL = "top level"


class Frame(NamedTuple):
    """A Dylan function that is running, and the expression that it has reached."""

    name: str
    span: Span


# What a Python frame stands for: something that tells one call of a Dylan function from another,
# and the Dylan frames, outermost first.
Account = tuple[object, Sequence[Frame]]
Reader = Callable[[FrameType, int], Account | None]  # of a Python frame at a line


def note_frame(raised: BaseException, call: object, name: str, span: Span) -> None:
    """Say what the Python frame that has just caught `raised` stands for."""
    _notes(raised, "accounts")[raised.__traceback__] = call, (Frame(name, span),)


def note_faults(raised: BaseException, faults: Sequence[BaseException]) -> None:
    """Say that the frame that has just caught `raised` was signalling these faults.

    Their frames go here in the backtrace: to a Dylan program, they had not been left.
    """
    _notes(raised, "faults")[raised.__traceback__] = faults


def _notes(raised: BaseException, topic: str) -> dict[TracebackType | None, Any]:
    notes: dict[TracebackType | None, Any] = vars(raised).setdefault(topic, {})
    return notes


def backtrace(raised: BaseException, read: Reader) -> list[Frame]:
    """The frames that `raised` came through, innermost first."""
    frames: list[Frame] = []
    last_call, last_start = None, 0
    for call, own in _accounts(raised, read):
        if call is last_call:
            del frames[last_start:]
        last_call, last_start = call, len(frames)
        frames += own
    frames.reverse()
    return frames


def _accounts(raised: BaseException, read: Reader) -> Iterator[Account]:
    """Outermost first."""
    noted, faults = _notes(raised, "accounts"), _notes(raised, "faults")
    entry = raised.__traceback__
    while entry is not None:
        for fault in faults.get(entry, ()):
            yield from _accounts(fault, read)
        if account := noted.get(entry) or read(entry.tb_frame, entry.tb_lineno):
            yield account
        entry = entry.tb_next
