"""Copying, joining, replacing and finding runs of elements."""

from collections.abc import Iterator, Sequence
from itertools import islice

from core.library.dylan.collections.arguments import SPAN, TEST, bounds
from core.library.dylan.collections.building import build, like, replace_contents
from core.library.dylan.comparison import as_test, is_identity
from core.runtime.classes import (
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    SEQUENCE,
    STRETCHY_COLLECTION,
    TYPE,
    Function,
    Type,
    Value,
)
from core.runtime.containers import PLAIN_ITEMS, Pair, String, checked_size
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import elements, items_of
from core.runtime.values import Character

library = Declarations("dylan")

copy_sequence = library.generic("copy-sequence", OBJECT, keys=["start", "end"])
replace_subsequence = library.generic("replace-subsequence!", OBJECT, OBJECT, keys=["start", "end"])
subsequence_position = library.generic(
    "subsequence-position", OBJECT, OBJECT, keys=["test", "count"]
)


@library.method(copy_sequence, SEQUENCE, keys=SPAN)
def _(sequence: Value, *, start: int = 0, end: Value = False) -> Value:
    if type(sequence) in PLAIN_ITEMS or end is False or not 0 <= start <= end:
        items = items_of(sequence)
    else:  # it need have no end
        items = list(islice(elements(sequence), checked_size(end)))
    start, end = bounds(len(items), start, end)
    if type(sequence) is String:
        return String(items[start:end])
    return like(sequence, items[start:end])


def joined(sequences: Sequence[Value]) -> list[Value]:
    items: list[Value] = []
    for sequence in sequences:
        if type(sequence) not in PLAIN_ITEMS:
            SEQUENCE.check(sequence, "what is concatenated")
        items += items_of(sequence)
        checked_size(len(items))
    return items


@library.function("concatenate")
def concatenate(first: Value, *more: Value) -> Value:
    items = joined((first, *more))
    if type(first) is String and {String}.issuperset(map(type, more)):
        return String(items)
    return like(first, items)


@library.function("concatenate-as", TYPE)
def _(target: Type, first: Value, *more: Value) -> Value:
    return build(target, joined((first, *more)))


@library.method(replace_subsequence, SEQUENCE, SEQUENCE, keys=SPAN)
def _(target: Value, insert: Value, *, start: int = 0, end: Value = False) -> Value:
    old = items_of(target)
    start, end = bounds(len(old), start, end)
    inserted = items_of(insert)
    fits = len(inserted) == end - start
    if fits and type(target) in PLAIN_ITEMS:
        target.items[start:end] = list(map(target.admit, inserted))
        return target
    items = old[:start] + inserted + old[end:]
    in_place = fits or STRETCHY_COLLECTION.contains(target)
    if in_place and MUTABLE_SEQUENCE.contains(target) and type(target) is not Pair:
        return replace_contents(target, items)
    return like(target, items)


def occurrences(
    items: list[Value], pattern: list[Value], test: Function | None, start: int, end: int
) -> Iterator[int]:
    """Each index at which the pattern starts, and ends by `end`."""
    width = len(pattern)
    if is_identity(test) and pattern and {Character}.issuperset(map(type, pattern)):
        # Python's equality is identity here, so it can do the looking.
        try:
            while start + width <= end:
                start = items.index(pattern[0], start, end - width + 1) + 1
                if items[start - 1 : start - 1 + width] == pattern:
                    yield start - 1
        except ValueError:
            pass
        return
    same = as_test(test)
    for index in range(start, end - width + 1):
        if all(map(same, items[index : index + width], pattern)):
            yield index


@library.method(subsequence_position, SEQUENCE, SEQUENCE, keys=TEST | {"count": INTEGER})
def _(big: Value, pattern: Value, *, test: Function | None = None, count: int = 1) -> Value:
    if count < 1:
        raise Fault("the count: of subsequence-position starts at 1, but this is %d", count)
    items = items_of(big)
    found = enumerate(occurrences(items, items_of(pattern), test, 0, len(items)), 1)
    return next((index for number, index in found if number == count), False)
