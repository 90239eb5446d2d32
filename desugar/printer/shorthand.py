"""Documents for shorthand that has not been lowered."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from core.source import Token
from desugar.printer.expressions import ExpressionWriter, applied
from desugar.printer.layout import Bracket, Doc, Hang, Row, token
from desugar.reader import kinds, sugar
from desugar.reader.fragments import respelled
from desugar.reader.sugar import Binary, Unary, binding_power


def _shorthand_name(writer: ExpressionWriter, mark: Token, name: str) -> str | None:
    """The function that some shorthand calls, if the shorthand would no longer reach it."""
    spelled = writer.namer.spell(respelled(mark, name))
    return None if spelled == name else spelled


def _binary(writer: ExpressionWriter, node: Binary) -> Doc:
    operator = node.operator
    if function := _shorthand_name(writer, operator, node.function_name):
        return Bracket(function + "(", writer.all((node.left, node.right)))
    power, rightward = binding_power(node), operator.kind in kinds.RIGHT_ASSOCIATIVE
    left = writer.operand(node.left, power + rightward)
    return Hang(left, operator.key, writer.operand(node.right, power + (not rightward)))


def _unary(writer: ExpressionWriter, node: Unary) -> Doc:
    minus = node.operator.key == "-"
    if function := _shorthand_name(writer, node.operator, node.function_name):
        return Bracket(function + "(", [writer.doc(node.operand)])
    return Row("- " if minus else "~", writer.operand(node.operand))


def _slot(writer: ExpressionWriter, node: sugar.SlotReference) -> Doc:
    return Row(writer.postfix(node.operand), "." + writer.namer.spell(node.name))


def _element(writer: ExpressionWriter, node: sugar.ElementReference) -> Doc:
    if function := _shorthand_name(writer, node.bracket, node.function_name):
        return Bracket(function + "(", writer.arguments((node.operand, *node.indices), node))
    return applied(writer.postfix(node.operand), "[", writer.arguments(node.indices, node), "]")


CASES: dict[type, Callable[[ExpressionWriter, Any], Doc]] = {
    sugar.Binary: _binary,
    sugar.Unary: _unary,
    sugar.SlotReference: _slot,
    sugar.ElementReference: _element,
    sugar.HashLiteral: lambda writer, node: token(node.token.text),
}
