"""The parts and limits of floats, which are IEEE 754's binary32 and binary64."""

import math
from typing import NamedTuple

from core.library.dylan.numbers.arithmetic import in_format_of
from core.runtime.classes import FLOAT, INTEGER, Value
from core.runtime.declare import Declarations
from core.runtime.signatures import ANY_RESULTS
from core.runtime.types import Singleton, Union
from core.runtime.values import Single, single, symbol

library = Declarations("common-extensions")


class Format(NamedTuple):
    digits: int
    min_exponent: int
    max_exponent: int


_FORMATS = {Single: Format(24, -125, 128), float: Format(53, -1021, 1024)}
_KINDS = ("nan", "infinite", "zero", "subnormal", "normal")

for _name, _format in (("single", _FORMATS[Single]), ("double", _FORMATS[float])):
    library.constant(f"$minimum-{_name}-float-exponent", _format.min_exponent)
    library.constant(f"$maximum-{_name}-float-exponent", _format.max_exponent)
library.constant("$single-float-epsilon", single(2.0**-23))
library.constant("$double-float-epsilon", 2.0**-52)
library.variable(
    "<float-classification>", lambda: Union(tuple(Singleton(symbol(kind)) for kind in _KINDS))
)

library.function("float-radix", FLOAT)(lambda number: 2)
library.function("float-digits", FLOAT)(lambda number: _FORMATS[type(number)].digits)


@library.function("float-precision", FLOAT)
def precision(number: float) -> int:
    digits, min_exponent, _ = _FORMATS[type(number)]
    return 0 if number == 0 else digits - max(0, min_exponent - math.frexp(number)[1])


@library.method(library.generic("classify-float", FLOAT))
def _(number: float) -> Value:
    is_subnormal = precision(number) < _FORMATS[type(number)].digits
    answers = (math.isnan(number), math.isinf(number), number == 0, is_subnormal, True)
    return symbol(_KINDS[answers.index(True)])


@library.method(library.generic("decode-float", FLOAT, results=ANY_RESULTS))
def _(number: float) -> Value:
    significand, exponent = math.frexp(abs(number))
    sign = -1.0 if number < 0 else 1.0
    return in_format_of(significand, number), exponent, in_format_of(sign, number)


@library.method(library.generic("scale-float", FLOAT, INTEGER))
def _(number: float, scale: int) -> float:
    return in_format_of(math.ldexp(number, scale), number)
