"""A loop that follows the iteration protocol to the letter becomes one over a Python iterator.

    let (initial, limit, next, finished?, key, element) = forward-iteration-protocol(c);
    loop (state = initial)
      if (finished?(c, state, limit)) ... else let x = element(c, state); ...; loop(next(c, state))

becomes `let iterator = Elements(c); loop () if (Advance(iterator, x)) ...; loop() else ...`
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from core import syntax
from core.compile.analysis.nodes import (
    Advance,
    Current,
    Elements,
    Loop,
    Repeat,
    boolean_at,
    is_false,
)
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import parts_of, refers_to
from core.compile.passes.loops import repeats_of
from core.runtime.variables import Binding
from core.syntax import Binder, Call, If, Let, Local, Node, Variable
from core.tree import map_children, walk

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


class _Steps(NamedTuple):
    """Where a loop takes each step of the protocol."""

    position: int  # of the state among the loop's variables
    guard: If
    finished: Node
    element: Node
    key: Node | None
    repeat: Repeat  # which passes on the next state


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
            is_hidden = _may_merge(steps, loop, steppers, world)
            if is_hidden and _are_only_uses(steps, protocol, loop, usage):
                found[index], found[at] = _over_iterator(part, loop, steps)
    return found


def _protocol(let: Let, world: World) -> _Protocol | None:
    binders = let.variables.required
    if len(binders) != 6 or let.variables.rest or any(binder.type for binder in binders):
        return None
    match let.value:
        case Call(function=called, arguments=[Variable(binding=Local(assigned=False) as subject)]):
            if world.builtin(called) == "forward-iteration-protocol":
                return _Protocol(subject, *(binder.binding for binder in binders))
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
        wanted = (function, protocol.collection, state, *more)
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
    if not call_among([repeats[0].arguments[position]], protocol.next):
        return None
    return _Steps(position, guard, finished, element, key, repeats[0])


def _are_only_uses(steps: _Steps, protocol: _Protocol, loop: Loop, usage: Usage) -> bool:
    """Whether nothing but these steps names the state or a value of the protocol."""
    taken = [loop.arguments[steps.position], steps.repeat.arguments[steps.position]]
    taken += filter(None, [steps.finished, steps.element, steps.key])
    uses = Counter(
        each.binding for step in taken for each in walk(step) if isinstance(each, Variable)
    )
    replaced = {loop.binders[steps.position].binding, *protocol} - {protocol.collection}
    return all(usage.references[variable] == uses[variable] for variable in replaced)


def _may_merge(steps: _Steps, loop: Loop, steppers: set[Binding], world: World) -> bool:
    """Whether nothing shows that an iterator takes the next state late, and the element early."""
    clauses = list(zip(loop.binders, loop.arguments, steps.repeat.arguments, strict=True))
    del clauses[steps.position]
    if steps.finished is steps.guard.test and all(_is_counter(*each, world) for each in clauses):
        return True
    if any(map(world.is_customised, PROTOCOL_GENERICS)):
        return False
    later = steps.repeat.arguments[steps.position + 1 :]
    return not world.may_relink_lists or all(_is_step(each, steppers, world) for each in later)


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
        return isinstance(node, Variable | syntax.Literal)
    is_next_state = isinstance(node.function, Variable) and node.function.binding in steppers
    adds = world.builtin(node.function) == "+" and not world.is_customised("+")
    return is_next_state or (
        adds and all(_is_step(each, steppers, world) for each in node.arguments)
    )


def _over_iterator(let: Let, loop: Loop, steps: _Steps) -> tuple[Let, Loop]:
    position, guard, finished, element, key, repeat = steps
    iterator, item, item_key = Local("iterator"), Local("item"), Local("key") if key else None
    name = let.variables.required[0].name
    advance = Advance(finished.span, iterator, item, item_key)
    replacements: dict[Node, Node] = {
        finished: If(finished.span, advance, boolean_at(advance, False), boolean_at(advance, True)),
        element: Current(element.span, item),
        repeat: Repeat(repeat.span, repeat.label, _without(repeat.arguments, position)),
    }
    if key and item_key:
        replacements[key] = Variable(key.span, name, item_key)
    if finished is guard.test and guard.alternate is not None:
        replacements[element] = Variable(element.span, name, item)
        turn = _replace(guard.alternate, replacements)
        replacements = {guard: If(guard.span, advance, turn, guard.consequent)}
    assert isinstance(let.value, Call)
    variables = syntax.Variables(let.span, (Binder(let.span, name, iterator),))
    binders, arguments = _without(loop.binders, position), _without(loop.arguments, position)
    body = _replace(loop.body, replacements)
    return (
        Let(let.span, variables, Elements(let.value.span, let.value.arguments[0], bool(key))),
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


def _without(items: tuple[T, ...], index: int) -> tuple[T, ...]:
    return items[:index] + items[index + 1 :]
