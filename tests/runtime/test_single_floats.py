import operator
import random
import struct

import pytest

from core.runtime.values import Single, single


def to_32_bits(number):
    return struct.unpack("f", struct.pack("f", number))[0]


@pytest.mark.parametrize("operate", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_results_are_rounded_as_32_bit_floats_are(operate):
    chance = random.Random(1)
    for _ in range(5000):
        # Short mantissas at near exponents give many results that lie halfway.
        left, right = (
            single(chance.randrange(1, 1 << 24) * 2.0 ** chance.randrange(-3, 3)) for _ in "lr"
        )
        result = operate(left, right)
        assert type(result) is Single
        assert result == to_32_bits(operate(float(left), float(right)))


def test_results_beyond_the_normal_range():
    assert single(1e-30) * single(1e-12) == to_32_bits(to_32_bits(1e-30) * to_32_bits(1e-12))
    assert single(1e30) * single(1e30) == float("inf")


def test_a_double_makes_the_result_double():
    assert type(single(1.5) + 1.0) is type(1.0 * single(1.5)) is float
