"""Numbers to strings, and back."""

import math

from core.library.dylan.collections.arguments import INTEGER_OR_FALSE, SPAN, bounds
from core.library.dylan.numbers.spelling import DIGITS, parse_digits, spell_float, spell_integer
from core.library.io.printing import show
from core.library.io.streams import UNSUPPLIED
from core.runtime.classes import CHARACTER, FLOAT, INTEGER, NUMBER, OBJECT, STRING, Value
from core.runtime.containers import checked_size, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of
from core.runtime.types import LimitedInteger

library = Declarations("common-extensions")

_BASE = LimitedInteger(2, 36)
_MAX_DECIMAL_POINTS = 1100  # enough for the least double


@library.function(
    "integer-to-string", INTEGER, keys={"base": _BASE, "size": INTEGER, "fill": CHARACTER}
)
def _(
    number: int, *, base: int = 10, size: int = 0, fill: str = "0", lowercase_p: Value = False
) -> Value:
    sign, digits = "-" * (number < 0), spell_integer(abs(number), base)
    digits = digits.upper() if lowercase_p is False else digits
    return string(sign + digits.rjust(checked_size(max(size - len(sign), 0)), fill))


@library.function("float-to-string", FLOAT, keys={"decimal-points": INTEGER_OR_FALSE})
def _(number: float, *, decimal_points: Value = False) -> Value:
    if decimal_points is False or not math.isfinite(number):
        return string(spell_float(number))
    LimitedInteger(0, _MAX_DECIMAL_POINTS).check(decimal_points, "decimal-points:")
    return string(f"{number:.{decimal_points}f}")


@library.method(library.generic("number-to-string", OBJECT), NUMBER)
def _(number: Value) -> Value:
    return string(show(number))


@library.function("string-to-integer", STRING, keys={"base": _BASE, **SPAN})
def _(
    text: Value, *, base: int = 10, start: int = 0, end: Value = False, default: Value = UNSUPPLIED
) -> Value:
    letters = items_of(text)
    start, end = bounds(len(letters), start, end)
    index, digits = start, DIGITS[:base] + DIGITS[10:base].upper()
    while index < end and letters[index] in " \t\n\r\f":
        index += 1
    sign = letters[index] if index < end and letters[index] in "+-" else ""
    first = index = index + len(sign)
    while index < end and letters[index] in digits:
        index += 1
    if index > first:
        number = parse_digits("".join(letters[first:index]), base)
        return -number if sign == "-" else number, index
    if default is UNSUPPLIED:
        raise Fault("%= does not start with an integer: default: can give a value", text)
    return default, start
