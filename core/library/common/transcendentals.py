"""Roots, logarithms and trigonometry. A result is a double float only if an argument is."""

import math
from collections.abc import Callable
from typing import NoReturn

from core.library.dylan.numbers.arithmetic import in_format_of, outside_domain
from core.runtime.classes import INTEGER, OBJECT, REAL, Function, Value
from core.runtime.declare import Declarations
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import single

library = Declarations("transcendentals")

library.constant("$double-pi", math.pi)
library.constant("$double-e", math.e)
library.constant("$single-pi", single(math.pi))
library.constant("$single-e", single(math.e))


def _undefined(name: str, *numbers: float) -> NoReturn:
    outside_domain(f"%s({', '.join(['%='] * len(numbers))}) is not defined", name, *numbers)


def _declare_unary(name: str, compute: Callable[[float], float]) -> Function:
    generic = library.generic(name, OBJECT)

    @library.method(generic, REAL)
    def _(number: float) -> float:
        try:
            result = compute(number)
        except ValueError:
            _undefined(name, number)
        return result if type(number) is float else single(result)

    return generic


def _declare_binary(name: str, compute: Callable[[float, float], float]) -> None:
    @library.method(library.generic(name, OBJECT, OBJECT), REAL, REAL)
    def _(left: float, right: float) -> float:
        try:
            return in_format_of(compute(left, right), left, right)
        except ValueError:
            _undefined(name, left, right)


_NAMES = "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"
_UNARY = {name: _declare_unary(name, getattr(math, name)) for name in _NAMES.split()}

_declare_binary("atan2", math.atan2)
_declare_binary("hypot", math.hypot)
_declare_binary("logn", math.log)


@library.method(library.generic("sincos", OBJECT, results=ANY_RESULTS), REAL)
def _(angle: float) -> Value:
    return _UNARY["sin"](angle), _UNARY["cos"](angle)


@library.function("isqrt", INTEGER)
def _(number: int) -> int:
    if number < 0:
        _undefined("isqrt", number)
    return math.isqrt(number)


@library.function("ilog2", INTEGER)
def _(number: int) -> int:
    if number <= 0:
        _undefined("ilog2", number)
    return number.bit_length() - 1
