"""What can be seen of one real run, line by line."""

from __future__ import annotations

import io
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Literal, NamedTuple

from core.library.io.printing import show
from core.runtime.classes import FUNCTION, GENERIC_FUNCTION, OBJECT, Class, Object, Value
from core.runtime.containers import Pair, String, Vector, string
from core.runtime.faults import Unwind
from desugar.teach.spelling import argument_list

MAX_LINES = 60
_MAX_LABEL = 32
_MAX_ELEMENTS = 30

Kind = Literal[
    "call", "method", "callback", "output", "variable", "definition", "signal", "fault", "end"
]


class Line(NamedTuple):
    """A `call` is of an unknown function, and a `method` is an unknown object's own.

    `name` is that of the function called, or of the variable.
    """

    kind: Kind
    text: str
    name: str = ""

    def matches(self, other: Line) -> bool:
        """The manual says only that a fault is an error, and not which."""
        return self.kind == other.kind and (self.kind == "fault" or self.text == other.text)


class CutShort(Unwind):
    """The run has gone on for long enough."""


@Class("<unknown>", OBJECT).represented_by
class UnknownObject(Object):
    __slots__ = ()


class Log:
    """Objects of the `literal_types` are not told apart, as equal literals may be one object."""

    def __init__(self, literal_types: Collection[type]) -> None:
        self.lines: list[Line] = []
        self.output = io.StringIO()
        self.changes: Callable[[], Iterable[Line]] = tuple
        self._literal_types = literal_types
        self._labels: dict[int, tuple[Value, str]] = {}  # the value is kept so that its id is
        self._seen: dict[int, Value] = {}
        self._uses: Counter[str] = Counter()

    def add(self, line: Line) -> None:
        """What has been printed or assigned since the last line comes first."""
        if printed := self.output.getvalue():
            self.lines.append(Line("output", f"prints {show(string(printed))}"))
            self.output.seek(0)
            self.output.truncate()
        self.lines += [*self.changes(), line]
        if len(self.lines) > MAX_LINES:
            raise CutShort

    def label(self, value: Value, text: str) -> Value:
        self._labels[id(value)] = value, text
        return value

    def call_label(self, function: str, arguments: str) -> str:
        """The name of a call and of its value: `f(x)`, and then `f(x)#2` if it is made again."""
        text = f"{function}({arguments})"
        if len(text) > _MAX_LABEL:
            text = f"{function}(...)"
        self._uses[text] += 1
        return text if self._uses[text] == 1 else f"{text}#{self._uses[text]}"

    def values(self, values: Sequence[Value]) -> str:
        return ", ".join(map(self.text, values[:_MAX_ELEMENTS])) or "no values"

    def arguments(self, arguments: Sequence[Value]) -> str:
        return argument_list(arguments[:_MAX_ELEMENTS], self.text, required=0)

    def text(self, value: Value, around: tuple[int, ...] = ()) -> str:
        if id(value) in self._labels:
            return self._labels[id(value)][1]
        if id(value) in around:
            return "..."
        if not (type(value) in (Pair, Vector, String) or FUNCTION.contains(value)):
            return show(value)
        is_empty = isinstance(value, Vector | String) and not value.items
        is_old = id(value) in self._seen and not is_empty and type(value) not in self._literal_types
        self._seen[id(value)] = value
        return "the same " * is_old + self._contents(value, (*around, id(value)))

    def _contents(self, value: Value, around: tuple[int, ...]) -> str:
        if type(value) is Vector:
            return f"#[{', '.join([self.text(v, around) for v in value.items[:_MAX_ELEMENTS]])}]"
        if type(value) is Pair:
            items: list[str] = []
            while type(value) is Pair and len(items) < _MAX_ELEMENTS:
                items.append(self.text(value.head, around))
                value = value.tail
            tail = "..." if type(value) is Pair else self.text(value, around)
            return f"#({', '.join(items)}{'' if tail == '#()' else ' . ' + tail})"
        if FUNCTION.contains(value) and not GENERIC_FUNCTION.contains(value):
            return "{method}"  # its name is no part of its meaning
        return show(value)
