"""Integers as two's complement bits."""

import operator
from collections.abc import Callable

from core.library.dylan.numbers.arithmetic import check_bits
from core.runtime.classes import INTEGER, Value
from core.runtime.declare import Declarations
from core.runtime.faults import Fault

library = Declarations("dylan")
common = Declarations("common-extensions")

# Integers have no bounds. These are Open Dylan's on a 64-bit machine, for programs that ask.
_WORD_BITS = 62
common.constant("$maximum-integer", (1 << _WORD_BITS - 1) - 1)
common.constant("$minimum-integer", -(1 << _WORD_BITS - 1))


def _declare(name: str, combine: Callable[[int, int], int], identity: int) -> None:
    @library.function(name)
    def _(*numbers: Value) -> int:
        result = identity
        for number in numbers:
            if type(number) is not int:
                INTEGER.check(number, f"each argument of {name}")
            result = combine(result, number)
        return result


_declare("logior", operator.or_, 0)
_declare("logxor", operator.xor, 0)
_declare("logand", operator.and_, -1)


@library.function("lognot", INTEGER)
def _(number: int) -> int:
    return ~number


@library.function("logbit?", INTEGER, INTEGER)
def _(index: int, number: int) -> bool:
    if index < 0:
        raise Fault("the index of a bit cannot be negative, but this is %d", index)
    return number >> index & 1 == 1


@library.function("ash", INTEGER, INTEGER)
def shift(number: int, count: int) -> int:
    if count < 0 or number == 0:
        return number >> abs(count)
    check_bits(count)
    return number << count


@common.function("lsh", INTEGER, INTEGER)
def _(number: int, count: int) -> int:
    """A logical shift within a word: zeros come in at either end."""
    word = 1 << _WORD_BITS
    bits = shift(number % word, min(count, _WORD_BITS)) % word
    return bits - word if bits >= word // 2 else bits


@common.function("integer-length", INTEGER)
def _(number: int) -> int:
    return (~number if number < 0 else number).bit_length()
