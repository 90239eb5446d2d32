"""Numbers as text."""

import math

from core.runtime.values import Single, single

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"

# Python converts only so many digits at once, and that limit belongs to the whole process.
_SHORT = 500
_FORMATS = {2: "b", 8: "o", 10: "d", 16: "x"}


def spell_integer(number: int, base: int = 10) -> str:
    if number < 0:
        return "-" + spell_integer(-number, base)
    if base in _FORMATS and (base != 10 or number.bit_length() < _SHORT):
        return format(number, _FORMATS[base])
    if number < base:
        return DIGITS[number]
    width = max(1, int(number.bit_length() / math.log2(base)) // 2)
    high, low = divmod(number, base**width)
    return spell_integer(high, base) + spell_integer(low, base).zfill(width)


def parse_digits(digits: str, base: int) -> int:
    if len(digits) < _SHORT:
        return int(digits, base)
    width = len(digits) // 2
    scale: int = base**width
    return parse_digits(digits[:-width], base) * scale + parse_digits(digits[-width:], base)


def spell_float(number: float) -> str:
    """The shortest literal that reads back as the same number of the same class."""
    if math.isnan(number):
        return "{NaN}"
    if math.isinf(number):
        return "+{infinity}" if number > 0 else "-{infinity}"
    is_single = type(number) is Single
    digits, _, exponent = repr(_shortest(number) if is_single else number).partition("e")
    if "." not in digits:
        digits += ".0"
    if is_single:
        return f"{digits}s{int(exponent)}" if exponent else digits
    return f"{digits}d{int(exponent or 0)}"


def _shortest(number: float) -> float:
    """The double with the fewest digits that rounds to this single."""
    candidates = (float(f"{number:.{places}e}") for places in range(9))
    return next(candidate for candidate in candidates if single(candidate) == number)
