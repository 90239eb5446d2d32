"""Each rule's exact result, and its traps."""

import pytest

import desugar
from tests.support import error, expansion, output, value, warnings_of


@pytest.mark.parametrize(
    ("source", "core"),
    [
        ("x := v", "x := v"),
        ("f(a, b) := v", "begin let temp = v; f-setter(temp, a, b); temp end"),
        ("x.f := v", "begin let temp = v; f-setter(temp, x); temp end"),
        ("a[i] := v", "begin let temp = v; element-setter(temp, a, i); temp end"),
        ("a[i, j] := v", "begin let temp = v; aref-setter(temp, a, i, j); temp end"),
        ("f(temp) := v", "begin let temp-1 = v; f-setter(temp-1, temp); temp-1 end"),
        (
            "f(TEMP, temp-1) := v",
            "begin let temp-2 = v; f-setter(temp-2, TEMP, temp-1); temp-2 end",
        ),
        ("f(x) := temp", "begin let temp = temp; f-setter(temp, x); temp end"),
        ("a[i]", "element(a, i)"),
        ("a[i, j]", "aref(a, i, j)"),
        ("a[]", "aref(a)"),
        ("x.f.g", "g(f(x))"),
        ("g().f", "f(g())"),
        ("a & b", "if (a) b else #f end"),
        ("a | b", "begin let temp = a; if (temp) temp else b end end"),
        ("a + b", r"\+(a, b)"),
        ("- a", "negative(a)"),
        ("~ a", r"\~(a)"),
        ("- 3 ^ 2", r"\^(negative(3), 2)"),
        ("a ^ b ^ c", r"\^(a, \^(b, c))"),
        ("a - b - c * d ~== e", r"\~==(\-(\-(a, b), \*(c, d)), e)"),
        ("a := b := c < d", r"a := b := \<(c, d)"),
        (r"\:=(x, 1)", "x := 1"),
        (r"\&(a, b)", "if (a) b else #f end"),
        ("if (a) 1 elseif (b) 2 end", "if (a) 1 else if (b) 2 end end"),
        ("unless (a) b end", "if (a) #f else b end"),
        ("when (a) b end", "if (a) b end"),
        ("case a => 1; otherwise 2 end", "if (a) 1 else 2 end"),
        ("block () a end", "a"),
        ("block (k) a cleanup b end", "block (k) block () a cleanup b end end"),
        ("while (a) b end", "begin local method loop () if (a) b; loop() end end; loop() end"),
        ("define function f (x) x end", "define constant f = method (x) x end"),
        ("#:path:a/b", 'path-parser("a/b")'),
        ('#:text:|say "a\\b"|', r'text-parser("say \"a\\b\"")'),
    ],
)
def test_lowering(source, core):
    assert expansion(source) == core


@pytest.mark.parametrize(
    "source",
    [
        "define variable f = 1; g().f",
        "g().f; define variable f = 1;",
        "method (f) g().f end",
        "define macro v-definer { define v ?:name } => { define variable ?name = 1 } end;"
        "g().f; define v f",
    ],
)
def test_a_slot_reference_runs_its_argument_before_it_reads_a_variable(source):
    assert "begin let temp = g(); f(temp) end" in expansion(source)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("define constant c = 1; c := 2", "`c` is a constant, and cannot be assigned"),
        ("f := 2; define method f () end", "`f` is a function, and cannot be assigned"),
        ("size := 2", "`size` is a constant, and cannot be assigned"),
        ("f(1)(2) := 3", "this cannot be assigned to"),
        (r"\&(a)", r"`\&` takes exactly two operands"),
        (r"map(\|, a, b)", "`|` is a macro, which is not a value"),
        ("method (a, A) end", "`A` is named twice here"),
        ("method () define constant c = 1 end", "a definition can stand only at top level"),
        ("for (until: a, x in b) end", "`while:` or `until:` must be the last clause of a `for`"),
        ("block () cleanup cleanup end", "a `block` can have only one `cleanup` clause"),
    ],
)
def test_refused(source, message):
    assert error(source).message == message


def test_for_runs_its_expressions_once_from_left_to_right():
    source = """
        define function note (x) format-out("%= ", x); x end;
        for (a = note(1) then a, b from note(2) to note(3) by note(4),
             c in note("c"), d from note(5))
        end
    """
    assert output(source) == '1 2 3 4 "c" 5 '


def test_a_first_value_is_read_before_a_later_clause_assigns_it():
    assert value("let n = 1; for (i from n below (n := 0)) finally i end") == 1


def test_a_let_in_a_loop_body_does_not_reach_the_step():
    assert value("for (i from 0 below 3, n = 0 then n + 1) let i = 10; i finally n end") == 3


def test_finally_does_not_see_an_element():
    assert value("let x = 1; for (x in #(5), while: #f) finally x end") == 1


def test_keyed_by_and_using():
    source = """
        let seen = #();
        for (x keyed-by k in #[7, 8] using backward-iteration-protocol)
          seen := pair(k + x, seen)
        end;
        seen
    """
    assert value(source) == [7, 9]


def test_exception_clauses_compute_their_types_in_order():
    source = """
        define function note (x) format-out("%s ", x); <error> end;
        block () error("e") exception (note("a")) 1 exception (note("b")) 2 end
    """
    assert (output(source), value(source)) == ("a b ", 1)


def test_dynamic_bind_restores_a_place_on_an_exit():
    source = """
        let v = vector(1);
        list(block (out) dynamic-bind (v[0] = 2) out(v[0]) end end, v[0])
    """
    assert value(source) == [2, 1]


def test_define_table():
    assert value('define table $t :: <string-table> = { "a" => 1, "b" => 2 }; $t["b"]') == 2


def test_a_program_may_define_names_that_the_default_libraries_have():
    assert value("define function when (x) x + 1 end; define constant split = 1; when(split)") == 2


@pytest.mark.parametrize("source", ["x = 1; x", "while (a) i = i + 1 end", "if (a) x.f = 1 end; 2"])
def test_a_discarded_comparison_is_warned_of(source):
    (warning,) = warnings_of(desugar.expand, source)
    assert "to assign, write `:=`" in warning


def test_a_comparison_whose_value_is_used_is_not():
    assert warnings_of(desugar.expand, "f(); method () g(); x = 1 end") == []
