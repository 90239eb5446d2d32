"""Calls of built-in functions and slot accessors, as Python's own operations."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, MANY, NOTHING, Kind
from core.compile.analysis.primitive_cases import Case, Primitive
from core.compile.analysis.unboxed_slots import attribute_of
from core.compile.analysis.world import Accessor
from core.compile.emit.emitter import Operand
from core.compile.generate.type_tests import (
    Test,
    all_of,
    any_of,
    as_code,
    either,
    kind_test,
    type_test,
)
from core.runtime.program import current
from core.syntax import Binder, Call, Node, Variable
from core.toplevel.clauses import allocation_of

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


class Arm(NamedTuple):
    test: Test
    code: str
    catch: str | None = None


def primitive_call(
    g: Generator,
    primitive: Primitive,
    function: Operand,
    real_call: Callable[[list[Operand]], Operand],
    arguments: list[Operand],
    many: bool,
) -> Operand:
    given = [argument.kind for argument in arguments]
    kind = primitive.result(g.world, given)
    cases = primitive.usable(g.world, given)
    if not cases:
        return Operand(real_call(arguments).code, kind)
    is_certain = all(map(kinds.is_within, given, cases[0].needs))
    if is_certain and cases[0].is_linear:
        fallback = g.literal(False)  # it is never reached
    else:
        arguments = g.atoms(arguments)
        fallback = Operand(g.code("f(x)", f=function, x=arguments), NOTHING)
        if (others := primitive.fallback_kind(g.world, given)) and not is_certain:
            fallback.code = real_call(arguments).code
        fallback.kind = others
    if not is_certain:
        cases = _worth_testing(cases, given)
    tests = [_applies(g, case, arguments) for case in cases]
    if len(cases) == 1 and not fallback.kind and not is_certain:
        # Anything else is an error, so from here on the arguments are known to be right.
        g.emit("if not test: fail", test=as_code(g, tests[0]), fail=_statement(g, fallback.code))
        arguments = [g.learn(*pair) for pair in zip(arguments, cases[0].needs, strict=True)]
        tests = [True]
    if not many:
        fallback, kind = g.first(fallback), kind & ANY
    arms = [
        Arm(test, case.first if case.first and not many else case.code, case.catch)
        for test, case in zip(tests, cases, strict=True)
    ]
    holes = {"f": function, "slow": fallback, **lettered(arguments)}
    result = choose(g, arms, holes, fallback, kind)
    if kind & MANY and cases and cases[0].first:
        result.count = 2
    return result


def shortcut_call(
    g: Generator,
    shortcut: Primitive,
    real_call: Callable[[list[Operand]], Operand],
    arguments: list[Operand],
    many: bool,
) -> Operand:
    count = len(shortcut.cases[0].needs)
    cases = shortcut.usable(g.world, [argument.kind for argument in arguments[:count]])
    if not cases:
        return real_call(arguments)
    arguments = g.atoms(arguments)
    fallback = real_call(arguments)
    is_first = not many and all(case.first for case in cases)
    fallback = g.first(fallback) if is_first else fallback
    holes = {"slow": fallback, "others": arguments[count:], **lettered(arguments)}
    arms = []
    for case in cases:
        tests = [_applies(g, case, arguments[:count]), not case.test or g.code(case.test, **holes)]
        arms.append(Arm(all_of(g, tests), (is_first and case.first) or case.code))
    return choose(g, arms, holes, fallback, fallback.kind)


def lettered(operands: Sequence[Operand]) -> dict[str, Operand]:
    return dict(zip("abcde", operands, strict=False))


def _worth_testing(cases: list[Case], given: Sequence[Kind]) -> list[Case]:
    """With little known, only the likely cases are written out, to keep the code small."""
    most = 2 if all(kind == ANY for kind in given) else 3
    return cases if len(cases) <= most else [case for case in cases if case.guess] or cases


def _applies(g: Generator, case: Case, arguments: Sequence[Operand]) -> Test:
    inexact = any(kinds.is_within(argument.kind, kinds.FLOAT) for argument in arguments)
    likely = kinds.DOUBLE if inexact else ANY
    pairs = zip(arguments, case.needs, strict=True)
    return all_of(g, [kind_test(g, argument, need, likely) for argument, need in pairs])


def _statement(g: Generator, code: ast.expr) -> list[ast.stmt]:
    return [ast.Expr(code, lineno=g.line, col_offset=0)]


def choose(
    g: Generator, arms: Sequence[Arm], holes: dict[str, Any], fallback: Operand, kind: Kind
) -> Operand:
    """The first arm whose test holds, or else the fallback."""
    if not any("result" in arm.code for arm in arms):
        code = fallback.code
        for arm in reversed(arms):
            code = either(g, arm.test, g.code(arm.code, **holes), code)
        return Operand(code, kind)
    result = g.fresh()
    statements = slow = g.build("result = fallback", result=result, fallback=fallback)
    for arm in reversed(arms):
        template = arm.code if "result" in arm.code else f"result = {arm.code}"
        body = g.build(template, result=result, **holes)
        if arm.catch:
            body = g.build(
                "try: body\nexcept failure: slow", body=body, failure=arm.catch, slow=slow
            )
        if arm.test is not True:
            test = as_code(g, arm.test)
            body = g.build("if test: body\nelse: other", test=test, body=body, other=statements)
        statements = body
    g.add(statements)
    return g.named(result, kind)


def accessor_call(
    g: Generator,
    accessors: Sequence[Accessor],
    function: Operand,
    arguments: list[Operand],
    kind: Kind,
) -> Operand:
    """A call of a generic function whose only methods read, or only write, one attribute."""
    attribute = attribute_of(g.world, accessors[0])
    is_unboxed = attribute in current().unboxed_slots
    bare = arguments[0].unboxed if is_unboxed and accessors[0].is_setter else None
    arguments = [arguments[0], *g.atoms(arguments[1:])] if bare else g.atoms(arguments)
    fallback = Operand(g.code("f(arguments)", f=function, arguments=arguments), kind)
    holes = {"a": bare or arguments[0], "b": arguments[-1], "slot": attribute}
    if not accessors[0].is_setter:
        result = choose(g, [Arm(True, "result = a.slot", "AttributeError")], holes, fallback, kind)
        if is_unboxed:
            box, unboxed = g.code("Single(x)", x=result), g.code("+x", x=result)
            result = Operand(box, kinds.SINGLE, is_pure=True, unboxed=unboxed)
        if len(accessors) == 1 and g.world.types.is_static(accessors[0].slot_type):
            result.type = accessors[0].slot_type
        return result
    value, instance = arguments
    tests = [
        all_of(g, [_is(g, instance, each.owner.name, each), _is(g, value, each.slot_type, each)])
        for each in accessors
    ]
    result = choose(g, [Arm(any_of(g, tests), "b.slot = result = a")], holes, fallback, kind)
    return value if bare else result


def reads_unboxed_slot(g: Generator, node: Node) -> bool:
    if not (isinstance(node, Call) and isinstance(node.function, Variable)):
        return False
    callee = g.world.callee(node.function.binding)
    getters = [each for each in callee.accessors if not each.is_setter] if callee else []
    return bool(getters) and attribute_of(g.world, getters[0]) in current().unboxed_slots


def _is(g: Generator, atom: Operand, wanted: Node | None, accessor: Accessor) -> Test:
    getter: Variable = accessor.slot.getter
    return type_test(g, atom, Binder(getter.span, getter.name, getter.binding, wanted))


def are_plain_accessors(g: Generator, accessors: Sequence[Accessor], count: int) -> bool:
    return bool(accessors) and all(
        allocation_of(each.slot) == "instance"
        and count == 1 + each.is_setter
        and each.slot.getter.binding is accessors[0].slot.getter.binding
        and g.world.types.is_static(each.owner.name)
        and (not each.is_setter or g.world.types.is_static(each.slot_type))
        for each in accessors
    )
