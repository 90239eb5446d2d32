"""What the top level asks of an engine, and the reference engine's answers."""

from collections.abc import Callable, Sequence
from types import FrameType
from typing import TypeVar

from core import syntax
from core.environments import Environment
from core.evaluate import Evaluator
from core.host.frames import TOP_LEVEL, Account, note_frame
from core.runtime.classes import Function, Value
from core.runtime.literals import intern_symbols
from core.runtime.values import one
from core.syntax import Node

T = TypeVar("T")

INITIALIZER = "a default of a class"


def thunk(body: Node) -> syntax.Method:
    return syntax.Method(body.span, syntax.Parameters(body.span, ()), None, body)


class Engine:
    """Runs the expressions of top-level forms with the reference evaluator."""

    max_frames = 1_100_000  # Python's; a call that is not a tail call takes from two to ten or so

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self.variables = evaluator.variables
        self.may_start_threads = True  # if not, a thread variable is like any other

    def prepare(self, forms: Sequence[Node], final: bool) -> None:
        """See the forms that are about to run. If they are `final`, no others will follow."""
        for form in forms:
            intern_symbols(form)

    def evaluate(self, node: Node) -> Value:
        return self.evaluator.evaluate(node, Environment(self.variables))

    def value(self, node: Node) -> Value:
        return one(self.evaluate(node))

    def method(self, node: syntax.Method, name: str) -> Function:
        """The function for a method that stands at top level."""
        return self.evaluator.close(node, Environment(self.variables), name, named=True)

    def initializer(self, node: Node) -> Function:
        """A function that evaluates the init expression of a slot or keyword."""
        return self.method(thunk(node), INITIALIZER)

    def at(self, node: Node, work: Callable[..., T], *arguments: object) -> T:
        """Call `work`, with `node` as the place that backtraces give for it."""
        try:
            return work(*arguments)
        except Exception as raised:
            note_frame(raised, TOP_LEVEL, TOP_LEVEL, node.span)
            raise

    def read_frame(self, frame: FrameType, line: int) -> Account | None:
        """What a frame of generated code stands for. The evaluator notes its own."""
        return None
