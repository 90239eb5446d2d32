"""Walking any collection from Python: directly if it is built in, or else by its protocol.

A built-in calls a program's function from a `for` statement or a list comprehension, never from a
generator or from C (`any`, `sorted`): Python 3.12 lets those nest only a few hundred deep.
A program's iteration protocol is the exception, where its elements are read on demand.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from core.runtime.classes import COLLECTION, LIST, OBJECT, SEQUENCE, Function, Value
from core.runtime.containers import (
    EMPTY,
    MAX_SIZE,
    PLAIN_DEQUES,
    PLAIN_SEQUENCES,
    PLAIN_TABLES,
    PLAIN_VECTORS,
    Pair,
    Range,
    String,
    checked_size,
)
from core.runtime.declare import shared_generic
from core.runtime.faults import Fault, TypeFault
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import Character, is_true, one, spread

forward_protocol = shared_generic("forward-iteration-protocol", OBJECT, results=ANY_RESULTS)
backward_protocol = shared_generic("backward-iteration-protocol", OBJECT, results=ANY_RESULTS)

_UNWATCHED = (None,) * 10_000  # so many pairs of a list are passed before a cycle is looked for


class Walk(NamedTuple):
    """The values of the iteration protocol."""

    initial: Value
    limit: Value
    advance: Function
    is_finished: Function
    key: Function
    element: Function
    store: Function
    copy: Function

    @staticmethod
    def over(collection: Value) -> Walk:
        given = spread(forward_protocol(COLLECTION.check(collection)))
        return Walk._make(given if len(given) == 8 else (given + (False,) * 8)[:8])

    def states(self, collection: Value) -> Iterator[Value]:
        state = self.initial
        while one(self.is_finished(collection, state, self.limit)) is False:
            yield state
            state = one(self.advance(collection, state))

    def find(self, collection: Value, is_wanted: Callable[[int, Value], bool]) -> Value:
        """The first state that `is_wanted`, given its position too, or None."""
        state, position = self.initial, 0
        while not is_true(self.is_finished(collection, state, self.limit)):
            if is_wanted(position, state):
                return state
            state, position = one(self.advance(collection, state)), position + 1
        return None

    def elements(self, collection: Value) -> Iterator[Value]:
        state, limit, advance, is_finished, _, element, _, _ = self
        while (done := is_finished(collection, state, limit)) is False or not is_true(done):
            item = element(collection, state)
            yield one(item) if type(item) is tuple else item
            state = advance(collection, state)
            if type(state) is tuple:
                state = one(state)


def elements(collection: Value) -> Iterable[Value]:
    """The elements in natural order, read on demand: there may be no end to them."""
    kind = type(collection)
    if kind in PLAIN_VECTORS:
        items: list[Value] = collection.items
        return items
    if kind is Pair:
        return _heads(collection)
    if kind is String:
        return String.letters(collection)
    if kind is Range:
        return _steps(collection)
    if collection is EMPTY or kind in PLAIN_DEQUES or kind in PLAIN_TABLES:
        return items_of(collection)
    return Walk.over(collection).elements(collection)


def searched(collection: Value) -> Iterable[Value]:
    """Like `elements`, but it refuses to go round a circular list for ever."""
    if type(collection) is Pair:
        return _heads_once(collection)
    return elements(collection)


def entries(collection: Value) -> Iterable[tuple[Value, Value]]:
    """Each key with its element."""
    if type(collection) in PLAIN_TABLES:
        return list(zip(collection.all_keys(), collection.entries.values(), strict=True))
    if type(collection) in PLAIN_SEQUENCES:
        return enumerate(searched(collection))
    if SEQUENCE.contains(collection):
        return _numbered(collection)
    walk = Walk.over(collection)
    return (
        (one(walk.key(collection, state)), one(walk.element(collection, state)))
        for state in walk.states(collection)
    )


def side_by_side(sequences: Sequence[Value]) -> Iterable[Sequence[Value]]:
    """The elements that have the same index, until one of the sequences ends."""
    if PLAIN_SEQUENCES.issuperset(map(type, sequences)):
        return zip(*map(elements, sequences), strict=False)
    return _walked_together(sequences)


def _walked_together(sequences: Sequence[Value]) -> Iterator[Sequence[Value]]:
    walks = [Walk.over(sequence) for sequence in sequences]
    states = [walk.initial for walk in walks]
    while True:
        row = []
        for sequence, walk, state in zip(sequences, walks, states, strict=True):
            if is_true(walk.is_finished(sequence, state, walk.limit)):
                return
            row.append(one(walk.element(sequence, state)))
        yield row
        for index, walk in enumerate(walks):
            states[index] = one(walk.advance(sequences[index], states[index]))


def items_of(collection: Value) -> list[Value]:
    """All the elements. This may be the collection's own list, so it is only to be read."""
    kind = type(collection)
    if kind in PLAIN_VECTORS:
        items: list[Value] = collection.items
        return items
    if kind is Pair or collection is EMPTY:
        return list_items(collection)
    if kind is String:
        return String.letters(collection)
    if kind in PLAIN_DEQUES:
        return list(collection.items)
    if kind in PLAIN_TABLES:
        return list(collection.entries.values())
    if kind is Range and collection.size is not None and collection.size <= MAX_SIZE:
        return list(_steps(collection))
    check_bounded(collection)
    state, limit, advance, is_finished, _, element, *_ = Walk.over(collection)
    items = []
    while not is_true(is_finished(collection, state, limit)):
        items.append(one(element(collection, state)))
        if len(items) > MAX_SIZE:
            raise _endless()
        state = one(advance(collection, state))
    return items


def take(items: Iterable[Value]) -> list[Value]:
    """All of these, unless they are more than a collection can hold."""
    taken = list(islice(items, MAX_SIZE + 1))
    if len(taken) > MAX_SIZE:
        raise _endless()
    return taken


def _endless() -> Fault:
    return Fault("this collection seems to have no end: it goes past %d elements", MAX_SIZE)


def check_bounded(collection: Value) -> None:
    """Refuse a built-in collection that is known to have no end, or to be too big to copy."""
    if isinstance(collection, Range):
        if collection.size is None:
            raise Fault("%= is unbounded, and all its elements are needed here", collection)
        checked_size(collection.size)
    elif type(collection) is Pair:
        _check_end(split_list(collection)[1])


def text_of(sequence: Value) -> str:
    """The characters of a string, or of another sequence of them."""
    if isinstance(sequence, String):
        return sequence.text
    return "".join(characters(items_of(sequence)))


def characters(items: list[Value]) -> list[Value]:
    if not {Character}.issuperset(map(type, items)):
        for item in items:
            String.element_type.check(item, "an element of a string")
    return items


def list_items(rest: Value) -> list[Value]:
    """The elements of a list, which must be a proper one."""
    items: list[Value] = []
    try:
        for _ in _UNWATCHED:
            if rest is EMPTY:
                return items
            items.append(rest.head)
            rest = rest.tail
    except AttributeError:
        pass
    more, end = split_list(rest)
    _check_end(end)
    return items + more


def joined_lists(lists: Sequence[Value]) -> Value:
    """A copy of them end to end, or None unless each is a proper list that is not long."""
    if len(lists) * len(_UNWATCHED) > MAX_SIZE:
        return None
    before = last = Pair()
    try:
        for rest in lists:
            for _ in _UNWATCHED:
                if rest is EMPTY:
                    break
                last.tail = last = Pair()
                last.head = rest.head
                rest = rest.tail
            else:
                return None
    except AttributeError:
        return None
    last.tail = EMPTY
    return before.tail


def split_list(rest: Value) -> tuple[list[Value], Value]:
    """A list's elements and its last tail, which is None if the list is circular."""
    items: list[Value] = []
    for _ in _UNWATCHED:
        if type(rest) is not Pair:
            return items, rest
        items.append(rest.head)
        rest = rest.tail
    lap = 64
    while True:
        marker = rest  # Brent's method: a cycle is found once a lap is longer than it
        for _ in range(lap):
            if type(rest) is not Pair:
                return items, rest
            items.append(rest.head)
            rest = rest.tail
            if rest is marker:
                return items, None
        lap *= 2


def _check_end(end: Value) -> None:
    if end is None:
        raise Fault("this list is circular, and all its elements are needed here")
    if end is not EMPTY:
        raise TypeFault(end, LIST, "the tail of a proper list")


def _numbered(sequence: Value) -> Iterator[tuple[int, Value]]:
    index = 0  # `enumerate` would run the program's protocol from C
    for item in Walk.over(sequence).elements(sequence):
        yield index, item
        index += 1  # noqa: SIM113


def _heads(rest: Value) -> Iterator[Value]:
    while type(rest) is Pair:
        yield rest.head
        rest = rest.tail
    if rest is not EMPTY:
        _check_end(rest)


def _heads_once(rest: Value) -> Iterator[Value]:
    for _ in _UNWATCHED:
        if type(rest) is not Pair:
            break
        yield rest.head
        rest = rest.tail
    if rest is not EMPTY:
        items, end = split_list(rest)
        yield from items
        _check_end(end)


def _steps(numbers: Range) -> Iterable[Value]:
    start, step, size = numbers.start, numbers.step, numbers.size
    if size is not None and type(start) is int and type(step) is int and step:
        return range(start, start + size * step, step)
    return (start + index * step for index in (count() if size is None else range(size)))
