"""The compiled engine: it surveys the whole program, then decides what to compile, and when."""

from __future__ import annotations

from collections.abc import Sequence
from threading import Lock
from types import FrameType
from typing import TYPE_CHECKING

from core import syntax
from core.closures import Closure
from core.compile.analysis.survey import Survey
from core.compile.analysis.world import World
from core.compile.support.late_names import LateNames
from core.compile.support.lazy_methods import LazyMethod
from core.compile.support.warming import Maker, WarmingEvaluator
from core.environments import Environment
from core.evaluate import Evaluator
from core.host.frames import Account
from core.runtime.classes import Function, Value
from core.runtime.values import symbol
from core.syntax import Node
from core.toplevel.engine import INITIALIZER, Engine, thunk

if TYPE_CHECKING:
    from core.compile.generate.compiler import Compiler


class CompiledEngine(Engine):
    max_frames = 1_600_000  # a call takes one, and up to five through `apply` and keywords

    def __init__(self, evaluator: Evaluator) -> None:
        super().__init__(WarmingEvaluator(evaluator.variables, self._compile_closure))
        self._worlds: dict[Node, World] = {}  # for each root, that of the input which it came in
        self._late = LateNames(self.variables)  # a function keeps the one that it was made with
        self._loaded: Compiler | None = None
        self._loading = Lock()

    def _compiler(self) -> Compiler:
        """A short program may be over in less time than this takes to import."""
        from core.compile.generate.compiler import Compiler

        with self._loading:
            self._loaded = self._loaded or Compiler(self.evaluator, self._late)
            return self._loaded

    def prepare(self, forms: Sequence[Node], final: bool) -> None:
        survey = Survey(forms)
        for spelling in survey.symbols:
            symbol(spelling)
        self._latest = World(self.variables, forms, survey, final and not self._worlds)
        self._worlds.update(dict.fromkeys(survey.form_of, self._latest))
        self.may_start_threads = self._latest.may_start_threads

    def evaluate(self, node: Node) -> Value:
        """Only methods loop, so an expression with none runs once, and is not worth compiling."""
        world = self._worlds[node]
        survey = world.survey
        pays = node in survey.with_methods and survey.is_small and not survey.is_slight
        unit = self._compiler().expression(world, node) if pays else None
        return unit() if unit else super().evaluate(node)

    def method(self, node: syntax.Method, name: str) -> Function:
        return self._method(node, node, name)

    def initializer(self, node: Node) -> Function:
        return self._method(node, thunk(node), INITIALIZER)

    def _method(self, root: Node, node: syntax.Method, name: str) -> Function:
        world = self._worlds[root]

        def interpret() -> Function:
            return Evaluator.close(self.evaluator, node, Environment(self.variables), name, True)

        def compile_method() -> Function:
            return self._compiler().method(world, root, name, root is not node) or interpret()

        def forget() -> None:
            self._compiler().links.forget(world.variable_given(node))

        if not world.types.are_static_in(node):
            return compile_method()  # its types must be evaluated now, and only once
        namespace, is_cold = self.variables.namespace, not world.survey.is_small
        return LazyMethod(
            interpret(), compile_method, forget if is_cold else None, namespace
        ).function

    def _compile_closure(self, closure: Closure, function: Function) -> Maker | None:
        if not self._latest.types.are_static_in(closure.node):
            return None
        return self._compiler().closure(self._latest, closure, function)

    def read_frame(self, frame: FrameType, line: int) -> Account | None:
        is_ours = frame.f_globals is self.variables.namespace
        return self._loaded.read_frame(frame, line) if is_ours and self._loaded else None
