"""Whatever a built-in is given, it returns Dylan values or reports a Dylan error."""

import io
import math
import random
from types import FunctionType

import pytest

from core.library import exports
from core.library.io.printing import format_text, show
from core.library.loading import Builtins
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, Object
from core.runtime.containers import EMPTY, Items, Pair, Range, Vector, cons, make_list, string
from core.runtime.faults import Exit, Fault
from core.runtime.functions import info_of
from core.runtime.program import RunningProgram
from core.runtime.signals import Unhandled
from core.runtime.signatures import keywords
from core.runtime.values import character, single, spread, symbol

CALLS = 60
# The primitives of system/ trust the libraries that call them, which are written in Dylan.
NAMES = [
    name
    for name, (_, file, _) in exports.INDEX.items()
    if exports.shape_of(name).kind in ("function", "generic") and not file.startswith("system.")
]
NAMES.remove("drain-finalization-queue")  # it takes no arguments, and collects the whole heap

# The manual lets these go on for ever over a collection with no end.
MAY_NOT_END = {"do", "any?", "every?", "find-key", "find-element", "member?", "position", "="}
MAY_NOT_END |= {"~=", "reduce", "reduce1"}

CLASSES = """<list> <pair> <vector> <array> <stretchy-vector> <deque> <string> <unicode-string>
    <range> <table> <string-table> <set> <byte-vector> <byte> <integer> <character> <symbol> <float>
    <double-float> <sequence> <string-stream> <sequence-stream> <wrapper-stream> <random>
    <indenting-stream> <profiling-timer> <simple-error> <case-insensitive-string-table>"""
KEYWORDS = "size fill start end dimensions from to by below above contents direction inner-stream"


def samples(names, endless):
    def make(cls, **options):
        return names["make"](names[cls], *keywords(**options))

    ring = make_list([1, 2])
    ring.tail.tail = ring
    nested = Vector([1])
    nested.items.append(Vector([nested]))
    table = make("<table>")
    table.entries.update({0: 1, symbol("key"): string("value")})
    output = make("<string-stream>", direction=symbol("input-output"))
    return [
        *(0, 1, 2, 3, -1, 10**30, -(10**400), True, False, character("a"), symbol("start")),
        *(0.0, -2.5, single(1.5), 1e308, math.inf, math.nan),
        *map(string, ("", "ab", " -12", "%d %s", "%", "%-3=%q%m", "é\n")),
        *(EMPTY, make_list([2, 1]), make_list([string("a"), string("b")]), cons(1, 2)),
        *(Vector(), Vector([3, False, 1.0]), Range(1, 2, 3), Range(0.5, -1, 2), Range(1, 0, 2)),
        *(make(cls, size=2) for cls in ("<stretchy-vector>", "<deque>", "<byte-vector>")),
        *(make(cls) for cls in ("<string-table>", "<set>", "<deque>", "<profiling-timer>")),
        *(table, make("<array>", dimensions=make_list([2, 2])), make("<simple-error>")),
        *(output, make("<string-stream>", contents=string("a\nb")), names["*standard-input*"]),
        *(make("<indenting-stream>", inner_stream=output), names["*standard-output*"]),
        *(lambda *a: (), lambda *a: (1, 2), lambda *a: True, names["list"]),
        *(names[name] for name in CLASSES.split()),
        names["limited"](names["<vector>"], *keywords(of=names["<integer>"], size=2)),
        names["limited"](names["<range>"], *keywords(of=names["<byte>"])),
        *((ring, nested, Range(), Range(0, 1, 10**30)) if endless else ()),
    ]


def arguments_for(function, pool, chance):
    """Mostly of the types that some method takes, so that calls get past dispatch."""
    if GENERIC_FUNCTION.contains(function) and generic_of(function).methods:
        function = chance.choice(generic_of(function).methods)
    signature = info_of(function).signature

    def pick(wanted=None):
        fitting = [value for value in pool if wanted is not None and wanted.contains(value)]
        return chance.choice(fitting if fitting and chance.random() < 0.9 else pool)

    arguments = [pick(wanted) for wanted in signature.required]
    for _ in range(0 if signature.fixed else chance.randrange(3)):
        if signature.keys is not None:
            arguments.append(symbol(chance.choice(signature.keys or KEYWORDS.split())))
        arguments.append(chance.choice((0, 1, 2, -1, pick(), pick(), pick())))
    return arguments


def check_value(value, depth=3):
    assert type(value) in (int, float, bool, FunctionType) or isinstance(value, Object)
    if depth and isinstance(value, Items | Pair):
        for part in value.items[:5] if isinstance(value, Items) else (value.head, value.tail):
            check_value(part, depth - 1)


def call_at_random(name, seed):
    names = Builtins()
    streams = {key: io.StringIO("a line\n") for key in ("stdin", "stdout", "stderr")}
    chance = random.Random(f"{name} {seed}")
    with RunningProgram(names, **streams).running():
        pool = samples(names, endless=name not in MAY_NOT_END)
        for _ in range(CALLS):
            arguments = arguments_for(names[name], pool, chance)
            try:
                results = names[name](*arguments)
            except Fault as fault:
                parts = [string(part) if type(part) is str else part for part in fault.arguments]
                assert format_text(fault.format_string, parts)
            except (ZeroDivisionError, OverflowError, Unhandled, Exit):
                pass  # each of these has its own condition, or ends the program in good order
            else:
                assert type(results) is not tuple or len(results) != 1
                for value in spread(results):
                    check_value(value)
                    show(value)


@pytest.mark.parametrize("name", NAMES)
def test_odd_arguments_give_values_or_a_dylan_error(name):
    call_at_random(name, seed=0)
