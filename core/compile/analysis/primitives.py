"""The table of the built-in functions that are compiled in line. See `primitive_cases.py`."""

from core import syntax
from core.compile.analysis.kinds import (
    ANY,
    ARRAY,
    BOOLEAN,
    CHARACTER,
    DEQUE,
    DOUBLE,
    FALSE,
    FLOAT,
    INTEGER,
    LIMITED_ARRAY,
    LIMITED_VECTOR,
    LIST,
    MANY,
    NATURAL,
    NEGATIVE,
    NOTHING,
    NUMBER,
    PAIR,
    SINGLE,
    STRETCHY,
    STRING,
    STRING_TABLE,
    SYMBOL,
    TABLE,
    UNKNOWN,
    VECTOR,
    Kind,
    is_within,
)
from core.compile.analysis.primitive_cases import Case, Gives, Primitive
from core.compile.analysis.survey import keyword_in
from core.compile.analysis.world import World


def find_primitive(world: World, call: syntax.Call) -> Primitive | None:
    name, arguments = world.builtin(call.function), call.arguments
    if name == "element" and len(arguments) == 4 and keyword_in(arguments[2]) != "default":
        return None
    if name == "as" and arguments:
        name = f"as {world.builtin(arguments[0])}"
    return _PRIMITIVES.get((name, len(arguments))) if name else None


_PRIMITIVES: dict[tuple[str, int], Primitive] = {}


def _define(
    name: str, *cases: Case, otherwise: Gives = NOTHING, via: str | None = None, swap: bool = False
) -> None:
    """`via` names the generic functions that it goes through, if not just itself."""
    generics = (name if via is None else via).split()
    _PRIMITIVES[name, len(cases[0].needs)] = Primitive(cases, otherwise, generics, swap)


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
ROUNDED_FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "atan")  # Python's, to a format
for _name in ROUNDED_FUNCTIONS:
    _define(
        _name,
        Case((DOUBLE,), f"result = math.{_name}(a)", DOUBLE, "ValueError"),
        Case((SINGLE | INTEGER,), f"result = single(math.{_name}(a))", SINGLE, "ValueError"),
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
_define("as <single-float>", Case((ANY, NUMBER), "single(b)", SINGLE), otherwise=SINGLE, via="as")
for _name in "as <character>", "as <byte-character>":
    _case = Case((ANY, NATURAL), "CHARACTERS[chr(b)] if b < 256 else f(a, b)", CHARACTER)
    _define(_name, _case, otherwise=CHARACTER, via="as")

# Comparison


def _unless_number(a: Kind, b: Kind) -> Kind:
    """A number is ordered only against another."""
    return NOTHING if is_within(a, NUMBER) or is_within(b, NUMBER) else BOOLEAN


for _name in ("<", ">", "<=", ">="):
    _define(
        _name,
        Case(_NUMBERS, f"a {_name} b", BOOLEAN),
        Case((CHARACTER, CHARACTER), f"a {_name} b", BOOLEAN),
        Case((STRING, STRING), f"a.text {_name} b.text", BOOLEAN, guess=False),
        otherwise=_unless_number,
        via="<",
        swap=_name in (">", "<="),
    )


def _negated(operator: str, test: str) -> str:
    return f"not ({test})" if operator.startswith("~") else test


_IDENTICAL = "a is b or (type(a) is type(b) if a == b else a != a and identical(a, b))"
_UNIQUE = SYMBOL | CHARACTER | BOOLEAN  # equal only to themselves
for _name, _equal, _same in (("=", "a == b", "a is b"), ("~=", "a != b", "a is not b")):
    _define(
        _name,
        Case(_NUMBERS, _equal, BOOLEAN),
        Case((_UNIQUE, ANY), _same, BOOLEAN),
        Case((ANY, _UNIQUE), _same, BOOLEAN, guess=False),
        Case(
            (STRING, STRING),
            _equal.replace("a", "a.text").replace("b", "b.text"),
            BOOLEAN,
            guess=False,
        ),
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

# Collections

_INDEXED = VECTOR | STRETCHY | LIMITED_VECTOR
_KEY = INTEGER | SYMBOL | CHARACTER  # the likeliest of those that are their own dictionary keys
_OTHER_KEY = ANY & ~(_KEY | FLOAT | BOOLEAN)


_STORE_LIMITED = """
if c < len(b.items): b.items[c] = result = b.admit(a)
else: result = f(a, b, c)
"""
_STORE_BY_TEXT = """
if c.chars not in b.keys: b.keys[c.chars] = c
b.entries[c.chars] = result = a
"""
_LIST_ELEMENTS = (
    "a.head",
    "result = a.tail.head if a.tail is not EMPTY else f(a)",
    "result = a.tail.tail.head if a.tail.tail is not EMPTY else f(a)",
)
_READ_MATRIX = """
shape = a.dimensions
if len(shape) == 2 and b < shape[0] and c < shape[1]: result = a.items[b * shape[1] + c]
else: result = f(a, b, c)
"""
_STORE_MATRIX = """
shape = b.dimensions
if len(shape) == 2 and c < shape[0] and d < shape[1]: b.items[c * shape[1] + d] = result = %s
else: result = f(a, b, c, d)
"""


def _by_key(case: Case) -> tuple[Case, Case]:
    needs = tuple(_OTHER_KEY if need == _KEY else need for need in case.needs)
    return case, case._replace(needs=needs)


_define("pair", Case((ANY, ANY), "result = Pair(); result.head = a; result.tail = b", PAIR), via="")
for _name in ("head", "tail"):
    _define(_name, Case((ANY,), f"result = a.{_name}", ANY, catch="AttributeError"), via="")
    _case = Case((ANY, PAIR), f"b.{_name} = result = a", lambda a, b: a)
    _define(f"{_name}-setter", _case, via="")
_define(
    "empty?",
    Case((LIST,), "a is EMPTY", BOOLEAN),
    Case((_INDEXED | DEQUE,), "not a.items", BOOLEAN),
    Case((STRING,), "not a.chars", BOOLEAN),
    Case((TABLE | STRING_TABLE,), "not a.entries", BOOLEAN, guess=False),
    otherwise=BOOLEAN,
    via="empty? size",
)
_define(
    "size",
    Case((_INDEXED | DEQUE,), "len(a.items)", NATURAL),
    Case((STRING,), "len(a.chars)", NATURAL),
    Case((TABLE | STRING_TABLE,), "len(a.entries)", NATURAL, guess=False),
    otherwise=NATURAL | FALSE,
)
_define(
    "element",
    Case((_INDEXED | DEQUE, NATURAL), "result = a.items[b]", ANY, catch="IndexError"),
    Case((STRING, NATURAL), "result = CHARACTERS[a.chars[b]]", CHARACTER, catch="IndexError"),
    *_by_key(Case((TABLE, _KEY), "result = a.entries[b]", ANY, catch="KeyError")),
    Case((STRING_TABLE, STRING), "result = a.entries[b.chars]", ANY, "KeyOrTypeError"),
    otherwise=lambda a, b: NOTHING if is_within(a, _INDEXED | STRING) else ANY,
)
_define(
    "element",
    Case((_INDEXED, NATURAL, SYMBOL, ANY), "a.items[b] if b < len(a.items) else d", ANY),
    *_by_key(Case((TABLE, _KEY, SYMBOL, ANY), "a.entries.get(b, d)", ANY)),
    Case(
        (STRING_TABLE, STRING, SYMBOL, ANY), "result = a.entries.get(b.chars, d)", ANY, "TypeError"
    ),
    otherwise=ANY,
)
_define(
    "element-setter",
    Case((ANY, VECTOR | STRETCHY, NATURAL), "b.items[c] = result = a", ANY, catch="IndexError"),
    *_by_key(Case((ANY, TABLE, _KEY), "b.entries[c] = result = a", ANY)),
    Case((ANY, STRING_TABLE, STRING), _STORE_BY_TEXT, ANY, "TypeError"),
    Case((CHARACTER, STRING, NATURAL), "b.chars[c] = result = a", ANY, "KeyOrTypeError", False),
    Case((ANY, LIMITED_VECTOR, NATURAL), _STORE_LIMITED, ANY, guess=False),
    otherwise=UNKNOWN,
)
_define(
    "add!",
    Case((STRETCHY, ANY), "a.items.append(b); result = a", STRETCHY),
    Case((LIST, ANY), "result = Pair(); result.head = b; result.tail = a", PAIR),
    otherwise=UNKNOWN,
)
for _name, _method in ("push", "appendleft"), ("push-last", "append"):
    _define(_name, Case((DEQUE, ANY), f"a.items.{_method}(b); result = b", ANY), otherwise=UNKNOWN)
for _name, _method in ("pop", "popleft"), ("pop-last", "pop"):
    _define(
        _name, Case((DEQUE,), f"result = a.items.{_method}()", ANY, "IndexError"), otherwise=ANY
    )
_define(
    "aref",
    Case((ARRAY | LIMITED_ARRAY, NATURAL, NATURAL), _READ_MATRIX, ANY),
    otherwise=ANY,
)
_define(
    "aref-setter",
    Case((ANY, ARRAY, NATURAL, NATURAL), _STORE_MATRIX % "a", ANY),
    Case((ANY, LIMITED_ARRAY, NATURAL, NATURAL), _STORE_MATRIX % "b.admit(a)", ANY),
    otherwise=UNKNOWN,
)
for _index, _name in enumerate(("first", "second", "third")):
    _define(
        _name,
        Case((PAIR,), _LIST_ELEMENTS[_index], ANY, catch="AttributeError" if _index else None),
        Case((_INDEXED | DEQUE,), f"result = a.items[{_index}]", ANY, catch="IndexError"),
        otherwise=ANY,
        via="element",
    )
_define(
    "last",
    Case((_INDEXED | DEQUE,), "result = a.items[-1]", ANY, catch="IndexError"),
    otherwise=ANY,
    via="last element size",
)
