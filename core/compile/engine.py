"""The compiled engine: it studies the whole program, then compiles each form as it is reached."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from types import FrameType

from core import syntax
from core.compile.analysis.inference import Inference, methods_in
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import functions
from core.compile.generate.context import PythonFunction
from core.compile.generate.generator import Generator
from core.compile.passes.simplify import simplify
from core.compile.support.links import Links
from core.evaluate import Evaluator
from core.host.frames import TOP_LEVEL, Account
from core.runtime.classes import Function, Value
from core.runtime.variables import Binding
from core.syntax import Node
from core.toplevel.engine import INITIALIZER, Engine, thunk
from core.tree import children, walk

_EXPRESSIONS = (
    *(syntax.Variable, syntax.Assign, syntax.Call, syntax.Begin, syntax.If, syntax.Method),
    *(syntax.Block, syntax.Cleanup, syntax.Literal, syntax.ListLiteral, syntax.VectorLiteral),
)


class CompiledEngine(Engine):
    max_frames = 1_600_000  # a call takes one, and up to five through `apply` and keywords

    def __init__(self, evaluator: Evaluator) -> None:
        super().__init__(evaluator)
        self._links: Links | None = None
        self._simplified: dict[Node, Node] = {}
        self._variable_of: dict[Node, Binding] = {}

    def prepare(self, forms: Sequence[Node], final: bool) -> None:
        final = final and self._links is None
        self._links = links = Links(self.evaluator) if self._links is None else self._links
        roots = [root for form in forms for root in _roots(form)]
        written = Usage(roots)
        world = World(self.variables, forms, final, written.changes_methods)
        self._simplified.update({root: simplify(root, written, world) for root in roots})
        trees = {root: self._simplified[root] for root in roots}
        usage, inference = Usage(trees.values()), Inference(world)
        inference.solve(forms, trees)
        self._variable_of = {node: name for form in forms for name, node in methods_in(form)}
        self._new_generator = partial(Generator, world, inference, usage, links)

    def evaluate(self, node: Node) -> Value:
        """Only methods loop, so an expression with none runs once, and is not worth compiling."""
        if not any(isinstance(each, syntax.Method) for each in walk(node)):
            return super().evaluate(node)
        unit = self._compile(lambda g: g.value(self._simplified[node], many=True))
        return unit() if unit else super().evaluate(node)

    def method(self, node: syntax.Method, name: str) -> Function:
        return self._method(node, self._simplified[node], name)

    def initializer(self, node: Node) -> Function:
        return self._method(thunk(node), thunk(self._simplified[node]), INITIALIZER)

    def _method(self, node: syntax.Method, tree: Node, name: str) -> Function:
        assert isinstance(tree, syntax.Method)
        variable = self._variable_of.get(node)
        unit = self._compile(lambda g: functions.top_level_method(g, tree, name, variable))
        method: Function = unit() if unit else super().method(node, name)
        return method

    def _compile(self, generate: Callable[[Generator], Operand]) -> Function | None:
        """A function that evaluates an operand, unless it is nested too deeply for Python."""
        g = self._new_generator()
        unit = PythonFunction(TOP_LEVEL, _UNIT)
        with g.inside(unit, TOP_LEVEL) as body:
            g.emit("return value", value=generate(g))
        try:
            definitions = [*g.definitions, functions.python_function(g, unit, body)]
            templates.execute(definitions, self.variables.namespace)
        except (RecursionError, SyntaxError):
            return None
        compiled: Function = self.variables.namespace.pop(_UNIT)
        return compiled

    def read_frame(self, frame: FrameType, line: int) -> Account | None:
        if frame.f_globals is not self.variables.namespace or self._links is None:
            return None
        frames = self._links.sites[line or 0]
        return (TOP_LEVEL if frame.f_code.co_name == _UNIT else frame, frames) if frames else None


_UNIT = "#unit"


def _roots(form: Node) -> Iterator[Node]:
    """The outermost expressions of a top-level form, but for the names that it defines."""
    if isinstance(form, _EXPRESSIONS):
        yield form
        return
    names = [getattr(form, field, None) for field in ("name", "getter", "setter")]
    for child in children(form):
        if child not in names:
            yield from _roots(child)
