"""Method expressions as runtime functions, and the way back from a function to its expression."""

from collections.abc import Callable, Sequence

from core import syntax
from core.environments import Closure
from core.library.dylan.reflection import applied_arguments, apply
from core.runtime.classes import OBJECT, Function, Type, Value
from core.runtime.declare import SharedGeneric
from core.runtime.dispatch import Generic
from core.runtime.functions import MethodInfo, NextMethod, with_info
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS, Results, Signature

APPLY = apply.__code__  # each program has its own copy of the function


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

    def method(*arguments: Value) -> Value:
        closure.signature.check_call(closure.name, arguments)
        return run(closure, arguments)

    uses_next = closure.node.parameters.next is not None
    with_info(method, MethodInfo(closure.name, closure.signature, link, uses_next))
    vars(method)["closure"] = closure
    return method


def through_apply(function: Function, arguments: list[Value]) -> tuple[Function, list[Value]]:
    """A call of `apply` as the call that it makes, so that this can be a tail call too."""
    while function.__code__ is APPLY and len(arguments) > 1 and callable(arguments[0]):
        function, arguments = arguments[0], applied_arguments(tuple(arguments[1:]))
    return function, arguments


def closure_to_enter(function: Value, arguments: list[Value]) -> Closure | None:
    """The closure whose body a call leads to, if any, once the call has been checked.

    The evaluator can then go on without using Python's stack.
    """
    closure: Closure | None
    generic = function.__dict__.get("info")
    if type(generic) is SharedGeneric:
        generic = current().generics[generic]
    elif type(generic) is not Generic:
        if closure := function.__dict__.get("closure"):
            closure.signature.check_call(closure.name, arguments)
        return closure
    if not generic.own_methods:
        return None
    closure = generic.select_body(arguments).__dict__.get("closure")
    if closure is not None and closure.results is ANY_RESULTS is not generic.signature.results:
        closure = closure._replace(results=generic.signature.results)
    return closure
