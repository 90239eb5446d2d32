"""Calls, each by the quickest way that is sure to do what the function would."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from core.compile.analysis.kinds import NOTHING, UNKNOWN, Kind
from core.compile.analysis.survey import keyword_in, literal_keywords
from core.compile.analysis.world import Callee
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import bindings, control, functions, primitive_calls
from core.compile.generate.builtin_calls import builtin_call
from core.compile.generate.call_forms import (
    checked_call,
    dispatch,
    function_and_arguments,
    plain_call,
)
from core.compile.generate.type_tests import (
    Test,
    all_of,
    declared_type,
    is_known_instance,
    type_test,
)
from core.runtime.variables import Binding
from core.syntax import Binder, Call, Method, Node, Variable

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def call(g: Generator, node: Call, many: bool) -> Operand:
    binding = node.function.binding if isinstance(node.function, Variable) else None
    if binding is not None and control.is_exit(g, binding):
        control.leave(g, node, binding, [*node.arguments])
        return Operand(g.literal(False).code, NOTHING, stable=True)
    if binding in g.next_methods and binding is not None:
        return _next_method_call(g, node, binding)
    function, *arguments = function_and_arguments(g, node)
    if binding is None:
        return plain_call(g, function, arguments, UNKNOWN)
    if name := g.world.builtin(node.function):
        return builtin_call(g, node, name, function, arguments, many)
    kind = g.inference.result(binding)
    if callee := g.world.callee(binding):
        return known_call(g, node, binding, callee, function, arguments, kind)
    return plain_call(g, function, arguments, kind)


def known_call(
    g: Generator,
    node: Call,
    binding: Binding,
    callee: Callee,
    function: Operand,
    arguments: list[Operand],
    kind: Kind,
) -> Operand:
    if not callee.methods and primitive_calls.are_plain_accessors(
        g, callee.accessors, len(arguments)
    ):
        return primitive_calls.accessor_call(g, callee.accessors, function, arguments, kind)
    if (method := only_method(g, callee)) and accepts(method, node.arguments):
        if method.results or not callee.results:
            return _direct_call(g, node, binding, method, function, arguments, kind)
        unfitted = g.inference.result(binding, as_next_method=True)
        returned = _direct_call(g, node, binding, method, function, arguments, unfitted)
        return functions.fitted(g, returned, callee.results, binding.name)
    if positions := dispatch_positions(callee, len(arguments)):
        parameters = callee.methods[0].parameters if callee.methods else None
        keywords = None
        if parameters is not None and parameters.keys is not None:
            keywords = literal_keywords(node.arguments[len(parameters.required) :])
        return dispatch(g, binding, positions, arguments, kind, keywords)
    return plain_call(g, function, arguments, kind)


def _direct_call(
    g: Generator,
    node: Call,
    binding: Binding,
    method: Method,
    function: Operand,
    arguments: list[Operand],
    kind: Kind,
) -> Operand:
    test: Test = True
    if not is_known_applicable(g, method, arguments):
        arguments = g.atoms(arguments)
        test = is_applicable(g, method, arguments)
    count = len(method.parameters.required)
    if names := _key_names(method, node.arguments[count:]):
        code = plain_call(g, g.links.body(binding, by_name=True), arguments[:count], kind).code
        values = (each.code for each in arguments[count + 1 :: 2])
        code = templates.call_by_name(code, dict(zip(names, values, strict=True)), g.line)
    else:
        code = plain_call(g, g.links.body(binding), arguments, kind).code
    result = checked_call(g, test, Operand(code, kind), function, arguments)
    if method.results and len(method.results.required) == 1 and not method.results.rest:
        result.type = declared_type(g, method.results.required[0])
    return result


def _key_names(method: Method, options: Sequence[Node]) -> list[str]:
    """The Python names by which to pass these keyword arguments, if they can be."""
    names = [f"{keyword_in(each)}:" for each in options[::2]]
    known = {f"{key.keyword}:" for key in method.parameters.keys or ()}
    is_plain = len(known.intersection(names)) == len(names)
    return names if is_plain and functions.takes_keys_by_name(method) else []


def only_method(g: Generator, callee: Callee) -> Method | None:
    """The method whose body a call may go straight to, if its arguments have the right types."""
    if len(callee.methods) != 1 or callee.accessors:
        return None
    (method,) = callee.methods
    is_static = all(g.world.types.is_static(each.type) for each in method.parameters.required)
    is_static &= all(g.world.types.is_static(each.type) for each in _owed(method, callee))
    return method if is_static and method.parameters.next is None else None


def _owed(method: Method, callee: Callee) -> list[Binder]:
    """The results that a generic function declares for a method that declares none."""
    results = None if method.results else callee.results
    return [*results.required, *filter(None, [results.rest])] if results else []


def takes(method: Method, count: int) -> bool:
    parameters = method.parameters
    is_fixed = parameters.rest is None and parameters.keys is None
    return count == len(parameters.required) if is_fixed else count >= len(parameters.required)


def accepts(method: Method, arguments: Sequence[Node]) -> bool:
    """Whether the number of arguments, and their keywords, are plainly right for a method."""
    parameters = method.parameters
    if not takes(method, len(arguments)) or parameters.keys is None:
        return takes(method, len(arguments))
    keywords = literal_keywords(arguments[len(parameters.required) :])
    known = {key.keyword for key in parameters.keys}
    return keywords is not None and (parameters.all_keys or known >= {*map(str.lower, keywords)})


def is_known_applicable(g: Generator, method: Method, arguments: Sequence[Operand]) -> bool:
    pairs = zip(arguments, method.parameters.required, strict=False)
    return all(is_known_instance(g, argument, binder) for argument, binder in pairs)


def is_applicable(g: Generator, method: Method, atoms: Sequence[Operand]) -> Test:
    pairs = zip(atoms, method.parameters.required, strict=False)
    return all_of(g, [type_test(g, atom, binder) for atom, binder in pairs])


def dispatch_positions(callee: Callee, count: int) -> list[int]:
    """The arguments on which a generic function's methods specialize, if it takes so many."""
    if not callee.is_generic or not all(takes(method, count) for method in callee.methods):
        return []
    if any(count != 1 + accessor.is_setter for accessor in callee.accessors):
        return []
    positions = set(range(count)) if callee.accessors else set()
    for method in callee.methods:
        positions.update(n for n, each in enumerate(method.parameters.required) if each.type)
    return sorted(positions)


def _next_method_call(g: Generator, node: Call, binding: Binding) -> Operand:
    function, kind = g.next_methods[binding], g.inference.result(binding)
    if not node.arguments:
        g.at(node)
        return plain_call(g, g.read(function), bindings.original_arguments(g, binding), kind)
    following = g.read(binding)
    g.at(node)
    g.emit("if following is False: callee(following)", following=following)
    arguments = g.operands(node.arguments)
    g.at(node)
    callee = g.world.callee(function.own_variable) if function.own_variable else None
    if callee and not callee.accessors and function.rest is None:
        originals = [*function.parameters]
        if len(arguments) == len(originals) and all(
            argument.name == originals[n]
            or all(is_known_instance(g, argument, m.parameters.required[n]) for m in callee.methods)
            for n, argument in enumerate(arguments)
        ):
            following = g.read(function)
    return plain_call(g, following, arguments, kind)
