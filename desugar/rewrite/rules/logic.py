"""The conditional sugar that needs no macro: `&`, `|` and `elseif`."""

from core.syntax import If, Node
from desugar.reader.statements import parse_if
from desugar.reader.sugar import Binary, MacroCall
from desugar.rewrite.maker import Maker
from desugar.rewrite.rule import FUNCTION_MACROS, STATEMENTS, Rule, rule


@rule(
    Rule(
        "and",
        "The right side of `&` runs only if the left is true.",
        FUNCTION_MACROS,
        aliases="&",
        topics="&&",
    ),
    "&",
)
def conjunction(node: Binary, make: Maker) -> Node:
    """`a & b` is `if (a) b else #f end`."""
    return make.if_(node.left, node.right, make.false())


@rule(
    Rule(
        "or",
        "The left side of `|` runs once, and the right only if the left is false.",
        FUNCTION_MACROS,
        aliases="|",
        topics="||",
    ),
    "|",
)
def disjunction(node: Binary, make: Maker) -> Node:
    """`a | b` is `begin let temp = a; if (temp) temp else b end end`."""
    temp = make.name("temp")
    return make.begin(make.let(temp, node.left), make.if_(temp, temp, node.right))


@rule(
    Rule(
        "elseif",
        "Each `elseif` is an `if` in the `else` of the one before.",
        STATEMENTS,
        aliases="if",
        topics="else else-if",
    ),
    "if",
)
def elseif(node: MacroCall, make: Maker) -> Node:
    """`if (a) b elseif (c) d end` is `if (a) b else if (c) d end end`."""
    branches, alternate = parse_if(node.call)
    rest: Node | None = alternate
    for test, consequent in reversed(branches[1:]):
        rest = make.if_(test, consequent, rest)
    return If(node.call, *branches[0], rest)
