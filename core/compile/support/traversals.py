"""How a loop that stands for `map` or one of its kin reads its collection and makes its result.

A `source` is given the collection, the real function and its other arguments. For what is not a
collection it calls that function, so that the error is in the library's own words.
"""

from collections.abc import Iterable, Iterator
from itertools import chain

from core.library.dylan.collections.building import build, build_keyed, copy_type, like
from core.library.dylan.collections.mapping import all_sequences, keyed_rows, rows, rows_to_map
from core.runtime.classes import COLLECTION, SEQUENCE, Function, Type, Value
from core.runtime.containers import (
    PLAIN_DEQUES,
    PLAIN_ITEMS,
    PLAIN_SEQUENCES,
    Pair,
    Range,
)
from core.runtime.iteration import elements, entries, items_of, take

_COUNTABLE = PLAIN_ITEMS | PLAIN_DEQUES | {Pair}


class _Keyed(list[Value]):
    """The elements of a collection that is no sequence, with their keys."""

    def __init__(self, keyed: Iterable[tuple[Value, Value]]) -> None:
        pairs = take(keyed)
        super().__init__([item for _, item in pairs])
        self.keys = [key for key, _ in pairs]


def _each(collection: Value, real: Function, *others: Value) -> Iterable[Value]:
    if type(collection) not in PLAIN_SEQUENCES and not COLLECTION.contains(collection):
        real(*others, collection)
    return elements(collection)


def _all(collection: Value, real: Function, *others: Value) -> Iterable[Value]:
    if type(collection) not in PLAIN_SEQUENCES and not SEQUENCE.contains(collection):
        real(*others, collection)
    return items_of(collection)


def _to_map(collection: Value, real: Function, *others: Value) -> Iterable[Value]:
    if type(collection) in PLAIN_SEQUENCES:
        return items_of(collection)
    if SEQUENCE.contains(collection) or not COLLECTION.contains(collection):
        return _each(collection, real, *others)
    return _Keyed(entries(collection))


def _to_fold(collection: Value, real: Function, *others: Value) -> Iterable[Value]:
    if type(collection) is Pair or (type(collection) is Range and collection.size is None):
        return items_of(collection)
    return _each(collection, real, *others)


def _to_fold_from_first(collection: Value, real: Function, *others: Value) -> Iterator[Value]:
    if type(collection) in _COUNTABLE and (whole := items_of(collection)):
        return iter(whole)
    items = iter(_to_fold(collection, real, *others))
    first = next(items, None)
    return chain((real(*others, collection) if first is None else first,), items)


def _keyed(collection: Value, real: Function, predicate: Value) -> Iterable[Value]:
    if type(collection) not in PLAIN_SEQUENCES and not COLLECTION.contains(collection):
        real(collection, predicate)
    return entries(collection)


def _rows(first: Value, real: Function, *others: Value) -> Iterable[Value]:
    """The second collection is the last of the `others`."""
    if type(first) not in PLAIN_SEQUENCES and not COLLECTION.contains(first):
        real(*others[:-1], first, others[-1])
    return rows((first, others[-1]))


def _rows_to_map(first: Value, real: Function, *others: Value) -> Iterable[Value]:
    if type(first) not in PLAIN_SEQUENCES and not COLLECTION.contains(first):
        real(*others[:-1], first, others[-1])
    both = first, others[-1]
    return rows_to_map(both) if all_sequences(both) else _Keyed(keyed_rows(both))


def _mapped(collection: Value, results: list[Value], source: Iterable[Value]) -> Value:
    if type(source) is not _Keyed:
        return like(collection, results)
    return build_keyed(copy_type(collection), zip(source.keys, results, strict=True))


def _mapped_as(_: Value, results: list[Value], source: Iterable[Value], target: Type) -> Value:
    if type(source) is not _Keyed:
        return build(target, results)
    return build_keyed(target, zip(source.keys, results, strict=True))


# The `source` and the `result` for each.
TRAVERSALS: dict[str, tuple[Function, Function | None]] = {
    **dict.fromkeys(("do", "any?", "every?"), (_each, None)),
    **dict.fromkeys(("find-key", "find-element"), (_keyed, None)),
    "choose": (_all, like),
    "map": (_to_map, _mapped),
    "map-as": (_to_map, _mapped_as),
    **dict.fromkeys(("do two", "any? two", "every? two"), (_rows, None)),
    "map two": (_rows_to_map, _mapped),
    "map-as two": (_rows_to_map, _mapped_as),
    "reduce": (_to_fold, None),
    "reduce1": (_to_fold_from_first, None),
}
