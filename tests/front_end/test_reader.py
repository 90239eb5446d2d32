import pytest

import desugar
from tests.support import error, expansion, value


@pytest.mark.parametrize(
    ("literal", "meaning"),
    [
        ("1_000", 1000),
        ("#xF_f", 255),
        ("#o17", 15),
        ("#B101", 5),
        ("+5", 5),
        ("-.5", -0.5),
        ("2.", 2.0),
        ("1.5d1", 15.0),
        ("25e-2", 0.25),
        ("#T", True),
        (r"'\n'", "\n"),
        (r"'\<41>'", "A"),
        (r'"a\tb" "\\\<e9>"', "a\tb\\é"),
        (r'#r"a\n"', r"a\n"),
        ('"""a "b" c"""', 'a "b" c'),
        ('"""\n    a\n\n      b\n    """', "a\n\n  b"),
        ('#r"""\n  \\n\n  """', "\\n"),
        ("#(1, #[2, \"x\"], 'c')", [1, [2, "x"], "c"]),
    ],
)
def test_a_literal_has_its_value_and_keeps_its_spelling(literal, meaning):
    assert value(literal) == meaning
    assert desugar.expand(literal) == literal + "\n"


@pytest.mark.parametrize("name", ["a+b", "<a>", "*a*", "$1st", "3d-point", "=hash", "a/b?", "_"])
def test_names(name):
    assert value(f"let {name} = 4; {name.upper()}") == 4


@pytest.mark.parametrize(
    ("source", "core"),
    [
        ("a /* b /* c */ d */ + // e\n 1", r"/* b /* c */ d */ // e \+(a, 1)"),
        ("x:=1", "x := 1"),
        ("let x::<t> = 1", "let x :: <t> = 1"),
        ("f(size:1, a: b:)", "f(size: 1, a: b:)"),
        ("f(a:, b, c: 1)", "f(a:, b, c: 1)"),
        ("size: == x", r"\==(size:, x)"),
        ("p.3d-size", "3d-size(p)"),
        ('#"a".f', 'f(#"a")'),
        ("size: & x", "if (size:) x else #f end"),
        ("#(1 . 2)", "#(1 . 2)"),
        ("local a () end, b () end b", "local method a () end, method b () end b"),
        ("let handler = 1", "let handler = 1"),
        ("let handler (<a>, test: t) = h", "let handler (<a>, test: t) = h"),
        ("method () => r :: <t>; 1 end", "method () => (r :: <t>) 1 end"),
        ("method () => (r == #t) end", "method () => (r == #t) end"),
        ("method (#key a: b = 1, #all-keys) end", "method (#key a: b = 1, #all-keys) end"),
        ("block (k) x.cleanup end", r"block (k) \cleanup(x) end"),
        ("IF (a) b Else c END If", "if (a) b else c end if"),
    ],
)
def test_phrases(source, core):
    assert expansion(source) == core


@pytest.mark.parametrize(
    ("source", "column", "message"),
    [
        (r'"a\qb"', 3, r"`\q` is not an escape"),
        (r'"\<d800>"', 2, r"`\<d800>` is not a Unicode character"),
        ("#b12", 1, "expected only binary digits after `#b`"),
        ("1e99", 1, "`1e99` is too large for a floating-point number"),
        ("#[1 . 2]", 7, "only the last element of a literal list can follow a `.`"),
        ("f(1,, 2)", 5, "expected an expression before `,`"),
        ("f(1,)", 5, "expected an expression before `)`"),
        ("f(1]", 4, "expected `)` to close `(`"),
        ("1 /* open", 3, "this comment is never closed"),
        ("#{ a }", 1, "procedural macros are not supported"),
        ("define &macro m end", 8, "procedural macros are not supported"),
        ("define module m use a, import: 1; end", 32, "expected `all`"),
    ],
)
def test_faults(source, column, message):
    fault = error(source)
    assert fault.column == column
    assert fault.message.startswith(message)


def test_the_header_needs_a_blank_line_after_it():
    assert error("Module: m\nf(1);").line == 2


def test_errors_in_separate_forms_are_all_reported():
    source = "f(1 2);\ndefine method a ()\n  (\nend;\ndefine method b () let end;\ng(;);\n"
    assert [line[:10] for line in str(error(source)).split("\n") if ": error:" in line] == [
        "<source>:1",
        "<source>:3",
        "<source>:5",
        "<source>:6",
    ]
