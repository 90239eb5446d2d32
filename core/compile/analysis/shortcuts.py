"""The commonest uses of built-ins that do too much to be primitives, compiled in line.

Each is tried ahead of the ordinary call, and gives just what that would. Its name has the class
that `make` is given, and the call's keywords. With `...`, any further arguments are `others`.
"""

from core import syntax
from core.compile.analysis.kinds import (
    ANY,
    CHARACTER,
    FUNCTION,
    INTEGER,
    LIST,
    NATURAL,
    OTHER,
    STRETCHY,
    STRING,
    SYMBOL,
    UNKNOWN,
    VECTOR,
    Kind,
)
from core.compile.analysis.primitive_cases import Case, Primitive, Table
from core.compile.analysis.survey import literal_keywords
from core.compile.analysis.world import World
from core.runtime.classes import FUNCTION as FUNCTION_CLASS
from core.runtime.functions import info_of

SHORTCUTS = Table()
_define = SHORTCUTS.define


def find_shortcut(world: World, name: str, call: syntax.Call) -> Primitive | None:
    function, arguments = world.variables.builtins[name], call.arguments
    if not FUNCTION_CLASS.contains(function):
        return None
    words, signature = [name], info_of(function).signature
    if name == "make" and arguments:
        words.append(world.builtin(arguments[0]) or "")
    if signature.keys is not None:
        keywords = literal_keywords(arguments[len(signature.required) :])
        if keywords is None:
            return None
        words += [f"{keyword.lower()}:" for keyword in keywords]
    key = " ".join(words)
    open_ended = (SHORTCUTS.get((f"{key} ...", count)) for count in range(len(arguments) + 1))
    return SHORTCUTS.get((key, len(arguments))) or next(filter(None, open_ended), None)


def _case(
    needs: tuple[Kind, ...], code: str, test: str | None = None, first: str | None = None
) -> Case:
    return Case(needs, code, UNKNOWN, first=first, test=test)


def _new_string(chars: str) -> str:
    return f"result = String(); result.chars = {chars}; result.listed = None"


# Functions

for _count in range(4):
    _leading = "".join(f"{name}, " for name in "bcd"[:_count])
    _last, _needs = "bcde"[_count], (FUNCTION, *[ANY] * _count)
    _define(
        "apply",
        _case((*_needs, VECTOR | STRETCHY), f"a({_leading}*{_last}.items)"),
        _case((*_needs, LIST), f"a({_leading}*list_items({_last}))"),
    )
for _name, _order in ("min", "<"), ("max", ">"):
    _code = f"result = b if b {_order} a else a\nif c {_order} result: result = c"
    _define(_name, _case((INTEGER, INTEGER, INTEGER), _code), via="")

# Collections

_CONS = "rest = result; result = Pair(); result.head = %s; result.tail = rest"
for _count in range(1, 5):
    _code = "\n".join(_CONS % name for name in reversed("abcd"[:_count]))
    _define("list", _case((ANY,) * _count, _code.replace("rest = result", "rest = EMPTY", 1)))
for _name, _code in {
    "<stretchy-vector>": "StretchyVector()",
    "<deque>": "Deque()",
    "<table>": "Table()",
}.items():
    _define(f"make {_name}", _case((ANY,), _code), via="make")
_SIZED = (ANY, SYMBOL, NATURAL, SYMBOL)
_define(
    "make <vector> size: fill:",
    _case((*_SIZED, ANY), "Vector([e] * c)", "c <= MAX_SIZE"),
    via="make",
)
_define(
    "make <string> size: fill:",
    _case((*_SIZED, CHARACTER), _new_string("str(e) * c"), "c <= MAX_SIZE"),
    via="make",
)
for _keywords, _code in {
    "below:": "Range(0, 1, b if b > 0 else 0)",
    "from: below:": "Range(b, 1, d - b if d > b else 0)",
    "from: to:": "Range(b, 1, d - b + 1 if d >= b else 0)",
}.items():
    _define(f"range {_keywords}", _case((SYMBOL, INTEGER) * _keywords.count(":"), _code), via="")
for _keywords, _slice, _test in (
    ("", ":", "True"),
    (" start:", "c:", "c <= len(a.%s)"),
    (" end:", ":c", "c <= len(a.%s)"),
    (" start: end:", "c:e", "c <= e <= len(a.%s)"),
):
    _bounds = (SYMBOL, NATURAL) * _keywords.count(":")
    _define(
        f"copy-sequence{_keywords}",
        _case(
            (STRING, *_bounds),
            _new_string(f"a.chars[{_slice}]"),
            f"type(a.chars) is str and {_test.replace('%s', 'chars')}",
        ),
        _case((VECTOR, *_bounds), f"Vector(a.items[{_slice}])", _test.replace("%s", "items")),
        via="copy-sequence",
    )
_define(
    "member?",
    _case((CHARACTER, STRING), "a in b.chars"),
    _case((SYMBOL | CHARACTER, VECTOR | STRETCHY), "a in b.items"),
)

# Strings

for _count in range(2, 6):
    _parts = [f"{name}.chars" for name in "abcde"[:_count]]
    _test = " and ".join(f"type({part}) is str" for part in _parts)
    _code = _new_string(" + ".join(_parts)) + "\nif len(result.chars) > MAX_SIZE: result = slow"
    _define("concatenate", _case((STRING,) * _count, _code, _test))
_define("reverse", _case((STRING,), _new_string("a.chars[::-1]"), "type(a.chars) is str"))
_IS_ASCII = "type(a.chars) is str and a.chars.isascii()"
for _name, _code in ("as-lowercase", "a.chars.lower()"), ("as-uppercase", "a.chars.upper()"):
    _define(_name, _case((STRING,), _new_string(_code), _IS_ASCII))
_define("integer-to-string", _case((INTEGER,), _new_string("str(a)"), "abs(a) < 1000000000"))
_IS_DECIMAL = f"{_IS_ASCII} and a.chars.isdigit() and len(a.chars) < 20"
_define(
    "string-to-integer",
    _case((STRING,), "(int(a.chars), len(a.chars))", _IS_DECIMAL, first="int(a.chars)"),
)

# Streams on sequences

_WRITABLE = "type(a) in SEQUENCE_STREAMS and a.writable"
_READABLE = "type(a) in SEQUENCE_STREAMS and a.readable"
_FORMATTED = """
try: text = quick_formats[%s.chars](others)
except NotQuick: text = None
if text is None: result = slow
else: %s
"""

_define("write-element", _case((OTHER, CHARACTER), "a.medium.write(b); result = ()", _WRITABLE))
_code, _test = "a.medium.write(b.chars); result = ()", f"{_WRITABLE} and type(b.chars) is str"
_define("write", _case((OTHER, STRING), _code, _test))
_code = _FORMATTED % ("b", "a.medium.write(text); result = ()")
_define("format ...", _case((OTHER, STRING), _code, _WRITABLE), via="format")
_define("format-to-string ...", _case((STRING,), _FORMATTED % ("a", _new_string("text"))), via="")
_case_of_output = _case((ANY, SYMBOL, SYMBOL), "text_stream()", "c.key == 'output'")
_define("make <string-stream> direction:", _case_of_output, via="make")
_case_of_input = _case((ANY, SYMBOL, STRING), "text_stream(c.text)")
_define("make <string-stream> contents:", _case_of_input, via="make")
_define("stream-at-end?", _case((OTHER,), "a.medium.look() is ABSENT", _READABLE))
for _name, _method in ("read-element", "take"), ("peek", "look"):
    _code = f"result = a.medium.{_method}()\nif result is ABSENT: result = slow"
    _define(_name, _case((OTHER,), _code, _READABLE))
    _define(f"{_name} on-end-of-stream:", _case((OTHER, SYMBOL, ANY), _code, _READABLE), via=_name)
