"""Python iterators over Dylan collections, for compiled loops."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from core.compile.analysis.nodes import PROTOCOL_GENERICS
from core.compile.support.delayed import Delayed
from core.library.dylan.collections.access import element
from core.runtime.builtins import generic_of
from core.runtime.classes import Value
from core.runtime.containers import (
    Deque,
    EmptyList,
    Pair,
    Range,
    StretchyVector,
    String,
    StringTable,
    Table,
    Vector,
)
from core.runtime.control import signalling
from core.runtime.functions import callee
from core.runtime.iteration import backward_protocol, elements, entries, forward_protocol
from core.runtime.program import BuiltinNames
from core.runtime.specificity import specializers
from core.runtime.values import one, spread

Walk = Callable[[Value], Iterable[Value]]


class Manner(NamedTuple):
    keyed: bool  # each item is then a key and an element
    backward: bool
    stepwise: bool  # the program's own protocol then gives `Delayed` items
    lists_too: bool  # and so do lists


class Walks(dict[type, Walk]):
    """How to go through a collection, by its Python type: straight, or else by its protocol."""

    def __init__(self, builtins: BuiltinNames, manner: Manner) -> None:
        self._generics = [generic_of(builtins[name]) for name in PROTOCOL_GENERICS]
        self._manner = manner
        for generic in self._generics:
            generic.on_change.append(self.clear)

    def __missing__(self, python: Value) -> Walk:
        walk = self[python] = (
            self._straight(python) if self._is_plain(python) else self._by_protocol
        )
        return walk

    def _is_plain(self, python: Value) -> bool:
        if self._manner.backward or (python is Pair and self._manner.lists_too):
            return False
        methods = (method for generic in self._generics for method in generic.own_methods)
        return python in _STRAIGHT and all(
            specializers(method)[0].covers(python.dylan_class) is False for method in methods
        )

    def _straight(self, python: type) -> Walk:
        walk = _STRAIGHT[python]
        if not self._manner.keyed:
            return walk
        return entries if issubclass(python, Table) else lambda sequence: enumerate(walk(sequence))

    def _by_protocol(self, collection: Value) -> Iterator[Value]:
        begin = backward_protocol if self._manner.backward else forward_protocol
        protocol = (spread(begin(collection)) + (False,) * 6)[:6]
        follow = _stepwise if self._manner.stepwise else _following
        return follow(collection, protocol, self._manner.keyed)


def _following(collection: Value, protocol: tuple[Value, ...], keyed: bool) -> Iterator[Value]:
    state, limit, next_state, is_finished, key, current = protocol
    while one(callee(is_finished)(collection, state, limit)) is False:
        item = one(callee(current)(collection, state))
        yield (one(callee(key)(collection, state)), item) if keyed else item
        state = one(callee(next_state)(collection, state))


def _stepwise(collection: Value, protocol: tuple[Value, ...], keyed: bool) -> Iterator[Value]:
    state, limit, next_state, is_finished, key, current = protocol

    def step() -> None:
        nonlocal state
        state = one(callee(next_state)(collection, state))

    item = Delayed(
        lambda: one(callee(current)(collection, state)),
        lambda: one(callee(key)(collection, state)),
        step,
    )
    # A fault here is signalled at once: one that came out would be taken for the element's.
    while one(signalling(lambda: callee(is_finished)(collection, state, limit))) is False:
        yield (item, item) if keyed else item


def _stretchy(sequence: Value, count: int) -> Iterator[Value]:
    """By index as far as its size at the start, however it grows or shrinks on the way."""
    taken = 0
    try:
        for item in islice(sequence.items, count):
            yield item
            taken += 1
    except RuntimeError:  # Python's deque will not go on after a change
        pass
    for index in range(taken, count):
        yield element(sequence, index)


_STRAIGHT: dict[type, Walk] = {
    **dict.fromkeys((Vector, String, Pair, EmptyList, Range, Table, StringTable), elements),
    **dict.fromkeys((StretchyVector, Deque), lambda each: _stretchy(each, len(each.items))),
}
