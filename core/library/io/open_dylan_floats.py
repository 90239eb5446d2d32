"""Floats as Open Dylan prints them, since published test suites compare that text.

It shows eight digits, and finds them with arithmetic of the float's own precision. So the last
digits of a single float depend on each rounding, and the same roundings are made here.
"""

import math

from core.library.dylan.numbers.spelling import spell_float
from core.runtime.values import Single, single

_PLACES = 7
_STEP = 8  # the most powers of ten that it scales by at once


def spell_as_open_dylan(number: float, places: int | None = None) -> str:
    is_single = type(number) is Single
    ending = "" if is_single else "d0"
    if not math.isfinite(number):
        return spell_float(number) + ending
    if places == 0:
        return str(round(number))
    if number == 0:
        return "0.0" + ending
    if number < 0:
        return "-" + spell_as_open_dylan(-number)
    places = min(places or _PLACES, _PLACES)
    exponent, scaled = _exponent_and_digits(number, places)
    digits = f"{scaled % 10 ** (places + 1):0{places + 1}}"
    if 0 <= exponent < places:
        return f"{digits[: exponent + 1]}.{digits[exponent + 1 :]}{ending}"
    return f"{digits[0]}.{digits[1:]}{'s' if is_single else 'd'}{exponent}"


def _exponent_and_digits(number: float, places: int) -> tuple[int, int]:
    fit = single if type(number) is Single else float
    exponent = math.trunc(fit(float(fit(math.log(number))) / fit(math.log(10))))
    exponent += exponent < 308 and number >= fit(10.0 ** (exponent + 1))
    shift = places - exponent
    while shift:
        step = max(-_STEP, min(shift, _STEP))
        number = fit(float(number) * 10.0**step if step > 0 else float(number) / 10.0**-step)
        shift -= step
    return exponent, round(number)
