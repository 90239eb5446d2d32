"""Each optimisation happens where it may, does not where it may not, and keeps the meaning."""

import re

import pytest

import desugar
from tests.engines.harness import python_of

POINT = "define class <p> (<object>) slot x :: <integer>, init-keyword: x:; end;"

# The definitions, the body of a function of one unknown argument `a`, that argument, its value,
# a pattern that the Python code has, and one that it lacks.
CASES = {
    "a counting loop": (
        *("", "let s = 0; for (i from 1 to 4) s := s + i end; s", "0", 10),
        *(r"for i#\d+ in range", r"type\(|def loop"),
    ),
    "a counter that is read afterwards": (
        *("", "for (i from 0 below 4) finally i end", "0", 4),
        *("while True", "in range"),
    ),
    "a step of zero": (
        *(
            "",
            "block (k) for (i from 1 to 2 by modulo(4, 2)) if ((a := a + 1) > 5) k(a) end end end",
        ),
        *("0", 6, "stuck_at", "def loop"),
    ),
    "a loop over a collection": (
        *("", "let s = 0; for (x in a) s := s + x end; s", "#(1, 2)", 3),
        *(r"for item#\d+ in", "finished"),
    ),
    "two collections at once": (
        *("", "let s = 0; for (x in a, y in #[3, 4, 5]) s := s + x * y end; s", "#(1, 2)", 11),
        *(r"next\(iterator|next\(temp", "finished"),
    ),
    "closures made in a loop": (
        *(
            "",
            "for (i from 0 below 2, fs = #() then pair(method () i end, fs)) "
            "finally map(method (f) f() end, fs) end",
        ),
        *("0", [1, 0], r"factory#\d+\(i#", "def loop"),
    ),
    "a shared variable": (
        *("", "let n = 0; do(method (x) n := n + x end, a); n", "#[1, 2]", 3),
        *(r"n#\d+ = \[0\]", "nonlocal"),
    ),
    "known numbers": (
        *("define function g (n) n * 2 end;", "g(3) + g(4)", "0", 14),
        *(r"n#\d+ \* 2", r"type\("),
    ),
    "one guard for many uses": (
        *("", "let b = a * a; b + a - a", "3", 9),
        *(r"if not", r"(?s)if not.*if not"),
    ),
    "a program's own method on an operator": (
        *("define method \\+ (a == #t, b) 5 end;", "a + 1", "#t", 5),
        *(r"\+ 1 if type", "if not"),
    ),
    "an earlier argument is not overtaken": (
        *("", "list(a, begin a := 2; a end)", "1", [1, 2]),
        *(r"temp#\d+ = a#", "factory#\\d+\\(a"),
    ),
    "an exit that does not escape": (
        *("", "block (k) for (x in a) if (x > 1) k(x) end end end", "#[1, 2, 3]", 2),
        *(r"return item", "Escape|tag"),
    ),
    "an exit out of two loops": (
        *(
            "",
            "1 + block (k) for (x in a) for (y in a) if (x < y) k(y) end end end end",
            "#[1, 2]",
            3,
        ),
        *("jumping", "Escape"),
    ),
    "an exit that escapes": (
        *("", "block (k) do(k, a) end", "#[7]", 7),
        *("except Escape", "while"),
    ),
    "a handler is made only when needed": (
        *("", 'let handler <warning> = method (c, next) a end; signal("w")', "4", 4),
        *(r"program.handlers = \(handlers#\d+, factory", "handler_from"),
    ),
    "exception clauses wrap no values": (
        *("", "block () head(a) exception (<error>) 0 end", "#(1)", 1),
        *("return temp", r"split_values|apply"),
    ),
    "exception clauses inside loops": (
        "",
        "for (i in a) for (j in a) block (k) k(j) exception (<error>) 0 end end end",
        *("#(1)", False, "jumping|break", r"leave\(tag#\d+, item"),
    ),
    "a slot": (
        *(POINT, "let p = make(<p>, x: 1); p.x := a; p.x + 1", "2", 3),
        *(r"\.slot_x\w+ = ", "make#"),
    ),
    "a getter with another method": (
        *(POINT + "define method x (n :: <integer>) n end;", "a.x", "2", 2),
        *(r"\[type\(a", r"\.slot_x"),
    ),
    "an element": (
        *("", "let v = vector(5, 6); v[1]", "0", 6),
        *(r"\.items\[1\]", r"type\("),
    ),
    "a negative index": (
        *("", "element(#[1], a, default: 0) + block () #[1][a] exception (<error>) 5 end", "-1", 5),
        *(">= 0", "split_values"),
    ),
    "keys that Python confuses": (
        *("", "let t = make(<table>); t[1] := 1; t[a] := 2; t[1.0d0] := 3; size(t)", "#t", 3),
        *(r"\.entries\[1\]", r"\.entries\[1\.0\]"),
    ),
    "two values": (
        *("", "let (q, r) = floor/(17, 5); q * r", "0", 6),
        *("= divmod", "padded_values"),
    ),
    "literal keywords of a built-in": (
        *("", "size(range(from: 2, below: a))", "5", 3),
        *(r"from_=", r"range#\("),
    ),
    "methods that may be added later": (
        "define method g (x) 1 end;",
        *(
            "let before = g(a); add-method(g, method (x == 0) 2 end); list(before, g(a))",
            "0",
            [1, 2],
        ),
        *(r"g##\d+", r"\[type\(a#\d+\)\]\(a#\d+\)"),
    ),
}


@pytest.mark.parametrize("printed", [False, True], ids=["source", "expansion"])
@pytest.mark.parametrize("name", CASES)
def test_optimisation(name, printed):
    definitions, body, argument, expected, present, absent = CASES[name]
    source = f"{definitions} define function f (a) {body} end; f(identity({argument}))"
    python, values = python_of(desugar.expand(source) if printed else source)
    assert values == desugar.run(source, engine="reference") == (expected,)
    assert re.search(present, python), python
    assert not re.search(absent, python), python
