"""Dylan backtraces. They are read off Python's, so that no call pays for them."""

from collections.abc import Callable, Iterator, Sequence
from types import FrameType, TracebackType
from typing import NamedTuple

from core.runtime.control import intercept
from core.source import Span

TOP_LEVEL = "top level"


class Frame(NamedTuple):
    """A Dylan function that is running, and the expression that it has reached."""

    name: str
    span: Span


# An engine's account of a Python frame at a line: something that tells one call of a Dylan
# function from another, and the frames that it stands for, outermost first.
Reader = Callable[[FrameType, int], tuple[object, Sequence[Frame]] | None]


def backtrace(raised: BaseException, read: Reader) -> list[Frame]:
    """The frames that `raised` came through, innermost first."""
    frames: list[Frame] = []
    last_call, last_start = None, 0
    for python_frame, line in _python_frames(raised.__traceback__, set()):
        if found := read(python_frame, line):
            if found[0] is last_call:
                del frames[last_start:]
            last_call, last_start = found[0], len(frames)
            frames += found[1]
    frames.reverse()
    return frames


def _python_frames(
    entry: TracebackType | None, spliced: set[FrameType]
) -> Iterator[tuple[FrameType, int]]:
    """Outermost first. A fault's frames go where it was signalled: they had not been left."""
    while entry is not None:
        frame = entry.tb_frame
        if frame.f_code is intercept.__code__ and frame not in spliced:
            spliced.add(frame)
            for fault in frame.f_locals["faults"]:
                yield from _python_frames(fault.__traceback__, spliced)
        yield frame, entry.tb_lineno
        entry = entry.tb_next
