"""Tests of a value's kind or type, left out where the answer is known."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable
from math import inf
from typing import TYPE_CHECKING

from core import syntax
from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, BOOLEAN, FALSE, INTEGER, NATURAL, OTHER, TRUE, Kind
from core.compile.emit.emitter import Operand
from core.runtime.classes import Class, Type
from core.runtime.types import LimitedInteger, Singleton, Union
from core.syntax import Binder

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator

Test = ast.expr | bool

_MAX_MEMBERS = 4  # of a union whose test is written out


def all_of(g: Generator, tests: Iterable[Test]) -> Test:
    return _combine(g, ast.And(), tests, decisive=False)


def any_of(g: Generator, tests: Iterable[Test]) -> Test:
    return _combine(g, ast.Or(), tests, decisive=True)


def _combine(g: Generator, operator: ast.boolop, tests: Iterable[Test], decisive: bool) -> Test:
    open_tests = []
    for test in tests:
        if test is decisive:
            return decisive
        if not isinstance(test, bool):
            open_tests.append(test)
    if len(open_tests) < 2:
        return open_tests[0] if open_tests else not decisive
    return ast.BoolOp(operator, open_tests, lineno=g.line, col_offset=0)


def as_code(g: Generator, test: Test) -> ast.expr:
    return g.literal(test).code if isinstance(test, bool) else test


def either(g: Generator, test: Test, yes: ast.expr, no: ast.expr) -> ast.expr:
    if isinstance(test, bool):
        return yes if test else no
    return g.code("yes if test else no", yes=yes, test=test, no=no)


def kind_test(g: Generator, atom: Operand, wanted: Kind, likely: Kind = ANY) -> Test:
    yes, no = atom.kind & wanted & ANY, atom.kind & ~wanted & ANY
    if not (yes and no):
        return not no
    if no in (FALSE, TRUE):
        return g.code("x is not False" if no == FALSE else "x is not True", x=atom)
    if yes & OTHER:
        return g.code("not test", test=kind_test(g, atom, no))
    whole = [kind for kind in kinds.PYTHON_TYPES if kind & yes and not kind & no]
    whole.sort(key=lambda kind: not kind & likely)
    types = [kinds.PYTHON_TYPES[kind] for kind in whole]
    tests: list[Test] = []
    if yes & BOOLEAN and no & BOOLEAN:
        tests.append(g.code("x is False" if yes & FALSE else "x is True", x=atom))
    if yes & INTEGER and no & INTEGER:
        sign = g.code("x >= 0" if yes & NATURAL else "x < 0", x=atom)
        tests.append(all_of(g, [kind_test(g, atom, INTEGER), sign]))
    for python in types if len(types) < 3 else types[:1]:
        tests.append(g.code("type(x) is python", x=atom, python=g.links.constant(python)))
    if len(types) >= 3:
        others = g.links.constant(frozenset(types[1:]))
        tests.append(g.code("type(x) in others", x=atom, others=others))
    return any_of(g, tests)


def is_known_instance(g: Generator, operand: Operand, binder: Binder) -> bool:
    types = g.world.types
    if kinds.is_within(operand.kind, types.bounds(binder)[1]):
        return True
    return not binder.singleton and types.implies(operand.type, binder.type, operand.kind)


def type_test(g: Generator, atom: Operand, binder: Binder) -> Test:
    """Whether a value is of the static type that `binder` declares."""
    if is_known_instance(g, atom, binder):
        return True
    bounds = g.world.types.bounds(binder)
    if not kinds.is_within(atom.kind & bounds[0], bounds[1]) and g.links.has_type(binder):
        return instance_test(g, atom, g.links.type_value(binder))
    return _test_within(g, atom, bounds, lambda: g.links.type_test(binder))


def instance_test(g: Generator, atom: Operand, wanted: Type) -> Test:
    """Whether a value is of a type that is at hand."""
    if isinstance(atom.code, ast.Constant):
        return wanted.contains(atom.code.value)
    match wanted:
        case Union(members=members) if len(members) <= _MAX_MEMBERS:
            members = tuple(sorted(members, key=lambda member: not isinstance(member, Singleton)))
            return any_of(g, [instance_test(g, atom, member) for member in members])
        case Singleton(object=bool() as truth):
            return kind_test(g, atom, TRUE if truth else FALSE)
        case Singleton(object=int() as number):
            return _between(g, atom, number, number)
        case Singleton(object=only) if not isinstance(only, float):
            return g.code("x is only", x=atom, only=g.links.constant(only))
        case LimitedInteger():
            return _between(g, atom, wanted.min, wanted.max)
    bounds = kinds.kinds_of_class(wanted) if isinstance(wanted, Class) else (ANY, kinds.NOTHING)
    return _test_within(g, atom, bounds, lambda: g.links.test_of(wanted))


def _between(g: Generator, atom: Operand, least: float, most: float) -> Test:
    limits = [("x == n", least)] if least == most else [("x >= n", least), ("x <= n", most)]
    tests = [g.code(test, x=atom, n=g.literal(n)) for test, n in limits if abs(n) != inf]
    return all_of(g, [kind_test(g, atom, INTEGER), *tests])


def _test_within(
    g: Generator, atom: Operand, bounds: tuple[Kind, Kind], link: Callable[[], tuple[str, str]]
) -> Test:
    possible, sure = bounds
    if kinds.is_within(atom.kind & possible, sure):
        return kind_test(g, atom, sure)
    accepted, admits = link()
    slow = g.code("type(x) in accepted or admits(x)", x=atom, accepted=accepted, admits=admits)
    return any_of(g, [kind_test(g, atom, sure & FALSE), slow])


def checked(g: Generator, operand: Operand, binder: Binder, role: str) -> Operand:
    """The operand, once it has been checked against the type that `binder` declares."""
    if binder.type is None:
        return operand
    if not g.world.types.is_static(binder.type):
        (atom,) = g.atoms([operand])
        g.emit("wanted.check(x, role)", wanted=g.read(binder), x=atom, role=g.text(role))
        return atom
    if is_known_instance(g, operand, binder):
        return operand
    (atom,) = g.atoms([operand])
    test = type_test(g, atom, binder)
    if test is not True:
        wanted = g.links.static_type(binder)
        template = "if not test: wanted.check(x, role)"
        g.emit(template, test=as_code(g, test), wanted=wanted, x=atom, role=g.text(role))
    return known_to_be(g, atom, binder)


def known_to_be(g: Generator, atom: Operand, binder: Binder) -> Operand:
    narrowed = g.learn(atom, g.world.types.possible(binder))
    narrowed.type = declared_type(g, binder) or atom.type
    return narrowed


def declared_type(g: Generator, binder: Binder) -> syntax.Node | None:
    is_usable = not binder.singleton and g.world.types.is_static(binder.type)
    return binder.type if is_usable else None


def truth(g: Generator, operand: Operand) -> ast.expr:
    """A Python condition that holds when the operand is not `#f`."""
    if kinds.is_within(operand.kind, BOOLEAN):
        return operand.code
    if operand.kind & FALSE:
        return _is_not_false(g, operand.code)
    g.discard(operand)
    return g.literal(True).code


def _is_not_false(g: Generator, code: ast.expr) -> ast.expr:
    """Python compares fastest when it jumps on the result, so the test goes into each arm."""
    if isinstance(code, ast.Compare):
        return code
    if isinstance(code, ast.IfExp) and isinstance(code.body, ast.Compare):
        return g.code("a if c else b", a=code.body, c=code.test, b=_is_not_false(g, code.orelse))
    return g.code("x is not False", x=code)


def learn_from(g: Generator, test: syntax.Node, holds: bool) -> None:
    """Note what the outcome of a test shows of a variable."""
    match test:
        case syntax.Call(function=function, arguments=[inner]) if g.world.builtin(function) == "~":
            learn_from(g, inner, not holds)
        case syntax.Variable(binding=binding) if holds and binding in g.places:
            if binding not in g.next_methods:
                g.learn(g.read(binding), ~FALSE)
