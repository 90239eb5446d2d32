"""Format strings: `%d`, `%s`, `%=` and the rest, each with an optional width."""

from collections.abc import Sequence
from math import inf

from core.library.dylan.numbers.spelling import spell_integer
from core.library.io.printer import Printer, captured, print_message
from core.library.io.quick_formats import QuickFormats, parse
from core.library.io.streams import emit, has_own_method
from core.runtime.classes import (
    CHARACTER,
    FUNCTION,
    INTEGER,
    STRING,
    Function,
    Value,
)
from core.runtime.containers import String, checked_size, string
from core.runtime.faults import Fault, TypeFault
from core.runtime.iteration import text_of
from core.runtime.program import current

_BASES = {"d": 10, "b": 2, "o": 8, "x": 16}
_LETTERS = frozenset("dboxcsm=")
_LIST = "%d, %b, %o, %x, %c, %s, %=, %m and %%"

# Text, or else a function that writes it to a stream: it may call the program's methods.
Piece = str | Function

# From a format string that is no string or has been changed, too few arguments, or an integer
# that is too long for Python. The slow way handles them all.
NOT_QUICK = (AttributeError, TypeError, ValueError)


def format_to(stream: Value, control: Value, *arguments: Value) -> tuple[()]:
    try:
        text = current().state(QuickFormats)[control.chars](*arguments)
    except NOT_QUICK:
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
        text = current().state(QuickFormats)[control.chars](*arguments)
    except NOT_QUICK:
        text = None
    return string(formatted(_control_text(control), arguments) if text is None else text)


def _control_text(control: Value) -> str:
    return text_of(STRING.check(control, "a format string"))


def formatted(control: str, arguments: Sequence[Value], budget: float = inf) -> str:
    """With a `budget` of elements for each argument this is a message, which is never refused."""
    return "".join([as_text(piece) for piece in _pieces(control, arguments, budget)])


def as_text(piece: Piece) -> str:
    return piece if isinstance(piece, str) else captured(piece)


def _pieces(control: str, arguments: Sequence[Value], budget: float) -> list[Piece]:
    directives, ending = parse(control)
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
