"""A beginner's mistakes: each message points at the cause, marked `@`, and says what to write."""

import pytest

MISTAKES = [
    ("define method f (x)\n  @if (x)\n    g(x);\n  h(x)\nend;", "this `if` has no `end`"),
    ("@define method f (x)\n  x\n\ndefine method g () end;", "this `define method` has no `end`"),
    ("define method f (x)\n  g(x)@\n  h(x)\nend;", "expected `;` before `h` on line 3"),
    ("while (#t)\n  g()@\n  h()\nend;", "expected `;` before `h` on line 3"),
    ("define variable x = 1@\ndefine variable y = 2;", "expected `;` before `define`"),
    ("case\n  #t => 1@\n  otherwise => 2;\nend", "expected `;` before `otherwise`"),
    ("define class <a> (<object>)\n  slot x@\n  slot y;\nend", "expected `;` before `slot`"),
    ("let x = 1; x @= 2; x", "to assign, write `:=`"),
    ("if (#t) 1 @else if (#f) 2 end", "write `elseif`"),
    ("if (#t) 1 @elsif (#f) 2 end", "write `elseif`"),
    ("let x = 1; @x+1", "write `x + 1`"),
    ("let x = 1; let y = 2; @x*y-1", "write `x * y - 1`"),
    ("let x = 1; x @+1", "write `+ 1`, with a space"),
    ("let x=1@;", "`x=1` is one name"),
    ("define method f (x) end; @f(0):=1", "calls `f-setter(value, x)`"),
    ("#t &@& #f", "write `&` for *and*"),
    ("#t |@| #f", "write `|` for *or*"),
    ("1 @!= 2", "`~=` for *not equal*"),
    ("let a = 1; @!a", "write `~a`"),
    ("let x = 1; x +@= 1", "x := x + 1"),
    ("5 @% 2", "modulo(a, b)"),
    ("list(1 @2)", "expected `,` or `)`"),
    ("let x @:= 1", "gives its value with `=`"),
    ("@x := 3", "`:=` creates no variable"),
    ("let v = @[1, 2]", "write `#[1, 2]`"),
    ("if @x > 1 2 end", "a test in parentheses"),
    ("if (#t) then @2 end", "an `if` has no `then`"),
    ("method (@x: <integer>) end", "a type follows `::`"),
    ("method (x :: @integer) end", "did you mean `<integer>`?"),
    ("method (x) return @x end", "the value of its last expression"),
    ("@define f (x) x end", "such as `method`"),
    ("@define metod f (x) x end", "did you mean `method`?"),
    ("define class <a> @slot x; end", "`(<object>)`"),
    ("format-out(@'hello')", "double quotes"),
    ("for (i = 0@; i < 3; i++) end", "`i from 0 below n`"),
    ("@for (i from 1 to 3) { i }", "has no braces"),
    ("for (i from 1, @while i < 3) end", "write `while:`"),
    ("block () 1 @catch (e) 2 end", "`exception (e :: <error>)`"),
    ("if (@true) 1 end", "write `#t`"),
    ('@fromat-out("a")', "did you mean `format-out`?"),
    ("let @end = 3", "reserved word"),
    ("begin let y = 1 end; @y", "is not in scope here"),
    ("@# comment", "a comment begins with `//`"),
    ("f(@“hi”)", 'LEFT DOUBLE QUOTATION MARK) is not Dylan\n  f(“hi”)\n    ^\n  write `"`'),
    ("let x@\u00a0= 1", "NO-BREAK SPACE"),
    ("method () @⇒ (x) end", "write `=>`"),
    ("1 @− 2", "write `-`"),
]


@pytest.mark.parametrize(("marked", "advice"), MISTAKES)
def test_mistake(cli, marked, advice):
    before = marked.partition("@")[0].split("\n")
    errors = cli("run", "-e", marked.replace("@", "")).err
    assert errors.startswith(f"<command line>:{len(before)}:{len(before[-1]) + 1}: ")
    assert advice in errors


def test_an_unhandled_condition_comes_after_the_output_with_a_backtrace(cli, write):
    write(
        {"a.dylan": 'define method f (x)\n  1 + error("no %=", x)\nend;\nformat-out("hi");\nf(2);'}
    )
    assert cli("run", "a.dylan") == (
        1,
        "hi",
        "a.dylan:2:7: error: no 2\n"
        '    1 + error("no %=", x)\n'
        "        ^\n"
        "  backtrace, innermost call first:\n"
        '    a.dylan:2: in f: 1 + error("no %=", x)\n'
        "    a.dylan:5: in top level: f(2);\n",
    )


def test_an_unbound_name_is_an_error_only_when_reached(cli):
    result = cli("run", "-e", "if (#f) nowhere end; 1")
    assert result[:2] == (0, "1\n")
    assert "warning: `nowhere` is not defined" in result.err
