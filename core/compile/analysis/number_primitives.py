"""The built-in arithmetic and comparisons that are compiled in line."""

from core.compile.analysis.kinds import (
    ANY,
    BOOLEAN,
    CHARACTER,
    DOUBLE,
    FLOAT,
    INTEGER,
    MANY,
    NATURAL,
    NEGATIVE,
    NOTHING,
    NUMBER,
    SINGLE,
    STRING,
    SYMBOL,
    Kind,
    is_within,
)
from core.compile.analysis.primitive_cases import Case, Table

PRIMITIVES = Table()
_define = PRIMITIVES.define


# Arithmetic


def _contagion(a: Kind, b: Kind, integers: Kind = INTEGER) -> Kind:
    both_integers = integers if a & INTEGER and b & INTEGER else NOTHING
    no_double = a & ~DOUBLE and b & ~DOUBLE
    return both_integers | (a | b) & (FLOAT if no_double else DOUBLE)


def _sum(a: Kind, b: Kind) -> Kind:
    return _contagion(a, b, NATURAL | (a | b) & NEGATIVE)


def _sign_of_divisor(a: Kind, b: Kind) -> Kind:
    return NATURAL | b & NEGATIVE


def _if_inexact(*kinds: Kind) -> Kind:
    """What a division gives when it is not of integers."""
    return NUMBER if any(kind & FLOAT for kind in kinds) else NOTHING


_NUMBERS, _INTEGERS = (NUMBER, NUMBER), (INTEGER, INTEGER)

_define("+", Case(_NUMBERS, "a + b", _sum))
_define("*", Case(_NUMBERS, "a * b", _sum))
_define("-", Case(_NUMBERS, "a - b", _contagion))
_define("negative", Case((NUMBER,), "-a", lambda a: _contagion(a, a)))
_define("abs", Case((NUMBER,), "abs(a)", lambda a: _contagion(a, a, NATURAL)))
_define(
    "/",
    Case((FLOAT, NUMBER), "a / b", _contagion),
    Case((NUMBER, FLOAT), "a / b", _contagion),
    otherwise=lambda a, b: INTEGER | DOUBLE | SINGLE if a & INTEGER and b & INTEGER else NOTHING,
)
_define(
    "^",
    Case(
        (INTEGER, NATURAL),
        "a ** b if 0 < b < 64 and abs(a) < 1e9 else f(a, b)",
        lambda a, b: NATURAL | a,
    ),
    otherwise=lambda a, b: _contagion(a, b, INTEGER | DOUBLE),
)
SINGLE_OF = "rounder[()] = %s; result = Single(rounder[()])"
ROUNDED_FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "atan")  # Python's, to a format
for _name in ROUNDED_FUNCTIONS:
    _define(
        _name,
        Case((DOUBLE,), f"result = math.{_name}(a)", DOUBLE, "ValueError"),
        Case((SINGLE | INTEGER,), SINGLE_OF % f"math.{_name}(a)", SINGLE, "ValueError"),
    )
_define("modulo", Case(_INTEGERS, "a % b", _sign_of_divisor), otherwise=_if_inexact, via="")
_define(
    "remainder",
    Case((NATURAL, NATURAL), "a % b", NATURAL),
    otherwise=lambda a, b: INTEGER | _if_inexact(a, b),
    via="",
)
for _name, _needs in (("floor/", _INTEGERS), ("truncate/", (NATURAL, NATURAL))):
    _case = Case(_needs, "divmod(a, b)", lambda a, b: _sum(a, b) | MANY, first="a // b")
    _define(_name, _case, otherwise=INTEGER | MANY, via="")
for _name, _code in (
    ("floor", "math.floor(a)"),
    ("ceiling", "math.ceil(a)"),
    ("round", "round(a)"),
    ("truncate", "int(a)"),
):
    _case = Case(
        (NUMBER,), "f(a)", INTEGER | MANY, first=f"{_code} if -1e15 < a < 1e15 else f(a)[0]"
    )
    _define(_name, _case, via="")
for _name, _code in (("min", "b if b < a else a"), ("max", "b if a < b else a")):
    _define(_name, Case(_NUMBERS, _code, int.__or__), otherwise=int.__or__, via="<")

_define("logand", Case(_INTEGERS, "a & b", lambda a, b: NATURAL | a & b), via="")
_define("logior", Case(_INTEGERS, "a | b", int.__or__), via="")
_define("logxor", Case(_INTEGERS, "a ^ b", _sum), via="")
_define("lognot", Case((INTEGER,), "~a", INTEGER), via="")
_define(
    "ash",
    Case(_INTEGERS, "a >> -b if b < 0 else a << b if b < 256 else f(a, b)", lambda a, b: a),
    via="",
)
_define("even?", Case((INTEGER,), "a % 2 == 0", BOOLEAN), via="")
_define("odd?", Case((INTEGER,), "a % 2 == 1", BOOLEAN), via="")
_define("zero?", Case((NUMBER,), "a == 0", BOOLEAN))
_define("positive?", Case((NUMBER,), "a > 0", BOOLEAN))
_define("negative?", Case((NUMBER,), "a < 0", BOOLEAN))

_define("as <integer>", Case((ANY, CHARACTER), "ord(b)", NATURAL), otherwise=INTEGER, via="as")
_define("as <double-float>", Case((ANY, NUMBER), "float(b)", DOUBLE), otherwise=DOUBLE, via="as")
_case = Case((ANY, NUMBER), SINGLE_OF % "float(b)", SINGLE)
_define("as <single-float>", _case, otherwise=SINGLE, via="as")
for _name in "as <character>", "as <byte-character>":
    _case = Case((ANY, NATURAL), "CHARACTERS[chr(b)] if b < 256 else f(a, b)", CHARACTER)
    _define(_name, _case, otherwise=CHARACTER, via="as")

# Comparison


def _on_strings(operator: str) -> str:
    """Python cannot compare a changed string, which is a list, with an unchanged one."""
    are_alike = "type(a.chars) is type(b.chars)"
    return f"a.chars {operator} b.chars if {are_alike} else a.text {operator} b.text"


def _unless_number(a: Kind, b: Kind) -> Kind:
    """A number is ordered only against another."""
    return NOTHING if is_within(a, NUMBER) or is_within(b, NUMBER) else BOOLEAN


for _name in ("<", ">", "<=", ">="):
    _define(
        _name,
        Case(_NUMBERS, f"a {_name} b", BOOLEAN),
        Case((CHARACTER, CHARACTER), f"a {_name} b", BOOLEAN),
        Case((STRING, STRING), _on_strings(_name), BOOLEAN, guess=False),
        otherwise=_unless_number,
        via="<",
        swap=_name in (">", "<="),
    )


def _negated(operator: str, test: str) -> str:
    return f"not ({test})" if operator.startswith("~") else test


_SAME_FLOAT = "type(a) in FLOATS and identical(a, b)"
_IDENTICAL = f"a is b or (type(b) is int and a == b if type(a) is int else {_SAME_FLOAT})"
_UNIQUE = SYMBOL | CHARACTER | BOOLEAN  # equal only to themselves
for _name, _operator, _same in (("=", "==", "a is b"), ("~=", "!=", "a is not b")):
    _equal = f"a {_operator} b"
    _define(
        _name,
        Case(_NUMBERS, _equal, BOOLEAN),
        Case((_UNIQUE, ANY), _same, BOOLEAN),
        Case((ANY, _UNIQUE), _same, BOOLEAN, guess=False),
        Case((STRING, STRING), _on_strings(_operator), BOOLEAN, guess=False),
        otherwise=BOOLEAN,
        via="=",
    )
    _define(
        _name + "=",
        Case(_INTEGERS, _equal, BOOLEAN, guess=False),
        Case((ANY & ~NUMBER, ANY), _same, BOOLEAN, guess=False),
        Case((ANY, ANY & ~NUMBER), _same, BOOLEAN, guess=False),
        Case((ANY, INTEGER), _negated(_name, "a == b and type(a) is int"), BOOLEAN, guess=False),
        Case((ANY, ANY), _negated(_name, _IDENTICAL), BOOLEAN),
        via="",
    )
_define(
    "~",
    Case((BOOLEAN,), "not a", BOOLEAN, guess=False),
    Case((ANY,), "a is False", BOOLEAN),
    via="",
)
