"""Division that gives an integer and a remainder, in the four ways of rounding."""

import math
from collections.abc import Callable

from core.library.dylan.numbers.arithmetic import outside_domain
from core.runtime.classes import REAL, Value
from core.runtime.declare import Declarations
from core.runtime.values import single

library = Declarations("dylan")

Division = Callable[[float, float], tuple[int, Value]]


def truncated(dividend: float, divisor: float) -> tuple[int, Value]:
    if type(dividend) is int and type(divisor) is int:
        quotient = abs(dividend) // abs(divisor)
        if (dividend < 0) != (divisor < 0):
            quotient = -quotient
        return quotient, dividend - quotient * divisor
    if divisor == 0:
        raise ZeroDivisionError
    if not (math.isfinite(dividend) and math.isfinite(divisor)):
        _check_finite(dividend)
        _check_finite(divisor)
    remainder = math.fmod(dividend, divisor)  # exact, where a division is not
    quotient = round((float(dividend) - remainder) / float(divisor))
    is_double = type(dividend) is float or type(divisor) is float
    return quotient, remainder + 0.0 if is_double else single(remainder + 0.0)


def floored(dividend: float, divisor: float) -> tuple[int, Value]:
    if type(dividend) is int and type(divisor) is int:
        return divmod(dividend, divisor)
    quotient, remainder = truncated(dividend, divisor)
    if remainder and (remainder < 0) != (divisor < 0):
        return quotient - 1, remainder + divisor
    return quotient, remainder


def raised(dividend: float, divisor: float) -> tuple[int, Value]:
    quotient, remainder = truncated(dividend, divisor)
    if remainder and (remainder < 0) == (divisor < 0):
        return quotient + 1, remainder - divisor
    return quotient, remainder


def rounded(dividend: float, divisor: float) -> tuple[int, Value]:
    quotient, remainder = truncated(dividend, divisor)
    excess = 2 * abs(remainder) - abs(divisor)
    if excess < 0 or (excess == 0 and quotient % 2 == 0):
        return quotient, remainder
    away = 1 if (remainder < 0) == (divisor < 0) else -1
    return quotient + away, remainder - away * divisor


def _declare(name: str, divide: Division, to_integer: Callable[[float], int]) -> None:
    library.function(name + "/", REAL, REAL)(divide)

    @library.function(name, REAL)
    def _(number: float) -> tuple[int, Value]:
        if type(number) is not int:
            _check_finite(number)
        whole = to_integer(number)
        return whole, number - whole


def _check_finite(number: float) -> None:
    if not math.isfinite(number):
        outside_domain("%= cannot be rounded to an integer", number)


_declare("floor", floored, math.floor)
_declare("ceiling", raised, math.ceil)
_declare("round", rounded, round)
_declare("truncate", truncated, math.trunc)


@library.function("modulo", REAL, REAL)
def _(dividend: float, divisor: float) -> Value:
    return floored(dividend, divisor)[1]


@library.function("remainder", REAL, REAL)
def _(dividend: float, divisor: float) -> Value:
    return truncated(dividend, divisor)[1]
