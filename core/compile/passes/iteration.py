"""A loop that follows the iteration protocol to the letter is recognised as one over a collection.

    let (initial, limit, next, finished?, key, element) = forward-iteration-protocol(c);
    loop (state = initial)
      if (finished?(c, state, limit)) ... else let x = element(c, state); ...; loop(next(c, state))

Each of those calls becomes a node of its own, for which the generator has quicker code.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core import syntax
from core.compile.analysis.nodes import (
    PROTOCOL_GENERICS,
    PROTOCOLS,
    Advance,
    Current,
    Elements,
    Iteration,
    Loop,
    NextState,
    Not,
    Repeat,
    is_false,
)
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import parts_of, refers_to
from core.compile.passes.loops import repeats_of
from core.runtime.literals import LITERALS
from core.runtime.variables import Binding
from core.syntax import Binder, Call, If, Let, Local, Node, Variable
from core.tree import map_children, walk


class _Protocol(NamedTuple):
    """The variables of one `let (...) = forward-iteration-protocol(collection)`."""

    collection: Variable
    backward: bool
    initial: Binding
    limit: Binding
    next: Binding
    finished: Binding
    key: Binding
    element: Binding


class _Steps(NamedTuple):
    """Where a loop takes each step of the protocol."""

    position: int  # of the state among the loop's variables
    guard: If
    finished: Node
    element: Node
    key: Node | None
    next_state: Node
    repeat: Repeat


def find_iterations(parts: Sequence[Node], usage: Usage, world: World) -> list[Node]:
    found = list(parts)
    protocols = [_protocol(part, world) if isinstance(part, Let) else None for part in parts]
    steppers = {protocol.next for protocol in protocols if protocol}
    for index, (part, protocol) in enumerate(zip(parts, protocols, strict=True)):
        if isinstance(part, Let) and protocol:
            at = next(n for n in range(index + 1, len(found)) if not isinstance(found[n], Let))
            loop = found[at]
            if not isinstance(loop, Loop) or not (steps := _steps(protocol, loop, world)):
                continue
            if _are_only_uses(steps, protocol, loop, usage):
                stepwise = _must_be_stepwise(steps, loop, steppers, world)
                found[index], found[at] = _with_steps(part, loop, protocol, steps, stepwise)
    return found


def _protocol(let: Let, world: World) -> _Protocol | None:
    binders = let.variables.required
    if len(binders) != 6 or let.variables.rest or any(binder.type for binder in binders):
        return None
    match let.value:
        case Call(function=called, arguments=[Variable(binding=Local(assigned=False)) as subject]):
            if (name := world.builtin(called)) in PROTOCOLS:
                return _Protocol(subject, name == PROTOCOLS[1], *(each.binding for each in binders))
    return None


def _steps(protocol: _Protocol, loop: Loop, world: World) -> _Steps | None:
    """None unless each turn tests for the end, reads the element, and repeats on the next state."""
    starts = (n for n, start in enumerate(loop.arguments) if refers_to(start, protocol.initial))
    position = next(starts, None)
    *declarations, guard = parts_of(loop.body)
    if position is None or loop.binders[position].type is not None or not isinstance(guard, If):
        return None
    if not all(isinstance(each, syntax.LocalMethods) for each in declarations):
        return None
    state = loop.binders[position].binding

    def call_among(nodes: Sequence[Node], function: Binding, *more: Binding) -> Node | None:
        wanted = (function, protocol.collection.binding, state, *more)
        for node in nodes:
            parts = (node.function, *node.arguments) if isinstance(node, Call) else ()
            if len(parts) == len(wanted) and all(map(refers_to, parts, wanted)):
                return node
        return None

    tests, turn = _tests(guard, world)
    reads, repeats = list(_leading_calls(turn)), repeats_of(turn, loop.label)
    finished = call_among(tests, protocol.finished, protocol.limit)
    element, key = call_among(reads, protocol.element), call_among(reads, protocol.key)
    if not (finished and element and repeats) or len(repeats_of(guard, loop.label)) != 1:
        return None
    if key and reads.index(key) < reads.index(element):
        return None
    next_state = call_among([repeats[0].arguments[position]], protocol.next)
    if next_state is None:
        return None
    return _Steps(position, guard, finished, element, key, next_state, repeats[0])


def _are_only_uses(steps: _Steps, protocol: _Protocol, loop: Loop, usage: Usage) -> bool:
    """Whether nothing but these steps names the state or a value of the protocol."""
    taken = [loop.arguments[steps.position], steps.next_state]
    taken += filter(None, [steps.finished, steps.element, steps.key])
    uses = Counter(
        each.binding for step in taken for each in walk(step) if isinstance(each, Variable)
    )
    replaced = [loop.binders[steps.position].binding, *protocol[2:]]
    return all(usage.references[variable] == uses[variable] for variable in replaced)


def _must_be_stepwise(steps: _Steps, loop: Loop, steppers: set[Binding], world: World) -> bool:
    """Whether it could show that an iterator takes the next state late, and the element early."""
    clauses = list(zip(loop.binders, loop.arguments, steps.repeat.arguments, strict=True))
    del clauses[steps.position]
    if steps.finished is steps.guard.test and all(_is_counter(*each, world) for each in clauses):
        return False
    if any(map(world.is_customised, PROTOCOL_GENERICS)):
        return True
    later = steps.repeat.arguments[steps.position + 1 :]
    return world.may_relink_lists and not all(_is_step(each, steppers, world) for each in later)


def _is_counter(binder: Binder, start: Node, step: Node, world: World) -> bool:
    """Whether a loop variable goes from one integer literal by another, which cannot fail."""
    match step:
        case Call(function=add, arguments=[left, syntax.Literal(kind="integer")]):
            is_plain = binder.type is None and not getattr(binder.binding, "assigned", False)
            counts = world.builtin(add) == "+" and refers_to(left, binder.binding)
            return (
                is_plain
                and counts
                and isinstance(start, syntax.Literal)
                and start.kind == "integer"
            )
    return False


def _is_step(node: Node, steppers: set[Binding], world: World) -> bool:
    """Whether a clause only adds to its variable, or takes another collection's next state."""
    if not isinstance(node, Call):
        return isinstance(node, Variable | syntax.Literal | NextState)
    is_next_state = isinstance(node.function, Variable) and node.function.binding in steppers
    adds = world.builtin(node.function) == "+" and not world.is_customised("+")
    return is_next_state or (
        adds and all(_is_step(each, steppers, world) for each in node.arguments)
    )


def _with_steps(
    let: Let, loop: Loop, protocol: _Protocol, steps: _Steps, stepwise: bool
) -> tuple[Let, Loop]:
    position, guard, finished, element, key, next_state, _ = steps
    state, collection = loop.binders[position].binding, protocol.collection
    assert isinstance(state, Local)
    item_key = Local("key") if key else None
    iteration = Iteration(collection, state, Local("item"), item_key, protocol.backward, stepwise)
    advance = Advance(finished.span, iteration)
    replacements: dict[Node, Node] = {
        finished: Not(finished.span, advance),
        element: Current(element.span, iteration),
        next_state: NextState(next_state.span, iteration),
    }
    if key:
        replacements[key] = Current(key.span, iteration, is_key=True)
    if finished is guard.test and guard.alternate is not None:
        turn = _replace(guard.alternate, replacements)
        replacements = {guard: If(guard.span, advance, turn, guard.consequent)}
    initial = syntax.Variables(let.span, let.variables.required[:1])
    body = _replace(loop.body, replacements)
    return (
        Let(let.span, initial, Elements(let.value.span, iteration, collection)),
        Loop(loop.span, loop.label, loop.binders, loop.arguments, body, loop.named_in_backtraces),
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
        if isinstance(part, Let) and isinstance(part.value, Variable | Current):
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
    if isinstance(node, (syntax.Method, Variable, *LITERALS)):
        return node
    return map_children(node, lambda child: _replace(child, replacements))
