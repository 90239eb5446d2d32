"""Loops, and the steps of those that stand for `map` and its kin."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.emit.emitter import Label, Operand
from core.compile.generate import bindings, functions, iteration, singles
from core.compile.generate.context import Turn
from core.compile.generate.counted_loops import Count, find_count
from core.compile.generate.destinations import Destination
from core.compile.generate.primitive_calls import lettered
from core.compile.generate.type_tests import either, kind_test
from core.syntax import Node

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def loop(g: Generator, node: nodes.Loop, destination: Destination) -> None:
    names = [g.fresh(binder.binding.name) for binder in node.binders]
    unboxed = [singles.stays_unboxed(g, binder) for binder in node.binders]
    for binder in node.binders:
        bindings.evaluate_type(g, binder)
    turn = Turn(Label(), [*names], unboxed)
    _assign(g, turn, node.arguments)
    with g.in_frame(node.label.name if node.named_in_backtraces else None, node):
        _go_round(g, node, turn, names, destination)
    if destination.then is not None:
        g.jump(destination.then, "break")


def _go_round(
    g: Generator, node: nodes.Loop, turn: Turn, names: list[str], destination: Destination
) -> None:
    label, count = turn.label, find_count(g, node)
    with g.branch(label) as body:
        g.at(node)
        for binder, name, is_unboxed in zip(node.binders, names, turn.unboxed, strict=True):
            if is_unboxed:
                bindings.bind_unboxed(
                    g, binder, g.named(name, g.inference.given_to(binder.binding))
                )
            else:
                functions.bind_required(g, [binder], [name], node.label.name)
        driver = None if g.statements else _driver(g, node.body, names, count)
        if count and driver:
            turn.names[count.position] = None
        g.loops[node.label] = turn
        g.deliver(driver.turn if driver else node.body, destination.breaking(label))
    if driver is None:
        return g.add_loop(label, g.build("while True: body", body=body))
    with g.branch() as end:
        g.deliver(driver.end, destination.breaking(None))
    g.at(node)
    template = f"for {'key, ' * (len(driver.targets) - 1)}item in source: body\nelse: end"
    holes = {"key": driver.targets[0], "item": driver.targets[-1], "source": driver.source}
    g.add_loop(label, g.build(template, body=body, end=end, **holes), end.falls_through)


class _Driver(NamedTuple):
    """A Python `for` that does the work of a loop's first test."""

    targets: list[str]
    source: ast.expr
    turn: Node
    end: Node


def _driver(g: Generator, guard: Node, names: list[str], count: Count | None) -> _Driver | None:
    if not isinstance(guard, syntax.If) or guard.alternate is None:
        return None
    if isinstance(guard.test, nodes.Advance):
        if not (found := iteration.as_for(g, guard.test)):
            return None
        targets, source = found
    elif count is not None:
        targets, source = [names[count.position]], count.numbers(g, names[count.position])
    else:
        return None
    return _Driver(targets, source, guard.consequent, guard.alternate)


def repeat(g: Generator, node: nodes.Repeat) -> None:
    _assign(g, g.loops[node.label], node.arguments)
    g.jump(g.loops[node.label].label, "continue")


def _assign(g: Generator, turn: Turn, arguments: Sequence[Node]) -> None:
    unboxed = [*compress(arguments, turn.unboxed)]
    operands = g.operands([*compress(arguments, turn.names)], unboxed=unboxed)
    g.assign_all([*filter(None, turn.names)], [operand.code for operand in operands])


def python_step(g: Generator, node: nodes.Python) -> Operand:
    operands = g.operands(node.arguments)
    g.at(node)
    source, result = g.links.traversal(node.traversal)
    operands = g.atoms(operands) if node.shortcuts else operands
    holes = lettered(operands)
    code = g.code(node.template, source=source, result=result, **holes)
    for kind, template in node.shortcuts:
        code = either(g, kind_test(g, operands[0], kind), g.code(template, **holes), code)
    return Operand(code, kinds.given(node.gives, [each.kind for each in operands[:1]]))
