"""How values print: as literals where they can, and by a program's `print-object` methods."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from math import inf

from core.library.dylan.collections.access import Marker
from core.library.dylan.numbers.spelling import spell_float, spell_integer
from core.library.io.streams import BasicStream, emit, has_own_method
from core.runtime.builtins import call_builtin, is_customised
from core.runtime.classes import (
    FUNCTION,
    GENERIC_FUNCTION,
    OBJECT,
    Function,
    Object,
    Type,
    Value,
    class_of,
)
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
    string,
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
    library.variable(_name, lambda: False, per_thread=True)
library.variable("*print-escape?*", lambda: True, per_thread=True)

_ESCAPES = dict(zip("\0\a\b\t\n\f\r\x1b\\'\"", "0abtnfre\\'\"", strict=True))
_TO_ESCAPE = {quote: rf"[\x00-\x1f\x7f-\x9f\\{quote}]" for quote in "'\""}
_CHARACTERS_TO_AN_ELEMENT = 8

Writer = Callable[[Value, Value], object]  # of a value, to a stream


class Literal(Object):
    """A built-in value that spells itself."""

    __slots__ = ()

    def text(self) -> str:
        raise NotImplementedError


def message_of(condition: Value) -> str:
    message = condition_to_string(condition)
    return f"{{{class_of(condition).name}}}" if message is False else text_of(message)


def captured(write: Function) -> str:
    """What a function writes to the stream that it is given."""
    from core.library.io import sequence_streams  # most programs print only simple values

    return sequence_streams.captured(write)


def float_text(number: float, digits: int | None = None) -> str:
    if not current().open_dylan_floats:
        return spell_float(number)
    from core.library.io.open_dylan_floats import spell_as_open_dylan

    return spell_as_open_dylan(number, digits)


def call_with(variables: Mapping[str, Value], function: Function, *arguments: Value) -> None:
    """Give the printer's variables, which are each thread's own, other values during a call."""
    program = current()
    own = program.thread_values
    saved = {name: own[name] if name in own else program.builtins[name] for name in variables}
    own.update(variables)
    try:
        function(*arguments)
    finally:
        own.update(saved)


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
        text = self.simple_text(value)
        return captured(lambda stream: self.write(value, stream)) if text is None else text

    def simple_text(self, value: Value) -> str | None:
        """The text of a value, unless writing it takes a stream."""
        if self.levels_left < 0:
            return "#"
        if self.is_customised and has_own_method(print_object, value):
            return None
        return self._atom(value)

    def write(self, value: Value, stream: Value) -> None:
        if self.levels_left < 0:
            emit(stream, "#")
        elif self.is_customised and has_own_method(print_object, value):
            level = False if self.levels_left == inf else self.levels_left - 1
            variables = {"*print-escape?*": self.escape, "*print-level*": level}
            call_with(variables, print_object, value, stream)
        else:
            self.write_builtin(value, stream)

    def write_builtin(self, value: Value, stream: Value) -> None:
        """Write it as if the program had no method for this value itself."""
        if (text := self._atom(value)) is not None:
            emit(stream, text)
        else:
            self._labelled(value, stream)

    def _atom(self, value: Value) -> str | None:
        match value:
            case bool():
                return "#t" if value else "#f"
            case int():
                return spell_integer(value)
            case float():
                return float_text(value)
            case Character():
                return _quoted(value, "'") if self.escape else str(value)
            case String():
                return self._string(value.text) if self.escape else value.text
            case Symbol():
                return "#" + _quoted(value.key, '"') if self.escape else value.name
            case Pair() | Items() | Deque() | Table():
                return None
            case Range():
                return self._range(value)
            case Type():
                return value.describe(self.text)
            case Literal():
                return value.text()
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

    def _labelled(self, collection: Value, stream: Value) -> None:
        if self.finds_sharing:
            self.finds_sharing = False
            self.labels = dict.fromkeys(_shared_parts(collection))
        if collection in self.labels:
            if (number := self.labels[collection]) is not None:
                emit(stream, f"#{number}#")
                return
            number = self.labels[collection] = sum(n is not None for n in self.labels.values())
            emit(stream, f"#{number}#=")
        elif collection in self.open:
            emit(stream, "...")
            return
        self.open.add(collection)
        self.levels_left -= 1
        self._collection(collection, stream)
        self.levels_left += 1
        self.open.discard(collection)

    def _collection(self, collection: Value, stream: Value) -> None:
        name = class_of(collection).name
        match collection:
            case Pair():
                return bracket(stream, "#(", lambda inner: self._list(collection, inner), ")")
            case Vector():
                items = collection.items
                return bracket(stream, "#[", lambda inner: self._each(items, inner), "]")
            case Table():
                name = "<table>" if type(collection) is Table else name
                entries = [(collection.key(t), item) for t, item in collection.entries.items()]
                opening = f"{{{name}: " if entries else "{" + name
                return bracket(stream, opening, lambda s: self._each(entries, s, self._entry), "}")
            case Array():
                name = " x ".join(map(str, collection.dimensions)) + " array of"
            case _ if type(collection) is Deque:
                name = "deque of" if collection.items else "empty deque"
            case _ if type(collection) is StretchyVector:
                name = "stretchy vector"
        items = list(collection.items)
        opening = "{" + name + " " * bool(items)
        return bracket(stream, opening, lambda inner: self._each(items, inner), "}")

    def _entry(self, entry: tuple[Value, Value], stream: Value) -> None:
        self.write(entry[0], stream)
        emit(stream, " => ")
        self.write(entry[1], stream)

    def _list(self, rest: Value, stream: Value) -> None:
        pairs = {rest: None}
        while type(rest := rest.tail) is Pair and rest not in pairs and rest not in self.labels:
            pairs[rest] = None
        if not self._each([pair.head for pair in pairs], stream) or rest is EMPTY:
            return
        if type(rest) is Pair and rest not in self.labels:
            emit(stream, ", ...")
        else:
            emit(stream, " . ")
            self.write(rest, stream)

    def _each(self, items: Iterable[Value], stream: Value, write: Writer | None = None) -> bool:
        """Write them with commas, and say whether there was room for all."""
        for count, item in enumerate(items):
            if count:
                emit(stream, ", ")
                if _lays_out(stream):
                    call_builtin("pprint-newline", symbol("fill"), stream)
            self.budget -= 1
            if count >= self.length or self.budget < 0:
                emit(stream, "...")
                return False
            (write or self.write)(item, stream)
        return True


def _lays_out(stream: Value) -> bool:
    return isinstance(stream, BasicStream) and stream.lays_out


def bracket(stream: Value, prefix: str, body: Function, suffix: str) -> None:
    """Write a logical block, without the pretty printer unless that is wanted."""
    if _lays_out(stream) or current().builtins["*print-pretty?*"] is not False:
        options = keywords(prefix=string(prefix), body=body, suffix=string(suffix))
        call_builtin("pprint-logical-block", stream, *options)
    else:
        emit(stream, prefix)
        body(stream)
        emit(stream, suffix)


def _quoted(text: str, quote: str) -> str:
    if text.isprintable() and quote not in text and "\\" not in text:
        return f"{quote}{text}{quote}"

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
