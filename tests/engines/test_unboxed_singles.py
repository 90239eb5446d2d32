"""Unboxed arithmetic gives the same bits as `struct` does, at every step of an expression."""

import math
import random
import struct

import pytest

import desugar
from tests.engines.harness import python_of


def rounded(number):
    try:
        return struct.unpack("<f", struct.pack("<f", number))[0]
    except OverflowError:
        return math.copysign(math.inf, number)


def operands(exponents):
    chance = random.Random(exponents.start)
    for _ in range(150):
        yield [
            rounded(chance.choice([1, -1]) * chance.uniform(1, 2) * 2.0 ** chance.choice(exponents))
            for _ in "abc"
        ]


def spelled(number):
    return f"{number:.9e}".replace("e+", "e")


@pytest.mark.parametrize(
    "exponents", [range(-3, 3), range(-80, -60), range(55, 70)], ids=["usual", "tiny", "huge"]
)
def test_each_step_is_rounded(exponents):
    rows = list(operands(exponents))
    table = ", ".join(f"#[{', '.join(map(spelled, row))}]" for row in rows)
    python, (results,) = python_of(
        f"""define function f (a :: <float>, b :: <float>, c :: <float>)
              let product = a * b;
              list((product + c * c * 3) / b, sqrt(abs(product)) - c)
            end;
            map(method (row) f(row[0], row[1], row[2]) end, #[{table}])"""
    )
    assert "rounder" in python
    for (a, b, c), result in zip(rows, results, strict=True):
        product = rounded(a * b)
        quotient = rounded(rounded(product + rounded(rounded(c * c) * 3)) / b)
        assert repr(result) == repr([quotient, rounded(rounded(math.sqrt(abs(product))) - c)])


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('1.5 * 2.0 + identity("a")', r'no method of \+ is applicable to \(3.0, "a"\)'),
        ("sqrt(1.0 - 2.0)", r"sqrt\(-1.0\) is not defined"),
        ("1.0 / (2.0 - 2.0)", "division by zero"),
    ],
)
def test_errors_speak_of_the_values(body, message):
    with pytest.raises(desugar.DylanError, match=message):
        desugar.run(f"define function f () {body} end; f()")
