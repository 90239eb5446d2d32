"""Format strings: `%d`, `%s`, `%=` and the rest, each with an optional width."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import inf

from core.library.dylan.numbers.spelling import spell_integer
from core.library.io.printer import Printer, captured, print_message, print_object
from core.library.io.streams import emit, has_own_method
from core.runtime.builtins import generic_of
from core.runtime.classes import (
    BYTE_STRING,
    CHARACTER,
    FUNCTION,
    INTEGER,
    STRING,
    SYMBOL,
    Function,
    Value,
)
from core.runtime.containers import String, checked_size
from core.runtime.faults import Fault, TypeFault
from core.runtime.functions import info_of
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.values import Character, Symbol

_BASES = {"d": 10, "b": 2, "o": 8, "x": 16}
_LETTERS = frozenset("dboxcsm=")
_LIST = "%d, %b, %o, %x, %c, %s, %=, %m and %%"

# Text, or else a function that writes it to a stream: it may call the program's methods.
Piece = str | Function


@lru_cache(maxsize=512)
def _parse(control: str) -> tuple[tuple[tuple[str, str, str], ...], str]:
    """Each directive, as the text before it, its width and its letter; and the text left over."""
    parts = re.split(r"(?s)%(-?[0-9]{1,9}|)(.?)", control)
    return tuple(zip(parts[:-1:3], parts[1::3], parts[2::3], strict=True)), parts[-1]


def format_to(stream: Value, control: Value, *arguments: Value) -> tuple[()]:
    try:
        key = control.chars, *map(type, arguments)
        text = current().state(_Templates)[key](*arguments)
    except _NO_TEMPLATE:
        text = None
    if text is not None:
        return emit(stream, text)
    text = ""
    for piece in _pieces(_control_text(control), arguments, inf):
        if isinstance(piece, str):
            text += piece
        else:
            emit(stream, text)
            piece(stream)
            text = ""
    return emit(stream, text)


def format_to_string(control: Value, *arguments: Value) -> String:
    try:
        key = control.chars, *map(type, arguments)
        text = current().state(_Templates)[key](*arguments)
    except _NO_TEMPLATE:
        text = None
    return String(formatted(_control_text(control), arguments) if text is None else text)


def _control_text(control: Value) -> str:
    return text_of(STRING.check(control, "a format string"))


def formatted(control: str, arguments: Sequence[Value], budget: float = inf) -> str:
    """With a `budget` of elements for each argument this is a message, which is never refused."""
    return "".join([as_text(piece) for piece in _pieces(control, arguments, budget)])


def as_text(piece: Piece) -> str:
    return piece if isinstance(piece, str) else captured(piece)


def _pieces(control: str, arguments: Sequence[Value], budget: float) -> list[Piece]:
    directives, ending = _parse(control)
    pieces: list[Piece] = []
    used = 0
    for before, width, letter in directives:
        piece: Piece
        if letter == "%":
            piece = "%"
        elif letter.lower() in _LETTERS and used < len(arguments):
            piece = _directive(letter, arguments[used], budget)
            used += 1
        elif budget == inf:
            raise _bad_directive(control, letter, used)
        else:
            piece, width = f"%{width}{letter}", ""
        if width:
            text, columns = as_text(piece), checked_size(abs(int(width)))
            piece = text.ljust(columns) if width[0] == "-" else text.rjust(columns)
        pieces += before, piece
    return [*pieces, ending]


def _directive(letter: str, value: Value, budget: float) -> Piece:
    kind = letter.lower()
    if kind in _BASES and type(value) is int:
        digits = spell_integer(value, _BASES[kind])
        return digits.upper() if letter == "X" else digits
    if kind == "s" or (kind == "c" and (CHARACTER.contains(value) or STRING.contains(value))):
        return message(value, budget)
    if kind == "m" and FUNCTION.contains(value):
        function: Function = value
        return function
    if kind == "=" or budget != inf or (kind == "d" and isinstance(value, float)):
        return _printed(Printer(budget=budget), value)
    expected = INTEGER if kind in _BASES else CHARACTER if kind == "c" else FUNCTION
    raise TypeFault(value, expected, f"the argument of %{letter}")


def message(value: Value, budget: float = inf) -> Piece:
    """The value as `%s` prints it."""
    if has_own_method(print_message, value):
        return lambda stream: print_message(value, stream)
    return plain_message(value, budget)


def plain_message(value: Value, budget: float = inf) -> Piece:
    if STRING.contains(value):
        return text_of(value)
    return _printed(Printer(escape=False, budget=budget), value)


def _printed(printer: Printer, value: Value) -> Piece:
    text = printer.simple_text(value)
    return (lambda stream: printer.write(value, stream)) if text is None else text


def _bad_directive(control: str, letter: str, used: int) -> Fault:
    if not letter:
        return Fault("the format string %= ends inside a directive: write %%%% for %%", control)
    if letter.lower() not in _LETTERS:
        text = "%%%s in the format string %= is not a directive: they are %s"
        return Fault(text, letter, control, _LIST)
    return Fault("the format string %= needs more arguments than the %d given", control, used)


# The arguments that Python can format: their class, how to reach their text, and the directives.
_FIELDS = {
    int: (INTEGER, "", "dDbBoOxXsS="),
    String: (BYTE_STRING, ".text", "sScC"),
    Character: (CHARACTER, "", "sScC"),
    Symbol: (SYMBOL, ".name", "sS"),
}
_MAX_TEMPLATES = 2000

# For a format string that is no string or has been changed, or an integer too long for Python.
_NO_TEMPLATE = (AttributeError, TypeError, ValueError)


def _no_text(*arguments: Value) -> None:
    return None


class _Templates(dict[tuple[Value, ...], Function]):
    """For a format string and its arguments' Python types, a function that gives the text.

    It is `str.format` with an equivalent template, or gives None if there is no such template.
    """

    def __init__(self) -> None:
        self.generics = generic_of(print_message), generic_of(print_object)
        for generic in self.generics:
            generic.on_change.append(self.clear)

    def __missing__(self, key: tuple[Value, ...]) -> Function:
        if len(self) > _MAX_TEMPLATES:
            self.clear()
        template = self._translate(key[0], iter(key[1:]))
        return self.setdefault(key, _no_text if template is None else template.format)

    def _translate(self, control: str, kinds: Iterator[type]) -> str | None:
        directives, ending = _parse(control.replace("{", "{{").replace("}", "}}"))
        template = ""
        for before, width, letter in directives:
            field = "%" if (width, letter) == ("", "%") else self._field(width, letter, kinds)
            if field is None:
                return None
            template += before + field
        return template + ending

    def _field(self, width: str, letter: str, kinds: Iterator[type]) -> str | None:
        cls, attribute, letters = _FIELDS.get(next(kinds, object), (INTEGER, "", ""))
        methods = (method for generic in self.generics for method in generic.own_methods)
        if not letter or letter not in letters or len(width) > 4:
            return None
        if any(info_of(each).signature.required[0].covers(cls) is not False for each in methods):
            return None
        columns = f"{'<' if width[0] == '-' else '>'}{abs(int(width)) or ''}" if width else ""
        base = letter if letter == "X" else letter.lower() if letter in "bBoOx" else ""
        return "{" + attribute + (f":{columns}{base}" if columns or base else "") + "}"
