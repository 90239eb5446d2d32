"""Calls, each by the quickest way that is sure to do what the function would."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from core.compile.analysis import kinds
from core.compile.analysis.builtin_results import builtin_result
from core.compile.analysis.kinds import ANY, NOTHING, UNKNOWN, Kind
from core.compile.analysis.primitives import find_primitive
from core.compile.analysis.survey import keyword_in, literal_keywords
from core.compile.analysis.world import Callee
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import bindings, control, functions, primitive_calls
from core.compile.generate.destinations import Destination
from core.compile.generate.type_tests import (
    Test,
    all_of,
    as_code,
    declared_type,
    either,
    instance_test,
    is_known_instance,
    kind_test,
    type_test,
)
from core.runtime.classes import FUNCTION, GENERIC_FUNCTION, Function
from core.runtime.functions import MethodInfo, info_of
from core.runtime.variables import Binding, is_builtin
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
    function, *arguments = _function_and_arguments(g, node)
    if binding is None:
        return _plain_call(g, function, arguments, UNKNOWN)
    if name := g.world.builtin(node.function):
        return _builtin_call(g, node, name, function, arguments, many)
    kind = g.inference.result(binding)
    if callee := g.world.callee(binding):
        return _known_call(g, node, binding, callee, function, arguments, kind)
    return _plain_call(g, function, arguments, kind)


def _function_and_arguments(g: Generator, node: Call) -> list[Operand]:
    """What is called is checked before the arguments are evaluated."""
    function = g.value(node.function)
    if not kinds.is_within(function.kind, kinds.FUNCTION) or not function.kind:
        function = g.spill(function) if not function.is_atom else function
        g.at(node)
        test = as_code(g, kind_test(g, function, kinds.FUNCTION))
        code = g.code("f if test else callee(f)", f=function, test=test)
        function = Operand(code, kinds.FUNCTION)
    operands = g.operands(node.arguments, after=function)
    g.at(node)
    return operands


def _plain_call(g: Generator, function: object, arguments: Sequence[object], kind: Kind) -> Operand:
    return Operand(g.code("f(arguments)", f=function, arguments=[*arguments]), kind)


def _builtin_call(
    g: Generator, node: Call, name: str, function: Operand, arguments: list[Operand], many: bool
) -> Operand:
    value = g.world.variables.builtins[name]
    if primitive := find_primitive(g.world, node):
        assert isinstance(node.function, Variable)
        real = partial(_plain_call, g, function, kind=ANY)
        if GENERIC_FUNCTION.contains(value):
            positions = range(len(info_of(value).signature.required))
            keywords = _keywords_for(value, node)
            real = partial(
                _dispatch, g, node.function.binding, positions, kind=ANY, keywords=keywords
            )
        return primitive_calls.primitive_call(g, primitive, function, real, arguments, many)
    kind = builtin_result(g.world, name, node, [argument.kind for argument in arguments])
    if name == "values":
        return g.values(arguments)
    if name in ("vector", "list"):
        template = "Vector([items])" if name == "vector" else "make_list((items,))"
        return Operand(g.code(template, items=arguments), kind)
    if name == "instance?" and len(arguments) == 2 and g.world.types.is_class(node.arguments[1]):
        assert isinstance(node.function, Variable)
        wanted = Binder(node.span, node.function.name, node.function.binding, node.arguments[1])
        return Operand(as_code(g, type_test(g, g.spill(arguments[0]), wanted)), kind)
    if name == "make" and arguments and (made := _make(g, node, arguments, kind)):
        return made
    if not FUNCTION.contains(value) or not isinstance(node.function, Variable):
        return _plain_call(g, function, arguments, kind)
    signature = info_of(value).signature
    count = len(signature.required)
    if count > len(arguments) or (count < len(arguments) and signature.fixed):
        return _plain_call(g, function, arguments, kind)
    keywords = _keywords_for(value, node)
    if GENERIC_FUNCTION.contains(value) and count:
        return _dispatch(g, node.function.binding, range(count), arguments, kind, keywords)
    if keywords is not None and not GENERIC_FUNCTION.contains(value):
        function = g.named(g.links.for_keywords(value, keywords), kinds.FUNCTION)
    elif isinstance(info := info_of(value), MethodInfo) and info.link and signature.keys is None:
        arguments = g.atoms(arguments)
        test = all_of(g, map(partial(instance_test, g), arguments, signature.required))
        quick = _plain_call(g, g.links.constant(info.link(False)), arguments, kind)
        return _either(g, test, quick, function, arguments)
    return _plain_call(g, function, arguments, kind)


def _make(g: Generator, node: Call, arguments: list[Operand], kind: Kind) -> Operand | None:
    """With literal keywords, a call of a constructor that is written for them and the class."""
    cls, keywords = node.arguments[0], literal_keywords(node.arguments[1:])
    if keywords is None:
        return None
    if isinstance(cls, Variable) and g.world.types.is_class(cls):
        made = _plain_call(g, g.links.constructor(cls, keywords), arguments[2::2], kind)
        made.type = cls if kind == kinds.OTHER else None
        return made
    atoms = g.atoms(arguments)
    found = g.code("constructors[cls]", constructors=g.links.constructors(keywords), cls=atoms[0])
    return _plain_call(g, found, atoms[2::2], kind)


def _keywords_for(builtin: Function, node: Call) -> tuple[str, ...] | None:
    signature = info_of(builtin).signature
    options = node.arguments[len(signature.required) :]
    return None if signature.keys is None else literal_keywords(options)


def _known_call(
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
    if (method := _only_method(g, callee)) and _accepts(method, node.arguments):
        return _direct_call(g, node, binding, method, function, arguments, kind)
    if positions := _dispatch_positions(callee, len(arguments)):
        parameters = callee.methods[0].parameters if callee.methods else None
        keywords = None
        if parameters is not None and parameters.keys is not None:
            keywords = literal_keywords(node.arguments[len(parameters.required) :])
        return _dispatch(g, binding, positions, arguments, kind, keywords)
    return _plain_call(g, function, arguments, kind)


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
    if not _is_known_applicable(g, method, arguments):
        arguments = g.atoms(arguments)
        test = _is_applicable(g, method, arguments)
    count = len(method.parameters.required)
    if names := _key_names(method, node.arguments[count:]):
        code = _plain_call(g, g.links.body(binding, by_name=True), arguments[:count], kind).code
        values = (each.code for each in arguments[count + 1 :: 2])
        code = templates.call_by_name(code, dict(zip(names, values, strict=True)), g.line)
    else:
        code = _plain_call(g, g.links.body(binding), arguments, kind).code
    result = _either(g, test, Operand(code, kind), function, arguments)
    if method.results and len(method.results.required) == 1 and not method.results.rest:
        result.type = declared_type(g, method.results.required[0])
    return result


def _either(
    g: Generator, test: Test, quick: Operand, function: Operand, atoms: Sequence[Operand]
) -> Operand:
    """A call that skips the checks if its arguments pass a test, and else finds what is wrong."""
    checking = _plain_call(g, function, atoms, quick.kind)
    return Operand(either(g, test, quick.code, checking.code), quick.kind)


def _key_names(method: Method, options: Sequence[Node]) -> list[str]:
    """The Python names by which to pass these keyword arguments, if they can be."""
    names = [f"{keyword_in(each)}:" for each in options[::2]]
    known = {f"{key.keyword}:" for key in method.parameters.keys or ()}
    is_plain = len(known.intersection(names)) == len(names)
    return names if is_plain and functions.takes_keys_by_name(method) else []


def _only_method(g: Generator, callee: Callee) -> Method | None:
    """The method whose body a call may go straight to, if its arguments have the right types."""
    if len(callee.methods) != 1 or callee.accessors:
        return None
    (method,) = callee.methods
    is_static = all(g.world.types.is_static(each.type) for each in method.parameters.required)
    needs_fitting = callee.results is not None and method.results is None
    return method if is_static and method.parameters.next is None and not needs_fitting else None


def _takes(method: Method, count: int) -> bool:
    parameters = method.parameters
    is_fixed = parameters.rest is None and parameters.keys is None
    return count == len(parameters.required) if is_fixed else count >= len(parameters.required)


def _accepts(method: Method, arguments: Sequence[Node]) -> bool:
    """Whether the number of arguments, and their keywords, are plainly right for a method."""
    parameters = method.parameters
    if not _takes(method, len(arguments)) or parameters.keys is None:
        return _takes(method, len(arguments))
    keywords = literal_keywords(arguments[len(parameters.required) :])
    known = {key.keyword for key in parameters.keys}
    return keywords is not None and (parameters.all_keys or known >= {*map(str.lower, keywords)})


def _is_known_applicable(g: Generator, method: Method, arguments: Sequence[Operand]) -> bool:
    pairs = zip(arguments, method.parameters.required, strict=False)
    return all(is_known_instance(g, argument, binder) for argument, binder in pairs)


def _is_applicable(g: Generator, method: Method, atoms: Sequence[Operand]) -> Test:
    pairs = zip(atoms, method.parameters.required, strict=False)
    return all_of(g, [type_test(g, atom, binder) for atom, binder in pairs])


def _dispatch_positions(callee: Callee, count: int) -> list[int]:
    """The arguments on which a generic function's methods specialize, if it takes so many."""
    if not callee.is_generic or not all(_takes(method, count) for method in callee.methods):
        return []
    if any(count != 1 + accessor.is_setter for accessor in callee.accessors):
        return []
    positions = set(range(count)) if callee.accessors else set()
    for method in callee.methods:
        positions.update(n for n, each in enumerate(method.parameters.required) if each.type)
    return sorted(positions)


def _cached_entry(
    g: Generator,
    binding: Binding,
    positions: Sequence[int],
    atoms: Sequence[Operand],
    keywords: tuple[str, ...] | None = None,
) -> Operand:
    code = g.named(g.links.dispatch_cache(binding, tuple(positions), keywords), ANY).code
    for position in positions:
        code = g.code("cache[type(x)]", cache=code, x=atoms[position])
    return Operand(code, kinds.FUNCTION)


def _dispatch(
    g: Generator,
    binding: Binding,
    positions: Sequence[int],
    arguments: list[Operand],
    kind: Kind,
    keywords: tuple[str, ...] | None,
) -> Operand:
    atoms = g.atoms(arguments)
    return _plain_call(g, _cached_entry(g, binding, positions, atoms, keywords), atoms, kind)


def _next_method_call(g: Generator, node: Call, binding: Binding) -> Operand:
    function, kind = g.next_methods[binding], g.inference.result(binding)
    if not node.arguments:
        g.at(node)
        return _plain_call(g, g.read(function), bindings.original_arguments(g, binding), kind)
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
    return _plain_call(g, following, arguments, kind)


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
    return _takes(function.method, len(node.arguments))


def self_tail_call(g: Generator, node: Call, destination: Destination) -> None:
    """If the call does lead back, it is a jump to the start of the function."""
    own, method, binding = g.function, g.function.method, g.function.own_variable
    assert method is not None and binding is not None
    function, *arguments = _function_and_arguments(g, node)
    callee, kind = g.inference.callee(binding), g.inference.result(binding)
    is_direct = callee is not None and _only_method(g, callee) and _accepts(method, node.arguments)
    if is_direct and (not own.trusts_caller or _is_known_applicable(g, method, arguments)):
        return _restart(g, arguments)
    function, *arguments = g.atoms([function, *arguments])
    if is_direct:
        test = as_code(g, _is_applicable(g, method, arguments))
    elif (
        callee
        and _dispatches_by_class(g, callee)
        and (at := _dispatch_positions(callee, len(arguments)))
    ):
        function = g.spill(_cached_entry(g, binding, at, arguments))
        test = g.code("f is body", f=function, body=own.python_name)
    else:
        test = g.code("leads_to(body, f, x)", body=own.python_name, f=function, x=arguments)
    with g.branch() as restart:
        _restart(g, arguments)
    g.emit("if test: restart", test=test, restart=restart)
    g.send(_plain_call(g, function, arguments, kind), destination, node)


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
