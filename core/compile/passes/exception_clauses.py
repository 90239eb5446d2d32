"""A block with `exception` clauses need not wrap its usual values in a method.

    let outcome = block (escape) let handler ...; let (#rest results) = body;
                                 method () apply(values, results) end end;
    outcome()

becomes `block (done) (block (escape) let handler ...; done(body) end)() end`, where `done` takes
all the values of `body`.
"""

from collections.abc import Sequence

from core import syntax
from core.compile.analysis.nodes import Handling, Leave
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import parts_of, plain_let, refers_to
from core.syntax import Binder, Block, Call, Local, Node


def find_exception_clauses(parts: Sequence[Node], usage: Usage, world: World) -> list[Node]:
    found: list[Node] = []
    for part in parts:
        let = plain_let(found[-1]) if found and isinstance(part, Call) else None
        if let and isinstance(part, Call) and not part.arguments:
            outcome, block = let
            is_called = refers_to(part.function, outcome) and usage.references[outcome] == 1
            done = Local("done")
            if (
                is_called
                and isinstance(block, Block)
                and (body := _leaving(block.body, done, world))
            ):
                attempt = Call(part.span, Block(block.span, block.exit, body), ())
                found[-1] = Block(block.span, Binder(block.span, block.exit.name, done), attempt)
                continue
        found.append(part)
    return found


def _leaving(node: Node, done: Local, world: World) -> Node | None:
    if isinstance(node, Handling):
        body = _leaving(node.body, done, world)
        return None if body is None else Handling(node.span, node.handler, body)
    match parts_of(node):
        case [
            syntax.Let(variables=syntax.Variables(required=[], rest=Binder() as rest)) as let,
            syntax.Method(
                parameters=syntax.Parameters(required=[], next=None, rest=None, keys=None),
                results=None,
                body=Call(function=function, arguments=[applied, results]),
            ),
        ] if (world.builtin(function), world.builtin(applied)) == ("apply", "values"):
            if refers_to(results, rest.binding):
                return Leave(let.span, done, let.value)
    return None
