"""The compiled engine: it surveys the whole program, then compiles each part as it is needed."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from threading import RLock
from types import FrameType

from core import syntax
from core.closures import Closure
from core.compile.analysis.survey import Survey
from core.compile.analysis.usage import typed_binders
from core.compile.analysis.world import World
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import functions
from core.compile.generate.context import PythonFunction
from core.compile.generate.generator import Generator
from core.compile.passes.lifting import lift
from core.compile.passes.study import Studies
from core.compile.support.lazy_methods import Cold, LazyMethod
from core.compile.support.links import Links
from core.compile.support.method_forms import MethodForm
from core.compile.support.warming import Maker, WarmingEvaluator
from core.environments import Environment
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
        super().__init__(WarmingEvaluator(evaluator.variables, self._compile_maker))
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
        self._latest = Studies(world)
        self._studies.update(dict.fromkeys(survey.form_of, self._latest))

    def evaluate(self, node: Node) -> Value:
        """Only methods loop, so an expression with none runs once, and is not worth compiling."""
        studies = self._studies[node]
        if node not in studies.world.survey.with_methods or not studies.is_small:
            return super().evaluate(node)
        unit = self._compile(studies, node, lambda g, tree: g.value(tree, many=True))
        return unit() if unit else super().evaluate(node)

    def method(self, node: syntax.Method, name: str) -> Function:
        return self._method(node, node, name)

    def initializer(self, node: Node) -> Function:
        return self._method(node, thunk(node), INITIALIZER)

    def _method(self, root: Node, node: syntax.Method, name: str) -> Function:
        studies, scope = self._studies[root], Environment(self.variables)
        interpret = partial(Evaluator.close, self.evaluator, node, scope, name, named=True)
        world = studies.world
        variable = world.variable_given(node)

        def generate(g: Generator, tree: Node) -> Operand:
            method = tree if root is node else thunk(tree)
            return functions.top_level_method(g, method, name, variable)

        def compile_method() -> Function:
            unit = self._compile(studies, root, generate)
            method: Function = unit() if unit else interpret()
            return method

        if not _has_static_types(node, world):
            return compile_method()  # its types must be evaluated now, and only once
        info = MethodForm(self._links.type_value, node, name, ()).describe()
        cold = None if studies.is_small else Cold(interpret, partial(self._links.forget, variable))
        return LazyMethod(info, self.variables.namespace, compile_method, cold).function

    def _compile_maker(self, closure: Closure, function: Function) -> Maker | None:
        if not _has_static_types(closure.node, self._latest.world):
            return None
        maker, fetches = lift(closure, function, self.variables)
        name = closure.scope.name
        unit = self._compile(
            self._latest, maker, lambda g, tree: functions.top_level_method(g, tree, name, None)
        )
        if unit is None:
            return None
        make = unit()
        return lambda scope: make(*[fetch(scope) for fetch in fetches])

    def _compile(
        self, studies: Studies, root: Node, generate: Callable[[Generator, Node], Operand]
    ) -> Function | None:
        """A function that evaluates an operand, unless it is nested too deeply for Python."""
        with self._lock:
            study = studies.of(root)
            g = Generator(study, self._links, root)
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


def _has_static_types(method: syntax.Method, world: World) -> bool:
    return all(world.types.is_static(binder.type) for binder in typed_binders(method))
