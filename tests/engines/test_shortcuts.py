"""Each shortcut is written where it should be, and does what the real function does."""

import itertools

import pytest

from core.compile.analysis.shortcuts import SHORTCUTS
from tests.engines.harness import output_of, python_of

STRINGS = ['"Ab"', '""', 'changed("a long string, which becomes a list")', 'changed("xy")', '"É"']
SEQUENCES = [*STRINGS, "#[1, 2, 3]", "#(1, 2)", "#(1 . 2)", "#()", "as(<deque>, #(1))", "7"]
NUMBERS = ["0", "2", "-1", "40", "1.5", "#f"]
STREAMS = [
    'make(<string-stream>, contents: "hi")',
    'make(<string-stream>, contents: "")',
    'make(<string-stream>, direction: #"output")',
    'make(<sequence-stream>, contents: vector(1), direction: #"input-output")',
    'begin let s = make(<string-stream>, direction: #"output"); close(s); s end',
    "make(<mine>)",
    "7",
]
PRELUDE = """
define class <mine> (<stream>) end;
define function changed (text) let copy = copy-sequence(text); copy[0] := 'z'; copy end;
define function show (#rest results) format-out("%=\\n", results) end;
"""

# For each name: a call, what its code has, and the values to try for `a`, `b` and `c`.
CALLS = {
    "apply": ("apply(a, 1, b)", "(1, *", ["list", "values", "negative", "7"], SEQUENCES),
    "min": ("min(a, b, c)", " < ", NUMBERS, NUMBERS[:3], NUMBERS[1:5]),
    "max": ("max(a, b, c)", " > ", NUMBERS, NUMBERS[:3], NUMBERS[1:5]),
    "list": ("list(a, list(b), a, 2)", "Pair()", NUMBERS[:2], STRINGS[:2]),
    "make": (
        "vector(make(<vector>, size: a, fill: b), make(<deque>), make(<stretchy-vector>), "
        "make(<table>), make(<string>, size: a, fill: b))",
        *("Vector([b", [*NUMBERS, "2 ^ 40"], ["'x'", "1"]),
    ),
    "make a stream": (
        'let out = make(<string-stream>, direction: a); write(out, "x"); '
        "values(stream-contents(out), read-line(make(<string-stream>, contents: b)))",
        *("text_stream(", ['#"output"', '#"input-output"', '#"input"', "1"], SEQUENCES),
    ),
    "range": (
        "vector(range(below: a), range(from: a, below: b), range(from: a, to: b))",
        *("Range(", NUMBERS, NUMBERS),
    ),
    "copy-sequence": (
        "values(copy-sequence(a), copy-sequence(a, start: b), copy-sequence(a, end: c), "
        "copy-sequence(a, start: b, end: c))",
        *(".chars[b", SEQUENCES, NUMBERS[:3], NUMBERS),
    ),
    "member?": (
        *("member?(a, b)", " in b", ["'b'", "'z'", '#"k"', "1", '"b"']),
        [*SEQUENCES, "#['b', #\"k\", 1.0]"],
    ),
    "concatenate": ("concatenate(a, b, a)", ".chars + ", SEQUENCES, SEQUENCES),
    "reverse": ("reverse(a)", "[::-1]", SEQUENCES),
    "as-lowercase": ("as-lowercase(a)", ".lower()", [*SEQUENCES, "'A'", '"İ"']),
    "as-uppercase": ("as-uppercase(a)", ".upper()", [*SEQUENCES, "'a'", '"ß"']),
    "integer-to-string": ("integer-to-string(a)", "str(", [*NUMBERS, "- (10 ^ 5000)"]),
    "string-to-integer": (
        *("values(string-to-integer(a), begin let (n, at) = string-to-integer(a); at end)", "int("),
        ['"12"', '"-3"', '" 4x"', '"1_0"', '"²"', *SEQUENCES],
    ),
    "write-element": ("write-element(a, b); stream-contents(a)", ".write(", STREAMS, ["'x'", "1"]),
    "write": ("write(a, b); stream-contents(a)", ".write(", STREAMS, SEQUENCES[:6]),
    "format": (
        *("for (n from 0 below 9) format(a, b, c) end; stream-contents(a)", "quick_formats["),
        *(STREAMS, ['"%d!"', '"%s%s"', 'changed("x%s")'], ["1", '"s"']),
    ),
    "format-to-string": (
        *("map(method (n) format-to-string(a, b) end, range(below: 9))", "quick_formats["),
        *(['"%d!"', '"%s%s"', '"%="', 'changed("x%s")', "7"], ["1", '"s"', "1.5"]),
    ),
    "stream-at-end?": ("stream-at-end?(a)", ".look()", STREAMS),
    "peek": ("values(peek(a, on-end-of-stream: 0), peek(a))", ".look()", STREAMS),
    "read-element": (
        *("values(read-element(a), read-element(a, on-end-of-stream: 0))", ".take()", STREAMS),
    ),
}


def test_every_shortcut_is_tried():
    assert {name.split()[0] for name, _ in SHORTCUTS} == {name.split()[0] for name in CALLS}


@pytest.mark.parametrize("name", CALLS)
def test_a_shortcut_is_as_the_real_function(name, capsys):
    call, code, *choices = CALLS[name]
    parameters = ", ".join("abc"[: len(choices)])
    source = f"""{PRELUDE}
    define function attempt ({parameters})
      block ()
        let (#rest results) = begin {call} end;
        apply(show, results)
      exception (problem :: <error>)
        format-out("%s\\n", problem)
      end
    end;
    """
    for arguments in itertools.product(*choices):
        source += f"identity(attempt)({', '.join(arguments)});\n"
    assert code in python_of(source)[0]
    assert capsys.readouterr().out == output_of(source, "reference")


def test_a_method_of_the_program_comes_first():
    source = """
    define method reverse (text :: <byte-string>) "mine" end;
    define function backward (text) for (i from 0 below 1) finally reverse(text) end end;
    backward("ab")
    """
    assert python_of(source)[1] == ("mine",)


def test_later_definitions_run_in_the_order_of_the_arguments():
    source = """
    define variable *count* = 0;
    define function next () *count* := *count* + 1 end;
    define function both () list(*first*, *second*) end;
    let early = both();
    define variable *first* = next();
    define variable *second* = next();
    early
    """
    assert python_of(source)[1] == ([1, 2],)
