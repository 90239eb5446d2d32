"""Lines and runs of elements, for any stream that can read or write a single one."""

from collections.abc import Callable
from itertools import count as forever
from itertools import islice, takewhile

from core.library.dylan.collections.access import ABSENT, set_element, size
from core.library.dylan.collections.arguments import SPAN, TEST
from core.library.dylan.collections.building import build
from core.library.dylan.comparison import as_test
from core.library.io.streams import (
    INCOMPLETE_READ,
    STREAM,
    UNSUPPLIED,
    at_end,
    emit,
    is_at_end,
    next_element,
    peek,
    read_element,
    refuse,
    stream_element_type,
    write,
)
from core.runtime.classes import (
    CHARACTER,
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    STRING,
    Function,
    Value,
)
from core.runtime.containers import String, Vector, checked_size
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.values import character, one

library = Declarations("streams")
protocol = Declarations("streams-protocol")


def _generic(name: str, arity: int, keyed: bool = True, module: Declarations = library) -> Function:
    keys = () if keyed else None
    return module.generic(name, *[OBJECT] * arity, keys=keys, results=ANY_RESULTS)


new_line = _generic("new-line", 1, keyed=False)


def _sequence(stream: Value, items: list[Value]) -> Value:
    return build(STRING, items) if stream_element_type(stream) is CHARACTER else Vector(items)


def _until(stream: Value, is_last: Callable[[Value], bool]) -> tuple[list[Value], Value]:
    """The elements before the one that ends a run, and that one or `ABSENT`."""
    items = []
    while (item := next_element(stream)) is not ABSENT and not is_last(item):
        items.append(item)
    return items, item


def _exactly(stream: Value, count: int, on_end_of_stream: Value) -> list[Value] | None:
    """So many elements, or None if the stream has fewer and the caller has a value for that."""
    coming = takewhile(lambda item: item is not ABSENT, (next_element(stream) for _ in forever()))
    items = list(islice(coming, checked_size(count)))
    if len(items) == count:
        return items
    if items and on_end_of_stream is UNSUPPLIED:
        text, got = "%= ended after %d of the %d elements to be read", len(items)
        partial = _sequence(stream, items)
        refuse(INCOMPLETE_READ, stream, text, stream, got, count, sequence=partial, count=got)
    at_end(stream, on_end_of_stream)
    return None


@library.method(_generic("read", 2, module=protocol), STREAM, INTEGER)
@library.method(_generic("read-text", 2), STREAM, INTEGER)
def _(stream: Value, count: int, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    items = _exactly(stream, count, on_end_of_stream)
    return on_end_of_stream if items is None else _sequence(stream, items)


@library.method(
    _generic("read-into!", 3, module=protocol),
    STREAM,
    INTEGER,
    MUTABLE_SEQUENCE,
    keys={"start": INTEGER},
)
def _(
    stream: Value, count: int, into: Value, *, start: int = 0, on_end_of_stream: Value = UNSUPPLIED
) -> Value:
    items = _exactly(stream, count, on_end_of_stream)
    for index, item in enumerate(items or (), start):
        set_element(item, into, index)
    return on_end_of_stream if items is None else count


@library.method(_generic("read-character", 1), STREAM)
def _(stream: Value, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    return read_element(stream, *keywords(on_end_of_stream=on_end_of_stream))


def _declare_read_up_to(name: str, keeps_end: bool) -> None:
    @library.method(_generic(name, 2), STREAM, keys=TEST)
    def _(
        stream: Value, wanted: Value, *, on_end_of_stream: Value = UNSUPPLIED, test: Value = None
    ) -> Value:
        same = as_test(test)
        items, end = _until(stream, lambda item: same(item, wanted))
        if end is ABSENT:
            return _sequence(stream, items) if items else at_end(stream, on_end_of_stream), False
        return _sequence(stream, [*items, end] if keeps_end else items), True


_declare_read_up_to("read-to", keeps_end=False)
_declare_read_up_to("read-through", keeps_end=True)


@library.method(_generic("skip-through", 2), STREAM, keys=TEST)
def _(stream: Value, wanted: Value, *, test: Function | None = None) -> bool:
    same = as_test(test)
    return _until(stream, lambda item: same(item, wanted))[1] is not ABSENT


@library.method(_generic("read-to-end", 1, keyed=False), STREAM)
def _(stream: Value) -> Value:
    return _sequence(stream, _until(stream, lambda item: False)[0])


@library.method(_generic("read-line", 1), STREAM)
def read_line(stream: Value, *, on_end_of_stream: Value = UNSUPPLIED) -> tuple[Value, bool]:
    items, end = _until(stream, ("\n", "\r").__contains__)
    if end is ABSENT and not items:
        return at_end(stream, on_end_of_stream), False
    if end == "\r" and peek(stream, *keywords(on_end_of_stream=False)) == "\n":
        next_element(stream)
    return _sequence(stream, items), end is not ABSENT


@library.method(_generic("read-line-into!", 2), STREAM, STRING, keys={"start": INTEGER})
def _(
    stream: Value,
    into: Value,
    *,
    start: int = 0,
    on_end_of_stream: Value = UNSUPPLIED,
    grow_p: Value = False,
) -> Value:
    line, ended = read_line(stream, on_end_of_stream=ABSENT)
    if line is ABSENT:
        return at_end(stream, on_end_of_stream), False
    shortfall = start + size(line) - size(into)
    if shortfall > 0:
        if grow_p is False:
            raise Fault("the line %= does not fit in %=: grow?: #t would allow it", line, into)
        into = String(items_of(into) + [character(" ")] * checked_size(shortfall))
    for index, item in enumerate(line.items, start):
        set_element(item, into, index)
    return into, ended


@library.method(_generic("stream-input-available?", 1, keyed=False, module=protocol), STREAM)
def _(stream: Value) -> bool:
    return one(is_at_end(stream)) is False


@library.method(new_line, STREAM)
def _(stream: Value) -> Value:
    return emit(stream, "\n")


@library.method(_generic("write-text", 2), STREAM, STRING, keys=SPAN)
def write_text(
    stream: Value, text: Value, *options: Value, start: int = 0, end: Value = False
) -> Value:
    return write(stream, text, *options)


@library.method(_generic("write-line", 2), STREAM, STRING, keys=SPAN)
def _(stream: Value, text: Value, *options: Value, start: int = 0, end: Value = False) -> Value:
    write(stream, text, *options)
    return new_line(stream)
