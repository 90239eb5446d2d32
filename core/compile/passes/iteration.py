"""A loop that follows the iteration protocol to the letter becomes one over a Python iterator."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from core import syntax
from core.compile.analysis.nodes import Advance, Elements, Loop, Repeat, is_false
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import parts_of, refers_to
from core.compile.passes.loops import repeats_of
from core.runtime.variables import Binding
from core.syntax import Binder, Call, If, Let, Local, Node, Variable
from core.tree import map_children

T = TypeVar("T")

PROTOCOL_GENERICS = ("forward-iteration-protocol", "element", "size")


class _Protocol(NamedTuple):
    """The variables of one `let (...) = forward-iteration-protocol(collection)`."""

    collection: Binding
    initial: Binding
    limit: Binding
    next: Binding
    finished: Binding
    key: Binding
    element: Binding


def find_iterations(parts: Sequence[Node], usage: Usage, world: World) -> list[Node]:
    found = list(parts)
    for index, part in enumerate(parts):
        if isinstance(part, Let) and (protocol := _protocol(part, usage, world)):
            later = (n for n in range(index + 1, len(found)) if not isinstance(found[n], Let))
            at = next(later)
            loop = found[at]
            if isinstance(loop, Loop) and (
                rewritten := _rewrite(part, protocol, loop, usage, world)
            ):
                found[index], found[at] = rewritten
    return found


def _protocol(let: Let, usage: Usage, world: World) -> _Protocol | None:
    binders = let.variables.required
    match let.value:
        case Call(
            function=function, arguments=[Variable(binding=Local(assigned=False) as subject)]
        ):
            if world.builtin(function) != "forward-iteration-protocol":
                return None
        case _:
            return None
    if len(binders) != 6 or let.variables.rest or any(binder.type for binder in binders):
        return None
    protocol = _Protocol(subject, *(binder.binding for binder in binders))
    counts = [usage.references[binding] for binding in protocol[1:]]
    return protocol if counts in ([1, 1, 1, 1, 0, 1], [1, 1, 1, 1, 1, 1]) else None


def _rewrite(
    let: Let, protocol: _Protocol, loop: Loop, usage: Usage, world: World
) -> tuple[Let, Loop] | None:
    places = [n for n, start in enumerate(loop.arguments) if refers_to(start, protocol.initial)]
    if not places or loop.binders[places[0]].type is not None:
        return None
    place, keyed = places[0], bool(usage.references[protocol.key])
    state = loop.binders[place].binding
    if usage.references[state] != 3 + keyed:
        return None

    def is_call(node: Node, function: Binding, *more: Binding) -> bool:
        wanted = (protocol.collection, state, *more)
        return (
            isinstance(node, Call)
            and refers_to(node.function, function)
            and len(node.arguments) == len(wanted)
            and all(map(refers_to, node.arguments, wanted))
        )

    *declarations, guard = parts_of(loop.body)
    if not isinstance(guard, If) or not all(
        isinstance(d, syntax.LocalMethods) for d in declarations
    ):
        return None
    tests, turn = _tests(guard, world)
    finished = next((t for t in tests if is_call(t, protocol.finished, protocol.limit)), None)
    reads = list(_leading_calls(turn))
    element = next((call for call in reads if is_call(call, protocol.element)), None)
    key = next((call for call in reads if is_call(call, protocol.key)), None)
    repeats = repeats_of(turn, loop.label)
    if not (finished and element) or keyed != bool(key) or len(repeats_of(guard, loop.label)) != 1:
        return None
    if not repeats or not is_call(repeats[0].arguments[place], protocol.next):
        return None
    # An iterator does a turn's steps together. With other clauses, only the program's own
    # methods could tell.
    is_alone = len(loop.binders) == 1 and finished is guard.test and not keyed
    if not is_alone and any(map(world.is_customised, PROTOCOL_GENERICS)):
        return None

    iterator, item, item_key = Local("iterator"), Local("item"), Local("key") if key else None
    name, repeat = let.variables.required[0].name, repeats[0]
    advance = Advance(finished.span, iterator, item, item_key)
    replacements: dict[Node, Node] = {
        finished: If(finished.span, advance, _boolean(advance, False), _boolean(advance, True)),
        element: Variable(element.span, name, item),
        repeat: Repeat(repeat.span, repeat.label, _without(repeat.arguments, place)),
    }
    if key and item_key:
        replacements[key] = Variable(key.span, name, item_key)
    if finished is guard.test and guard.alternate is not None:
        turn = _replace(guard.alternate, replacements)
        replacements = {guard: If(guard.span, advance, turn, guard.consequent)}
    assert isinstance(let.value, Call)
    variables = syntax.Variables(let.span, (Binder(let.span, name, iterator),))
    binders, arguments = _without(loop.binders, place), _without(loop.arguments, place)
    body = _replace(loop.body, replacements)
    return (
        Let(let.span, variables, Elements(let.value.span, let.value.arguments[0], keyed)),
        Loop(loop.span, loop.label, binders, arguments, body, loop.named_in_backtraces),
    )


def _tests(guard: If, world: World) -> tuple[list[Node], Node]:
    """The tests that must all be false for a turn of the loop to run, and that turn."""
    negated: list[Node] = []
    test = guard.test
    while True:
        is_and = isinstance(test, If) and is_false(test.alternate)
        first = test.test if isinstance(test, If) and is_and else test
        if isinstance(first, Call) and world.builtin(first.function) == "~":
            negated += first.arguments[:1]
        if not (isinstance(test, If) and is_and):
            break
        test = test.consequent
    if negated or guard.alternate is None:
        return negated, guard.consequent
    return [guard.test], guard.alternate


def _leading_calls(turn: Node) -> Iterator[Node]:
    """The calls of local functions that the first `let`s of a turn make."""
    for part in parts_of(turn):
        if isinstance(part, Let) and isinstance(part.value, Variable):
            continue
        match part:
            case Let(value=Call(function=Variable(binding=Local()), arguments=arguments) as call):
                if not all(isinstance(argument, Variable) for argument in arguments):
                    return
                yield call
            case _:
                return


def _replace(node: Node, replacements: dict[Node, Node]) -> Node:
    """What is to be replaced is never inside a closure, or a loop that is not in tail position."""
    if node in replacements:
        return replacements[node]
    if isinstance(node, syntax.Begin):
        last = len(node.body) - 1
        body = [
            _replace(part, replacements) if index == last or isinstance(part, Let) else part
            for index, part in enumerate(node.body)
        ]
        return syntax.Begin(node.span, tuple(body))
    if isinstance(node, syntax.Method | syntax.Variable | syntax.Literal):
        return node
    return map_children(node, lambda child: _replace(child, replacements))


def _boolean(place: Node, value: bool) -> Node:
    return syntax.Literal(place.span, "boolean", value, "#t" if value else "#f")


def _without(items: tuple[T, ...], index: int) -> tuple[T, ...]:
    return items[:index] + items[index + 1 :]
