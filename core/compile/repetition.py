"""Loops, and iteration over collections."""

from __future__ import annotations

from typing import TYPE_CHECKING

from core import syntax
from core.backtrace import Frame
from core.compile import functions, kinds, nodes
from core.compile.destinations import Destination
from core.compile.emitter import Branch, Label, Operand
from core.compile.guards import as_code, kind_test
from core.compile.passes.iteration import PROTOCOL_GENERICS

if TYPE_CHECKING:
    from core.compile.generator import Generator


def loop(g: Generator, node: nodes.Loop, destination: Destination) -> None:
    label, names = Label(), [g.fresh(binder.binding.name) for binder in node.binders]
    g.assign_all(names, [operand.code for operand in g.operands(node.arguments)])
    g.loops[node.label] = label, names
    outer = g.inlined, g.frame_name
    if node.named_in_backtraces:
        g.inlined, g.frame_name = (*g.inlined, Frame(g.frame_name, node.span)), node.label.name
    with g.branch(label) as body:
        g.at(node)
        functions.bind_required(g, node.binders, names, node.label.name)
        turn, step, end = node.body, None, None
        match node.body:
            case syntax.If(test=nodes.Advance() as test) as guard if not g.statements:
                turn, step, end = guard.consequent, test, guard.alternate
                targets = _targets(g, test)
        g.deliver(turn, destination.breaking(label))
    if step is None or end is None:
        g.add_loop(label, g.build("while True: body", body=body))
    else:
        with g.branch() as last:
            g.deliver(end, destination.breaking(None))
        _for_each(g, label, step, targets, body, last)
    g.inlined, g.frame_name = outer
    if destination.then is not None:
        g.jump(destination.then, "break")


def _for_each(
    g: Generator, label: Label, step: nodes.Advance, names: list[str], body: Branch, last: Branch
) -> None:
    g.at(step)
    template = f"for {'key, ' if step.key else ''}item in each: body\nelse: last"
    holes = {"key": names[0], "item": names[-1], "each": g.read(step.iterator)}
    g.add_loop(label, g.build(template, body=body, last=last, **holes), last.falls_through)


def repeat(g: Generator, node: nodes.Repeat) -> None:
    label, names = g.loops[node.label]
    g.assign_all(names, [operand.code for operand in g.operands(node.arguments)])
    g.jump(label, "continue")


def elements(g: Generator, node: nodes.Elements) -> Operand:
    collection = g.spill(g.value(node.collection))
    g.at(node)
    walk = g.links.walk(node.keyed)
    fixed = kinds.VECTOR | kinds.STRING
    if node.keyed or any(g.world.overrides(name, [fixed]) for name in PROTOCOL_GENERICS):
        fixed = kinds.NOTHING
    test = as_code(g, kind_test(g, collection, fixed))
    code = g.code("iter(c.items) if test else walk(c)", c=collection, test=test, walk=walk)
    return Operand(code, kinds.OTHER)


def advance(g: Generator, node: nodes.Advance) -> Operand:
    """A step of an iterator that no Python `for` drives."""
    names = _targets(g, node)
    g.at(node)
    holes = {"key": names[0], "item": names[-1], "each": g.read(node.iterator)}
    if node.key is None:
        g.emit("item = next(each, None)", **holes)
    else:
        g.emit("key, item = next(each, (None, None))", **holes)
    return Operand(g.code("item is not None", item=names[-1]), kinds.BOOLEAN)


def _targets(g: Generator, node: nodes.Advance) -> list[str]:
    """The Python variables for the key, if it is wanted, and the element."""
    names = []
    for variable in filter(None, (node.key, node.item)):
        names.append(g.fresh(variable.name))
        g.keep(variable, g.named(names[-1], kinds.ANY))
    return names
