"""The body of a method, written in the place of its call."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from core.compile.analysis import nodes
from core.compile.analysis.kinds import is_within
from core.compile.emit.emitter import Operand
from core.compile.generate import bindings, functions, singles, type_tests
from core.runtime.functions import ANONYMOUS
from core.runtime.signatures import argument_role
from core.syntax import Node

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def inlined(g: Generator, node: nodes.Inlined, many: bool) -> Operand:
    def value(body: Node) -> Operand:
        if node.results is None:
            return g.value(body, many)
        is_single = len(node.results.required) == 1 and node.results.rest is None
        operand = g.value(body, many=not is_single)
        g.at(body)
        name = node.function.binding.name if node.function else ANONYMOUS
        return functions.fitted(g, operand, node.results, name)

    return entered(g, node, value)


def entered(g: Generator, node: nodes.Inlined, value: Callable[[Node], Operand]) -> Operand:
    """The `value` of the body, once the parameters are bound."""
    pairs, types = list(zip(node.binders, node.arguments, strict=True)), g.world.types
    unboxed = []
    if all(is_within(g.inference.given_to(b.binding), types.bounds(b)[1]) for b in node.binders):
        unboxed = [
            a for b, a in pairs if singles.stays_unboxed(g, b) and singles.comes_unboxed(g, a)
        ]
    atoms = [g.spill(each) for each in g.operands(node.arguments, unboxed=unboxed)]
    g.at(node)
    if node.function is not None and not unboxed:
        _check_all(g, node, atoms)
    for (binder, argument), atom in zip(pairs, atoms, strict=True):
        if argument in unboxed:
            bindings.bind_unboxed(g, binder, atom)
        elif node.function is None:
            bindings.bind(g, binder, type_tests.checked(g, atom, binder, argument_role(ANONYMOUS)))
        else:
            bindings.bind(g, binder, type_tests.known_to_be(g, atom, binder))
    with g.in_frame(node.frame_name, node):
        return value(node.body)


def _check_all(g: Generator, node: nodes.Inlined, atoms: list[Operand]) -> None:
    """If an argument is wrong, the real function says so."""
    assert node.function is not None
    pairs = zip(atoms, node.binders, strict=True)
    test = type_tests.all_of(g, [type_tests.type_test(g, atom, binder) for atom, binder in pairs])
    if test is not True:
        function, test = g.value(node.function), type_tests.as_code(g, test)
        g.emit("if not test: f(atoms)", test=test, f=function, atoms=atoms)
