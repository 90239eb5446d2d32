"""The evaluator for code that has not been compiled. Its closures are, once they are called often.

A loop is a closure too, so a long one goes on in compiled code.
"""

from collections import Counter
from collections.abc import Callable

from core.closures import Closure, closure_of
from core.compile.support import lazy_methods
from core.environments import Environment
from core.evaluate import Evaluator
from core.runtime.classes import Function, Value
from core.runtime.functions import MethodInfo, method_info, with_info
from core.runtime.values import one
from core.runtime.variables import ModuleVariables
from core.syntax import Method, Node, Variable

Maker = Callable[[Environment], Function]  # of the compiled closure for a scope


class WarmingEvaluator(Evaluator):
    def __init__(
        self, variables: ModuleVariables, compile_maker: Callable[[Closure, Function], Maker | None]
    ) -> None:
        super().__init__(variables)
        self._compile_maker = compile_maker
        self._calls: Counter[Method] = Counter()
        self._makers: dict[Method, Maker | None] = {}

    def value(self, node: Node, scope: Environment) -> Value:
        """Most are variables and literals, whose values are at hand."""
        if type(node) is not Variable:
            found = self._literals.get(node)
        elif (found := scope.values.get(node.binding)) is None:
            found = self.variables.namespace.get(self.variables.keys.get(node.binding, ""))
        return one(self.evaluate(node, scope)) if found is None else found

    def method_called(self, function: Function, arguments: list[Value]) -> Closure | None:
        """A generic function is left to its own dispatch, which has caches."""
        return super().method_called(function, arguments) if closure_of(function) else None

    def close(self, node: Method, scope: Environment, name: str, named: bool) -> Function:
        interpreted = super().close(node, scope, name, named)
        closure, compiled = closure_of(interpreted), None
        if closure is None or node.parameters.next is not None:
            return interpreted

        def method(*arguments: Value) -> Value:
            nonlocal compiled
            compiled = compiled or self._if_hot(closure, method)
            return (compiled or interpreted)(*arguments)

        # A generic function checks keywords for all its methods, so it needs such a one's body.
        link = None if node.parameters.keys is None else method_info(interpreted).link
        return with_info(method, MethodInfo(name, closure.signature, link))

    def _if_hot(self, closure: Closure, function: Function) -> Function | None:
        node = closure.node
        self._calls[node] += 1
        if self._calls[node] <= lazy_methods.INTERPRETED_CALLS:
            return None
        if node not in self._makers:
            self._makers[node] = self._compile_maker(closure, function)
        if maker := self._makers[node]:
            return maker(closure.scope)
        vars(function)["closure"] = closure  # so that the evaluator's tail calls to it are proper
        return None
