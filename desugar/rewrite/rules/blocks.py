"""`block`: the core has only the bare exit and the bare cleanup, and each clause is one layer."""

from core.syntax import Block, Cleanup, LetHandler, Method, Node, Option, Variable
from desugar.reader.statements import parse_block
from desugar.reader.sugar import ExceptionClause, MacroCall
from desugar.rewrite.maker import Maker
from desugar.rewrite.rule import STATEMENTS, Rule, rule
from desugar.rewrite.rules.shorthand import LITERALS


@rule(
    Rule(
        "block",
        "Each clause is a layer round the body: `afterwards`, `cleanup`, handlers, the exit.",
        STATEMENTS,
        aliases="exception afterwards cleanup",
    ),
    "block",
)
def block(node: MacroCall, make: Maker) -> Node:
    parts = parse_block(node.call)
    result: Node = parts.body
    if parts.afterwards is not None:
        result = _afterwards(result, parts.afterwards, make)
    if parts.cleanup is not None:
        result = Cleanup(make.span, result, parts.cleanup)
    if parts.exceptions:
        result = _exceptions(result, parts.exceptions, make)
    if parts.exit is not None:
        result = Block(make.span, parts.exit, result)
    return result


def _afterwards(body: Node, afterwards: Node, make: Maker) -> Node:
    results = make.name("results")
    return make.body(
        make.let_values((), body, rest=results), afterwards, make.call("apply", "values", results)
    )


def _exceptions(body: Node, clauses: list[ExceptionClause], make: Maker) -> Node:
    """Whichever way the body ends, it leaves a method that gives the block's values.

    That is called after the unwinding, when none of the handlers is active any more.
    """
    outcome, escape, results = make.name("outcome"), make.name("escape"), make.name("results")
    setup: list[Node] = []

    def in_written_order(name: str, value: Node) -> Node:
        if len(clauses) == 1 or isinstance(value, (Variable, Method, *LITERALS)):
            return value
        setup.append(make.let(temp := make.name(name), value))
        return make.value(temp)

    handlers = []
    for clause in clauses:
        type = in_written_order("type", clause.type)
        options = [
            Option(o.span, o.keyword, in_written_order(o.keyword, o.value)) for o in clause.options
        ]
        parameters = [clause.name or make.name("condition"), make.name("next-handler")]
        handler = make.method(parameters, make.call(escape, make.method((), clause.body)))
        handlers.append(LetHandler(make.span, type, tuple(options), handler))
    guarded = make.body(
        *reversed(handlers),  # the last one established is asked first
        make.let_values((), body, rest=results),
        make.method((), make.call("apply", "values", results)),
    )
    attempt = Block(make.span, make.binder(escape), guarded)
    return make.body(*setup, make.let(outcome, attempt), make.call(outcome))
