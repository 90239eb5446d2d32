"""The nodes that source has besides the core's. The rewrite pass removes them."""

from __future__ import annotations

from core.source import Token, record
from core.syntax import Assign, Binder, Global, Node, Option
from desugar.reader import kinds
from desugar.reader.fragments import Fragment, Fragments, Invocation

# The binding of every name until the rewrite pass has reached it.
UNRESOLVED = Global("")
UNARY, OPERAND = 7, 8  # tighter than every binary operator


@record
class Binary(Node):
    operator: Token
    left: Node
    right: Node

    @property
    def function_name(self) -> str:
        return "\\" + self.operator.key


@record
class Unary(Node):
    operator: Token
    operand: Node

    @property
    def function_name(self) -> str:
        return "negative" if self.operator.key == "-" else "\\~"


@record
class SlotReference(Node):
    operand: Node
    name: Token


@record
class ElementReference(Node):
    operand: Node
    bracket: Token
    indices: tuple[Node, ...]

    @property
    def function_name(self) -> str:
        return "element" if len(self.indices) == 1 else "aref"


@record
class HashLiteral(Node):
    """`#:name:text`"""

    token: Token


@record
class MacroCall(Node):
    call: Invocation


@record
class Piece(Node):
    """A node inside kept text: it stands for `within[first : last + 1]`."""

    within: Fragments
    first: int
    last: int
    node: Node


@record
class Kept(Node):
    """Text that a filter leaves as it is, but for its pieces."""

    fragments: Fragments
    pieces: tuple[Piece, ...]
    power: int  # see `binding_power`
    guarded: bool = False  # whether each operator expression in it needs parentheses


@record
class Nothing(Node):
    """What is left of a `define macro`, or of a definition whose expansion is empty."""


def binding_power(node: Node) -> int:
    if isinstance(node, Kept):
        return node.power
    if isinstance(node, Binary):
        return kinds.PRECEDENCE[node.operator.kind]
    if isinstance(node, Assign):
        return kinds.PRECEDENCE[kinds.OPERATORS[":="]]
    return UNARY if isinstance(node, Unary) else OPERAND


def comes_apart(power: int, before: Fragment | None, after: Fragment | None) -> bool:
    """Whether an expression of this power needs parentheses to stand between two fragments."""
    if power == OPERAND:
        return False
    left, right = before.kind if before else ";", after.kind if after else ";"
    if left in ("~", "-", kinds.TYPE_COLONS) or right in "([.":
        return True
    rightward = any(kinds.PRECEDENCE[kind] == power for kind in kinds.RIGHT_ASSOCIATIVE)
    return (
        kinds.PRECEDENCE.get(left, 0) >= power + rightward
        or kinds.PRECEDENCE.get(right, 0) > power - rightward
    )


# Clauses of the statements whose rules are written in Python


@record
class ExceptionClause(Node):
    name: Token | None
    type: Node
    options: tuple[Option, ...]
    body: Node


@record
class CollectionClause(Node):
    variable: Binder
    key: Binder | None
    collection: Node
    protocol: Node | None


@record
class NumericClause(Node):
    variable: Binder
    start: Node
    relation: str | None  # `to`, `above` or `below`
    bound: Node | None
    step: Node | None


@record
class StepClause(Node):
    variable: Binder
    init: Node
    next: Node


@record
class EndTest(Node):
    until: bool
    test: Node
