"""Method expressions as runtime functions, and the way back from a function to its expression."""

from collections.abc import Callable, Sequence

from core import syntax
from core.runtime.builtins import generic_of
from core.runtime.classes import OBJECT, Function, Type, Value
from core.runtime.functions import MethodInfo, NextMethod, checked_method
from core.runtime.reflection import applied_arguments, apply
from core.runtime.signatures import ANY_RESULTS, Results, Signature
from core.scopes import Closure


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


def closure_function(
    closure: Closure, run: Callable[[Closure, Sequence[Value]], Value]
) -> Function:
    def link(following: NextMethod) -> Function:
        linked = closure._replace(following=following) if following else closure

        def body(*arguments: Value) -> Value:
            return run(linked, arguments)

        vars(body)["closure"] = linked
        return body

    uses_next = closure.node.parameters.next is not None
    method = checked_method(MethodInfo(closure.name, closure.signature, link, uses_next))
    vars(method)["closure"] = closure
    return method


def through_apply(function: Function, arguments: list[Value]) -> tuple[Function, list[Value]]:
    """A call of `apply` as the call that it makes, so that this can be a tail call too."""
    while function.__code__ is apply.__code__ and len(arguments) > 1 and callable(arguments[0]):
        function, arguments = arguments[0], applied_arguments(tuple(arguments[1:]))
    return function, arguments


def closure_to_enter(function: Value, arguments: list[Value]) -> Closure | None:
    """The closure whose body a call leads to, if any, once the call has been checked.

    The evaluator can then go on without using Python's stack.
    """
    closure: Closure | None = getattr(function, "closure", None)
    if closure is not None:
        closure.signature.check_call(closure.name, arguments)
        return closure
    if isinstance(getattr(function, "info", None), MethodInfo | None):
        return None
    generic = generic_of(function)
    if generic.own_methods:
        closure = getattr(generic.select_body(arguments), "closure", None)
    if closure is not None and closure.results is ANY_RESULTS is not generic.signature.results:
        closure = closure._replace(results=generic.signature.results)
    return closure
