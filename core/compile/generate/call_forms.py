"""The shapes that a call takes in Python."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, Kind
from core.compile.emit.emitter import Operand
from core.compile.generate.type_tests import (
    Test,
    as_code,
    either,
    kind_test,
)
from core.runtime.variables import Binding
from core.syntax import Call

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def function_and_arguments(g: Generator, node: Call) -> list[Operand]:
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


def plain_call(g: Generator, function: object, arguments: Sequence[object], kind: Kind) -> Operand:
    return Operand(g.code("f(arguments)", f=function, arguments=[*arguments]), kind)


def checked_call(
    g: Generator, test: Test, quick: Operand, function: Operand, atoms: Sequence[Operand]
) -> Operand:
    """A call that skips the checks if its arguments pass a test, and else finds what is wrong."""
    checking = plain_call(g, function, atoms, quick.kind)
    return Operand(either(g, test, quick.code, checking.code), quick.kind)


def cached_entry(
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


def dispatch(
    g: Generator,
    binding: Binding,
    positions: Sequence[int],
    arguments: list[Operand],
    kind: Kind,
    keywords: tuple[str, ...] | None,
) -> Operand:
    atoms = g.atoms(arguments)
    return plain_call(g, cached_entry(g, binding, positions, atoms, keywords), atoms, kind)
