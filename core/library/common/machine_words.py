"""The machine-words module: arithmetic on 64 bits, signed or not."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from functools import reduce
from weakref import WeakValueDictionary

from core.library.dylan.coercion import coerce
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.comparison import equals, less
from core.library.dylan.instances import make
from core.library.dylan.numbers import arithmetic
from core.library.io.printer import Literal
from core.library.io.stream_errors import UNSUPPLIED
from core.runtime import signals
from core.runtime.builtins import call_builtin
from core.runtime.classes import INTEGER, OBJECT, STRING, TYPE, Class, Type, Value
from core.runtime.containers import string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import text_of
from core.runtime.signatures import ANY_RESULTS
from core.runtime.types import LimitedInteger, Singleton, Union

library = Declarations("machine-words")
common = Declarations("common-extensions")

BITS = 64
_MODULUS = 1 << BITS
_SIGN = _MODULUS >> 1

WORD = Class("<machine-word>", OBJECT, sealed=True)
_OPERAND = Union((WORD, LimitedInteger(-_SIGN, _MODULUS - 1)))
_COUNT = LimitedInteger(0, BITS - 1)


@WORD.represented_by
class Word(Literal):
    """Made only by `word`, so that equal words are one object."""

    __slots__ = ("__weakref__", "bits")
    bits: int

    def text(self) -> str:
        return f"#x{self.bits:0{BITS // 4}X}"


_WORDS: WeakValueDictionary[int, Word] = WeakValueDictionary()


def word(number: int) -> Word:
    """The low bits of any integer."""
    new = Word()
    new.bits = number % _MODULUS
    return _WORDS.setdefault(new.bits, new)


def _unsigned(operand: Value) -> int:
    bits: int = (
        _OPERAND.check(operand, "a machine word") if type(operand) is not Word else operand.bits
    )
    return bits % _MODULUS


def _signed(operand: Value) -> int:
    return (_unsigned(operand) ^ _SIGN) - _SIGN


def _overflows(number: int) -> bool:
    return not -_SIGN <= number < _SIGN


def _exact(number: int, is_too_big: bool) -> Word:
    if is_too_big:
        text = "%d does not fit in a machine word"
        signals.error(signals.simple_condition(signals.ARITHMETIC_OVERFLOW_ERROR, text, [number]))
    return word(number)


def _double(number: int) -> tuple[Word, Word]:
    return word(number), word(number >> BITS)


library.classes(WORD)
library.constant("$machine-word-size", BITS)
library.constant("$maximum-signed-machine-word", word(_SIGN - 1))
library.constant("$minimum-signed-machine-word", word(_SIGN))
library.constant("$maximum-unsigned-machine-word", word(-1))
library.constant("$minimum-unsigned-machine-word", word(0))

library.method(make, Singleton(WORD))(lambda cls, *, value=0: word(_unsigned(value)))
library.method(coerce, Singleton(WORD), INTEGER)(lambda cls, number: word(_unsigned(number)))
library.method(coerce, Singleton(INTEGER), WORD)(lambda cls, operand: _signed(operand))
library.function("as-unsigned", TYPE, WORD)(lambda cls, operand: coerce(cls, operand.bits))

library.function("%logior")(lambda *all: word(reduce(operator.or_, map(_unsigned, all), 0)))
library.function("%logxor")(lambda *all: word(reduce(operator.xor, map(_unsigned, all), 0)))
library.function("%logand")(lambda *all: word(reduce(operator.and_, map(_unsigned, all), -1)))
library.function("%lognot")(lambda a: word(~_unsigned(a)))
library.function("%logbit?", _COUNT)(lambda index, a: _unsigned(a) >> index & 1 == 1)
library.function("%count-ones")(lambda a: _unsigned(a).bit_count())
library.function("%count-high-zeros")(lambda a: BITS - _unsigned(a).bit_length())
library.function("%count-low-zeros")(
    lambda a: word(~_unsigned(a) & _unsigned(a) - 1).bits.bit_count()
)
library.function("%shift-right", OBJECT, _COUNT)(lambda a, count: word(_signed(a) >> count))


def _declare_signed(
    name: str, compute: Callable[..., int], *types: Type, wide: bool = False
) -> None:
    """`%NAME` says whether it overflowed, and `so%NAME` signals an error if it does."""

    def flagged(number: int) -> Value:
        return *_double(number)[: 1 + wide], _overflows(number)

    def checked(number: int) -> Word:
        return _exact(number, _overflows(number))

    generic = library.generic(f"so%{name}", *[OBJECT] * len(types), results=ANY_RESULTS)
    for declare, finish in (
        (library.function(f"%{name}", *types), flagged),
        (library.method(generic, *types), checked),
    ):
        declare(_of_arity(len(types), compute, finish))


def _of_arity(arity: int, compute: Callable[..., int], finish: Callable[[int], Value]) -> Value:
    return (lambda a: finish(compute(a))) if arity == 1 else lambda a, b: finish(compute(a, b))


_declare_signed("+", lambda a, b: _signed(a) + _signed(b), OBJECT, OBJECT)
_declare_signed("-", lambda a, b: _signed(a) - _signed(b), OBJECT, OBJECT)
_declare_signed("*", lambda a, b: _signed(a) * _signed(b), OBJECT, OBJECT, wide=True)
_declare_signed("negative", lambda a: -_signed(a), OBJECT)
_declare_signed("abs", lambda a: abs(_signed(a)), OBJECT)
_declare_signed("shift-left", lambda a, count: _signed(a) << count, OBJECT, _COUNT, wide=True)


def _declare_division(name: str, rounding: str) -> None:
    def divide(dividend: int, divisor: Value) -> Value:
        quotient, remainder = call_builtin(rounding, dividend, _signed(divisor))
        return _exact(quotient, _overflows(quotient)), word(remainder)

    library.function(f"%{name}")(lambda a, b: divide(_signed(a), b))
    library.function(f"d%{name}")(
        lambda low, high, b: divide(_signed(high) << BITS | _unsigned(low), b)
    )


for _name in ("floor/", "ceiling/", "round/", "truncate/"):
    _declare_division(_name, _name)
_declare_division("divide", "truncate/")


def _joined(low: Value, high: Value) -> int:
    return _unsigned(high) << BITS | _unsigned(low)


@library.function("ud%divide")
def _divide_unsigned(low: Value, high: Value, divisor: Value) -> Value:
    quotient, remainder = divmod(_joined(low, high), _unsigned(divisor))
    return _exact(quotient, quotient >= _MODULUS), word(remainder)


library.function("u%+")(lambda a, b: _double(_unsigned(a) + _unsigned(b)))
library.function("u%*")(lambda a, b: _double(_unsigned(a) * _unsigned(b)))
library.function("u%-")(
    lambda a, b: (word(_unsigned(a) - _unsigned(b)), word(_unsigned(a) < _unsigned(b)))
)
library.function("u%<")(lambda a, b: _unsigned(a) < _unsigned(b))
library.function("u%divide")(lambda a, b: _divide_unsigned(a, 0, b))
library.function("u%shift-left", OBJECT, _COUNT)(lambda a, count: word(_unsigned(a) << count))
library.function("u%shift-right", OBJECT, _COUNT)(lambda a, count: word(_unsigned(a) >> count))
library.function("u%rotate-left", OBJECT, _COUNT)(
    lambda a, count: word(_joined(a, a) >> BITS - count)
)
library.function("u%rotate-right", OBJECT, _COUNT)(lambda a, count: word(_joined(a, a) >> count))
library.function("ud%shift-left", OBJECT, OBJECT, _COUNT)(
    lambda a, b, n: _double(_joined(a, b) << n)
)
library.function("ud%shift-right", OBJECT, OBJECT, _COUNT)(
    lambda a, b, n: _double(_joined(a, b) >> n)
)


def _declare_sign_test(name: str, compare: Callable[[int, int], bool]) -> None:
    library.method(arithmetic.library.names[name](), WORD)(lambda a: compare(_signed(a), 0))


def _value(operand: Value) -> Value:
    return _signed(operand) if type(operand) is Word else operand


for _types in (WORD, WORD), (WORD, INTEGER), (INTEGER, WORD):
    library.method(equals, *_types)(lambda a, b: _value(a) == _value(b))
    library.method(less, *_types)(lambda a, b: _value(a) < _value(b))
for _name, _test in ("zero?", operator.eq), ("positive?", operator.gt), ("negative?", operator.lt):
    _declare_sign_test(_name, _test)


@common.function("machine-word-to-string", WORD)
def _(operand: Word, *, prefix: Value = None) -> Value:
    start = "#x" if prefix is None else "" if prefix is False else text_of(prefix)
    return string(start + operand.text()[2:])


@common.function("string-to-machine-word", STRING, keys=SPAN)
def _(digits: Value, *, start: int = 0, end: Value = False, default: Value = UNSUPPLIED) -> Value:
    text = text_of(digits)
    found = re.compile(r"\s*(?:[#0]x)?([0-9a-fA-F]+)").match(text, *bounds(len(text), start, end))
    if found:
        return word(int(found[1], 16)), found.end()
    if default is UNSUPPLIED:
        raise Fault("%= does not start with hexadecimal digits: default: can give a value", digits)
    return default, start
