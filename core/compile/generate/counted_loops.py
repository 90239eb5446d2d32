"""A loop that counts an integer toward a fixed bound is a Python `for` over a `range`."""

from __future__ import annotations

import ast
from typing import TYPE_CHECKING, NamedTuple

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.emit.emitter import Operand
from core.compile.passes.bodies import refers_to
from core.compile.passes.loops import repeats_of
from core.syntax import Local, Node
from core.tree import walk

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator

# For each test: the sign of the step that it goes with, and where `range` must stop.
_TESTS = {
    "<": (kinds.NATURAL, "bound"),
    "<=": (kinds.NATURAL, "bound + 1"),
    ">": (kinds.NEGATIVE, "bound"),
    ">=": (kinds.NEGATIVE, "bound - 1"),
}


class Count(NamedTuple):
    position: int  # of the counter among the loop's variables
    stop: ast.expr
    step: Operand

    def numbers(self, g: Generator, start: str) -> ast.expr:
        is_moving = isinstance(self.step.code, ast.Constant) and self.step.code.value != 0
        template = "range(start, stop, step)"
        if not is_moving:
            template += " if step else stuck_at(start, stop)"
        return g.code(template, start=start, stop=self.stop, step=self.step)


def find_count(g: Generator, loop: nodes.Loop) -> Count | None:
    """Call it before the loop's variables are bound: what it can read then is fixed."""
    guard = loop.body
    if not isinstance(guard, syntax.If) or guard.alternate is None:
        return None
    test = _for_known_sign(g, guard.test)
    if not isinstance(test, syntax.Call) or len(test.arguments) != 2:
        return None
    counter, bound = test.arguments[0], _fixed_integer(g, test.arguments[1])
    relation = g.world.builtin(test.function)
    places = [n for n, each in enumerate(loop.binders) if refers_to(counter, each.binding)]
    repeats = repeats_of(guard, loop.label)
    if relation not in _TESTS or bound is None or not places or len(repeats) != 1:
        return None
    variable = loop.binders[places[0]].binding
    assert isinstance(variable, Local)
    if variable.assigned or not kinds.is_within(g.inference.given_to(variable), kinds.INTEGER):
        return None
    # `range` leaves the counter at its last value, and not at the first that fails the test.
    if any(refers_to(each, variable) or each is repeats[0] for each in walk(guard.alternate)):
        return None
    sign, stop = _TESTS[relation]
    match repeats[0].arguments[places[0]]:
        case syntax.Call(function=add, arguments=[left, right]) if refers_to(left, variable):
            step = _fixed_integer(g, right) if g.world.builtin(add) == "+" else None
            if step is not None and step.kind == sign:
                return Count(places[0], g.code(stop, bound=bound), step)
    return None


def _for_known_sign(g: Generator, test: Node) -> Node:
    """The test of a `to` clause asks for the sign of its step."""
    match test:
        case syntax.If(test=syntax.Call(function=asked, arguments=[step]), alternate=Node() as up):
            known = _fixed_integer(g, step) if g.world.builtin(asked) == "negative?" else None
            if known is not None and known.kind == kinds.NATURAL:
                return up
    return test


def _fixed_integer(g: Generator, node: Node) -> Operand | None:
    if isinstance(node, syntax.Variable):
        is_outside = node.binding in g.places or g.world.value_of(node.binding) is not None
        if not is_outside or node.binding in g.next_methods:
            return None
    elif not (isinstance(node, syntax.Literal) and node.kind == "integer"):
        return None
    operand = g.value(node)
    return operand if operand.stable and kinds.is_within(operand.kind, kinds.INTEGER) else None
