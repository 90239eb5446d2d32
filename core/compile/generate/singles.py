"""Arithmetic on single floats, with no `Single` made for the results on the way.

Unboxed, a single float is a Python float and an integer is itself. Any other value is in a
`Wrapped`, on which every operator fails, so that the real function is called after all.
Where one class is nearly certain, `x.__class__` is quicker than `type(x)`.
"""

from __future__ import annotations

import ast
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from core import syntax
from core.compile.analysis import nodes
from core.compile.analysis.kinds import (
    ANY,
    BOOLEAN,
    FLOAT,
    INTEGER,
    NUMBER,
    SINGLE,
    Kind,
    is_within,
)
from core.compile.analysis.number_primitives import ROUNDED_FUNCTIONS, SINGLE_OF
from core.compile.analysis.primitive_cases import Case
from core.compile.analysis.primitives import find_primitive
from core.compile.emit.emitter import Operand
from core.compile.generate import inlined_calls
from core.compile.generate.primitive_calls import lettered, reads_unboxed_slot
from core.runtime.values import single
from core.syntax import Binder, Call, Node

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator

_ON_INTEGERS_TOO = {("+", 2): "a + b", ("-", 2): "a - b", ("*", 2): "a * b"}
_EXACT = {
    ("negative", 1): "-a",
    ("abs", 1): "abs(a)",
    ("min", 2): "b if b < a else a",
    ("max", 2): "b if a < b else a",
}
_ARITHMETIC = {
    **_ON_INTEGERS_TOO,
    **_EXACT,
    ("/", 2): "a / b",
    ("^", 2): "a ** b",
    ("as", 2): "float(b)",  # where it gives a single float
    **{(name, 1): f"math.{name}(a)" for name in ROUNDED_FUNCTIONS},
}
_COMPARISONS = {
    **{(name, 2): f"a {name} b" for name in ("<", ">", "<=", ">=")},
    ("=", 2): "a == b",
    ("~=", 2): "a != b",
}

# None cannot be rounded, so two integers go to the real function.
_FLOAT_QUOTIENT = "a / b if type(a) is float or type(b) is float else None"
_ROUNDED = "own_rounder[()] = value; result = own_rounder[()]"
_ROUNDED_AND_BOXED = "own_rounder[()] = value; result = Single(own_rounder[()])"
_ROUNDED_IF_FLOAT = """
result = value
if result.__class__ is float: own_rounder[()] = result; result = own_rounder[()]
"""


def is_likely_single(g: Generator, kind: Kind) -> bool:
    """A double costs more this way, so one that may be is kept out where doubles are about."""
    return kind == SINGLE or (kind == FLOAT and not g.expects_doubles)


def is_arithmetic(g: Generator, node: Node) -> bool:
    kind = g.inference.of_call(node)
    if is_likely_single(g, kind):
        return _operation(g, node) in _ARITHMETIC
    if not (g.file_has_singles and _is_guess(g, node)):
        return False
    assert isinstance(node, Call)
    return g.expects_singles or any(_is_guess(g, each) for each in node.arguments)


def _is_guess(g: Generator, node: Node) -> bool:
    """Whether it is arithmetic on operands of which nothing says that they are integers."""
    are_open = not any(is_within(kind, INTEGER) for kind in g.inference.given_in(node))
    return are_open and _may_be_arithmetic(g, node)


def guessed_cases(g: Generator, node: Call, given: Sequence[Kind]) -> list[Case]:
    """For one operation on unknown operands, the likeliest cases in a file that has singles."""
    operation = _operation(g, node) if g.file_has_singles else None
    if operation not in _ON_INTEGERS_TOO or not all(k & SINGLE and k != SINGLE for k in given):
        return []
    code = _ON_INTEGERS_TOO[operation]
    rounded = SINGLE_OF % code.replace("a", "+a").replace("b", "+b")
    return [Case((INTEGER, INTEGER), code, INTEGER), Case((SINGLE, SINGLE), rounded, SINGLE)]


def is_comparison(g: Generator, node: Call) -> bool:
    if _operation(g, node) not in _COMPARISONS or g.inference.of_call(node) != BOOLEAN:
        return False
    return any(comes_unboxed(g, each) for each in node.arguments)


def comes_unboxed(g: Generator, node: Node) -> bool:
    """Whether an expression would have to box its value."""
    match node:
        case syntax.Begin():
            return comes_unboxed(g, node.body[-1])
        case syntax.If(alternate=Node() as alternate):
            return comes_unboxed(g, node.consequent) or comes_unboxed(g, alternate)
        case nodes.Inlined():
            return _needs_no_fitting(g, node) and comes_unboxed(g, node.body)
    return is_arithmetic(g, node) or _is_unboxed_variable(g, node) or reads_unboxed_slot(g, node)


def stays_unboxed(g: Generator, binder: Binder) -> bool:
    """Whether a local variable is best kept so."""
    binding, kind = binder.binding, g.inference.given_to(binder.binding)
    if binding in g.usage.boxed or binding not in g.inference.operands:
        return False
    types = g.world.types
    needs_no_check = types.is_static(binder.type) and is_within(kind, types.bounds(binder)[1])
    is_guess = g.expects_singles and kind & SINGLE != 0 and is_within(kind, NUMBER)
    return needs_no_check and (is_likely_single(g, kind) or is_guess)


def _operation(g: Generator, node: Node) -> tuple[str, int] | None:
    """None if the program's own methods might apply to numbers."""
    if not isinstance(node, Call) or not (primitive := find_primitive(g.world, node)):
        return None
    name, count = g.world.builtin(node.function) or "", len(node.arguments)
    if name == "^":  # other powers have cases that Python's does not
        power = node.arguments[1]
        if not (isinstance(power, syntax.Literal) and power.kind == "integer" and power.value):
            return None
    given = [ANY, NUMBER] if name == "as" else [NUMBER] * count
    return None if primitive.overridden(g.world, given) else (name, count)


def _is_unboxed_variable(g: Generator, node: Node) -> bool:
    place = g.places.get(node.binding) if isinstance(node, syntax.Variable) else None
    return place is not None and place.unboxed


def unboxed(g: Generator, node: Node) -> Operand:
    """The first value of any expression. The kind is that of the Dylan value."""
    if isinstance(node, syntax.Literal) and node.kind == "single":
        return Operand(g.literal(float(single(float(node.value)))).code, SINGLE, stable=True)
    if isinstance(node, syntax.Variable) and _is_unboxed_variable(g, node):
        return g.read(node.binding)
    if isinstance(node, Call) and (is_arithmetic(g, node) or _may_be_arithmetic(g, node)):
        return arithmetic(g, node)
    if isinstance(node, syntax.Begin):
        return unboxed(g, g.leading_parts(node))
    if isinstance(node, syntax.If) and node.alternate is not None:
        return g.choice(g.test(node.test), node.consequent, node.alternate, partial(unboxed, g))
    if isinstance(node, nodes.Inlined) and _needs_no_fitting(g, node):
        return inlined_calls.entered(g, node, partial(unboxed, g))
    value = g.value(node)
    if value.unboxed is not None:
        return Operand(value.unboxed, SINGLE)
    if is_within(value.kind, INTEGER):
        return value
    if is_within(value.kind, SINGLE | INTEGER):
        return Operand(g.code("+x", x=value), value.kind)
    (atom,) = g.atoms([value])
    others = "x if type(x) is int else Wrapped(x)" if value.kind & INTEGER else "Wrapped(x)"
    return Operand(g.code(f"+x if x.__class__ is Single else {others}", x=atom), value.kind)


def _needs_no_fitting(g: Generator, node: nodes.Inlined) -> bool:
    if node.results is None:
        return True
    kind, declared = g.inference.of_call(node.body), node.results.required
    return (
        len(declared) == 1
        and not node.results.rest
        and is_within(kind, g.world.types.bounds(declared[0])[1])
    )


def _may_be_arithmetic(g: Generator, node: Node) -> bool:
    """Within arithmetic on floats, unknown operands are likely to be floats or integers."""
    kind = g.inference.of_call(node)
    return (
        _operation(g, node) in (*_ON_INTEGERS_TOO, ("/", 2))
        and kind & SINGLE != 0
        and is_within(kind, NUMBER)
        and not g.expects_doubles
    )


def boxed(g: Generator, atom: Operand) -> Operand:
    if is_within(atom.kind, INTEGER):
        return atom
    others = "x if type(x) is int else x.value" if atom.kind & INTEGER else "x.value"
    template = (
        "Single(x)" if atom.kind == SINGLE else f"Single(x) if x.__class__ is float else {others}"
    )
    bare = atom.code if atom.kind == SINGLE and atom.stable else None
    return Operand(g.code(template, x=atom), atom.kind, is_pure=True, unboxed=bare)


def arithmetic(g: Generator, node: Call, box: bool = False) -> Operand:
    """The result is unboxed, unless it is wanted in a `box`."""
    operation, kind = _operation(g, node), g.inference.of_call(node)
    assert operation is not None
    code, operands = _ARITHMETIC[operation], _operands(g, node)
    may_fail = operation[0] in ROUNDED_FUNCTIONS or not _cannot_fail(operands)
    template = _ROUNDED if is_within(kind, FLOAT) else _ROUNDED_IF_FLOAT
    if operation in _EXACT:
        template = "result = value"
    elif operation == ("/", 2) and all(each.kind & INTEGER for each in operands):
        code, template, may_fail = _FLOAT_QUOTIENT, _ROUNDED, True
    value, g.function.rounds = g.code(code, **lettered(operands)), True
    if box and may_fail and template is _ROUNDED:  # which saves asking whether it failed
        return _attempt(g, node, operands, value, _ROUNDED_AND_BOXED, "boxed_call")
    if may_fail:
        result = _attempt(g, node, operands, value, template, "unboxed_call")
    else:
        result = g.named(g.fresh(), kind)
        g.emit(template, result=result.name, value=value)
    return boxed(g, result) if box else result


def comparison(g: Generator, node: Call) -> Operand:
    operation = _operation(g, node)
    assert operation is not None
    operands = _operands(g, node)
    value = g.code(_COMPARISONS[operation], **lettered(operands))
    if _cannot_fail(operands):  # Python compares fastest when it jumps on the result
        return Operand(value, BOOLEAN)
    return _attempt(g, node, operands, value, "result = True if value else False", "boxed_call")


def _operands(g: Generator, node: Call) -> list[Operand]:
    numbers = node.arguments[1:] if g.world.builtin(node.function) == "as" else node.arguments
    match numbers:
        case [syntax.Variable(binding=one), syntax.Variable(binding=other)] if one is other:
            operands = g.atoms([unboxed(g, numbers[0])]) * 2
        case _:
            operands = g.atoms(g.operands(node.arguments, unboxed=numbers))
    g.at(node)
    return operands


def _cannot_fail(operands: Sequence[Operand]) -> bool:
    return all(is_within(each.kind, SINGLE | INTEGER) for each in operands)


def _attempt(
    g: Generator, node: Call, operands: list[Operand], value: ast.expr, template: str, slow: str
) -> Operand:
    """If Python's operation fails, the real function is called."""
    result = g.fresh()
    holes = {"call": slow, "f": g.value(node.function), "operands": operands}
    g.emit(
        "try: fast\nexcept NotUnboxed: slow",
        fast=g.build(template, result=result, value=value),
        slow=g.build("result = call(f, operands)", result=result, **holes),
    )
    return g.named(result, g.inference.of_call(node))
