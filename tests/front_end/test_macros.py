"""What the programs in tests/cases/macros leave out: Open Dylan's additions, and the messages."""

import pytest

import desugar
from tests.support import error, expansion, value, warnings_of


def macro(*rules, name="m"):
    return f"define macro {name}\n" + "\n".join(rules) + "\nend;\n"


@pytest.mark.parametrize(
    ("rules", "call", "result"),
    [
        ('{ m("<" ## ?n:name ## ">") } => { ?n }', "m(<abc>)", "abc"),
        ("{ m(#key ?a:expression) } => { ?a }", "m(b: 1, a: 2)", "2"),
        ("{ m(#key ?a:expression) } => { 1 } { m(?x:*) } => { 2 }", "m(b: 1, a: 2)", "2"),
        (r"{ m(?a:name \:: ?b:*) } => { ?b }", "m(x :: y)", "y"),
        (r"{ m(?a:name \. ?b:name) } => { ?b }", "m(x.y)", "y"),
        (r"{ m(\#rest ?a:name) } => { ?a }", "m(#rest r)", "r"),
        ("{ m(size: ?a:name 1 + #t = x) } => { ?a }", "m(size: q 1 + #t = x)", "q"),
        ("{ m(?a:* to ?b:* by ?c:*) } => { f(?c, ?b, ?a) }", "m(1 to 2 by 3)", "f(3, 2, 1)"),
        (
            "{ m(?a:*, ?b:*) } => { ?a; ?b }",
            "m(local f () end, g () end, 3)",
            "begin local method f () end, method g () end; 3 end",
        ),
        ('{ m(?k:name) } => { f(?#"k" 1) }', "m(size)", "f(size: 1)"),
        ("{ m(?a:name,) } => { ?a }", "m(x)", "x"),
        ("{ m(?a:body;) } => { f(?a) }", "m(x; y)", "f(begin x; y end)"),
        ("{ m(?a:symbol) } => { 1 } { m(?a:token) } => { 2 }", 'f(m(k:), m("s"))', "f(1, 2)"),
        ("{ m(#key ??a:name) } => { f(??a, ...) }", "m(a: x, a: y)", "f(x, y)"),
        ("{ m(#key ??a:name) } => { f(0, ??a, ...) }", "m()", "f(0)"),
        ("{ m(#key ??a:name = z) } => { ??a + ... }", "m()", "z"),
        ("{ m(?a:macro) } => { f(?a) }", "m(when (x) y end)", "f(if (x) y end)"),
        ("{ m(?a:*) } => { ?@r{ ?a ?a } } r: { x x } => { 1 }", "m(x)", "1"),
        ('{ m(?a:expression) } => { ?"a" }', "m(f(x) + 1)", '"f(x) + 1"'),
        ("{ m({ ?a:body }) } => { ?a }", "m({ if (x) y end })", "if (x) y end"),
        (
            "{ m(?a:expression (?b:*)) } => { method (?b) ?a end }",
            "m(f (x :: t))",
            "method (x :: t) f end",
        ),
        ('{ m(?a:name) } => { "^" ## ?a }', r"m(\+)", r"\^+"),
        ("{ m(?f:name) } => { ?f(1, (a b)) } { m(1, ?x:*) } => { 2 }", r"m(\m)", "2"),
    ],
)
def test_patterns_and_templates(rules, call, result):
    assert expansion(macro(rules) + call) == result


def test_a_statement_macro_may_be_called_with_a_leading_comma_from_a_template():
    source = macro("{ s ?a:*, ?b:* end } => { ?b }", name="s") + macro(
        "{ m(?x:*) } => { s ?x, 1 end }"
    )
    assert expansion(source + "m()") == "1"


def test_an_operator_may_be_a_macro():
    assert (
        value(macro(r"{ \*(?a:expression, ?b:expression) } => { ?b }", name=r"\*") + "1 * 2") == 2
    )


@pytest.mark.parametrize("call", ["?=next-method()", "?body"])
def test_next_method_reaches_through_a_macro(call):
    rule = (
        f"{{ define m ?:name ?:body end }} => {{ define method ?name (x :: <integer>) {call} end }}"
    )
    source = "define method f (x) 1 end; define m f next-method() end; f(0)"
    assert value(macro(rule, name="m-definer") + source) == 1


NESTED = """
    define macro bind { bind(?e:expression) } => { let ?=it = 1; ?e } end;
    define macro read { read() } => { ?=it } end;
    define macro outer-bind { outer-bind(?e:expression) } => { bind(?e) } end;
    define macro outer-read { outer-read() } => { read() } end;
"""


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("outer-bind(it)", 1),
        ("outer-bind(outer-read())", 1),
        ("let it = 2; outer-read()", 2),
        ("let it = 2; outer-bind(it)", 2),
        ("define constant it = 3; let it = 2; outer-read()", 3),
    ],
)
def test_a_callers_name_crosses_a_template_only_if_it_would_be_unbound(source, result):
    assert value(NESTED + source) == result


def test_an_empty_expansion_leaves_no_stray_false():
    rules = (
        "{ define m } => { }",
        "{ define m ?:name } => { define constant ?name = 1; define m }",
    )
    assert (
        expansion(macro(*rules, name="m-definer") + "define m; define m a")
        == "define constant a = 1"
    )
    source = macro("{ m() } => { }", "{ m(?e:name) } => { ?e; m() }") + "method () m(a); m(b) end"
    assert expansion(source) == "method () a; b; #f end"


def test_a_macro_can_define_a_macro():
    source = macro(
        r"""{ define scaler ?:name ?n:expression }
            => { define macro ?name { ?name \?e:expression end } => { \?e * ?n } end }""",
        name="scaler-definer",
    )
    assert value(source + "define scaler triple 1 + 2; triple 5 end") == 15


def test_definitions_may_share_a_templates_local():
    rule = "{ define m ?:name } => { let n = 0; define method ?name () n := n + 1 end }"
    assert value(macro(rule, name="m-definer") + "define m a; define m b; a(); b(); a()") == 2


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("{ m(?a) } => { }", "`?a` needs a constraint, such as `?a:expression`"),
        ("{ m(?a:expresion) } => { }", "`expresion` is not a constraint"),
        ("{ m(?a:name, ?a:name) } => { }", "`?a` appears twice in this pattern"),
        ("{ m() } => { ?a }", "`?a` is not in the pattern of this rule"),
        ("{ m(#key ??a:name) } => { ?a }", "`a` must be used as its pattern binds it"),
        ("{ m(?a:name, ...) } => { }", "`...` can be used only in an auxiliary rule set"),
        ("{ m() } => { ... }", "`...` can be used only in an auxiliary rule set"),
        ("{ other() } => { }", "a main rule must begin with `m`, not `other`"),
        ("{ m() } => { } { m end } => { }", "this is a statement rule"),
        ("{ define m end } => { }", "a definition macro's name must end in `-definer`"),
        ("{ m() } { }", "expected `=>` after `{...}`"),
    ],
)
def test_rules_are_checked_where_they_are_defined(rules, message):
    assert error(macro(rules)).message.startswith(message)


def test_a_call_that_no_rule_matches_shows_the_closest_first():
    rules = ("{ m(?a:name) } => { }", "{ m(?a:expression to ?b:name) } => { }")
    assert str(error(macro(*rules) + "m(1 to 2)")).split("\n") == [
        "<source>:5:1: error: no rule of `m` matches this call",
        "  m(1 to 2)",
        "  ^",
        "  <source>:3:1: { m(?a:expression to ?b:name) }",
        "    expected a name for `?b`, found `2` at line 5, column 8",
        "  <source>:2:1: { m(?a:name) }",
        "    expected a name for `?a`, found `1` at line 5, column 3",
    ]


def test_an_error_in_an_expansion_names_the_users_line_and_then_each_template():
    source = macro("{ n() } => { 1 + }", name="n") + macro("{ m() } => { n() }") + "m()"
    lines = [line for line in str(error(source)).split("\n") if "<source>" in line]
    assert lines == [
        "<source>:7:1: error: expected an expression after `+`",
        "  in the expansion of `m`, at <source>:5:14",
        "  in the expansion of `n`, at <source>:2:17",
    ]


def test_a_syntax_error_in_a_body_is_reported_as_itself():
    fault = error(macro("{ m ?:body end } => { ?body }") + "m\n  f(1 2)\nend")
    assert (fault.line, fault.message) == (5, "expected `,` or `)`, found `2`")


def test_a_wrong_name_after_a_definitions_end_is_only_a_warning():
    (warning,) = warnings_of(desugar.expand, "define method f () end method g")
    assert "write `end method f`" in warning


def test_a_name_that_hygiene_keeps_apart_gets_a_hint():
    source = macro("{ m(?e:expression) } => { let it = 1; ?e }") + "m(it)"
    with pytest.raises(desugar.DylanError, match=r"write `\?=it` in the template"):
        desugar.run(source)
