"""What can be seen of one real run, line by line."""

from __future__ import annotations

import io
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Literal, NamedTuple

from core.probe.sandbox import CutShort
from core.probe.values import (
    Value,
    builtin,
    from_python,
    is_a,
    literal_kind,
    show,
)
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


class Log:
    """Objects of the `literal_kinds` are not told apart, as equal literals may be one object."""

    def __init__(self, literal_kinds: Collection[str]) -> None:
        self.lines: list[Line] = []
        self.output = io.StringIO()
        self.changes: Callable[[], Iterable[Line]] = tuple
        self._literal_kinds = literal_kinds
        self._labels: dict[int, tuple[Value, str]] = {}  # the value is kept so that its id is
        self._seen: dict[int, Value] = {}
        self._uses: Counter[str] = Counter()

    def add(self, line: Line) -> None:
        """What has been printed or assigned since the last line comes first."""
        if printed := self.output.getvalue():
            self.lines.append(Line("output", f"prints {show(from_python(printed))}"))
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
        kind = literal_kind(value)
        if not (kind or is_a(value, "<function>")):
            return show(value)
        is_empty = kind is not None and builtin("empty?")(value)
        is_old = id(value) in self._seen and not is_empty and kind not in self._literal_kinds
        self._seen[id(value)] = value
        return "the same " * is_old + self._contents(value, (*around, id(value)))

    def _contents(self, value: Value, around: tuple[int, ...]) -> str:
        if literal_kind(value) == "vector":
            return f"#[{', '.join([self.text(v, around) for v in value.items[:_MAX_ELEMENTS]])}]"
        if literal_kind(value) == "list":
            items: list[str] = []
            while literal_kind(value) == "list" and len(items) < _MAX_ELEMENTS:
                items.append(self.text(value.head, around))
                value = value.tail
            tail = "..." if literal_kind(value) == "list" else self.text(value, around)
            return f"#({', '.join(items)}{'' if tail == '#()' else ' . ' + tail})"
        if is_a(value, "<method>"):
            return "{method}"  # its name is no part of its meaning
        return show(value)
