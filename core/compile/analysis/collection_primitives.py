"""The built-in functions on collections that are compiled in line."""

from core.compile.analysis.kinds import (
    ANY,
    ARRAY,
    BOOLEAN,
    CHARACTER,
    DEQUE,
    FALSE,
    FLOAT,
    INTEGER,
    LIMITED_ARRAY,
    LIMITED_VECTOR,
    LIST,
    NATURAL,
    NOTHING,
    PAIR,
    STRETCHY,
    STRING,
    STRING_TABLE,
    SYMBOL,
    TABLE,
    UNKNOWN,
    VECTOR,
    is_within,
)
from core.compile.analysis.primitive_cases import Case, Table

PRIMITIVES = Table()
_define = PRIMITIVES.define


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
_NEAR_THE_HEAD = """
if not b: result = a.head
elif b == 1 and a.tail is not EMPTY: result = a.tail.head
else: result = slow
"""
_LIST_ELEMENTS = (
    "a.head",
    "result = a.tail.head if a.tail is not EMPTY else f(a)",
    "result = a.tail.tail.head if a.tail.tail is not EMPTY else f(a)",
)
_STORE_LETTER = """
if type(b.chars) is list: b.chars[c] = a
else: b.change(c, a)
result = a
"""
# A row that is out of range is past the end of the items.
_READ_MATRIX = "result = a.items[b * a.columns + c] if c < a.columns else f(a, b, c)"
_STORE_MATRIX = """
if d < b.columns: b.items[c * b.columns + d] = result = a
else: result = f(a, b, c, d)
"""
_STORE_LIMITED_MATRIX = """
if d < b.columns and c < b.dimensions[0]: b.items[c * b.columns + d] = result = b.admit(a)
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
    Case((PAIR, NATURAL), _NEAR_THE_HEAD, ANY, catch="AttributeError"),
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
    Case((CHARACTER, STRING, NATURAL), _STORE_LETTER, ANY, "IndexError", False),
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
    Case((ARRAY | LIMITED_ARRAY, NATURAL, NATURAL), _READ_MATRIX, ANY, "IndexError"),
    otherwise=ANY,
)
_define(
    "aref-setter",
    Case((ANY, ARRAY, NATURAL, NATURAL), _STORE_MATRIX, ANY, "IndexError"),
    Case((ANY, LIMITED_ARRAY, NATURAL, NATURAL), _STORE_LIMITED_MATRIX, ANY),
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
