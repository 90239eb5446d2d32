"""Reducing, searching and filling any collection."""

from collections.abc import Iterable, Iterator

from core.library.dylan.collections.access import ABSENT, set_element
from core.library.dylan.collections.arguments import COUNT, SPAN, TEST, bounds
from core.library.dylan.comparison import as_test, is_identity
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
from core.runtime.containers import PLAIN_ITEMS, Pair, Range
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import Walk, check_bounded, entries, items_of, searched
from core.runtime.values import one

library = Declarations("dylan")

reduce = library.generic("reduce", OBJECT, OBJECT, OBJECT)
reduce1 = library.generic("reduce1", OBJECT, OBJECT)
is_member = library.generic("member?", OBJECT, OBJECT, keys=["test"])
find_key = library.generic("find-key", OBJECT, OBJECT, keys=["skip", "failure"])
replace_elements = library.generic("replace-elements!", OBJECT, OBJECT, OBJECT, keys=["count"])
fill = library.generic("fill!", OBJECT, OBJECT, keys=())


def _fold(function: Function, total: Value, items: Iterable[Value]) -> Value:
    for item in items:
        total = function(total, item)
        if type(total) is tuple:
            total = one(total)
    return total


def _to_fold(collection: Value) -> Iterable[Value]:
    if type(collection) is Range and collection.size is None:
        check_bounded(collection)
    return items_of(collection) if type(collection) is Pair else searched(collection)


@library.method(reduce, FUNCTION, OBJECT, COLLECTION)
def _(function: Function, initial: Value, collection: Value) -> Value:
    return _fold(function, initial, _to_fold(collection))


@library.method(reduce1, FUNCTION, COLLECTION)
def _(function: Function, collection: Value) -> Value:
    items = iter(_to_fold(collection))
    first = next(items, ABSENT)
    if first is ABSENT:
        raise Fault("reduce1 needs at least one element, but %= is empty", collection)
    return _fold(function, first, items)


@library.method(is_member, OBJECT, COLLECTION, keys=TEST)
def contains(value: Value, collection: Value, *, test: Function | None = None) -> bool:
    items = searched(collection)
    if test is not None and not is_identity(test):
        same = as_test(test)
        return any(same(value, item) for item in items)
    if not isinstance(value, (int, float)):
        return value in items
    kind = type(value)  # Python finds 1 among floats and booleans too
    return kind in (type(item) for item in items if item is value or item == value)


@library.method(find_key, COLLECTION, FUNCTION, keys={"skip": INTEGER})
def _(collection: Value, predicate: Function, *, skip: int = 0, failure: Value = False) -> Value:
    return next((key for key, _ in matches(collection, predicate, skip)), failure)


def matches(collection: Value, predicate: Function, skip: int) -> Iterator[tuple[Value, Value]]:
    """The keys and elements that satisfy a predicate, but for the first `skip`."""
    for key, item in entries(collection):
        if one(predicate(item)) is not False:
            skip -= 1
            if skip < 0:
                yield key, item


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
    if not SEQUENCE.contains(collection):
        for key, _ in list(entries(collection)):
            set_element(value, collection, key)
        return collection
    start, end = bounds(len(items_of(collection)), start, end)
    if type(collection) in PLAIN_ITEMS:
        collection.items[start:end] = [collection.admit(value)] * (end - start)
        return collection
    walk = Walk.over(collection)
    for index, state in zip(range(end), walk.states(collection), strict=False):
        if index >= start:
            walk.store(value, collection, state)
    return collection
