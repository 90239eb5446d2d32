"""What the top level asks of an engine, and the reference engine's answers."""

from collections.abc import Callable, Sequence
from types import FrameType
from typing import TypeVar

from core import syntax
from core.environments import Environment
from core.evaluate import Evaluator
from core.host.frames import TOP_LEVEL, Frame
from core.runtime.classes import Function, Value
from core.syntax import Node

T = TypeVar("T")

INITIALIZER = "a default of a class"

# The evaluator's functions that work on a node, and where each keeps it.
_NODE_VARIABLES = {
    Evaluator.evaluate.__code__: "node",
    Evaluator.handler.__code__: "node",
    Evaluator.type_of.__code__: "binder",
}


def thunk(body: Node) -> syntax.Method:
    return syntax.Method(body.span, syntax.Parameters(body.span, ()), None, body)


class Engine:
    """Runs the expressions of top-level forms with the reference evaluator."""

    max_frames = 1_400_000  # Python's; a call that is not a tail call takes from one to ten or so

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self.variables = evaluator.variables

    def prepare(self, forms: Sequence[Node], final: bool) -> None:
        """See the forms that are about to run. If they are `final`, no others will follow."""

    def evaluate(self, node: Node) -> Value:
        return self.evaluator.evaluate(node, Environment(self.variables))

    def method(self, node: syntax.Method, name: str) -> Function:
        """The function for a method that stands at top level."""
        return self.evaluator.close(node, Environment(self.variables), name, named=True)

    def initializer(self, node: Node) -> Function:
        """A function that evaluates the init expression of a slot or keyword."""
        return self.method(thunk(node), INITIALIZER)

    def at(self, node: Node, work: Callable[..., T], *arguments: object) -> T:
        """Call `work`, with `node` as the place that backtraces give for it."""
        return work(*arguments)

    def read_frame(self, frame: FrameType, line: int) -> tuple[object, Sequence[Frame]] | None:
        if frame.f_code is Engine.at.__code__:
            return TOP_LEVEL, [Frame(TOP_LEVEL, frame.f_locals["node"].span)]
        if frame.f_code not in _NODE_VARIABLES:
            return None
        state = frame.f_locals
        node, scope = state[_NODE_VARIABLES[frame.f_code]], state["scope"]
        if type(state) is dict:  # a copy, which a million frames must not each keep
            state.clear()
        return scope.call, [Frame(scope.name, node.span)]
