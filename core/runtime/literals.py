"""The value of a literal."""

from core.runtime.classes import Value
from core.runtime.containers import EMPTY, Vector, make_list, string
from core.runtime.faults import Fault
from core.runtime.values import character, single, symbol
from core.syntax import ListLiteral, Literal, Node, VectorLiteral
from core.tree import walk

LITERALS = (Literal, ListLiteral, VectorLiteral)


def literal_value(node: Node) -> Value:
    match node:
        case Literal(kind="single", value=number):
            return single(float(number))
        case Literal(kind="character", value=text):
            return character(str(text))
        case Literal(kind="string", value=text):
            return string(str(text))
        case Literal(kind="symbol", value=text):
            return symbol(str(text))
        case Literal(kind="ratio", text=text):
            raise Fault("ratios such as %s are not supported: write a float", text)
        case Literal(value=native):
            return native
        case ListLiteral(items=items, tail=tail):
            values = [literal_value(item) for item in items]
            return make_list(values, EMPTY if tail is None else literal_value(tail))
        case VectorLiteral(items=items):
            return Vector([literal_value(item) for item in items])
    raise AssertionError(node)


def intern_symbols(form: Node) -> None:
    """A symbol is spelled as it is first written, whichever part of the program runs first."""
    for node in walk(form):
        if type(node) is Literal and node.kind == "symbol":
            symbol(str(node.value))
