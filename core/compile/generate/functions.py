"""Methods. Each is defined in a factory at module level, which takes the values that it captures.

So closures made in a loop share no variable by accident, and Python's nesting stays shallow.
"""

from __future__ import annotations

import ast
from collections.abc import Sequence
from typing import TYPE_CHECKING

from core import syntax
from core.closures import is_named
from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, FALSE, MANY
from core.compile.analysis.static_types import typed_binders
from core.compile.emit import templates
from core.compile.emit.emitter import NO_SITE, Branch, Operand
from core.compile.generate import bindings, type_tests
from core.compile.generate.context import Place, PythonFunction
from core.compile.generate.destinations import Destination
from core.runtime.functions import ANONYMOUS
from core.runtime.signatures import argument_role, result_role
from core.runtime.variables import Binding, variable_role
from core.syntax import Binder, Local, Method, Node

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def closure(g: Generator, node: Method, hidden: bool = False) -> Operand:
    shown = ANONYMOUS if is_named(node) and not hidden else g.frame_name
    return _from_factory(g, node, ANONYMOUS, shown, None, callers_check=False)


def top_level_method(g: Generator, node: Node, name: str, variable: Binding | None) -> Operand:
    """A function that is passed as a value checks its own arguments, which saves a wrapper."""
    assert isinstance(node, Method)
    callee = g.world.callee(variable) if variable else None
    is_passed = variable and callee and not callee.is_generic and g.world.survey.as_values[variable]
    return _from_factory(
        g, node, name, name, variable, callers_check=not is_passed or takes_keys_by_name(node)
    )


def _from_factory(
    g: Generator, node: Method, name: str, shown: str, variable: Binding | None, callers_check: bool
) -> Operand:
    python_name, factory = g.fresh(name), PythonFunction("")
    for binder in typed_binders(node):
        bindings.evaluate_type(g, binder)
    with g.inside(factory, shown):
        define(g, node, name, python_name, variable, callers_check)
        return_from(g, factory, g.named(python_name, ANY).code)
    return Operand(call_of(g, factory), kinds.FUNCTION)


def local_methods(g: Generator, node: syntax.LocalMethods) -> None:
    """The methods of one `local` come from one factory, in which they see each other."""
    pairs, factory = list(zip(node.names, node.methods, strict=True)), PythonFunction("")
    names = [g.fresh(binder.binding.name) for binder in node.names]
    boxed = node.names[0].binding in g.usage.boxed
    for name, binder in zip(names, node.names, strict=True):
        if boxed:
            bindings.bind(g, binder, g.literal(False))
        else:
            g.places[binder.binding] = Place(g.named(name, kinds.FUNCTION), factory)
    for method in node.methods:
        for binder in typed_binders(method):
            bindings.evaluate_type(g, binder)
    outer_name = g.frame_name
    with g.inside(factory, outer_name):
        for name, (binder, method) in zip(names, pairs, strict=True):
            g.frame_name = binder.binding.name if is_named(method) else outer_name
            define(g, method, binder.binding.name, name, binder.binding)
        return_from(g, factory, g.code("(made,)", made=[g.named(name, ANY) for name in names]))
    g.add([templates.assignment(names, call_of(g, factory), g.line)])
    for name, binder in zip(names, node.names, strict=True):
        if boxed:
            g.emit("box[0] = made", box=g.read(binder.binding), made=name)
        else:
            g.places[binder.binding].owner = g.function


def return_from(g: Generator, factory: PythonFunction, result: ast.expr) -> None:
    """Finish a factory, whose parameters are whatever it has captured."""
    g.line, factory.python_name = NO_SITE, g.fresh("factory")
    g.emit("return result", result=result)
    parameters = [*factory.captured]
    g.definitions.append(templates.function(factory.python_name, parameters, None, g.statements, 1))


def captured_by(g: Generator, factory: PythonFunction) -> list[Operand]:
    for name, owner in factory.captured.items():
        g.capture(name, owner)
    return [g.named(name, ANY) for name in factory.captured]


def call_of(g: Generator, factory: PythonFunction) -> ast.expr:
    return g.code(
        "factory(captured)", factory=factory.python_name, captured=captured_by(g, factory)
    )


def trusts_caller(method: Method, callers_check: bool) -> bool:
    """Whether a method's body leaves the checking of its arguments to a wrapper or to dispatch."""
    parameters = method.parameters
    is_typed = any(binder.type is not None for binder in parameters.required)
    return (
        (callers_check and is_typed) or parameters.keys is not None or parameters.next is not None
    )


def takes_keys_by_name(method: Method) -> bool:
    """Whether a caller may pass them in Python's way, as nothing asks for them as a sequence."""
    parameters, keys = method.parameters, method.parameters.keys or ()
    are_distinct = len({key.keyword for key in keys}) == len(keys) > 0
    return are_distinct and parameters.rest is None and parameters.next is None


def define(
    g: Generator,
    node: Method,
    name: str,
    python_name: str,
    variable: Binding | None = None,
    callers_check: bool = False,
) -> None:
    """Emit the statements that bind `python_name` to a method."""
    parameters, is_private = node.parameters, _is_private(g, node, variable)
    is_trusting = trusts_caller(node, callers_check) and not is_private
    function = PythonFunction(name, g.fresh(name) if is_trusting else python_name, node, variable)
    function.trusts_caller = is_trusting
    function.parameters = [g.fresh(binder.binding.name) for binder in parameters.required]
    if parameters.rest is not None or parameters.keys is not None:
        function.rest = g.fresh("options")
    if callers_check and takes_keys_by_name(node):
        function.keys = [f"{key.keyword}:" for key in parameters.keys or ()]
    following, unchecked = g.fresh("next"), g.fresh("next")
    with g.inside(function, g.frame_name) as body:
        _bind_parameters(g, function, node, following, unchecked)
        g.deliver(node.body, Destination(returns=True, results=node.results, is_tail=True))
    g.line = NO_SITE
    captured_by(g, function)
    definition = [python_function(g, function, body)]
    if parameters.next is not None:
        link = g.fresh("link")
        definition[:0] = g.build("unchecked = unchecked_next(f)", unchecked=unchecked, f=following)
        definition += g.build("return body", body=function.python_name)
        definition = [templates.function(link, [following], None, definition, NO_SITE)]
    g.add(definition)
    binders = [each for each in typed_binders(node) if not g.world.types.is_static(each.type)]
    computed = [g.read(binder) for binder in binders]
    if is_private:
        return
    if is_trusting:
        holes = {"form": g.links.method_form(node, name, binders), "computed": computed}
        made = link if parameters.next is not None else function.python_name
        g.emit("method = form.wrap(made, computed)", method=python_name, made=made, **holes)
    elif computed:
        form = g.links.method_form(node, name, binders)
        g.emit("f.info = form.describe(computed)", f=python_name, form=form, computed=computed)
    elif typed_binders(node) or node.results is not None or name != ANONYMOUS:
        g.emit("f.info = shared", f=python_name, shared=g.links.method_info(node, name))


def _is_private(g: Generator, node: Method, variable: Binding | None) -> bool:
    """Whether a local method is only called, so that nothing can ask about it or link it."""
    is_only_called = variable in g.usage.methods and g.usage.is_only_called(variable)
    return is_only_called and node.parameters.next is None


def python_function(g: Generator, function: PythonFunction, body: Branch) -> ast.stmt:
    statements = body.statements
    if "continue" in function.start.used:
        statements = g.build("while True: body", body=statements)
    if function.rounds:
        statements = g.build("own_rounder = rounder") + statements
    if function.assigned_globals:
        statements.insert(0, ast.Global([*function.assigned_globals], lineno=1, col_offset=0))
    name, parameters = function.python_name, function.parameters
    definition = templates.function(name, parameters, function.rest, statements, NO_SITE)
    templates.add_keys(definition, function.keys, NO_SITE)
    return definition


def _bind_parameters(
    g: Generator, function: PythonFunction, node: Method, following: str, unchecked: str
) -> None:
    parameters, g.line = node.parameters, NO_SITE
    bind_required(
        g, parameters.required, function.parameters, function.name, function.trusts_caller
    )
    if parameters.keys is not None and not function.trusts_caller:
        keys = None if parameters.all_keys else tuple(key.keyword for key in parameters.keys)
        holes = {"name": g.text(function.name), "keys": g.links.constant(keys)}
        g.emit("if options: check_keywords(name, options, keys)", options=function.rest, **holes)
    if parameters.next is not None:
        binding = parameters.next.binding
        g.keep(binding, g.named(following, kinds.FUNCTION | FALSE))
        g.keep(function, g.named(unchecked, kinds.FUNCTION))
        g.next_methods[binding] = function
        if isinstance(binding, Local) and binding.assigned:
            as_value = g.value(syntax.Variable(node.span, parameters.next.name, binding))
            del g.next_methods[binding]
            bindings.bind(g, parameters.next, as_value)
    if (
        function.rest is not None
        and parameters.rest
        and g.usage.references[parameters.rest.binding]
    ):
        bindings.bind_rest(g, parameters.rest, g.named(function.rest, ANY))
    if function.rest is not None and parameters.keys:
        _bind_keys(g, parameters.keys, function.rest, function.keys)


def bind_required(
    g: Generator,
    binders: Sequence[Binder],
    names: Sequence[str],
    callee: str,
    trusted: bool = False,
) -> None:
    for binder, name in zip(binders, names, strict=True):
        operand = g.named(name, g.inference.given_to(binder.binding))
        if trusted:
            operand = type_tests.known_to_be(g, operand, binder)
        else:
            operand = type_tests.checked(g, operand, binder, argument_role(callee))
        bindings.bind(g, binder, operand)


_KEYWORD_SCAN = """
index = len(options)
while index:
    index -= 2
    keyword = options[index].key
    tests
"""


def _bind_keys(
    g: Generator, keys: Sequence[syntax.KeyParameter], options: str, by_name: list[str]
) -> None:
    """The scan goes from the right, so that of two with one keyword the leftmost counts."""
    names = by_name or [g.fresh(key.binder.binding.name) for key in keys]
    tests: list[ast.stmt] = []
    for key, name in zip(keys, names, strict=True):
        if not by_name:
            g.emit("name = None", name=name)
        template = "if keyword == wanted: name = options[index + 1]"
        tests += g.build(template, wanted=g.text(key.keyword), name=name, options=options)
    scan = g.build(_KEYWORD_SCAN, options=options, tests=tests)
    g.emit("if options: scan", options=options, scan=scan)
    for key, name in zip(keys, names, strict=True):
        with g.branch() as default:
            value = g.literal(False) if key.default is None else g.value(key.default)
            g.emit("name = value", name=name, value=value)
        g.line = NO_SITE
        g.emit("if name is None: default", name=name, default=default)
        role = variable_role(key.binder.binding.name)
        given = g.named(name, g.inference.given_to(key.binder.binding))
        bindings.bind(g, key.binder, type_tests.checked(g, given, key.binder, role))


def fitted(g: Generator, operand: Operand, declared: syntax.Variables, name: str) -> Operand:
    """What a body gives, cut or padded to the declared number of values, and checked."""
    role, required = result_role(name), declared.required
    if declared.rest is not None and not required and declared.rest.type is None:
        return operand
    if declared.rest is not None:
        types = [_type_value(g, binder) for binder in (declared.rest, *required)]
        code = g.code("fit_values(x, name, types)", x=operand, name=g.text(name), types=types)
        return Operand(code, kinds.UNKNOWN)
    if len(required) == 1:
        return type_tests.checked(g, g.first(operand), required[0], role)
    if not required:
        g.discard(operand)
        return Operand(g.code("()"), FALSE | MANY, is_pure=True)
    each = bindings.unpack(g, operand, [ANY] * len(required))
    each = [
        type_tests.checked(g, one, binder, role) for one, binder in zip(each, required, strict=True)
    ]
    return Operand(g.code("(each,)", each=each), each[0].kind | MANY, count=len(each))


def _type_value(g: Generator, binder: Binder) -> Operand:
    if g.world.types.is_static(binder.type):
        return g.named(g.links.static_type(binder), kinds.OTHER)
    return g.read(binder)
