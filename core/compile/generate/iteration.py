"""The steps of a loop over a collection: along a list's own pairs, or else by a Python iterator.

An iterator may give a `Delayed` for an item, whose steps are then taken where the loop has them.
"""

from __future__ import annotations

import ast
from typing import TYPE_CHECKING

from core.compile.analysis import kinds, nodes
from core.compile.analysis.kinds import ANY, Kind
from core.compile.analysis.nodes import PROTOCOL_GENERICS, Iteration
from core.compile.emit.emitter import Operand
from core.compile.generate.type_tests import either, kind_test

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator

# A Python list that shows any change to the sequence, the likeliest last.
_FIXED_SEQUENCES = (
    (kinds.STRING, "c.listed or c.letters()"),
    (kinds.VECTOR | kinds.LIMITED_VECTOR, "c.items"),
)


def elements(g: Generator, node: nodes.Elements) -> Operand:
    collection, iteration = g.spill(g.value(node.collection)), node.iteration
    g.at(node)
    is_plain = iteration.key is None and not iteration.backward
    if is_plain and kinds.is_within(collection.kind, kinds.LIST) and _is_built_in(g, kinds.LIST):
        g.along_pairs.add(iteration)
        return collection
    if node.otherwise is not None:
        return g.value(node.otherwise)
    if iteration.stepwise:
        g.delayed.add(iteration)
    walks = g.links.walks(iteration, iteration.stepwise and g.world.may_relink_lists)
    code = g.code("iter(walks[type(c)](c))", c=collection, walks=walks)
    for kind, items in () if iteration.key else _FIXED_SEQUENCES:
        if _is_built_in(g, kind):
            quick = g.code(f"{'reversed' if iteration.backward else 'iter'}({items})", c=collection)
            code = either(g, kind_test(g, collection, kind), quick, code)
    return Operand(code, kinds.OTHER)


def _is_built_in(g: Generator, kind: Kind) -> bool:
    return not any(g.world.overrides(name, [kind]) for name in PROTOCOL_GENERICS)


def as_for(g: Generator, node: nodes.Advance) -> tuple[list[str], ast.expr] | None:
    """The targets and the source of a Python `for` that takes this step."""
    if node.iteration in g.along_pairs:
        return None
    return _targets(g, node.iteration), g.read(node.iteration.state).code


def advance(g: Generator, node: nodes.Advance) -> Operand:
    """Another clause may yet end the loop, so an iterator's fault waits until the item is read."""
    iteration, state = node.iteration, g.read(node.iteration.state)
    if iteration in g.along_pairs:
        return Operand(g.code("rest is not EMPTY", rest=state), kinds.BOOLEAN)
    names = _targets(g, iteration)
    g.at(node)
    g.delayed.add(iteration)
    step = "key, item = next(each, (None, None))" if iteration.key else "item = next(each, None)"
    template = f"try: {step}\nexcept Fault as fault: item = failing(fault)"
    g.emit(template, key=names[0], item=names[-1], each=state)
    return Operand(g.code("item is not None", item=names[-1]), kinds.BOOLEAN)


def current(g: Generator, node: nodes.Current) -> Operand:
    iteration = node.iteration
    g.at(node)
    if iteration in g.along_pairs:
        item, template = (
            g.fresh("item"),
            "try: item = rest.head\nexcept AttributeError: improper(rest)",
        )
        g.emit(template, item=item, rest=g.read(iteration.state))
        return g.named(item, ANY)
    found = g.read(iteration.key if node.is_key else iteration.item)
    if iteration not in g.delayed:
        return found
    template = f"x if type(x) is not Delayed else x.{'key' if node.is_key else 'element'}()"
    return Operand(g.code(template, x=found), found.kind)


def next_state(g: Generator, node: nodes.NextState) -> Operand:
    iteration, state = node.iteration, g.read(node.iteration.state)
    if iteration in g.along_pairs:
        return Operand(g.code("rest.tail", rest=state), ANY)
    if iteration.stepwise:
        g.at(node)
        g.emit("if type(item) is Delayed: item.step()", item=g.read(iteration.item))
    return state


def _targets(g: Generator, iteration: Iteration) -> list[str]:
    """The Python variables for the key, if it is wanted, and the element."""
    names = []
    for variable in filter(None, (iteration.key, iteration.item)):
        names.append(g.fresh(variable.name))
        kind = ANY if variable is iteration.key else g.inference.variable(variable)
        g.keep(variable, g.named(names[-1], kind))
    return names
