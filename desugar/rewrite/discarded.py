"""Warns of `x = 1` where `x := 1` was meant. It is valid Dylan, so nothing else would."""

from core.syntax import Begin, Call, If, Node, Variable
from desugar.diagnostics import warning
from desugar.reader.nesting import Warn
from desugar.reader.sugar import Binary, ElementReference, SlotReference

_PLACES = (Variable, Call, SlotReference, ElementReference)


def check_discarded(node: Node, warn: Warn) -> None:
    """`node` stands where nothing takes its value."""
    if type(node) is Binary:
        operator = node.operator
        if operator.key == "=" and operator.origin is None and isinstance(node.left, _PLACES):
            message = "`=` compares, and nothing uses this result"
            warn(warning(operator, message, "to assign, write `:=`"))
    elif type(node) is Begin and node.body:
        check_discarded(node.body[-1], warn)
    elif type(node) is If:
        check_discarded(node.consequent, warn)
        if node.alternate is not None:
            check_discarded(node.alternate, warn)
