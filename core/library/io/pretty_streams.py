"""The pprint module: streams that lay their output out to a line length."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import inf

from core.library.dylan.instances import make
from core.library.io.layout import Close, Indent, Item, Layout, Newline, Open, Tab
from core.library.io.media import Medium
from core.library.io.stream_errors import STREAM
from core.library.io.streams import BASIC_STREAM, BasicStream, close, emit, force_output
from core.runtime.classes import FUNCTION, INTEGER, STRING, SYMBOL, Class, Function, Value
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.types import LimitedInteger, Singleton, Union
from core.runtime.values import Symbol

library = Declarations("pprint")

PRETTY_STREAM = Class("<pretty-stream>", BASIC_STREAM, sealed=True)
_COLUMN = LimitedInteger(0, inf)
_TEXT = Union((Singleton(False), STRING))

library.classes(PRETTY_STREAM)
library.variable("*default-line-length*", lambda: 80)
library.variable("*print-miser-width*", lambda: False)


class Pending(Medium):
    """Holds output back until nothing that follows can change its layout."""

    def __init__(self, target: Value, width: int, column: int) -> None:
        self.target = target
        self.layout = Layout(partial(emit, target), width, column)
        self.items: list[Item] = []
        self.depth = 0

    def add(self, item: Item) -> None:
        self.items.append(item)
        self.depth += isinstance(item, Open) - isinstance(item, Close)
        if self.depth == 0 and isinstance(item, Newline) and item.kind in ("mandatory", "literal"):
            self._lay_out()

    def write(self, text: str, /) -> None:
        first, *others = text.split("\n")
        self.add(first)
        for line in others:
            self.add(Newline("literal"))
            self.add(line)

    def flush(self) -> None:
        if self.depth == 0:
            self.close()
        force_output(self.target)

    def close(self) -> None:
        self._lay_out()
        self.layout.flush()

    def _lay_out(self) -> None:
        items, self.items = self.items, []
        miser_width = current().builtins["*print-miser-width*"]
        self.layout.add(items, miser_width if type(miser_width) is int else None)


@PRETTY_STREAM.represented_by
class PrettyStream(BasicStream, direct=True):
    __slots__ = ("pending",)
    lays_out = True

    def __init__(self, target: Value, width: int | None, column: int) -> None:
        if width is None:
            width = _COLUMN.check(current().builtins["*default-line-length*"], "the line length")
        self.pending = Pending(target, width, column)
        super().__init__(self.pending, readable=False, writable=True)

    def add(self, item: Item) -> None:
        self.sink()
        self.pending.add(item)


@library.method(
    make,
    Singleton(PRETTY_STREAM),
    keys={"target": STREAM, "line-length": _COLUMN, "column": _COLUMN},
)
def _(_: Value, *, target: Value, line_length: int | None = None, column: int = 0) -> Value:
    return PrettyStream(target, line_length, column)


@library.function(
    "pprint-logical-block",
    STREAM,
    keys={"body": FUNCTION, "column": _COLUMN, "prefix": _TEXT, "suffix": _TEXT}
    | {"per-line-prefix": _TEXT},
)
def _(
    stream: Value,
    *,
    body: Function,
    prefix: Value = False,
    per_line_prefix: Value = False,
    suffix: Value = False,
    column: int = 0,
) -> Value:
    if prefix is not False and per_line_prefix is not False:
        raise Fault("a logical block takes a prefix: or a per-line-prefix:, but not both")
    first, each, last = (
        "" if t is False else text_of(t) for t in (prefix, per_line_prefix, suffix)
    )
    is_outermost = type(stream) is not PrettyStream
    if is_outermost and current().builtins["*print-pretty?*"] is False:
        emit(stream, first + each)
        body(stream)
        return emit(stream, last)
    pretty = PrettyStream(stream, None, column) if is_outermost else stream
    emit(pretty, first + each)
    pretty.add(Open(each))
    try:
        body(pretty)
    finally:
        pretty.pending.add(Close())
    emit(pretty, last)
    return close(pretty) if is_outermost else ()


def _mark(stream: Value, name: str, kind: Symbol, kinds: str, item: Callable[[str], Item]) -> Value:
    """Any other stream heeds only a mandatory newline."""
    if kind.key not in kinds.split():
        raise Fault("%= is not a kind of %s: they are %s", kind, name, kinds.replace(" ", ", "))
    if type(stream) is PrettyStream:
        stream.add(item(kind.key))
    elif kind.key == "mandatory":
        emit(stream, "\n")
    return ()


@library.function("pprint-newline", SYMBOL, STREAM)
def _(kind: Symbol, stream: Value) -> Value:
    return _mark(stream, "newline", kind, "linear fill miser mandatory", Newline)


@library.function("pprint-indent", SYMBOL, INTEGER, STREAM)
def _(kind: Symbol, amount: int, stream: Value) -> Value:
    return _mark(stream, "indentation", kind, "block current", lambda key: Indent(key, amount))


@library.function("pprint-tab", SYMBOL, _COLUMN, _COLUMN, STREAM)
def _(kind: Symbol, column: int, step: int, stream: Value) -> Value:
    kinds = "line line-relative section section-relative"
    return _mark(stream, "tab", kind, kinds, lambda key: Tab(key, column, step))
