"""Reducing, searching and filling any collection."""

from collections.abc import Iterable

from core.library.dylan.collections.access import set_element
from core.library.dylan.collections.arguments import COUNT, SPAN, TEST, bounds
from core.library.dylan.comparison import equals, is_identity
from core.library.dylan.numbers.arithmetic import plus
from core.runtime.builtins import is_customised
from core.runtime.classes import (
    COLLECTION,
    FUNCTION,
    INTEGER,
    MUTABLE_COLLECTION,
    OBJECT,
    SEQUENCE,
    Function,
    Value,
)
from core.runtime.containers import EMPTY, PLAIN_ITEMS, PLAIN_VECTORS, Pair, Range, String
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import Walk, check_bounded, elements, entries, items_of, searched
from core.runtime.values import NUMBER_TYPES, Character, Symbol, identical, is_true, one

library = Declarations("dylan")

reduce = library.generic("reduce", OBJECT, OBJECT, OBJECT)
reduce1 = library.generic("reduce1", OBJECT, OBJECT)
is_member = library.generic("member?", OBJECT, OBJECT, keys=["test"])
find_key = library.generic("find-key", OBJECT, OBJECT, keys=["skip", "failure"])
replace_elements = library.generic("replace-elements!", OBJECT, OBJECT, OBJECT, keys=["count"])
fill = library.generic("fill!", OBJECT, OBJECT, keys=())

_NEAR_THE_HEAD = range(20)  # a short list of symbols is searched with no generator


def _fold(function: Function, total: Value, items: Iterable[Value]) -> Value:
    if function is plus and type(items) is list and {type(total), *map(type, items)} == {int}:
        return sum(items, total)
    for item in items:
        total = function(total, item)
        if type(total) is tuple:
            total = one(total)
    return total


def _to_fold(collection: Value) -> Iterable[Value]:
    if type(collection) is Range and collection.size is None:
        check_bounded(collection)
    return items_of(collection) if type(collection) is Pair else elements(collection)


@library.method(reduce, FUNCTION, OBJECT, COLLECTION)
def _(function: Function, initial: Value, collection: Value) -> Value:
    return _fold(function, initial, _to_fold(collection))


@library.method(reduce1, FUNCTION, COLLECTION)
def _(function: Function, collection: Value) -> Value:
    items = iter(_to_fold(collection))
    for first in items:
        return _fold(function, first, items)
    raise Fault("reduce1 needs at least one element, but %= is empty", collection)


@library.method(is_member, OBJECT, COLLECTION, keys=TEST)
def contains(value: Value, collection: Value, *, test: Function | None = None) -> bool:
    if type(collection) is String and test is None:
        return type(value) is Character and value in collection.chars
    if type(collection) is Pair and test is None and type(value) is Symbol:
        rest: Value = collection
        for _ in _NEAR_THE_HEAD:
            if rest.head is value:
                return True
            if type(rest := rest.tail) is not Pair:
                break
        if rest is EMPTY:
            return False
    items = collection.items if type(collection) in PLAIN_VECTORS else searched(collection)
    return is_among(value, items, test)


def is_among(value: Value, items: Iterable[Value], test: Function | None) -> bool:
    """Whether `test(value, item)` holds for any of the items."""
    kind = type(value)
    if test is equals and kind is String and not is_customised(equals):
        text = value.text
        for item in items:
            if type(item) is String and type(item.chars) is str:
                if item.chars == text:
                    return True
            elif equals(value, item) is not False:
                return True
    elif test is not None and not is_identity(test):
        for item in items:
            if (result := test(value, item)) is not False and is_true(result):
                return True
    elif type(items) is list and kind not in NUMBER_TYPES and kind is not bool:
        return value in items
    elif value != value:
        return any(identical(value, item) for item in items)
    else:
        for item in items:
            if item == value and type(item) is kind:  # Python finds 1 among floats and booleans too
                return True
    return False


@library.method(find_key, COLLECTION, FUNCTION, keys={"skip": INTEGER})
def _(collection: Value, predicate: Function, *, skip: int = 0, failure: Value = False) -> Value:
    found = first_match(collection, predicate, skip)
    return failure if found is None else found[0]


def first_match(collection: Value, predicate: Function, skip: int) -> tuple[Value, Value] | None:
    """The first key and element that satisfy a predicate, after `skip` that do."""
    for key, item in entries(collection):
        if (result := predicate(item)) is not False and is_true(result):
            if skip <= 0:
                return key, item
            skip -= 1
    return None


@library.method(replace_elements, MUTABLE_COLLECTION, FUNCTION, FUNCTION, keys=COUNT)
def _(collection: Value, predicate: Function, change: Function, *, count: Value = False) -> Value:
    check_bounded(collection)
    walk = Walk.over(collection)
    for state in walk.states(collection):
        if count is not False and count <= 0:
            break
        item = one(walk.element(collection, state))
        if one(predicate(item)) is not False:
            walk.store(one(change(item)), collection, state)
            count = False if count is False else count - 1
    return collection


@library.method(fill, MUTABLE_COLLECTION, keys=SPAN)
def _(collection: Value, value: Value, *, start: int = 0, end: Value = False) -> Value:
    if type(collection) in PLAIN_ITEMS:
        start, end = bounds(len(collection.items), start, end)
        collection.items[start:end] = [collection.admit(value)] * (end - start)
        return collection
    if not SEQUENCE.contains(collection):
        for key, _ in list(entries(collection)):
            set_element(value, collection, key)
        return collection
    start, end = bounds(len(items_of(collection)), start, end)
    walk = Walk.over(collection)
    for index, state in zip(range(end), walk.states(collection), strict=False):
        if index >= start:
            walk.store(value, collection, state)
    return collection
