"""The reference evaluator, telling a tracer what it does."""

from collections.abc import Sequence
from typing import Protocol

from core import syntax
from core.closures import closure_of
from core.environments import Environment
from core.evaluate import Evaluator
from core.runtime.classes import Function, Value
from core.runtime.functions import info_of
from core.runtime.values import spread
from core.runtime.variables import ModuleVariables
from core.source import Span


class Tracer(Protocol):
    """Each `called` is matched by one `returned` or `left`. `Machine.show` prints the values."""

    def called(self, span: Span, name: str, function: Value, arguments: Sequence[Value]) -> None:
        """`name` is the variable that was called, or else the function's own name."""

    def returned(self, span: Span, results: Sequence[Value]) -> None: ...

    def left(self, span: Span) -> None:
        """The call ended by a non-local exit or an error."""

    def assigned(self, span: Span, name: str, value: Value) -> None: ...

    def signalled(self, span: Span | None, condition: Value) -> None:
        """`span` is that of the latest call or assignment."""


class TracingEvaluator(Evaluator):
    def __init__(self, variables: ModuleVariables, tracer: Tracer) -> None:
        super().__init__(variables)
        self._tracer = tracer
        self._latest: Span | None = None

    def observed(self, function: Function, call: syntax.Call) -> Function:
        closure = closure_of(function)
        if closure is not None and not closure.named_in_backtraces and call.span.origin:
            return function  # a loop, say: no call that the program wrote
        written = call.function
        name = written.binding.name if isinstance(written, syntax.Variable) else None

        def traced(*arguments: Value) -> Value:
            self._latest = call.span
            self._tracer.called(call.span, name or info_of(function).name, function, arguments)
            try:
                results = function(*arguments)
            except BaseException:
                self._tracer.left(call.span)
                raise
            self._tracer.returned(call.span, spread(results))
            return results

        return traced

    def assign(self, node: syntax.Assign, value: Value, scope: Environment) -> None:
        self._latest = node.span
        super().assign(node, value, scope)
        self._tracer.assigned(node.span, node.variable.binding.name, value)

    def signalled(self, condition: Value) -> None:
        self._tracer.signalled(self._latest, condition)
