"""Format strings: `%d`, `%s`, `%=` and the rest, each with an optional width."""

import re
from collections.abc import Sequence
from functools import lru_cache
from math import inf

from core.library.dylan.numbers.spelling import spell_integer
from core.library.io.printer import Printer, captured, has_own_method, print_message
from core.runtime.builtins import is_customised
from core.runtime.classes import CHARACTER, FUNCTION, INTEGER, STRING, Value
from core.runtime.containers import String, checked_size
from core.runtime.faults import Fault, TypeFault
from core.runtime.iteration import text_of
from core.runtime.values import Character

_BASES = {"d": 10, "b": 2, "o": 8, "x": 16}
_LETTERS = frozenset("dboxcsm=")
_LIST = "%d, %b, %o, %x, %c, %s, %=, %m and %%"


@lru_cache(maxsize=512)
def _parse(control: str) -> tuple[tuple[tuple[str, str, str], ...], str]:
    """Each directive, as the text before it, its width and its letter; and the text left over."""
    parts = re.split(r"(?s)%(-?[0-9]{1,9}|)(.?)", control)
    return tuple(zip(parts[:-1:3], parts[1::3], parts[2::3], strict=True)), parts[-1]


def formatted(control: str, arguments: Sequence[Value], budget: float = inf) -> str:
    """With a `budget` of elements for each argument this is a message, which is never refused."""
    directives, ending = _parse(control)
    pieces: list[str] = []
    used = 0
    for before, width, letter in directives:
        if letter == "%":
            text = "%"
        elif letter.lower() in _LETTERS and used < len(arguments):
            text = _directive(letter, arguments[used], budget)
            used += 1
        elif budget == inf:
            raise _bad_directive(control, letter, used)
        else:
            text, width = f"%{width}{letter}", ""
        if width:
            columns = checked_size(abs(int(width)))
            text = text.ljust(columns) if width[0] == "-" else text.rjust(columns)
        pieces += before, text
    pieces.append(ending)
    return "".join(pieces)


def _directive(letter: str, value: Value, budget: float) -> str:
    kind = letter.lower()
    if kind in _BASES and type(value) is int:
        digits = spell_integer(value, _BASES[kind])
        return digits.upper() if letter == "X" else digits
    if kind == "s" or (kind == "c" and (type(value) is Character or STRING.contains(value))):
        return message_text(value, budget)
    if kind == "m" and FUNCTION.contains(value):
        return captured(value)
    if kind == "=" or budget != inf or (kind == "d" and isinstance(value, float)):
        return Printer(budget=budget).text(value)
    expected = INTEGER if kind in _BASES else CHARACTER if kind == "c" else FUNCTION
    raise TypeFault(value, expected, f"the argument of %{letter}")


def message_text(value: Value, budget: float = inf) -> str:
    """The value as `%s` prints it."""
    if is_customised(print_message) and has_own_method(print_message, value):
        return captured(lambda stream: print_message(value, stream))
    return plain_text(value, budget)


def plain_text(value: Value, budget: float = inf) -> str:
    if type(value) is String or STRING.contains(value):
        return text_of(value)
    return Printer(escape=False, budget=budget).text(value)


def _bad_directive(control: str, letter: str, used: int) -> Fault:
    if not letter:
        return Fault("the format string %= ends inside a directive: write %%%% for %%", control)
    if letter.lower() not in _LETTERS:
        text = "%%%s in the format string %= is not a directive: they are %s"
        return Fault(text, letter, control, _LIST)
    return Fault("the format string %= needs more arguments than the %d given", control, used)
