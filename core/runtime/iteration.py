"""Walking any collection from Python: directly if it is built in, or else by its protocol."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count, islice
from typing import NamedTuple

from core.runtime.classes import COLLECTION, LIST, OBJECT, SEQUENCE, Function, Value
from core.runtime.containers import (
    EMPTY,
    MAX_SIZE,
    PLAIN_ITEMS,
    Deque,
    Pair,
    Range,
    String,
    Table,
    checked_size,
)
from core.runtime.declare import shared_generic
from core.runtime.faults import Fault, TypeFault
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import CHARACTERS, Character, character, one, spread

forward_protocol = shared_generic("forward-iteration-protocol", OBJECT, results=ANY_RESULTS)
backward_protocol = shared_generic("backward-iteration-protocol", OBJECT, results=ANY_RESULTS)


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
        return Walk._make((given + (False,) * 8)[:8])

    def states(self, collection: Value) -> Iterator[Value]:
        state = self.initial
        while one(self.is_finished(collection, state, self.limit)) is False:
            yield state
            state = one(self.advance(collection, state))


def elements(collection: Value) -> Iterable[Value]:
    """The elements in natural order, read on demand: there may be no end to them."""
    kind = type(collection)
    if kind is String:
        return _letters(collection)
    if kind in PLAIN_ITEMS:
        items: list[Value] = collection.items
        return items
    if kind is Pair or collection is EMPTY:
        return _heads(collection)
    if kind is Range:
        return _steps(collection)
    if kind is Deque or kind is Table:
        return items_of(collection)
    walk = Walk.over(collection)
    return (one(walk.element(collection, state)) for state in walk.states(collection))


def searched(collection: Value) -> Iterable[Value]:
    """Like `elements`, but it refuses to go round a circular list for ever."""
    if type(collection) is Pair:
        return _heads_once(collection)
    return elements(collection)


def entries(collection: Value) -> Iterable[tuple[Value, Value]]:
    """Each key with its element."""
    if type(collection) is Table:
        return [(collection.key(token), item) for token, item in collection.entries.items()]
    if SEQUENCE.contains(collection):
        return enumerate(searched(collection))
    walk = Walk.over(collection)
    return (
        (one(walk.key(collection, state)), one(walk.element(collection, state)))
        for state in walk.states(collection)
    )


def items_of(collection: Value) -> list[Value]:
    """All the elements. This may be the collection's own list, so it is only to be read."""
    kind = type(collection)
    if kind is String and type(collection.chars) is str:
        return list(map(character, collection.chars))
    if kind in PLAIN_ITEMS:
        items: list[Value] = collection.items
        return items
    if kind is Pair or collection is EMPTY:
        items, end = split_list(collection)
        _check_end(end)
        return items
    if kind is Deque:
        return list(collection.items)
    if kind is Table:
        return list(collection.entries.values())
    check_bounded(collection)
    return take(elements(collection))


def take(items: Iterable[Value]) -> list[Value]:
    """All of these, unless they are more than a collection can hold."""
    taken = list(islice(items, MAX_SIZE + 1))
    if len(taken) > MAX_SIZE:
        raise Fault("this collection seems to have no end: it goes past %d elements", MAX_SIZE)
    return taken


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


def split_list(rest: Value) -> tuple[list[Value], Value]:
    """A list's elements and its last tail, which is None if the list is circular."""
    items: list[Value] = []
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


def _letters(text: String) -> Iterator[Value]:
    """A change on the way is seen, although the first one gives the string other `chars`."""
    for index in range(len(text.chars)):
        yield CHARACTERS[text.chars[index]]


def _heads(rest: Value) -> Iterator[Value]:
    while type(rest) is Pair:
        yield rest.head
        rest = rest.tail
    _check_end(rest)


def _heads_once(rest: Value) -> Iterator[Value]:
    marker, lap, left = rest, 1, 1
    while type(rest) is Pair:
        yield rest.head
        rest = rest.tail
        if rest is marker:
            _check_end(None)
        left -= 1
        if not left:
            lap *= 2
            marker, left = rest, lap
    _check_end(rest)


def _steps(numbers: Range) -> Iterable[Value]:
    start, step, size = numbers.start, numbers.step, numbers.size
    if size is not None and type(start) is int and type(step) is int and step:
        return range(start, start + size * step, step)
    return (start + index * step for index in (count() if size is None else range(size)))
