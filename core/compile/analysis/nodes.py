"""The forms that the passes add to the core. Each stands for a shape of core forms."""

from core.compile.analysis.kinds import Gives, Kind
from core.source import record
from core.syntax import Binder, LetHandler, Literal, Local, Method, Node, Variable, Variables

PROTOCOLS = ("forward-iteration-protocol", "backward-iteration-protocol")
PROTOCOL_GENERICS = (*PROTOCOLS, "element", "size")  # through which a program can change a loop


@record
class Or(Node):
    """`let temp = left; if (temp) temp else right end`"""

    left: Node
    right: Node


@record
class Not(Node):
    """`~ operand`"""

    operand: Node


@record
class Handling(Node):
    """A `let handler` with the rest of its body."""

    handler: LetHandler
    body: Node


@record
class Loop(Node):
    """The one call from outside of a local method that otherwise only tail-calls itself."""

    label: Local
    binders: tuple[Binder, ...]
    arguments: tuple[Node, ...]
    body: Node
    named_in_backtraces: bool


@record
class Repeat(Node):
    """One of those tail calls."""

    label: Local
    arguments: tuple[Node, ...]


@record
class Leave(Node):
    """A call of an exit procedure on all the values of an expression."""

    exit: Local
    value: Node


@record
class Iteration:
    """What the steps of one clause of a loop over a collection have in common."""

    collection: Variable
    state: Local
    item: Local
    key: Local | None = None
    backward: bool = False
    stepwise: bool = False  # whether it could show if the steps of a turn were taken together


@record
class Elements(Node):
    """The first state. Only the other steps may use a state."""

    iteration: Iteration
    collection: Node
    otherwise: Node | None = None  # for what is not a list, if not by the iteration protocol


@record
class Advance(Node):
    """Whether there is another element."""

    iteration: Iteration


@record
class Current(Node):
    iteration: Iteration
    is_key: bool = False


@record
class NextState(Node):
    iteration: Iteration


@record
class Inlined(Node):
    """A call, with the method's parts in its place. A method expression has no `function`."""

    function: Variable | None
    binders: tuple[Binder, ...]
    arguments: tuple[Node, ...]
    results: Variables | None
    body: Node
    frame_name: str | None  # what backtraces show it as, if anything


@record
class Python(Node):
    """A step of the loop that stands for a built-in such as `map`, in Python.

    It names its arguments `a` to `e`, and the built-in's two helpers `source` and `result`.
    """

    template: str
    traversal: str  # as `support/traversals.py` names it
    arguments: tuple[Node, ...]
    gives: Gives  # a function takes the kind of the first argument
    shortcuts: tuple[tuple[Kind, str], ...] = ()  # quicker templates, by the first's kind


@record
class Outlined(Node):
    """A call, on the spot, of a method with no parameters. Backtraces do not show it."""

    method: Method


def boolean_at(node: Node, value: bool) -> Literal:
    return Literal(node.span, "boolean", value, "#t" if value else "#f")


def false_at(node: Node) -> Literal:
    return boolean_at(node, False)


def is_false(node: Node | None) -> bool:
    return isinstance(node, Literal) and node.value is False
