"""Sizes, keys and single elements, with the methods that need only the iteration protocol."""

from core.library.dylan.comparison import as_test
from core.runtime.builtins import call_builtin
from core.runtime.classes import (
    COLLECTION,
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    SEQUENCE,
    STRETCHY_COLLECTION,
    Class,
    Object,
    Value,
)
from core.runtime.containers import (
    EMPTY,
    MAX_SIZE,
    PLAIN_DEQUES,
    PLAIN_VECTORS,
    Pair,
    String,
    make_list,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault, TypeFault
from core.runtime.functions import info_of, with_info
from core.runtime.iteration import (
    Walk,
    backward_protocol,
    entries,
    forward_protocol,
    split_list,
    take,
)
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.values import character, is_true, one

library = Declarations("dylan")

library.generics(forward_protocol, backward_protocol)

_size = library.generic("size", OBJECT, results=ANY_RESULTS)
size = with_info(lambda thing: one(_size(thing)), info_of(_size))  # built-ins want just one value
set_size = library.generic("size-setter", OBJECT, OBJECT, results=ANY_RESULTS)
is_empty = library.generic("empty?", OBJECT)
element = library.generic("element", OBJECT, OBJECT, keys=["default"])
set_element = library.generic("element-setter", OBJECT, OBJECT, OBJECT, results=ANY_RESULTS)
key_test = library.generic("key-test", OBJECT)
key_sequence = library.generic("key-sequence", OBJECT)
last = library.generic("last", OBJECT, keys=["default"])
set_last = library.generic("last-setter", OBJECT, OBJECT, results=ANY_RESULTS)


@Class("<marker>", OBJECT, sealed=True).represented_by
class Marker(Object):
    """A value that stands for the lack of one."""

    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name


ABSENT = Marker("absent")

_ENDED = PLAIN_VECTORS | PLAIN_DEQUES


def lookup(collection: Value, key: Value) -> Value:
    """The element for a key, or `ABSENT`."""
    return element(collection, key, *keywords(default=ABSENT))


def missing(collection: Value, key: Value, default: Value = None) -> Value:
    """What `element` does with a key that is not there."""
    if default is not None:
        return default
    if not SEQUENCE.contains(collection):
        raise Fault("there is no element with the key %= in %=", key, collection)
    if type(key) is not int:
        raise TypeFault(key, INTEGER, "an index of a sequence")
    count = size(collection) if key >= 0 else False
    valid = f"run from 0 to {count - 1}" if type(count) is int else "start at 0"
    reason = "it is empty" if is_empty(collection) is not False else f"its indexes {valid}"
    raise Fault("the index %d is out of range for %=: %s", key, collection, reason)


@library.method(size, COLLECTION)
def _(collection: Value) -> int:
    state, limit, advance, is_finished, *_ = Walk.over(collection)
    count = 0
    while not is_true(is_finished(collection, state, limit)):
        state = one(advance(collection, state))
        count += 1
    return count


@library.method(is_empty, COLLECTION)
def _(collection: Value) -> bool:
    walk = Walk.over(collection)
    return is_true(walk.is_finished(collection, walk.initial, walk.limit))


@library.method(key_test, SEQUENCE)
def _(sequence: Value) -> Value:
    return current().builtins["=="]


@library.method(key_sequence, COLLECTION)
def _(collection: Value) -> Value:
    return make_list(take(key for key, _ in entries(collection)))


@library.method(key_sequence, SEQUENCE)
def _(sequence: Value) -> Value:
    return call_builtin("range", *keywords(size=size(sequence)))


@library.method(element, COLLECTION)
def _(collection: Value, key: Value, *, default: Value = None) -> Value:
    """The methods for sequences take integers, so that a program can give other keys a meaning."""
    if SEQUENCE.contains(collection):
        return missing(collection, key, default)
    same, walk = as_test(key_test(collection)), Walk.over(collection)
    state = walk.find(collection, lambda _, state: same(key, one(walk.key(collection, state))))
    if state is None:
        return missing(collection, key, default)
    return one(walk.element(collection, state))


@library.method(element, SEQUENCE, INTEGER)
def _(sequence: Value, index: int, *, default: Value = None) -> Value:
    walk = Walk.over(sequence)
    if (state := _state_at(walk, sequence, index)) is None:
        return missing(sequence, index, default)
    return one(walk.element(sequence, state))


@library.method(set_element, OBJECT, MUTABLE_SEQUENCE)
def _(value: Value, sequence: Value, key: Value) -> Value:
    return missing(sequence, key)


@library.method(set_element, OBJECT, MUTABLE_SEQUENCE, INTEGER)
def _(value: Value, sequence: Value, index: int) -> Value:
    if STRETCHY_COLLECTION.contains(sequence) and index >= size(sequence):
        set_size(index + 1, sequence)
    walk = Walk.over(sequence)
    if (state := _state_at(walk, sequence, index)) is None:
        return missing(sequence, index)
    walk.store(value, sequence, state)
    return value


def _state_at(walk: Walk, sequence: Value, index: int) -> Value:
    return walk.find(sequence, lambda position, _: position == index) if index >= 0 else None


def pair_at(rest: Value, index: int) -> Pair | None:
    if not 0 <= index < MAX_SIZE:  # a circular list has no end
        return None
    while index and type(rest) is Pair:
        rest = rest.tail
        index -= 1
    return rest if type(rest) is Pair else None


def _declare_ordinal(name: str, index: int) -> None:
    @library.function(name, SEQUENCE)
    def _(sequence: Value, *, default: Value = None) -> Value:
        if type(sequence) is Pair and (pair := pair_at(sequence, index)):
            return pair.head
        if type(sequence) in PLAIN_VECTORS and index < len(sequence.items):
            return sequence.items[index]
        if default is None:
            return element(sequence, index)
        return element(sequence, index, *keywords(default=default))

    @library.function(name + "-setter", OBJECT, MUTABLE_SEQUENCE)
    def _(value: Value, sequence: Value) -> Value:
        set_element(value, sequence, index)
        return value


_declare_ordinal("first", 0)
_declare_ordinal("second", 1)
_declare_ordinal("third", 2)


@library.method(last, SEQUENCE)
def _(sequence: Value, *, default: Value = None) -> Value:
    if type(sequence) in _ENDED and sequence.items:
        return sequence.items[-1]
    if type(sequence) is String and sequence.chars:
        return character(sequence.chars[-1])
    if type(sequence) is Pair and (split := split_list(sequence))[1] is EMPTY:
        return split[0][-1]
    if default is not None and is_empty(sequence) is not False:
        return default
    return element(sequence, _last_index(sequence))


@library.method(set_last, OBJECT, MUTABLE_SEQUENCE)
def _(value: Value, sequence: Value) -> Value:
    set_element(value, sequence, _last_index(sequence))
    return value


def _last_index(sequence: Value) -> int:
    count = size(sequence)
    if type(count) is not int or count == 0:
        state = "unbounded" if count is False else "empty"
        raise Fault("%= is %s, so it has no last element", sequence, state)
    return count - 1
