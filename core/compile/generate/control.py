"""Exits, cleanups and handlers. `core.runtime.control` shows the same in plain Python."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.analysis.static_types import typed_binders
from core.compile.emit.emitter import NO_SITE, Branch, Label, Operand
from core.compile.generate import bindings, functions
from core.compile.generate.context import BlockExit, PythonFunction
from core.compile.generate.destinations import NOWHERE, Destination
from core.runtime.variables import Binding
from core.syntax import Local, Node

if TYPE_CHECKING:
    from core.compile.generate.generator import Generator

_SIGNALLING = """
try: body
except Exception as raised: intercept(raised)
"""

_CATCHING = """
tag = [True]
try: body
except Escape as escape:
    if escape.args[0] is not tag: raise
    caught
finally: tag[0] = False
"""

_PROTECTING = """
try: body
finally:
    if not program.halted: cleanup
"""

_HANDLING = """
outer = program.handlers
program.handlers = (outer, parts)
try: body
finally: program.handlers = outer
"""


def dynamic_form(
    g: Generator, node: syntax.Block | syntax.Cleanup | nodes.Handling, destination: Destination
) -> None:
    if destination.results is not None:  # results are checked outside the form
        return g.send(g.value(node, g.wants_many(destination)), destination, node)
    inner = replace(destination, is_tail=False, then=None)
    if isinstance(node, syntax.Block):
        _block(g, node, inner)
    elif isinstance(node, syntax.Cleanup):
        _cleanup(g, node, inner)
    else:
        _handling(g, node, inner)
    if destination.then is not None:
        g.jump(destination.then, "break")


def _signalling(g: Generator, body: Branch) -> Branch:
    g.line = NO_SITE
    return Branch(g.build(_SIGNALLING, body=body), body.falls_through)


def _block(g: Generator, node: syntax.Block, destination: Destination) -> None:
    """An exit in the block's own function is a `return` or a `break`. Any other needs a tag."""
    variable, tag = node.exit.binding, g.fresh("tag")
    label = Label() if variable in g.usage.called_at_home and not destination.returns else None
    destination = destination.breaking(label)
    reachable_by_jump = destination if label or destination.returns else None
    exit = g.exits[variable] = BlockExit(g.function, reachable_by_jump, tag)
    with g.branch(label) as whole:
        with g.branch() as body:
            if not g.usage.is_only_called(variable):
                exit.needs_tag = True
                procedure = Operand(g.code("exit_procedure(tag)", tag=tag), kinds.FUNCTION)
                bindings.bind(g, node.exit, procedure)
            g.deliver(node.body, destination)
        if exit.needs_tag:
            with g.branch() as caught:
                g.line = NO_SITE
                results = Operand(g.code("escape.args[1]"), g.inference.result(variable))
                g.send(results, destination, node)
            g.emit(_CATCHING, tag=tag, body=_signalling(g, body), caught=caught)
            g.reachable &= body.falls_through or caught.falls_through
        else:
            g.add(body.statements)
            g.reachable &= body.falls_through
    if label is None:
        g.add(whole.statements)
        g.reachable &= whole.falls_through
    else:
        g.add_loop(label, g.build("while True: body", body=whole))


def is_exit(g: Generator, binding: Binding) -> bool:
    return binding in g.exits and isinstance(binding, Local) and not binding.assigned


def leave(g: Generator, place: Node, variable: Binding, results: Node | list[Node]) -> None:
    """Leave a block with all the values of one expression, or the first of each of a list."""
    exit = g.exits[variable]
    to = exit.destination if exit.function is g.function else None
    if to is not None and to.then is not None and not g.can_jump(to.then):
        to = None
    if isinstance(results, list):
        operand = g.values(g.operands(results))
    else:
        operand = g.value(results, many=to is None or to.many)
    if to is not None:
        return g.send(operand, to, place)
    exit.needs_tag = True
    g.at(place)
    g.capture(exit.tag, exit.function)
    g.emit("leave(tag, results)", tag=exit.tag, results=operand)


def _cleanup(g: Generator, node: syntax.Cleanup, destination: Destination) -> None:
    with g.branch(Label(is_cleanup=True)) as body:
        g.deliver(node.body, destination)
    with g.branch() as cleanup:
        g.deliver(node.cleanup, NOWHERE)
    g.emit(_PROTECTING, body=_signalling(g, body), cleanup=cleanup)
    g.reachable &= body.falls_through


def _handling(g: Generator, node: nodes.Handling, destination: Destination) -> None:
    if _can_wait(g, node.handler):
        describe = PythonFunction("")
        with g.inside(describe, g.frame_name):
            both = g.operands([node.handler.type, node.handler.handler])
            functions.return_from(g, describe, g.code("Handler(both)", both=both))
        parts = [g.named(describe.python_name, kinds.ANY), *functions.captured_by(g, describe)]
    else:
        parts = [g.named("identity", kinds.ANY), g.spill(_new_handler(g, node.handler))]
    with g.branch() as body:
        g.deliver(node.body, destination)
    g.emit(_HANDLING, body=_signalling(g, body), outer=g.fresh("handlers"), parts=parts)
    g.reachable &= body.falls_through


def _can_wait(g: Generator, node: syntax.LetHandler) -> bool:
    """Whether nothing shows if the handler is made only when a signal looks at it."""
    types = g.world.types
    return (
        not node.options
        and isinstance(node.type, syntax.Variable)
        and types.is_class(node.type)
        and isinstance(node.handler, syntax.Method)
        and g.world.variables.is_defined(node.type.binding)
        and all(
            types.is_static(b.type) and g.links.has_type(b) for b in typed_binders(node.handler)
        )
    )


def _new_handler(g: Generator, node: syntax.LetHandler) -> Operand:
    parts = g.operands([node.type, *(option.value for option in node.options), node.handler])
    g.at(node)
    keywords = g.links.constant(tuple(option.keyword for option in node.options))
    return Operand(
        g.code("handler_from(keywords, parts)", keywords=keywords, parts=parts), kinds.OTHER
    )
