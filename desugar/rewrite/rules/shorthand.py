"""Shorthand for calls. Each looks its function's name up where the shorthand is written."""

from core.syntax import ListLiteral, Literal, Node, Variable, VectorLiteral
from desugar.reader.fragments import renamed, respelled
from desugar.reader.literals import quote
from desugar.reader.sugar import Binary, ElementReference, HashLiteral, SlotReference, Unary
from desugar.rewrite.maker import Maker

LITERALS = (Literal, ListLiteral, VectorLiteral)


def binary_operator(node: Binary, make: Maker) -> Node:
    """`a + b` is `\\+(a, b)`."""
    return make.call(respelled(node.operator, "\\" + node.operator.key), node.left, node.right)


def unary_operator(node: Unary, make: Maker) -> Node:
    """`- a` is `negative(a)`, and `~ a` is `\\~(a)`."""
    name = "negative" if node.operator.key == "-" else "\\~"
    return make.call(respelled(node.operator, name), node.operand)


def element(node: ElementReference, make: Maker) -> Node:
    """`a[i]` is `element(a, i)`, and `a[i, j]` is `aref(a, i, j)`."""
    return make.call(respelled(node.bracket, node.function_name), node.operand, *node.indices)


def slot(node: SlotReference, make: Maker) -> Node:
    """`x.f` is `f(x)`, except that `x` runs before `f` is read."""
    if isinstance(node.operand, (Variable, *LITERALS)) or not make.assignable(node.name):
        return make.call(node.name, node.operand)
    temp = make.name("temp")
    return make.begin(make.let(temp, node.operand), make.call(node.name, temp))


def hash_literal(node: HashLiteral, make: Maker) -> Node:
    """`#:name:text` is `name-parser("text")`."""
    _, name, text = node.token.text.split(":", 2)
    if text[:1] in tuple("\"([{|`'"):
        text = text[1:-1]
    parser = renamed(node.token, name + "-parser")
    return make.call(parser, Literal(make.span, "string", text, quote(text)))
