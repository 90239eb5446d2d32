"""The compiled engine: it surveys the whole program, then compiles each part as it is needed."""

from collections.abc import Callable, Sequence
from functools import cached_property
from threading import RLock
from types import FrameType

from core import syntax
from core.compile.analysis.survey import Survey
from core.compile.analysis.usage import typed_binders
from core.compile.analysis.world import World
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import functions
from core.compile.generate.context import PythonFunction
from core.compile.generate.generator import Generator
from core.compile.passes.study import Studies
from core.compile.support.lazy_methods import lazy_method
from core.compile.support.links import Links
from core.compile.support.method_forms import MethodForm
from core.evaluate import Evaluator
from core.host.frames import TOP_LEVEL, Account
from core.runtime.classes import Function, Value
from core.runtime.values import symbol
from core.syntax import Node
from core.toplevel.engine import INITIALIZER, Engine, thunk

_UNIT = "#unit"


class CompiledEngine(Engine):
    max_frames = 1_600_000  # a call takes one, and up to five through `apply` and keywords

    def __init__(self, evaluator: Evaluator) -> None:
        super().__init__(evaluator)
        self._studies: dict[Node, Studies] = {}  # for each root, those of the input that it came in
        self._lock = RLock()  # two threads may each be first to call a method

    @cached_property
    def _links(self) -> Links:
        return Links(self.evaluator)

    def prepare(self, forms: Sequence[Node], final: bool) -> None:
        survey = Survey(forms)
        for spelling in survey.symbols:
            symbol(spelling)
        world = World(self.variables, forms, survey, final and not self._studies)
        self.may_start_threads = world.may_start_threads
        self._studies.update(dict.fromkeys(survey.form_of, Studies(world)))

    def evaluate(self, node: Node) -> Value:
        """Only methods loop, so an expression with none runs once, and is not worth compiling."""
        if node not in self._studies[node].world.survey.with_methods:
            return super().evaluate(node)
        unit = self._compile(node, lambda g, tree: g.value(tree, many=True))
        return unit() if unit else super().evaluate(node)

    def method(self, node: syntax.Method, name: str) -> Function:
        return self._method(node, node, name)

    def initializer(self, node: Node) -> Function:
        return self._method(node, thunk(node), INITIALIZER)

    def _method(self, root: Node, node: syntax.Method, name: str) -> Function:
        world, interpret = self._studies[root].world, super().method

        def generate(g: Generator, tree: Node) -> Operand:
            method = tree if root is node else thunk(tree)
            assert isinstance(method, syntax.Method)
            return functions.top_level_method(g, method, name, world.variable_given(node))

        def compile_method() -> Function:
            unit = self._compile(root, generate)
            method: Function = unit() if unit else interpret(node, name)
            return method

        if not all(world.types.is_static(binder.type) for binder in typed_binders(node)):
            return compile_method()  # its types must be evaluated now, and only once
        info = MethodForm(self._links.type_value, node, name, ()).describe()
        return lazy_method(info, compile_method, self.variables.namespace)

    def _compile(
        self, root: Node, generate: Callable[[Generator, Node], Operand]
    ) -> Function | None:
        """A function that evaluates an operand, unless it is nested too deeply for Python."""
        with self._lock:
            study = self._studies[root].of(root)
            g = Generator(study, self._links, root.span.written().source)
            unit = PythonFunction(TOP_LEVEL, _UNIT)
            with g.inside(unit, TOP_LEVEL) as body:
                g.emit("return value", value=generate(g, study.trees[root]))
            try:
                definitions = [*g.definitions, functions.python_function(g, unit, body)]
                templates.execute(definitions, self.variables.namespace)
            except (RecursionError, SyntaxError):
                return None
            compiled: Function = self.variables.namespace.pop(_UNIT)
            return compiled

    def read_frame(self, frame: FrameType, line: int) -> Account | None:
        code = frame.f_code
        if frame.f_globals is not self.variables.namespace or code.co_filename != templates.FILE:
            return None
        frames = self._links.sites[line or 0]
        return (TOP_LEVEL if code.co_name == _UNIT else frame, frames) if frames else None
