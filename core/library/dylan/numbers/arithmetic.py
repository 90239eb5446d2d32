"""The arithmetic operators, and the properties of numbers."""

import math
from typing import NoReturn

from core.runtime.classes import (
    CHARACTER,
    COMPLEX,
    INTEGER,
    OBJECT,
    REAL,
    SEQUENCE,
    STRING,
    Function,
    Value,
)
from core.runtime.declare import Declarations, advice
from core.runtime.faults import Fault
from core.runtime.signals import ARITHMETIC_DOMAIN_ERROR, error, simple_condition
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import single

library = Declarations("dylan")

MAX_BITS = 1 << 24
_SMALL = 1 << 64


def _operator(name: str, arity: int = 2) -> Function:
    return library.generic(name, *[OBJECT] * arity, results=ANY_RESULTS)


plus = _operator("+")


@advice(plus)
def _(left: Value, right: Value) -> str | None:
    if STRING.contains(left) != STRING.contains(right):
        return '+ is for numbers: to make a string, write `format-to-string("%s%s", a, b)`'
    if SEQUENCE.contains(left) and SEQUENCE.contains(right):
        kind = "strings" if STRING.contains(left) else "sequences"
        return f"+ is for numbers: to join {kind}, write `concatenate(a, b)`"
    if CHARACTER.contains(left) or CHARACTER.contains(right):
        return "+ is for numbers: `as(<integer>, c)` is the code of a character"
    return None


@library.method(plus, COMPLEX, COMPLEX)
def _(left: float, right: float) -> float:
    return left + right


@library.method(_operator("-"), COMPLEX, COMPLEX)
def _(left: float, right: float) -> float:
    return left - right


@library.method(_operator("*"), COMPLEX, COMPLEX)
def _(left: float, right: float) -> float:
    return left * right


@library.method(_operator("/"), COMPLEX, COMPLEX)
def divide(left: float, right: float) -> float:
    if type(left) is int and type(right) is int and left % right == 0:
        return left // right
    return left / right


@library.method(_operator("^"), COMPLEX, COMPLEX)
def _(base: float, power: float) -> Value:
    if type(base) is int and type(power) is int and 0 < power < 64 and -_SMALL < base < _SMALL:
        return base**power
    if base == 0 and power == 0:
        outside_domain("zero cannot be raised to the power zero")
    if type(base) is int and type(power) is int:
        check_bits((abs(base).bit_length() - 1) * abs(power))
        return base**power if power >= 0 else divide(1, base**-power)
    if base < 0 and math.isfinite(power) and power != int(power):
        outside_domain("%= ^ %= is not a real number", base, power)
    return in_format_of(float(base) ** power, base, power)


@library.method(_operator("negative", 1), REAL)
def _(number: float) -> float:
    return -number


@library.method(_operator("abs", 1), COMPLEX)
def _(number: float) -> float:
    return abs(number)


@library.method(library.generic("gcd", OBJECT, OBJECT), INTEGER, INTEGER)
def _(left: int, right: int) -> int:
    return math.gcd(left, right)


@library.method(library.generic("lcm", OBJECT, OBJECT), INTEGER, INTEGER)
def _(left: int, right: int) -> int:
    return math.lcm(left, right)


@library.method(library.generic("zero?", OBJECT), COMPLEX)
def _(number: float) -> bool:
    return number == 0


@library.method(library.generic("positive?", OBJECT), REAL)
def _(number: float) -> bool:
    return number > 0


@library.method(library.generic("negative?", OBJECT), REAL)
def _(number: float) -> bool:
    return number < 0


@library.method(library.generic("integral?", OBJECT))
def _(thing: Value) -> bool:
    return type(thing) is int or (isinstance(thing, float) and thing.is_integer())


@library.function("odd?", INTEGER)
def _(number: int) -> bool:
    return number % 2 == 1


@library.function("even?", INTEGER)
def _(number: int) -> bool:
    return number % 2 == 0


def in_format_of(result: float, *operands: Value) -> float:
    """A float result is double if any operand is, and otherwise single."""
    return result if float in map(type, operands) else single(result)


def outside_domain(text: str, *arguments: Value) -> NoReturn:
    error(simple_condition(ARITHMETIC_DOMAIN_ERROR, text, arguments))


def check_bits(count: int) -> None:
    """Refuse an integer result before the time and memory are spent on it."""
    if count > MAX_BITS:
        raise Fault("the result is too large: an integer made this way can have %d bits", MAX_BITS)
