import pytest

from core.host.stack import with_deep_stack
from core.source import Source
from desugar.teach.equiv.report import headline
from desugar.teach.equiv.verdict import decide

SWAP = "define macro swap! { swap!(?a:name, ?b:name) } => { let t = ?a; ?a := ?b; ?b := t } end; "


def verdict(a, b):
    return with_deep_stack(lambda: decide(Source("a", a), Source("b", b)))


@pytest.mark.parametrize(
    "a, b",
    [
        ("x.f := g()", "f(x) := g()"),
        ("f(a, b) := v", "begin let new = v; f-setter(new, a, b); new end"),
        ("a[i, j] := v", "aref(a, i, j) := v"),
        ("a[i] := v", "begin element-setter(v, a, i); v end"),
        ("a[]", "aref(a)"),
        ("g().f", "F(G())"),
        ("- a", "negative(a)"),
        ("(a() | b()) | c()", "a() | (b() | c())"),
        ("a | b", "if (a) a else b end"),
        ("a & b", "if (a) b else a end"),
        ("~(a() | b())", "~a() & ~b()"),
        ("~(a ~= b | c ~= d)", "a = b & c = d"),
        ("a >= b", "b <= a"),
        ("unless (a()) b() end", "if (~a()) b() end"),
        ("case a() => 1; b() => 2 end", "if (a()) 1 elseif (b()) 2 end"),
        ("select (x) 1 => x; otherwise 2 end", "if (1 == x) 1 else 2 end"),
        ("select (x by \\=) 1, 2 => f(); otherwise 3 end", "if (x = 1 | x = 2) f() else 3 end"),
        ("select (x by instance?) <a> => 1; otherwise 2 end", "instance?(x, <a>) & 1 | 2"),
        ("let p = f(); g(p)", "let q = f(); begin g(q) end"),
        ("begin let t = g(); f(t) end", "f(g())"),
        ("begin let y = x; y * y + y end", "x * x + x"),
        ("begin let (p, q) = values(a, b); f(q, p) end", "f(b, a)"),
        ("begin let n :: <integer> = 1; n := n + 1; f(n) end", "f(2)"),
        ("begin let t = f(); t end", "values(f())"),
        ("block () f() afterwards 1 end", "f()"),
        ("block () 1 cleanup g() end", "begin g(); 1 end"),
        ("block (k) k(1, 2); f() end", "values(1, 2)"),
        (
            "block () a() | 1 exception (<e>) 2 end",
            "block () ~~1 & (a() | 1) exception (<e>) 2 end",
        ),
        ("while (a()) b() end", "until (~a()) b() end"),
        ("for (x in xs) unless (x) f() end end", "for (y in xs) if (~y) f() end end"),
        ("for (i from 1 to 2) f(i) end", "begin f(1); f(2); #f end"),
        ("map(method (x) x | 1 end, xs)", "map(method (y) if (y) y else 1 end end, xs)"),
        ("define method f (x) x & 1 end", "define method f (y) when (y) 1 end end"),
        (SWAP + "swap!(x, t)", "begin let u = x; let v = t; t := u; x := v; u end"),
        ('#"key"', "KEY:"),
        ("#x10", "16"),
        ("size(#(1, 2))", "1 + 1"),
        ('format-out("%d", 12)', 'begin format-out("1"); format-out("2") end'),
    ],
)
def test_same(a, b):
    assert verdict(a, b).answer == verdict(b, a).answer == "same"


@pytest.mark.parametrize(
    "a, b, why",
    [
        ("f(x) := g()", "f-setter(g(), x)", "the same calls, but another value"),
        ("a() | b()", "if (a()) a() else b() end", "`a` is called once by A, and twice by B"),
        ("a() | b() & c()", "a() | (b() & c())", "when a() is true"),
        ("f() + g()", "g() + f()", "another order"),
        ("f(a, b)", "f(b, a)", "`f` gets other arguments"),
        ("f()(x)", "f()(y)", "when f() is a function"),
        ("a[i]", "a[j]", "a is #["),
        ('format-out("%s", x)', 'format-out("%s", y)', "print"),
        ("a - b", "b - a", "another value"),
        ("a >= b", "~(a < b)", "NaN"),
        ("1", "1.0", "another value"),
        ("1", "#t", "another value"),
        ("0", "#f", "another value"),
        ("1.0s0", "1.0d0", "another value"),
        ("0.0", "-0.0", "another value"),
        ("'a'", '"a"', "another value"),
        ('"a"', '"A"', "another value"),
        ("#(1)", "#[1]", "another value"),
        ("#f", "values()", "another number of values"),
        ("f()", "f() | #f", "when f() gives two values"),
        ("begin let (p, q, r) = f(); r end", "begin f(); #f end", "gives four values"),
        ("begin let t = x; f(); t end", "begin f(); x end", "when f() assigns x"),
        ("begin let t = x; x := 1; t end", "x := 1", "another value"),
        ("begin x := 1; f(); x := 2 end", "begin f(); x := 2 end", "values in `x`"),
        ("begin let v = vector(1); f(v, v) end", "f(vector(1), vector(1))", "other arguments"),
        ("f(method (x) x | 1 end)", "f(method (x) x | 2 end)", "arg1 is false"),
        (
            "begin let n = 0; f(method () n := 1 end); g(); n end",
            "begin let n = 0; f(method () n := 1 end); let m = n; g(); m end",
            "when g() calls the function",
        ),
        ("method (x) x end", "method (x, y) x end", "their functions differ"),
        ("begin let n :: <integer> = f(); n end", "values(f())", "only A signals"),
        ("block (k) f(k); g() end", "begin block (k) f(k) end; g() end", "only B calls `g`"),
        ("block (k) f(k); 1 end", "begin block (k) f(k) end; 1 end", "another value"),
        ("block () f() cleanup g() end", "block () f() afterwards g() end", "non-local exit"),
        ("block () f() exception (<error>) 1 end", "f()", "when f() signals an error"),
        ('error("a")', 'error("b")', "different conditions"),
        ('format-out("a")', 'format-out("b")', "print"),
        ('select (x) #"k" => 1; otherwise 2 end', "2", 'when x is #"k"'),
        ("for (i from 0 below n) f(i) end", "for (i from 0 to n) f(i) end", "when n is"),
        ("while (a()) b() end", "until (a()) b() end", "when a() is true"),
        ("let x = 1", "let x = 2", "rest-of-body"),
        ("define constant c = 1", "define constant c = 2", "define `c`"),
        ("define method f (x) 1 end", "define method f (x) 2 end", "their functions differ"),
        ("random(9) - random(9)", "0", "random"),
        ("begin let \\+ = f; 1 + 2 end", "3", "calls `f`"),
    ],
)
def test_different(a, b, why):
    found = headline(verdict(a, b))
    assert found.startswith("different: ")
    assert why in found


@pytest.mark.parametrize(
    "a, b, why",
    [
        ("while (a()) b() end", "if (a()) b(); while (a()) b() end end", "no known end"),
        ("while (#t) end", "1", "no known end"),
        ("begin let n = 2; while (#t) n := n * n end end", "1", "no known end"),
        ('begin let s = "a"; f(s, s) end', 'f("a", "a")', "equal literals"),
        ("define macro m { m() } => { 1 } end", "define macro m { m() } => { 2 } end", "nothing"),
        ("list(1, 2)", "#(1, 2)", "no proof"),
        (
            "define variable n :: <integer> = 0; n := f(); n := 1",
            "define variable n :: <integer> = 0; n := f(); n := 1; 1",
            "typed module variable",
        ),
    ],
)
def test_unknown(a, b, why):
    found = verdict(a, b)
    assert found.answer == "unknown"
    assert why in " ".join([found.reason, *found.notes])


@pytest.mark.parametrize(
    "a, b",
    [
        ("c; g(); define constant c = f()", "g(); define constant c = f()"),
        (
            "define variable n :: <integer> = 0; n := x; n := 1",
            "define variable n :: <integer> = 0; n := 1",
        ),
        ('method (x) if (x) "a" else "a" end end', 'method (x) "a" end'),
        (
            "begin let (#rest r) = f(); g(r); apply(values, r) end",
            "block () f() afterwards g(1) end",
        ),
        (
            "begin let n :: <integer> = 0; method (x) n := x end end",
            "begin let n = 0; method (x) n := x end end",
        ),
        ("for (i from 0 below 9999) f(i) end", "for (i from 0 below 9998) f(i) end"),
    ],
)
def test_never_wrongly_same(a, b):
    assert verdict(a, b).answer != "same"


def test_the_command_shows_the_case_and_both_traces(cli):
    assert cli("equiv", "a() | b()", "if (a()) a() else b() end") == (
        1,
        "different: `a` is called once by A, and twice by B\n"
        "when a() is true\n\n"
        "A: a() | b()\n"
        "     calls a()\n"
        "   > gives a()\n\n"
        "B: if (a()) a() else b() end\n"
        "     calls a()\n"
        "   > calls a()\n"
        "     gives a()#2\n",
        "",
    )


@pytest.mark.parametrize(
    "a, b, status, word", [("- a", "negative(a)", 0, "same:"), ("", "1", 3, "unknown:")]
)
def test_the_status(cli, a, b, status, word):
    result = cli("equiv", a, b)
    assert (result.status, result.out.split()[0], result.err) == (status, word, "")


def test_it_says_what_would_make_them_the_same(cli):
    assert "if no call assigns" in cli("equiv", "g(x, f())", "let t = f(); g(x, t)").out


def test_bad_source_is_reported(cli):
    result = cli("equiv", "1", "f(1")
    assert (result.status, result.out) == (1, "")
    assert result.err.startswith("<B>:1:2: error: ")


def test_the_fragments_print_nothing_themselves(cli):
    result = cli("equiv", 'format-out("%d", 6 * 7)', 'format-out("42")')
    assert result.out.startswith("same") and "42" not in result.out


def caught(name):
    body = f'let {name} :: <integer> = "a"; 1'
    return f'block () {body} exception (c :: <error>) format-out("%s", c); size("{name}") end'


@pytest.mark.parametrize(
    "a, b, answer",
    [
        ("0.0 == -0.0", "#t", "same"),
        ("0.0 == -0.0", "#f", "different"),
        ("if (x == y) x else y end", "y", "different"),
        ("if (x == 0.0) x else 0.0 end", "0.0", "different"),
        ("if (x == 1.0) x else 1.0 end", "1.0", "same"),
        ("random(10)", "begin let x = random(10); x end", "same"),
        ("random(1000000)", "random(1000000) + 0", "unknown"),
        ("random(10, random: make(<random>))", "random(10, random: make(<random>)) * 1", "unknown"),
        ("random(10)", "random(11)", "different"),
        ("timing () f() end", "timing () f(); sort(range(to: 50)) end", "unknown"),
        (caught("x"), caught("y"), "same"),
        ('"a" == "a"', "#t", "unknown"),
        ('"a" == "a"', "#f", "unknown"),
        ('member?("a", #("a"))', "#t", "unknown"),
        ("tail(#(1, 2)) == #(2)", "#f", "unknown"),
        ('f(member?("a", list("a")))', "f(#t)", "unknown"),
        ('"a" == "b"', "#t", "different"),
    ],
)
def test_only_what_is_meaning_decides(a, b, answer):
    assert verdict(a, b).answer == answer


def test_an_assignment_and_its_setter_agree_on_a_condition():
    found = verdict('foo[2] := "quux"', 'element-setter("quux", foo, 2)')
    assert found.answer == "different"
    assert found.notes == ["They are the same if the setter returns its new value."]


@pytest.mark.parametrize(
    "fragments, status, first_line",
    [
        (["a.b", "b(a)", "(a).b"], 0, "same: A, B and C mean the same"),
        (["a.b", "c(a)", "b(a)"], 1, "different: A and C mean the same; A and B differ"),
        (["1", "2", "3"], 1, "different: A, B and C are not all the same"),
        (["#t", "~#f", '"a" == "a"'], 3, "unknown: A and B mean the same; A and C were neither"),
    ],
)
def test_three_fragments(cli, fragments, status, first_line):
    result = cli("equiv", *fragments)
    assert (result.status, result.out[: len(first_line)]) == (status, first_line)
