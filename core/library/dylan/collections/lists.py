"""Pairs and lists."""

from core.library.dylan.collections.access import (
    element,
    is_empty,
    missing,
    pair_at,
    set_element,
    size,
)
from core.library.dylan.instances import make
from core.runtime.classes import EMPTY_LIST, INTEGER, LIST, OBJECT, PAIR, Value
from core.runtime.containers import EMPTY, Pair, cons, make_list
from core.runtime.declare import Declarations
from core.runtime.faults import TypeFault
from core.runtime.iteration import backward_protocol, forward_protocol, items_of, split_list
from core.runtime.types import Singleton

library = Declarations("dylan")

_LONG = 100_000  # so many pairs are counted before a cycle is looked for


@library.function("list")
def _(*items: Value) -> Value:
    return make_list(items)


library.function("pair")(cons)


@library.method(make, Singleton(PAIR))
def _(_: Value, *, head: Value = False, tail: Value = EMPTY) -> Pair:
    return cons(head, tail)


@library.method(make, Singleton(EMPTY_LIST))
def _(_: Value) -> Value:
    return EMPTY


@library.function("head", LIST)
def _(items: Pair) -> Value:
    return items.head


@library.function("tail", LIST)
def _(items: Pair) -> Value:
    return items.tail


@library.function("head-setter", OBJECT, PAIR)
def set_head(value: Value, pair: Pair) -> Value:
    pair.head = value
    return value


@library.function("tail-setter", OBJECT, PAIR)
def _(value: Value, pair: Pair) -> Value:
    pair.tail = value
    return value


@library.method(size, LIST)
def _(items: Value) -> int | bool:
    count = 0
    while type(items) is Pair and count < _LONG:
        items = items.tail
        count += 1
    if count < _LONG:
        return count
    heads, end = split_list(items)
    return False if end is None else count + len(heads)


@library.method(is_empty, LIST)
def _(items: Value) -> bool:
    return items is EMPTY


@library.method(element, LIST, INTEGER)
def _(items: Value, index: int, *, default: Value = None) -> Value:
    pair = pair_at(items, index)
    return missing(items, index, default) if pair is None else pair.head


@library.method(set_element, OBJECT, LIST, INTEGER)
def _(value: Value, items: Value, index: int) -> Value:
    pair = pair_at(items, index)
    return missing(items, index) if pair is None else set_head(value, pair)


def pairs_of(items: Value) -> list[Pair]:
    pairs = []
    for _ in items_of(items):
        pairs.append(items)
        items = items.tail
    return pairs


def _pair(state: Value) -> Pair:
    if type(state) is not Pair:
        raise TypeFault(state, LIST if state is not EMPTY else PAIR, "the tail of a proper list")
    return state


def _index_of(items: Value, state: Value) -> int:
    index = 0
    while items is not state:
        items = _pair(items).tail
        index += 1
    return index


_FORWARD = (
    lambda items, state: _pair(state).tail,
    lambda items, state, limit: state is limit,
    _index_of,
    lambda items, state: _pair(state).head,
    lambda value, items, state: set_head(value, _pair(state)),
    lambda items, state: state,
)


@library.method(forward_protocol, LIST)
def _(items: Value) -> Value:
    return items, EMPTY, *_FORWARD


@library.method(backward_protocol, LIST)
def _(items: Value) -> Value:
    pairs = dict(enumerate(pairs_of(items)))
    return (
        len(pairs) - 1,
        -1,
        lambda items, index: index - 1,
        lambda items, index, limit: index == limit,
        lambda items, index: index,
        lambda items, index: _pair(pairs.get(index, EMPTY)).head,
        lambda value, items, index: set_head(value, _pair(pairs.get(index, EMPTY))),
        lambda items, index: index,
    )
