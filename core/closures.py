"""Method expressions as runtime functions, and the way back from a function to its expression."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from core import syntax
from core.environments import Environment
from core.runtime.classes import OBJECT, Function, Type, Value
from core.runtime.functions import MethodInfo, NextMethod, with_info
from core.runtime.signatures import ANY_RESULTS, Results, Signature


class Closure(NamedTuple):
    """A method expression with its scope and its evaluated types, linked to a next method."""

    node: syntax.Method
    scope: Environment
    name: str
    named_in_backtraces: bool
    signature: Signature
    key_types: Sequence[Type | None]
    results: Results
    following: NextMethod = False

    def under(self, declared: Results) -> "Closure":
        """A method that declares no results takes those of the generic function that calls it."""
        inherits = self.results is ANY_RESULTS and declared is not ANY_RESULTS
        return self._replace(results=declared) if inherits else self


def signature_of(
    parameters: syntax.Parameters,
    results: syntax.Variables | None,
    type_of: Callable[[syntax.Binder], Type | None],
) -> Signature:
    required = tuple([type_of(binder) or OBJECT for binder in parameters.required])
    keys = None if parameters.keys is None else tuple([key.keyword for key in parameters.keys])
    declared = ANY_RESULTS
    if results is not None:
        types = tuple([type_of(binder) or OBJECT for binder in results.required])
        declared = Results(types, (type_of(results.rest) or OBJECT) if results.rest else None)
    return Signature(required, parameters.rest is not None, keys, parameters.all_keys, declared)


def is_named(method: syntax.Method) -> bool:
    """Whether backtraces show an inner method. One that a macro made, such as a loop, is not."""
    return method.span.origin is None


def as_function(closure: Closure, run: Callable[[Closure, Sequence[Value]], Value]) -> Function:
    def link(following: NextMethod) -> Function:
        linked = closure._replace(following=following) if following else closure

        def body(*arguments: Value) -> Value:
            return run(linked, arguments)

        vars(body)["closure"] = linked
        return body

    def method(*arguments: Value) -> Value:
        closure.signature.check_call(closure.name, arguments)
        return run(closure, arguments)

    uses_next = closure.node.parameters.next is not None
    with_info(method, MethodInfo(closure.name, closure.signature, link, uses_next))
    vars(method)["closure"] = closure
    return method


def closure_of(function: Function) -> Closure | None:
    """None for a function that the evaluator did not make."""
    return getattr(function, "closure", None)
