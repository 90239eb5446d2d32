"""Numbers to strings, and back."""

import math
import re
from functools import cache

from core.library.dylan.collections.arguments import INTEGER_OR_FALSE, SPAN, bounds
from core.library.dylan.numbers.spelling import DIGITS, parse_digits, spell_integer
from core.library.io.printer import float_text
from core.library.io.printing import show
from core.library.io.stream_errors import UNSUPPLIED
from core.runtime.classes import CHARACTER, FLOAT, INTEGER, NUMBER, OBJECT, STRING, Value
from core.runtime.containers import String, checked_size, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.types import LimitedInteger

library = Declarations("common-extensions")

_BASE = LimitedInteger(2, 36)
_SURELY_CONVERTED = 600  # digits; Python may refuse to convert more
_MAX_DECIMAL_POINTS = 1100  # enough for the least double


@library.function(
    "integer-to-string", INTEGER, keys={"base": _BASE, "size": INTEGER, "fill": CHARACTER}
)
def _(
    number: int, *, base: int = 10, size: int = 0, fill: str = "0", lowercase_p: Value = False
) -> Value:
    if base == 10 and size == 0:
        return string(str(number) if -(2**64) < number < 2**64 else spell_integer(number))
    sign, digits = "-" * (number < 0), spell_integer(abs(number), base)
    digits = digits.upper() if lowercase_p is False else digits
    return string(sign + digits.rjust(checked_size(max(size - len(sign), 0)), fill))


@library.function("float-to-string", FLOAT, keys={"decimal-points": INTEGER_OR_FALSE})
def _(number: float, *, decimal_points: Value = False) -> Value:
    if decimal_points is False or not math.isfinite(number):
        return string(float_text(number))
    LimitedInteger(0, _MAX_DECIMAL_POINTS).check(decimal_points, "decimal-points:")
    if current().open_dylan_floats:
        return string(float_text(number, decimal_points))
    return string(f"{number:.{decimal_points}f}")


@library.method(library.generic("number-to-string", OBJECT), NUMBER)
def _(number: Value) -> Value:
    return string(show(number))


@cache
def _integer_pattern(base: int) -> re.Pattern[str]:
    return re.compile(rf"[ \t\n\r\f]*([-+]?)([{DIGITS[:base]}{DIGITS[10:base].upper()}]+)")


@library.function("string-to-integer", STRING, keys={"base": _BASE, **SPAN})
def _(
    text: Value, *, base: int = 10, start: int = 0, end: Value = False, default: Value = UNSUPPLIED
) -> Value:
    letters = text.text if type(text) is String else text_of(text)
    is_plain = letters.isascii() and letters.isdigit() and len(letters) < _SURELY_CONVERTED
    if is_plain and base == 10 and start == 0 and end is False:
        return int(letters), len(letters)
    start, end = bounds(len(letters), start, end)
    if found := _integer_pattern(base).match(letters, start, end):
        number = parse_digits(found[2], base)
        return -number if found[1] == "-" else number, found.end()
    if default is UNSUPPLIED:
        raise Fault("%= does not start with an integer: default: can give a value", text)
    return default, start
