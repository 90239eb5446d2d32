"""Shorthand for calls. Each looks its function's name up where the shorthand is written."""

from core.syntax import ListLiteral, Literal, Node, Variable, VectorLiteral
from desugar.reader.fragments import renamed, respelled
from desugar.reader.literals import quote
from desugar.reader.sugar import Binary, ElementReference, HashLiteral, SlotReference, Unary
from desugar.rewrite.maker import Maker
from desugar.rewrite.rule import Rule, rule

LITERALS = (Literal, ListLiteral, VectorLiteral)


@rule(
    Rule(
        "element",
        "Brackets call `element` for one index, and `aref` for any other number.",
        "chapter 4, Element Reference",
        aliases="[] aref",
        topics="[ ] [,] a[i]",
    ),
    ElementReference,
)
def element(node: ElementReference, make: Maker) -> Node:
    """`a[i]` is `element(a, i)`, and `a[i, j]` is `aref(a, i, j)`."""
    return make.call(respelled(node.bracket, node.function_name), node.operand, *node.indices)


@rule(
    Rule(
        "slot",
        "`x.f` is a call of `f` on `x`, in which `x` runs before `f` is read.",
        "chapter 4, Slot Reference",
        aliases=".",
        topics="x.f dot",
    ),
    SlotReference,
)
def slot(node: SlotReference, make: Maker) -> Node:
    """`x.f` is `f(x)`, except that `x` runs before `f` is read."""
    if isinstance(node.operand, (Variable, *LITERALS)) or not make.assignable(node.name):
        return make.call(node.name, node.operand)
    temp = make.name("temp")
    return make.begin(make.let(temp, node.operand), make.call(node.name, temp))


@rule(
    Rule(
        "operator",
        "An operator is a call of the function it names.",
        "chapter 4, Operators",
        topics="+ - * / ^ = == ~= ~== < > <= >= ~ negative operators precedence",
    ),
    Binary,
    Unary,
)
def operator(node: Binary | Unary, make: Maker) -> Node:
    """`a + b` is `\\+(a, b)`, `- a` is `negative(a)`, and `~ a` is `\\~(a)`."""
    function = respelled(node.operator, node.function_name)
    if isinstance(node, Unary):
        return make.call(function, node.operand)
    return make.call(function, node.left, node.right)


@rule(
    Rule(
        "hash-literal",
        '`#:name:text` calls `name-parser("text")`.',
        "chapter 2, Lexical Syntax (this literal is Open Dylan's)",
        topics="#:",
    ),
    HashLiteral,
)
def hash_literal(node: HashLiteral, make: Maker) -> Node:
    """`#:name:text` is `name-parser("text")`."""
    _, name, text = node.token.text.split(":", 2)
    if text[:1] in tuple("\"([{|`'"):
        text = text[1:-1]
    parser = renamed(node.token, name + "-parser")
    return make.call(parser, Literal(make.span, "string", text, quote(text)))
