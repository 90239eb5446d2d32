"""Method expressions as runtime functions, and the way back from a function to its expression."""

from collections.abc import Callable, Sequence

from core import syntax
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, OBJECT, Function, Type, Value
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


def closure_to_enter(function: Function, arguments: list[Value]) -> tuple[Closure, Results] | None:
    """If a call leads to the body of a closure, check it, and give that closure and the result
    declaration that holds for it. The evaluator can then go on without Python's stack.
    """
    closure: Closure | None = vars(function).get("closure")
    if closure is not None:
        closure.signature.check_call(closure.name, arguments)
        return closure, closure.signature.results
    if not GENERIC_FUNCTION.contains(function):
        return None
    generic = generic_of(function)
    closure = vars(generic.select_body(arguments)).get("closure")
    if closure is None:
        return None
    own = closure.signature.results
    return closure, generic.signature.results if own is ANY_RESULTS else own
