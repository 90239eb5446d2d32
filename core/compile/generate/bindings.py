"""Variables: references, `let` and assignment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from core import syntax
from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, FALSE, MANY, Kind
from core.compile.emit import templates
from core.compile.emit.emitter import Operand
from core.compile.generate import singles, type_tests
from core.compile.generate.context import Place
from core.runtime.variables import Binding, is_builtin_variable, variable_role
from core.syntax import Binder, Local, Node
from core.toplevel.definitions import is_thread_variable

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def reference(g: Generator, node: syntax.Variable) -> Operand:
    binding = node.binding
    if binding in g.next_methods:
        following, original = g.read(binding), original_arguments(g, binding)
        code = g.code("next_method_value(f, (arguments,))", f=following, arguments=original)
        return Operand(code, kinds.FUNCTION | FALSE)
    if binding not in g.places:
        operand = _outer_reference(g, node)
        # Reading one that is not yet defined has an effect, which must keep its place.
        return operand if g.world.variables.is_defined(binding) else g.spill(operand)
    operand = g.read(binding)
    if g.places[binding].unboxed:
        return singles.boxed(g, operand)
    if not g.places[binding].boxed:
        return operand
    return Operand(g.code("box[0]", box=operand), operand.kind, type=operand.type)


def original_arguments(g: Generator, next_method: Binding) -> list[object]:
    """The arguments of the method that has this `#next` parameter."""
    function = g.next_methods[next_method]
    for name in (*function.parameters, *filter(None, [function.rest])):
        g.capture(name, function)
    required: list[object] = [g.named(name, ANY) for name in function.parameters]
    return required + ([g.starred(function.rest)] if function.rest else [])


def _outer_reference(g: Generator, node: syntax.Variable) -> Operand:
    binding, world = node.binding, g.world
    if name := world.builtin(node):
        return g.named(
            g.links.variable(binding), kinds.kind_of_value(world.variables.builtins[name])
        )
    is_defined = world.variables.is_defined(binding)
    if not is_defined:
        g.at(node)
    if is_builtin_variable(binding):
        return Operand(g.code("variables.get(name)", name=g.links.constant(binding)), ANY)
    operand = g.named(g.links.variable(binding), g.inference.variable(binding), False)
    if world.is_constant(binding):
        if not is_defined:  # reading it runs its definition, and now is the time for that
            g.discard(operand)
        operand.stable = True
    if binder := world.binder_of(binding):
        operand.type = type_tests.declared_type(g, binder)
    return operand


def evaluate_type(g: Generator, binder: Binder) -> None:
    """Evaluate a declared type for the checks that follow, unless that has been done for good."""
    if binder.type is None:
        return
    if g.world.types.is_static(binder.type):
        if not g.links.has_type(binder):  # it may run a definition early, or be no type at all
            g.at(binder)
            g.discard(g.named(g.links.static_type(binder), kinds.OTHER, stable=False))
    else:
        value = g.value(binder.type)
        g.at(binder)
        template = "Singleton(value)" if binder.singleton else "as_type(value)"
        g.keep(binder, g.spill(Operand(g.code(template, value=value), kinds.OTHER)))


def let(g: Generator, node: syntax.Let) -> None:
    variables = node.variables
    for binder in variables.required:
        evaluate_type(g, binder)
    if len(variables.required) == 1 and variables.rest is None:
        if _is_for_arithmetic(g, variables.required[0], node.value):
            return bind_unboxed(g, variables.required[0], singles.unboxed(g, node.value))
        operands = [g.value(node.value)]
    else:
        given = [g.inference.given_to(binder.binding) for binder in variables.required]
        operands = unpack(g, g.value(node.value, many=True), given, variables.rest is not None)
    for binder, operand in zip(variables.required, operands, strict=False):
        if binder.type is not None:
            g.at(node)
        bind(g, binder, type_tests.checked(g, operand, binder, variable_role(binder.binding.name)))
    if variables.rest is not None:
        bind_rest(g, variables.rest, operands[-1])


def _is_for_arithmetic(g: Generator, binder: Binder, value: Node) -> bool:
    """Unboxing a value that comes in a box pays only if others will follow it."""
    is_assigned = isinstance(binder.binding, Local) and binder.binding.assigned
    return singles.stays_unboxed(g, binder) and (is_assigned or singles.comes_unboxed(g, value))


def unpack(g: Generator, results: Operand, given: list[Kind], rest: bool = False) -> list[Operand]:
    """An operand for each of so many values, and with `rest`, a last one for a tuple of others."""
    count, names = len(given), [g.fresh() for _ in range(len(given) + rest)]
    if rest:
        code = g.code("split_values(x, count)", x=results, count=g.literal(count))
    elif results.count == count:
        code = results.code
    else:
        template = "t if type(t := x) is tuple and len(t) == count else padded_values(t, count)"
        if not results.kind & MANY:
            template = "padded_values(x, count)"
        code = g.code(template, t=g.function.scratch, x=results, count=g.literal(count))
    g.add([templates.assignment(names, code, g.line)])
    return [g.named(name, kind) for name, kind in zip(names, [*given, ANY], strict=False)]


def bind(g: Generator, binder: Binder, operand: Operand) -> None:
    """Bind a variable to a value whose type has been checked."""
    binding = binder.binding
    assert isinstance(binding, Local)
    boxed = binding in g.usage.boxed
    if not (binding.assigned or boxed):
        return g.keep(binding, g.spill(operand))
    name = g.fresh(binding.name)
    g.emit("name = [value]" if boxed else "name = value", name=name, value=operand)
    variable = g.named(name, g.inference.variable(binding), stable=False)
    variable.type = type_tests.declared_type(g, binder)
    g.places[binding] = Place(variable, g.function, binder, boxed)


def bind_unboxed(g: Generator, binder: Binder, operand: Operand) -> None:
    bind(g, binder, operand)
    g.places[binder.binding].unboxed = True


def bind_rest(g: Generator, binder: Binder, others: Operand) -> None:
    untyped = Binder(binder.span, binder.name, binder.binding)
    bind(g, untyped, Operand(g.code("Vector([*others])", others=others), kinds.VECTOR))


def assign(g: Generator, node: syntax.Assign) -> Operand:
    binding, role = node.variable.binding, variable_role(node.variable.binding.name)
    place = g.places.get(binding)
    if place is not None and place.unboxed:
        g.emit("name = value", value=singles.unboxed(g, node.value), name=place.operand.name)
        return singles.boxed(g, g.read(binding))
    value = g.value(node.value)
    binder = place.binder if place else g.world.binder_of(binding)
    is_per_thread = g.world.may_start_threads and is_thread_variable(g.world.definer(binding))
    if is_per_thread or (place is None and not (binder and g.world.types.is_static(binder.type))):
        value = g.spill(value)
        g.at(node)
        g.emit("variables.assign(name, value)", name=g.links.constant(binding), value=value)
        return value
    assert binder is not None
    if binder.type is not None:
        g.at(node)
    value = type_tests.checked(g, value, binder, role)
    if place is not None and place.boxed:
        value = g.spill(value)
        g.emit("box[0] = value", box=g.read(binding), value=value)
        return value
    variable = g.read(binding) if place else _outer_reference(g, node.variable)
    name = variable.name
    assert name is not None
    if place is None:
        g.function.assigned_globals[name] = None
        if not g.world.variables.is_defined(binding):  # its definition must come first
            value = g.spill(value)
            g.discard(variable)
    g.emit("name = value", name=name, value=value)
    return Operand(variable.code, value.kind, type=value.type)
