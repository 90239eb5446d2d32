"""The primitives of the built-in Testworks."""

from core.host.frames import backtrace
from core.library.system.outside import outside, reporting
from core.runtime import control
from core.runtime.classes import FUNCTION, STRING, Function, Value
from core.runtime.containers import make_list, string
from core.runtime.declare import Declarations
from core.runtime.faults import Unwind
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.source import Span

library = Declarations("testworks-primitives")


@library.function("call-with-traced-exit", FUNCTION)
def _(body: Function) -> Value:
    """Call `body` with an exit procedure. Give the value, and the places that the exit left."""
    leaving = Unwind()

    def leave(value: Value) -> Value:
        leaving.args = (value,)
        raise leaving

    try:
        return control.signalling(body, leave), make_list([])
    except Unwind as raised:
        if raised is not leaving:
            raise
    frames = backtrace(leaving, current().read_frame)
    fault = leaving.__context__  # a fault has left some frames already when it is signalled
    if isinstance(fault, Exception):
        frames = backtrace(fault, current().read_frame) + frames
    spans = dict.fromkeys(frame.span for frame in frames)  # an overflow has a million of a few
    places = dict.fromkeys(filter(None, map(_place, spans)))
    return leaving.args[0], make_list([string(place) for place in places])


@library.function("write-report-file", STRING, STRING, FUNCTION)
def _(name: Value, text: Value, fail: Function) -> Value:
    """Every run could come here, and so would load the file streams if they were used."""
    with reporting(fail), open(outside().path(name), "w", encoding="utf-8") as file:
        file.write(text_of(text))
    return ()


def _place(span: Span) -> str:
    span = span.written()
    return "" if span.source.name.startswith("<prelude>") else f"{span.source.name}:{span.line}"
