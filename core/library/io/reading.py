"""Reading lines and runs of elements, from any stream that can read a single one."""

from collections.abc import Callable, Iterator
from itertools import islice

from core.library.dylan.collections.access import ABSENT, set_element, size
from core.library.dylan.collections.arguments import TEST, bounds
from core.library.dylan.collections.building import build
from core.library.dylan.comparison import as_test
from core.library.io.stream_errors import INCOMPLETE_READ, STREAM, UNSUPPLIED, at_end, refuse
from core.library.io.streams import (
    BasicStream,
    has_own_method,
    is_at_end,
    peek,
    read_element,
    stream_element_type,
    uses_medium,
)
from core.runtime.builtins import is_customised
from core.runtime.classes import (
    BYTE_STRING,
    CHARACTER,
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    STRING,
    TYPE,
    VECTOR,
    Function,
    Value,
)
from core.runtime.containers import checked_size, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of, text_of
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.types import is_subtype
from core.runtime.values import Character, character, one

library = Declarations("streams")
protocol = Declarations("streams-protocol")


def _generic(name: str, arity: int, module: Declarations = library) -> Function:
    return module.generic(name, *[OBJECT] * arity, keys=(), results=ANY_RESULTS)


read = _generic("read", 2, protocol)
read_into = _generic("read-into!", 3, protocol)
read_to = _generic("read-to", 2)
read_through = _generic("read-through", 2)
skip_through = _generic("skip-through", 2)
read_line = _generic("read-line", 1)
read_line_into = _generic("read-line-into!", 2)
read_to_end = library.generic("read-to-end", OBJECT, results=ANY_RESULTS)
is_input_available = protocol.generic("stream-input-available?", OBJECT, results=ANY_RESULTS)
sequence_class = library.generic("stream-sequence-class", OBJECT)


@library.method(sequence_class, STREAM)
def _(stream: Value) -> Value:
    if isinstance(stream, BasicStream) and stream.medium is not None:
        return stream.medium.sequence_class()
    return BYTE_STRING if is_subtype(TYPE.check(stream_element_type(stream)), CHARACTER) else VECTOR


def _sequence(stream: Value, items: list[Value]) -> Value:
    return build(TYPE.check(sequence_class(stream)), items)


def _elements(stream: Value) -> Iterator[Value]:
    """A program's stream may tell of its end by either of two generic functions."""
    if uses_medium(stream, read_element):
        take = stream.source().take
        while (item := take()) is not ABSENT:
            yield item
    elif has_own_method(is_at_end, stream):
        while one(is_at_end(stream)) is False:
            yield read_element(stream)
    else:
        options = keywords(on_end_of_stream=ABSENT)
        while (item := read_element(stream, *options)) is not ABSENT:
            yield item


def _take(stream: Value, count: int | None) -> Value:
    if uses_medium(stream, read_element):
        return stream.source().take_many(count)
    return _sequence(stream, list(islice(_elements(stream), count)))


def _until(stream: Value, is_last: Callable[[Value], bool]) -> tuple[list[Value], Value]:
    """The elements before the one that ends a run, and that one or `ABSENT`."""
    items: list[Value] = []
    for item in _elements(stream):
        if is_last(item):
            return items, item
        items.append(item)
    return items, ABSENT


def _ended_early(stream: Value, partial: Value, count: int, on_end_of_stream: Value) -> Value:
    got = size(partial)
    if got and on_end_of_stream is UNSUPPLIED:
        text = "%= ended after %d of the %d elements to be read"
        refuse(INCOMPLETE_READ, stream, text, stream, got, count, sequence=partial, count=got)
    return at_end(stream, on_end_of_stream)


@library.method(read, STREAM, INTEGER)
@library.method(_generic("read-text", 2), STREAM, INTEGER)
def _(stream: Value, count: int, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    taken = _take(stream, checked_size(count))
    return taken if size(taken) == count else _ended_early(stream, taken, count, on_end_of_stream)


@library.method(read_into, STREAM, INTEGER, MUTABLE_SEQUENCE, keys={"start": INTEGER})
@library.method(_generic("read-text-into!", 3), STREAM, INTEGER, STRING, keys={"start": INTEGER})
def _(
    stream: Value, count: int, into: Value, *, start: int = 0, on_end_of_stream: Value = UNSUPPLIED
) -> Value:
    start, end = bounds(len(items_of(into)) if size(into) is False else size(into), start, False)
    count = min(checked_size(count), end - start)
    taken = _take(stream, count)
    for index, item in enumerate(items_of(taken), start):
        set_element(item, into, index)
    return count if size(taken) == count else _ended_early(stream, taken, count, on_end_of_stream)


@library.method(_generic("read-character", 1), STREAM)
def _(stream: Value, *, on_end_of_stream: Value = UNSUPPLIED) -> Value:
    item = read_element(stream, *keywords(on_end_of_stream=on_end_of_stream))
    return character("\n") if _ends_line(stream, item) else item


def _ends_line(stream: Value, item: Value) -> bool:
    """A line feed that follows a carriage return is read with it."""
    if type(item) is Character and item == "\r":
        if peek(stream, *keywords(on_end_of_stream=False)) == "\n":
            read_element(stream)
        return True
    return bool(item == "\n")


def _declare_read_up_to(generic: Function, keeps_end: bool) -> None:
    @library.method(generic, STREAM, keys=TEST)
    def _(
        stream: Value, wanted: Value, *, on_end_of_stream: Value = UNSUPPLIED, test: Value = None
    ) -> Value:
        is_plain = test is None and type(wanted) is Character and uses_medium(stream, read_element)
        is_plain = is_plain and not is_customised(sequence_class)
        if is_plain and (text := stream.source().take_through(wanted)):
            is_found = text[-1] == wanted
            return string(text[:-1] if is_found and not keeps_end else text), is_found
        same = as_test(test)
        items, end = _until(stream, lambda item: same(item, wanted))
        if end is ABSENT:
            return _sequence(stream, items) if items else at_end(stream, on_end_of_stream), False
        return _sequence(stream, [*items, end] if keeps_end else items), True


_declare_read_up_to(read_to, keeps_end=False)
_declare_read_up_to(read_through, keeps_end=True)


@library.method(skip_through, STREAM, keys=TEST)
def _(stream: Value, wanted: Value, *, test: Function | None = None) -> bool:
    same = as_test(test)
    return _until(stream, lambda item: same(item, wanted))[1] is not ABSENT


@library.method(read_to_end, STREAM)
def _(stream: Value) -> Value:
    return _take(stream, None)


@library.method(read_line, STREAM)
def _line(stream: Value, *, on_end_of_stream: Value = UNSUPPLIED) -> tuple[Value, bool]:
    line = stream.source().take_line() if uses_medium(stream, read_element) else None
    if line:
        text = line.rstrip("\r\n")
        return string(text), len(text) < len(line)
    items, end = (
        _until(stream, lambda item: _ends_line(stream, item)) if line is None else ([], ABSENT)
    )
    if end is ABSENT and not items:
        return at_end(stream, on_end_of_stream), False
    is_text = {Character}.issuperset(map(type, items))
    return string("".join(items)) if is_text else _sequence(stream, items), end is not ABSENT


@library.method(read_line_into, STREAM, STRING, keys={"start": INTEGER})
def _(
    stream: Value,
    into: Value,
    *,
    start: int = 0,
    on_end_of_stream: Value = UNSUPPLIED,
    grow_p: Value = False,
) -> Value:
    line, ended = _line(stream, on_end_of_stream=ABSENT)
    if line is ABSENT:
        return at_end(stream, on_end_of_stream), False
    shortfall = start + size(line) - size(into)
    if shortfall > 0:
        if grow_p is False:
            raise Fault("the line %= does not fit in %=: grow?: #t would allow it", line, into)
        into = string(text_of(into) + " " * checked_size(shortfall))
    for index, item in enumerate(items_of(line), start):
        set_element(item, into, index)
    return into, ended


@library.method(is_input_available, STREAM)
def _(stream: Value) -> bool:
    if isinstance(stream, BasicStream) and stream.medium is not None and not stream.readable:
        return False
    return one(is_at_end(stream)) is False
