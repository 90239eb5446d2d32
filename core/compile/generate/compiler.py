"""One root at a time, through the passes and the generator to a Python function."""

from collections.abc import Callable
from threading import RLock
from types import FrameType

from core import syntax
from core.closures import Closure
from core.compile.analysis.unboxed_slots import find_unboxed_slots
from core.compile.analysis.world import World
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import functions
from core.compile.generate.context import PythonFunction
from core.compile.generate.generator import Generator
from core.compile.passes.lifting import lift
from core.compile.passes.study import Study
from core.compile.support.late_names import LateNames
from core.compile.support.links import Links
from core.compile.support.warming import Maker
from core.evaluate import Evaluator
from core.host.frames import TOP_LEVEL, Account
from core.runtime.classes import Function
from core.runtime.program import current
from core.syntax import Node
from core.toplevel.engine import thunk

_UNIT = "#unit"


class Compiler:
    """Each method gives None for what is nested too deeply for Python."""

    def __init__(self, evaluator: Evaluator, late: LateNames) -> None:
        self.links = Links(evaluator, late)
        self._variables = evaluator.variables
        self._whole: Study | None = None
        self._lock = RLock()  # two threads may each be first to call a method

    def expression(self, world: World, root: Node) -> Function | None:
        """A function that evaluates it."""
        return self._compile(world, root, lambda g, tree: g.value(tree, many=True))

    def method(self, world: World, root: Node, name: str, is_body: bool = False) -> Function | None:
        """With `is_body`, the root is the body of a method that has no parameters."""
        variable = world.variable_given(root) if isinstance(root, syntax.Method) else None

        def generate(g: Generator, tree: Node) -> Operand:
            return functions.top_level_method(g, thunk(tree) if is_body else tree, name, variable)

        unit = self._compile(world, root, generate)
        method: Function | None = unit and unit()
        return method

    def closure(self, world: World, closure: Closure, function: Function) -> Maker | None:
        maker, fetches = lift(closure, function, self._variables)
        if (make := self.method(world, maker, closure.scope.name)) is None:
            return None
        return lambda scope: make(*[fetch(scope) for fetch in fetches])

    def _study(self, world: World, root: Node) -> Study:
        survey = world.survey
        if survey.is_small and world.final and self._whole is None:
            self._whole = Study([*survey.form_of], world)  # first, for all code must know its slots
            current().unboxed_slots.update(find_unboxed_slots(world, self._whole.inference))
        return self._whole if self._whole and root in self._whole.trees else Study([root], world)

    def _compile(
        self, world: World, root: Node, generate: Callable[[Generator, Node], Operand]
    ) -> Function | None:
        namespace = self._variables.namespace
        with self._lock:
            study = self._study(world, root)
            g, unit = Generator(study, self.links, root), PythonFunction(TOP_LEVEL, _UNIT)
            with g.inside(unit, TOP_LEVEL) as body:
                g.emit("return value", value=generate(g, study.trees[root]))
            definitions = [*g.definitions, functions.python_function(g, unit, body)]
            try:
                templates.execute(definitions, namespace)
            except (RecursionError, SyntaxError):
                return None
            compiled: Function = namespace.pop(_UNIT)
            return compiled

    def read_frame(self, frame: FrameType, line: int) -> Account | None:
        code = frame.f_code
        if code.co_filename != templates.FILE or not (frames := self.links.sites[line or 0]):
            return None
        return TOP_LEVEL if code.co_name == _UNIT else frame, frames
