"""Applying a function to the corresponding elements of one or more collections."""

from collections.abc import Iterable, Iterator, Sequence

from core.library.dylan.collections.access import ABSENT, key_test, lookup, set_element, size
from core.library.dylan.collections.building import build, build_keyed, copy_type, like
from core.library.dylan.collections.lists import pairs_of
from core.runtime.classes import (
    COLLECTION,
    FUNCTION,
    MUTABLE_COLLECTION,
    SEQUENCE,
    STRETCHY_COLLECTION,
    TYPE,
    Function,
    Type,
    Value,
)
from core.runtime.containers import (
    EMPTY,
    MAX_SIZE,
    PLAIN_ITEMS,
    PLAIN_SEQUENCES,
    Pair,
    Range,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import (
    check_bounded,
    elements,
    entries,
    items_of,
    side_by_side,
    split_list,
    take,
)
from core.runtime.values import one

library = Declarations("dylan")


def rows(collections: Sequence[Value]) -> Iterable[Sequence[Value]]:
    """The elements that correspond, one from each collection."""
    if len(collections) == 1 or all_sequences(collections):
        return side_by_side(collections)
    return (row for _, row in keyed_rows(collections))


def keyed_rows(collections: Sequence[Value]) -> Iterable[tuple[Value, Sequence[Value]]]:
    """Each key that all the collections have, with its row (the manual's alignment)."""
    if all_sequences(collections):
        return enumerate(rows(collections))
    _check_key_tests(collections)
    return _aligned(collections)


def _aligned(collections: Sequence[Value]) -> Iterator[tuple[Value, Sequence[Value]]]:
    leader = next(each for each in collections if not SEQUENCE.contains(each))
    for key, item in entries(leader):
        row = [item if each is leader else lookup(each, key) for each in collections]
        if not any(found is ABSENT for found in row):
            yield key, row


def all_sequences(collections: Sequence[Value]) -> bool:
    if PLAIN_SEQUENCES.issuperset(map(type, collections)):
        return True
    if all(map(SEQUENCE.contains, collections)):
        return True
    for collection in collections:
        COLLECTION.check(collection, "what is mapped over")
    return False


def _check_key_tests(collections: Sequence[Value]) -> None:
    first, *others = collections
    for other in others:
        if key_test(other) is not key_test(first):
            raise Fault("%= and %= cannot be aligned, since their key tests differ", first, other)


def check_some_bounded(sequences: Sequence[Value]) -> None:
    """Refuse to collect the rows of sequences if none of them has an end."""
    for each in sequences:
        count = size(each) if isinstance(each, (Range, Pair)) else 0
        if count is not False and count <= MAX_SIZE:
            return
    check_bounded(sequences[0])


def _results(function: Function, sequences: Sequence[Value]) -> list[Value]:
    if len(sequences) == 1:
        source = sequences[0]
        items = items_of(source) if type(source) in PLAIN_SEQUENCES else elements(source)
        return [one(r) if type(r := function(item)) is tuple else r for item in items]
    if len(sequences) == 2:
        pairs = rows_to_map(sequences)
        return [one(r) if type(r := function(a, b)) is tuple else r for a, b in pairs]
    return [one(r) if type(r := function(*row)) is tuple else r for row in rows_to_map(sequences)]


def rows_to_map(sequences: Sequence[Value]) -> Iterable[Sequence[Value]]:
    """The rows of several sequences, of which one must have an end."""
    if len(sequences) == 2 and (first := _finite_items(sequences[0])) is not None:
        return zip(first, elements(sequences[1]), strict=False)
    check_some_bounded(sequences)
    return take(rows(sequences))


def _finite_items(sequence: Value) -> list[Value] | None:
    """The elements of a vector, a string or a proper list."""
    if type(sequence) is not Pair:
        return items_of(sequence) if type(sequence) in PLAIN_ITEMS else None
    items, end = split_list(sequence)
    return items if end is EMPTY else None


def _keyed_results(function: Function, sources: Sequence[Value]) -> Iterable[tuple[Value, Value]]:
    return [(key, one(function(*row))) for key, row in take(keyed_rows(sources))]


@library.function("do", FUNCTION, COLLECTION)
def _(function: Function, collection: Value, *more: Value) -> bool:
    if more:
        for row in rows((collection, *more)):
            function(*row)
    else:
        for item in elements(collection):
            function(item)
    return False


@library.function("map", FUNCTION, COLLECTION)
def _(function: Function, collection: Value, *more: Value) -> Value:
    if type(collection) in PLAIN_SEQUENCES and not more:
        results = []
        for item in items_of(collection):
            result = function(item)
            results.append(one(result) if type(result) is tuple else result)
        return like(collection, results)
    sources = (collection, *more)
    if all_sequences(sources):
        return like(collection, _results(function, sources))
    return build_keyed(copy_type(collection), _keyed_results(function, sources))


@library.function("map-as", TYPE, FUNCTION, COLLECTION)
def _(target: Type, function: Function, collection: Value, *more: Value) -> Value:
    sources = (collection, *more)
    if all_sequences(sources):
        return build(target, _results(function, sources))
    return build_keyed(target, _keyed_results(function, sources))


@library.function("map-into", MUTABLE_COLLECTION, FUNCTION, COLLECTION)
def _(target: Value, function: Function, collection: Value, *more: Value) -> Value:
    sources = (collection, *more)
    _check_key_tests((target, COLLECTION.check(collection)))
    if STRETCHY_COLLECTION.contains(target):
        check_some_bounded(sources)
        for key, result in _keyed_results(function, sources):
            set_element(result, target, key)
    elif not all_sequences((target, *sources)):
        for key, (_, *row) in keyed_rows((target, *sources)):
            set_element(one(function(*row)), target, key)
    elif type(target) is Pair or target is EMPTY:
        for pair, arguments in zip(pairs_of(target), rows(sources), strict=False):
            pair.head = one(function(*arguments))
    else:
        for index, arguments in zip(range(size(target)), rows(sources), strict=False):
            set_element(one(function(*arguments)), target, index)
    return target


def _declare_search(name: str, stops_at_false: bool) -> None:
    @library.function(name, FUNCTION, COLLECTION)
    def _(function: Function, collection: Value, *more: Value) -> Value:
        for item in rows((collection, *more)) if more else elements(collection):
            result = function(*item) if more else function(item)
            if result is not stops_at_false:  # or else it is plainly time to go on
                if type(result) is tuple:
                    result = one(result)
                if (result is False) is stops_at_false:
                    return result
        return stops_at_false


_declare_search("any?", stops_at_false=False)
_declare_search("every?", stops_at_false=True)
