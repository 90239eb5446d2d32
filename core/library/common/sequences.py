"""More operations on collections: `split`, `join`, `position` and the like."""

from collections.abc import Callable
from itertools import islice

from core.library.dylan.collections.access import set_element
from core.library.dylan.collections.arguments import COUNT, SPAN, TEST, bounds
from core.library.dylan.collections.building import like
from core.library.dylan.collections.indexed import push_last
from core.library.dylan.collections.membership import add_in_place, membership
from core.library.dylan.collections.searching import first_match
from core.library.dylan.collections.subsequences import (
    concatenate,
    copy_sequence,
    find_run,
    joined,
)
from core.library.dylan.comparison import as_test, is_identity
from core.runtime import classes
from core.runtime.classes import (
    COLLECTION,
    FUNCTION,
    INTEGER,
    OBJECT,
    SEQUENCE,
    TABLE,
    Function,
    Value,
)
from core.runtime.containers import EMPTY, Pair, String, checked_size, cons, make_list, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import check_bounded, items_of, searched
from core.runtime.signatures import keywords
from core.runtime.values import Character, one, spread

library = Declarations("common-extensions")

concatenate_in_place = library.generic("concatenate!", OBJECT, rest=True)
difference = library.generic("difference", OBJECT, OBJECT, keys=["test"])
find_element = library.generic("find-element", OBJECT, OBJECT, keys=["skip", "failure"])
position = library.generic("position", OBJECT, OBJECT, keys=())
split = library.generic("split", OBJECT, OBJECT, keys=())
join = library.generic("join", OBJECT, OBJECT, keys=())

library.classes(classes.STRETCHY_SEQUENCE)

library.method(concatenate_in_place, SEQUENCE)(concatenate)


@library.method(concatenate_in_place, classes.STRETCHY_SEQUENCE)
def _(sequence: Value, *more: Value) -> Value:
    append = push_last if classes.DEQUE.contains(sequence) else add_in_place
    for item in joined(more):
        append(sequence, item)
    return sequence


@library.method(concatenate_in_place, classes.PAIR)
def _(first: Pair, *more: Value) -> Value:
    """The new pairs are a copy, so the other sequences are not changed by a later call."""
    check_bounded(first)
    last = first
    while type(last.tail) is Pair:
        last = last.tail
    last.tail = make_list(joined(more))
    return first


@library.method(difference, SEQUENCE, SEQUENCE, keys=TEST)
def _(first: Value, second: Value, *, test: Function | None = None) -> Value:
    in_second = membership(items_of(second), test)
    return like(first, [item for item in items_of(first) if not in_second(item)])


@library.method(find_element, COLLECTION, FUNCTION, keys={"skip": INTEGER})
def _(collection: Value, predicate: Function, *, skip: int = 0, failure: Value = False) -> Value:
    found = first_match(collection, predicate, skip)
    return failure if found is None else found[1]


@library.method(position, SEQUENCE, keys=TEST | SPAN | COUNT | {"skip": INTEGER})
def _(
    sequence: Value,
    target: Value,
    *,
    test: Function | None = None,
    start: int = 0,
    end: Value = False,
    skip: int = 0,
    count: Value = False,
) -> Value:
    skip = skip if count is False else count - 1
    if type(sequence) is String and type(target) is Character and is_identity(test) and skip <= 0:
        index = sequence.text.find(target, max(start, 0), None if end is False else max(end, 0))
        return index >= 0 and index
    same = as_test(test)
    for index, item in enumerate(searched(sequence)):
        if end is not False and index >= end:
            break
        if index >= start and same(target, item):
            skip -= 1
            if skip < 0:
                return index
    return False


@library.method(library.generic("rest", OBJECT), SEQUENCE)
def _(sequence: Value) -> Value:
    if type(sequence) is Pair or sequence is EMPTY:
        return sequence.tail
    return copy_sequence(sequence, *keywords(start=1))


@library.function("fill-table!", TABLE, SEQUENCE)
def _(table: Value, keys_and_elements: Value) -> Value:
    items = items_of(keys_and_elements)
    for key, item in zip(items[::2], items[1::2], strict=False):
        set_element(item, table, key)
    return table


Finder = Callable[[int], tuple[int, int] | None]


def _finder(sequence: Value, items: list[Value], separator: Value, test: Value, end: int) -> Finder:
    """Gives the bounds of the first separator from an index on."""

    def by_function(start: int) -> tuple[int, int] | None:
        first, after, *_ = *spread(separator(sequence, start, end)), False, False
        if first is False or after is False or INTEGER.check(after, "an index") > end:
            return None
        if not start <= INTEGER.check(first, "an index") < after:
            raise Fault("split cannot use the separator found from %d to %d", first, after)
        return first, after

    def by_pattern(start: int) -> tuple[int, int] | None:
        first = find_run(items, pattern, test, start, end)
        return None if first is None else (first, first + len(pattern))

    if FUNCTION.contains(separator):
        return by_function
    pattern = items_of(separator) if SEQUENCE.contains(separator) else [separator]
    if not pattern:
        raise Fault("split cannot use an empty separator")
    return by_pattern


@library.method(split, SEQUENCE, keys=TEST | SPAN | COUNT)
def _(
    sequence: Value,
    separator: Value,
    *,
    start: int = 0,
    end: Value = False,
    count: Value = False,
    test: Function | None = None,
    remove_if_empty_p: Value = False,
) -> Value:
    if type(sequence) is String and (test is None or is_identity(test)):
        mark = separator.text if type(separator) is String else separator
        if isinstance(mark, str) and mark and (count is False or remove_if_empty_p is False):
            text = sequence.text
            if start or end is not False:
                text = text[slice(*bounds(len(text), start, end))]
            texts = text.split(mark, -1 if count is False else min(max(count - 1, 0), len(text)))
            strings: Value = EMPTY
            for part in reversed(texts):
                if part or remove_if_empty_p is False:
                    strings = cons(string(part), strings)
            return strings
    items = items_of(sequence)
    start, end = bounds(len(items), start, end)
    find = _finder(sequence, items, separator, test, end)
    parts: list[list[Value]] = []
    while found := find(start):
        if found[0] > start or remove_if_empty_p is False:
            if count is not False and len(parts) + 1 >= count:
                break
            parts.append(items[start : found[0]])
        start = found[1]
    if start < end or remove_if_empty_p is False:
        parts.append(items[start:end])
    return make_list([like(sequence, part) for part in parts])


@library.method(join, SEQUENCE, SEQUENCE, keys={"key": FUNCTION})
def _(
    sequences: Value, separator: Value, *, key: Function | None = None, conjunction: Value = False
) -> Value:
    parts = items_of(sequences)
    if key is not None:
        parts = [one(key(part)) for part in parts]
    if not parts:
        return like(separator, [])
    if len(parts) == 1:
        return parts[0]
    if conjunction is False and type(separator) is String:
        texts = [part.text for part in parts if type(part) is String]
        if len(texts) == len(parts):
            between = separator.text
            checked_size(sum(map(len, texts)) + len(between) * (len(texts) - 1))
            return string(between.join(texts))
    pieces = [piece for part in parts for piece in (separator, part)]
    if conjunction is not False:
        pieces[-2] = conjunction
    return concatenate(*islice(pieces, 1, None))
