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
        *(r"next\(state", "finished"),
    ),
    "a loop along a list": (
        *("define function g (l :: <list>) let s = 0; for (x in l) s := s + x end; s end;", "g(a)"),
        *("#(1, 2)", 3, r"= state#\d+\.tail", r"iter\("),
    ),
    "a search along a list": (
        *("", "any?(curry(\\<, a), list(1, 2))", "1", True),
        *(r"= state#\d+\.tail", "for item"),
    ),
    "a loop backward": (
        *(
            "",
            "for (x in a using backward-iteration-protocol, l = #() then pair(x, l)) finally l end",
        ),
        *("#[1, 2]", [1, 2], r"reversed\(a#", "finished"),
    ),
    "two collections where the program has its own": (
        POINT + "define method size (p :: <p>) 1 end;",
        *("let s = 0; for (x in a, y in #[3, 4, 5]) s := s + x * y end; s", "#(1, 2)", 11),
        *(r"\.step\(\)", "finished"),
    ),
    "the integers of a range": (
        *("", "let s = 0; for (x in range(to: 3)) s := s + x end; s", "0", 6),
        *(r"s#\d+ \+ item", r"type\(item"),
    ),
    "what a slot with no type is given": (
        "define class <c> (<object>) slot n = 0, init-keyword: n:; end;",
        *("let c = make(<c>, n: 2); c.n := c.n + 1; c.n * 2", "0", 6),
        *(r"temp#\d+ \* 2", r"if not \(type\(temp#\d+\) is #"),
    ),
    "a slot that may be given anything": (
        "define class <c> (<object>) slot n = 0, init-keyword: n:; end;",
        *("apply(make, <c>, list(n: a)).n * 2", "1.5d0", 3.0),
        *(r"if not \(type\(temp#\d+\) is #", "def loop"),
    ),
    "a limited integer": (
        *("", "let b :: limited(<integer>, min: 1, max: 9) = a; b", "5", 5),
        *(r"a#\d+ <= 9", r" in #"),
    ),
    "the test of a select": (
        *(POINT, "select (a by instance?) <integer> => 1; otherwise 2 end", "5", 1),
        *(r"type\(a#\d+\) is #", r"instance\?#\("),
    ),
    "one operation on what may be singles": (
        *("define constant $half = 0.5;", "a * a", "$half", 0.25),
        *(r"rounder\[\(\)\] = \+a#\d+ \* \+a", "Wrapped"),
    ),
    "results that only the generic function declares": (
        "define generic g (x) => (r :: <integer>); define method g (x) values(x, 2) end;",
        *("list(g(a))", "5", [5], "a result of g", r"\[type\(a"),
    ),
    "strings, changed or not": (
        *("", 'let s = copy-sequence("xb"); s[0] := a; list(s = "ab", s < "b", s <= reverse(s))'),
        *("'a'", [True, True, True], r"\.chars < ", "def loop"),
    ),
    "a small function": (
        *("define function twice (n :: <integer>) n * 2 end;", "twice(a) + twice(4)", "1", 10),
        *(r"a#\d+ \* 2", "def twice"),
    ),
    "a small local method on single floats": (
        *("", "local method square (x) x * x end; square(a * 0.5) + 1.0", "3", 3.25),
        *(r"rounder\[\(\)\] = (temp#\d+) \* \1", r"square#\d+\(Single"),
    ),
    "a local method with keys": (
        *("", "local method g (#key by = 1) by end; g(by: a) + g()", "5", 6),
        *("check_keywords", "wrap"),
    ),
    "unknown numbers in a method about floats": (
        *("", "let d = a - a * a; sqrt(d * d)", "3.0", 6.0),
        *(r"if temp#\d+.__class__ is float", r"a#\d+ \* a#"),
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
        *("", "let n = 0; let add = method (x) n := n + x end; do(add, a); n", "#[1, 2]", 3),
        *(r"n#\d+ = \[0\]", "nonlocal"),
    ),
    "known numbers": (
        *("define function g (n) if (n > 9) g(9) else n * 2 end end;", "g(3) + g(4)", "0", 14),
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
        *("", "size(range(from: 2, below: a, by: 2))", "5", 2),
        *(r"from_=", r"range#\("),
    ),
    "a method that is never called": (
        *("define function idle (n) idle(n * 12345) end;", "if (a) 1 else idle(a) end", "0", 1),
        *(r"def f#", "12345"),
    ),
    "methods that are added to another function": (
        POINT + "define method g (x) 1 end; define function more (f, m) add-method(f, m) end;",
        *("more(g, method (n == 0) 2 end); make(<p>, x: g(a)).x", "0", 2),
        *(r"\.slot_x", r"x##\d+\(.*\n.*x##"),
    ),
    "single floats in an expression": (
        *("", "let x = as(<single-float>, a); (x * x + 0.5) / x", "2", 2.25),
        *(r"rounder\[\(\)\] = temp#\d+ \+ 0.5", r"(?s)Single\(.*Single\("),
    ),
    "a single float in a loop": (
        *("", "for (i from 1 to 3, sum = 0.0 then sum + a * 0.5) finally sum end", "3", 4.5),
        *(r"rounder\[\(\)\] = sum#\d+ \+", r"Single\(temp"),
    ),
    "a double where a single is likely": (
        *("", "let x = a * 0.5; x * x + 1.0", "1 / 3", (1 / 6) ** 2 + 1),
        *("Wrapped", r"def loop"),
    ),
    "doubles are left as they are": (
        *("", "a * 0.5 + 1.0", "3.0d0", 2.5),
        *(r"a#\d+ \* ", "rounder"),
    ),
    "keywords by name": (
        *(
            "define method g (x, #key by = 1, to) list(x, by, to) end;",
            "g(1, to: a)",
            "5",
            [1, 1, 5],
        ),
        *(r"\(1, to:=a#", "def loop"),
    ),
    "keywords that are also a sequence": (
        *("define method g (#rest all, #key to) size(all) + to end;", "g(to: a)", "5", 7),
        *(r"options#\d+\[index", "to:="),
    ),
    "a class that is known only at run time": (
        *(POINT, "make(a, x: 3).x", "<p>", 3),
        *(r"#\d+\[a#\d+\]\(3\)", "make#"),
    ),
    "a method that is mapped": (
        *("", "map(method (x :: <integer>) x * 2 end, a)", "#(1, 2)", [2, 4]),
        *(r"\.append\(item#\d+ \* 2\)", "anonymous method#"),
    ),
    "a table that is mapped": (
        *("define table t = { 1 => 2 };", "map(negative, t)", "0", {1: -2}),
        *(r"\.append\(-item", "def loop"),
    ),
    "curried and composed functions": (
        *("", "reduce(\\+, 0, choose(compose(odd?, curry(\\+, 1)), a))", "#[1, 2, 4]", 6),
        *(r"total#\d+ \+ item", "curry|compose"),
    ),
    "a deque": (
        *("", "let q = make(<deque>); push-last(q, a); push(q, 1); pop-last(q) - pop(q)", "3", 2),
        *(r"\.items\.popleft\(\)", "def loop"),
    ),
    "a string table": (
        *("", 'let t = make(<string-table>); t[a] := 1; t["k"] + element(t, "j", default: 2)'),
        *('"k"', 3, r"\.entries\[#\d+\.chars\]", r"\.items"),
    ),
    "two collections that are mapped": (
        *("", "map(\\*, a, #[3, 4, 5])", "#(1, 2)", [3, 8]),
        *(r"for item#\d+, item#\d+ in", r"\*#, a#\d+, #\d+\) if"),
    ),
    "two tables that are mapped": (
        "define table t = { 1 => 2, 3 => 4 }; define table u = { 3 => 10 };",
        *("map(\\+, t, u)", "0", {3: 14}, r"for item#\d+, item#\d+ in", "def loop"),
    ),
    "a string and a range side by side": (
        *("", "any?(method (c, n) n > 1 & c end, a, range(from: 1))", '"xyz"', "y"),
        *(r"for item#\d+, item#\d+ in", "anonymous method#"),
    ),
    "a curried function in a variable": (
        *("", "let small? = rcurry(\\<, a); list(small?(1), choose(complement(small?), #(1, 7)))"),
        *("5", [True, [7]], r"item#\d+ < a#", "rcurry|complement"),
    ),
    "a curried function whose argument changes later": (
        *("", "let add = curry(\\+, a); a := 100; add(1)", "5", 6),
        *(r"temp#\d+ \+ 1", "curry"),
    ),
    "a curried function that is also passed on": (
        *("", "let add = curry(\\+, a); add(1) + identity(add)(2)", "5", 13),
        *(r"\(\+#, a#\d+\)", "def loop"),
    ),
    "a list that is only read": (
        *("", "reduce(\\+, 0, map(abs, a)) + size(choose(odd?, a))", "#(1, -2)", 4),
        *(r"Vector\(temp", "make_list"),
    ),
    "a list that the program's own method reads": (
        "define method size (l == #()) 9 end;",
        *("size(choose(odd?, a))", "#(2)", 9, "make_list", "def loop"),
    ),
    "several singles from one let": (
        *("", "let (x, y) = values(1.0, 2.0); let t = x * y; x := t; y := x + y; y * x", "0", 8.0),
        *(r"x#\d+ = 1.0", r"(?s)Single\(.*Single\("),
    ),
    "singles that small functions give": (
        "define function half (n :: <integer>) if (odd?(n)) n * 0.5 else max(0.5, 2.0) end end;",
        *("half(a) < half(4)", "3", True, r"temp#\d+ < temp", r"Single\("),
    ),
    "a function that is only known to be in a variable": (
        *("", "reduce(\\+, 0, map(a, #(1, 2)))", "negative", -3),
        *(r"is FunctionType", "make_list"),
    ),
    "a loop that is curried": (
        "",
        "local method down (n, by) if (n <= 0) n else down(n - by, by) end end; "
        "let step = rcurry(down, 2); let first = step(3); step(a - first)",
        *("5", 0, r"def down", "rcurry"),
    ),
    "a search": (
        *("", "list(find-key(a, curry(\\==, 'c')), find-element(#(1, 4), even?))", '"abc"', [2, 4]),
        *(r"enumerate\(", "curry"),
    ),
    "a search of a table": (
        *("define table t = { 7 => 1, 8 => 2 };", "find-key(t, even?)", "0", 8),
        *(r"for key#\d+, item#\d+ in", r"even\?#\(\)"),
    ),
    "a curried traversal": (
        'define function vowel? (c) member?(c, "aeiou") end;',
        *("map(curry(choose, vowel?), a)", '#("tea", "box")', ["ea", "o"]),
        *(r"''.join\(", "curry"),
    ),
    "the first places of a list": (
        *("", "list(a[0], a[1], a[2], element(a.tail.tail, 1, default: 0))", "#(4, 5, 6)"),
        *([4, 5, 6, 0], r"\.tail\.head", "def loop"),
    ),
    "a quotient among single floats": (
        *("", "local method g (b) 0.5 * (a / b) end; list(g(4), g(identity(4.0)), g(2))", "2"),
        *([0.25, 0.25, 0.5], "is float or", "def loop"),
    ),
    "a slot of single floats": (
        "define class <b> (<object>) slot v :: <float> = 0.5; end;",
        "let b = make(<b>); b.v := b.v * 3; b.v := b.v + 1; "
        "instance?(identity(v)(b), <single-float>) & b.v - 2",
        *("0", 0.5, r"\.slot_v\w+ = temp#\d+ = temp", r"= Single\("),
    ),
    "a slot that may hold a double": (
        "define class <b> (<object>) slot v :: <float> = 0.5; end;",
        "let b = make(<b>); b.v := b.v * a; instance?(identity(v)(b), <double-float>)",
        *("3.0d0", True, r"\.slot_v", "rounder"),
    ),
    "a closure that ends its body": (
        *("", "abs(a); let unused = complement(odd?)", "1", False),
        *("return False", r"return abs"),
    ),
    "a matrix": (
        *("", "let m = make(<array>, dimensions: #(2, 3), fill: 0); m[1, 2] := a; m[1, 2]", "5", 5),
        *(r"\.columns", r"len\("),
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
