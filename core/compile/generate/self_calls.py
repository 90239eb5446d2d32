"""A tail call that leads back to its own method is a jump."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from core.compile.analysis.primitives import find_primitive
from core.compile.analysis.world import Callee
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate.call_forms import (
    cached_entry,
    function_and_arguments,
    plain_call,
)
from core.compile.generate.calls import (
    accepts,
    dispatch_positions,
    is_applicable,
    is_known_applicable,
    only_method,
    takes,
)
from core.compile.generate.destinations import Destination
from core.compile.generate.type_tests import (
    as_code,
)
from core.runtime.variables import is_builtin
from core.syntax import Call, Variable

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def is_self_call(g: Generator, node: Call) -> bool:
    """Whether a call names the function being written, so it may well lead back to this method."""
    function = g.function
    if not isinstance(node.function, Variable) or function.own_variable is None:
        return False
    key = g.world.variables.key
    is_own = node.function.binding is function.own_variable or (
        is_builtin(node.function.binding)
        and key(node.function.binding) == key(function.own_variable)
    )
    if not is_own or function.method is None or find_primitive(g.world, node):
        return False
    return takes(function.method, len(node.arguments))


def self_tail_call(g: Generator, node: Call, destination: Destination) -> None:
    """If the call does lead back, it is a jump to the start of the function."""
    own, method, binding = g.function, g.function.method, g.function.own_variable
    assert method is not None and binding is not None
    function, *arguments = function_and_arguments(g, node)
    callee, kind = g.inference.callee(binding), g.inference.result(binding)
    is_direct = callee is not None and only_method(g, callee) and accepts(method, node.arguments)
    if is_direct and (not own.trusts_caller or is_known_applicable(g, method, arguments)):
        return _restart(g, arguments)
    function, *arguments = g.atoms([function, *arguments])
    if is_direct:
        test = as_code(g, is_applicable(g, method, arguments))
    elif (
        callee
        and _dispatches_by_class(g, callee)
        and (at := dispatch_positions(callee, len(arguments)))
    ):
        function = g.spill(cached_entry(g, binding, at, arguments))
        test = g.code("f is body", f=function, body=own.python_name)
    else:
        test = g.code("leads_to(body, f, x)", body=own.python_name, f=function, x=arguments)
    with g.branch() as restart:
        _restart(g, arguments)
    g.emit("if test: restart", test=test, restart=restart)
    g.send(plain_call(g, function, arguments, kind), destination, node)


def _dispatches_by_class(g: Generator, callee: Callee) -> bool:
    """Whether a generic function's cache holds bare bodies, with nothing wrapped round them."""
    return all(
        method.parameters.keys is None
        and (callee.results is None or method.results is not None)
        and all(
            each.type is None or (not each.singleton and g.world.types.is_class(each.type))
            for each in method.parameters.required
        )
        for method in callee.methods
    )


def _restart(g: Generator, arguments: Sequence[Operand]) -> None:
    function, count = g.function, len(g.function.parameters)
    names, values = [*function.parameters], [argument.code for argument in arguments[:count]]
    if function.rest is not None:
        names.append(function.rest)
        values.append(g.code("(options,)", options=[*arguments[count:]]))
    names += function.keys
    values += [templates.constant(None, g.line) for _ in function.keys]
    g.assign_all(names, values)
    g.jump(function.start, "continue")
