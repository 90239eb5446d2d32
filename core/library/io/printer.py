"""How values print: as literals where they can, and by a program's `print-object` methods."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from math import inf

from core.library.dylan.collections.access import Marker
from core.library.dylan.numbers.spelling import spell_float, spell_integer
from core.runtime.builtins import call_builtin, generic_of, is_customised
from core.runtime.classes import FUNCTION, GENERIC_FUNCTION, OBJECT, Function, Type, Value, class_of
from core.runtime.containers import (
    EMPTY,
    Array,
    Deque,
    Items,
    Pair,
    Range,
    StretchyVector,
    String,
    Table,
    Vector,
)
from core.runtime.declare import Declarations
from core.runtime.functions import ANONYMOUS, info_of
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.values import Character, Symbol, symbol

library = Declarations("print")
formatting = Declarations("format")
common = Declarations("common-extensions")

print_object = library.generic("print-object", OBJECT, OBJECT, results=ANY_RESULTS)
print_message = formatting.generic("print-message", OBJECT, OBJECT, results=ANY_RESULTS)
condition_to_string = common.generic("condition-to-string", OBJECT)

for _name in ("*print-circle?*", "*print-length*", "*print-level*", "*print-pretty?*"):
    library.variable(_name, lambda: False)
library.variable("*print-escape?*", lambda: True)

_ESCAPES = dict(zip("\0\a\b\t\n\f\r\x1b\\'\"", "0abtnfre\\'\"", strict=True))
_TO_ESCAPE = {quote: rf"[\x00-\x1f\x7f-\x9f\\{quote}]" for quote in "'\""}
_CHARACTERS_TO_AN_ELEMENT = 8


def has_own_method(generic: Function, value: Value) -> bool:
    """Whether the program has a method on a printing generic for this value."""
    methods = generic_of(generic).own_methods
    return any(info_of(method).signature.required[0].contains(value) for method in methods)


def message_of(condition: Value) -> str:
    message = condition_to_string(condition)
    return f"{{{class_of(condition).name}}}" if message is False else text_of(message)


def captured(write: Callable[[Value], object]) -> str:
    """What a function writes to the stream that it is given."""
    cls = current().builtins["<string-stream>"]
    stream = call_builtin("make", cls, *keywords(direction=symbol("output")))
    write(stream)
    return text_of(call_builtin("stream-contents", stream))


@contextmanager
def bound(variables: Mapping[str, Value]) -> Iterator[None]:
    """Give built-in variables other values for a while."""
    names = current().builtins
    saved = {name: names[name] for name in variables}
    try:
        for name, value in variables.items():
            names[name] = value
        yield
    finally:
        for name, value in saved.items():
            names[name] = value


class Printer:
    """One request to print. `budget` is how many elements to show in all."""

    def __init__(self, escape: bool = True, budget: float = inf) -> None:
        names = current().builtins
        length, level = names["*print-length*"], names["*print-level*"]
        self.is_customised = is_customised(print_object)
        self.escape = escape
        self.budget = budget
        self.length = length if type(length) is int else inf
        self.levels_left = level if type(level) is int else inf
        self.finds_sharing = names["*print-circle?*"] is not False
        self.labels: dict[Value, int | None] = {}
        self.open: set[Value] = set()

    def text(self, value: Value) -> str:
        if self.levels_left < 0:
            return "#"
        if self.finds_sharing:
            self.finds_sharing = False
            self.labels = dict.fromkeys(_shared_parts(value))
        if self.is_customised and has_own_method(print_object, value):
            level = False if self.levels_left == inf else self.levels_left - 1
            with bound({"*print-escape?*": self.escape, "*print-level*": level}):
                return captured(lambda stream: print_object(value, stream))
        return self.builtin_text(value)

    def builtin_text(self, value: Value) -> str:
        match value:
            case bool():
                return "#t" if value else "#f"
            case int():
                return spell_integer(value)
            case float():
                return spell_float(value)
            case Character():
                return _quoted(value, "'") if self.escape else str(value)
            case String():
                return self._string(value.text) if self.escape else value.text
            case Symbol():
                return "#" + _quoted(value.key, '"') if self.escape else value.name
            case Pair() | Items() | Deque() | Table():
                return self._labelled(value)
            case Range():
                return self._range(value)
            case Type():
                return value.describe(self.text)
            case Marker():
                return "{" + value.name + "}"
        return "#()" if value is EMPTY else self._instance(value)

    def _string(self, text: str) -> str:
        room = max(self.budget, 1) * _CHARACTERS_TO_AN_ELEMENT
        return _quoted(text if len(text) <= room else text[: int(room)] + "...", '"')

    def _instance(self, value: Value) -> str:
        if FUNCTION.contains(value):
            name = info_of(value).name
            kind = "generic function" if GENERIC_FUNCTION.contains(value) else "method"
            if name == ANONYMOUS:
                return f"{{{kind}}}"
            return f"{{{kind} {name}}}" if self.escape else name
        name = class_of(value).name
        if current().builtins["<condition>"].contains(value):
            message = message_of(value)
            return f"{{{name}: {message}}}" if self.escape else message
        return f"{{{name}}}"

    def _range(self, numbers: Range) -> str:
        if numbers.size == 0:
            return "{empty range}"
        start, step, size = numbers.start, numbers.step, numbers.size
        end = "" if size is None else f" through {self.text(start + (size - 1) * step)}"
        return f"{{range {self.text(start)}{end} by {self.text(step)}}}"

    def _labelled(self, collection: Value) -> str:
        label = ""
        if collection in self.labels:
            if (number := self.labels[collection]) is not None:
                return f"#{number}#"
            number = self.labels[collection] = sum(n is not None for n in self.labels.values())
            label = f"#{number}#="
        elif collection in self.open:
            return "..."
        self.open.add(collection)
        self.levels_left -= 1
        text = self._collection(collection)
        self.levels_left += 1
        self.open.discard(collection)
        return label + text

    def _collection(self, collection: Value) -> str:
        name = class_of(collection).name
        match collection:
            case Pair():
                return self._list(collection)
            case Vector():
                return f"#[{self._each(collection.items, self.text)}]"
            case Table():
                name = "<table>" if type(collection) is Table else name
                entries = [(collection.key(t), item) for t, item in collection.entries.items()]
                inside = self._each(entries, lambda e: " => ".join(map(self.text, e)))
                return f"{{{name}: {inside}}}" if entries else f"{{{name}}}"
            case Array():
                name = " x ".join(map(str, collection.dimensions)) + " array of"
            case _ if type(collection) is Deque:
                name = "deque of" if collection.items else "empty deque"
            case _ if type(collection) is StretchyVector:
                name = "stretchy vector"
        return "{" + f"{name} {self._each(list(collection.items), self.text)}".strip() + "}"

    def _list(self, rest: Value) -> str:
        pairs = {rest: None}
        while type(rest := rest.tail) is Pair and rest not in pairs and rest not in self.labels:
            pairs[rest] = None
        inside = self._each([pair.head for pair in pairs], self.text)
        if rest is EMPTY or inside.endswith("..."):
            return f"#({inside})"
        if type(rest) is Pair and rest not in self.labels:
            return f"#({inside}, ...)"
        return f"#({inside} . {self.text(rest)})"

    def _each(self, items: Iterable[Value], show: Callable[[Value], str]) -> str:
        parts: list[str] = []
        for item in items:
            self.budget -= 1
            if len(parts) >= self.length or self.budget < 0:
                parts.append("...")
                break
            parts.append(show(item))
        return ", ".join(parts)


def _quoted(text: str, quote: str) -> str:
    def escaped(found: re.Match[str]) -> str:
        return "\\" + _ESCAPES.get(found[0], f"<{ord(found[0]):x}>")

    return quote + re.sub(_TO_ESCAPE[quote], escaped, text) + quote


def _shared_parts(value: Value) -> list[Value]:
    """The collections that can be reached from a value in more than one way."""
    visits: Counter[Value] = Counter()
    pending = [value]
    while pending:
        part = pending.pop()
        if isinstance(part, Pair | Items | Deque) and not isinstance(part, String):
            visits[part] += 1
            if visits[part] == 1:
                pending += (part.head, part.tail) if isinstance(part, Pair) else part.items
    return [part for part, count in visits.items() if count > 1]
