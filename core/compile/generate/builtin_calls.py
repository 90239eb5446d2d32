"""Calls of built-in functions, past as many of their layers as can be."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from core.compile.analysis import kinds
from core.compile.analysis.builtin_results import builtin_result
from core.compile.analysis.kinds import ANY, Kind
from core.compile.analysis.primitives import find_primitive
from core.compile.analysis.shortcuts import find_shortcut
from core.compile.analysis.survey import literal_keywords
from core.compile.emit.emitter import Operand
from core.compile.generate import primitive_calls, singles
from core.compile.generate.call_forms import (
    checked_call,
    dispatch,
    plain_call,
)
from core.compile.generate.type_tests import (
    all_of,
    as_code,
    instance_test,
    type_test,
)
from core.runtime.classes import FUNCTION, GENERIC_FUNCTION, Function
from core.runtime.functions import MethodInfo, info_of
from core.syntax import Binder, Call, Variable

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator


def builtin_call(
    g: Generator, node: Call, name: str, function: Operand, arguments: list[Operand], many: bool
) -> Operand:
    value = g.world.variables.builtins[name]
    if primitive := find_primitive(g.world, node):
        assert isinstance(node.function, Variable)
        real = partial(plain_call, g, function, kind=ANY)
        if GENERIC_FUNCTION.contains(value):
            positions = range(len(info_of(value).signature.required))
            keywords = _keywords_for(value, node)
            real = partial(
                dispatch, g, node.function.binding, positions, kind=ANY, keywords=keywords
            )
        if guessed := singles.guessed_cases(g, node, [each.kind for each in arguments]):
            primitive = primitive._replace(cases=[*guessed, *primitive.cases])
        return primitive_calls.primitive_call(g, primitive, function, real, arguments, many)
    real = partial(_real_call, g, node, name, function)
    if shortcut := find_shortcut(g.world, name, node):
        return primitive_calls.shortcut_call(g, shortcut, real, arguments, many)
    return real(arguments)


def _real_call(
    g: Generator, node: Call, name: str, function: Operand, arguments: list[Operand]
) -> Operand:
    value = g.world.variables.builtins[name]
    kind = builtin_result(g.world, name, node, [argument.kind for argument in arguments])
    if name == "values":
        return g.values(arguments)
    if name in ("vector", "list"):
        template = "Vector([items])" if name == "vector" else "make_list((items,))"
        return Operand(g.code(template, items=arguments), kind)
    if name == "instance?" and len(arguments) == 2 and g.world.types.is_class(node.arguments[1]):
        assert isinstance(node.function, Variable)
        wanted = Binder(node.span, node.function.name, node.function.binding, node.arguments[1])
        return Operand(as_code(g, type_test(g, g.spill(arguments[0]), wanted)), kind)
    if name == "make" and arguments and (made := _make(g, node, arguments, kind)):
        return made
    if not FUNCTION.contains(value) or not isinstance(node.function, Variable):
        return plain_call(g, function, arguments, kind)
    signature = info_of(value).signature
    count = len(signature.required)
    if count > len(arguments) or (count < len(arguments) and signature.fixed):
        return plain_call(g, function, arguments, kind)
    keywords = _keywords_for(value, node)
    if GENERIC_FUNCTION.contains(value) and count:
        return dispatch(g, node.function.binding, range(count), arguments, kind, keywords)
    if keywords is not None and not GENERIC_FUNCTION.contains(value):
        function = g.named(g.links.for_keywords(value, keywords), kinds.FUNCTION)
    elif isinstance(info := info_of(value), MethodInfo) and info.link and signature.keys is None:
        arguments = g.atoms(arguments)
        test = all_of(g, map(partial(instance_test, g), arguments, signature.required))
        quick = plain_call(g, g.links.constant(info.link(False)), arguments, kind)
        return checked_call(g, test, quick, function, arguments)
    return plain_call(g, function, arguments, kind)


def _make(g: Generator, node: Call, arguments: list[Operand], kind: Kind) -> Operand | None:
    """With literal keywords, a call of a constructor that is written for them and the class."""
    cls, keywords = node.arguments[0], literal_keywords(node.arguments[1:])
    if keywords is None:
        return None
    if isinstance(cls, Variable) and g.world.types.is_class(cls):
        made = plain_call(g, g.links.constructor(cls, keywords), arguments[2::2], kind)
        made.type = cls if kind == kinds.OTHER else None
        return made
    atoms = g.atoms(arguments)
    found = g.code("constructors[cls]", constructors=g.links.constructors(keywords), cls=atoms[0])
    return plain_call(g, found, atoms[2::2], kind)


def _keywords_for(builtin: Function, node: Call) -> tuple[str, ...] | None:
    signature = info_of(builtin).signature
    options = node.arguments[len(signature.required) :]
    return None if signature.keys is None else literal_keywords(options)
