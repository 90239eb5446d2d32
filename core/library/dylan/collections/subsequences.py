"""Copying, joining, replacing and finding runs of elements."""

from collections.abc import Sequence

from core.library.dylan.collections.arguments import SPAN, TEST, bounds
from core.library.dylan.collections.building import build, like, replace_contents
from core.library.dylan.comparison import as_test, is_identity
from core.runtime.classes import (
    BYTE_STRING,
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    SEQUENCE,
    STRETCHY_COLLECTION,
    STRING,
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
    String,
    checked_size,
    string,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import elements, items_of, joined_lists

library = Declarations("dylan")

copy_sequence = library.generic("copy-sequence", OBJECT, keys=["start", "end"])
replace_subsequence = library.generic("replace-subsequence!", OBJECT, OBJECT, keys=["start", "end"])
subsequence_position = library.generic(
    "subsequence-position", OBJECT, OBJECT, keys=["test", "count"]
)


@library.method(copy_sequence, SEQUENCE, keys=SPAN)
def _(sequence: Value, *, start: int = 0, end: Value = False) -> Value:
    if type(sequence) is String:
        chars = sequence.chars
        if end is False or not 0 <= start <= end <= len(chars):
            start, end = bounds(len(chars), start, end)
        return string(chars[start:end] if type(chars) is str else "".join(chars[start:end]))
    if type(sequence) in PLAIN_ITEMS or end is False or not 0 <= start <= end:
        items = items_of(sequence)
    else:  # it need have no end
        items, wanted = [], checked_size(end)
        for item in elements(sequence) if wanted else ():
            items.append(item)
            if len(items) == wanted:
                break
    start, end = bounds(len(items), start, end)
    return like(sequence, items[start:end])


def joined(sequences: Sequence[Value]) -> list[Value]:
    items: list[Value] = []
    for sequence in sequences:
        if type(sequence) not in PLAIN_SEQUENCES:
            SEQUENCE.check(sequence, "what is concatenated")
        items += items_of(sequence)
        if len(items) > MAX_SIZE:
            checked_size(len(items))
    return items


@library.function("concatenate")
def concatenate(first: Value, *more: Value) -> Value:
    if type(first) is String:
        text = first.chars if type(first.chars) is str else first.text
        for other in more:
            if type(other) is not String or len(text) > MAX_SIZE:
                break
            text += other.chars if type(other.chars) is str else other.text
        else:
            if len(text) <= MAX_SIZE:
                return string(text)
    elif (type(first) is Pair or first is EMPTY) and (copy := joined_lists((first, *more))):
        return copy
    return like(first, joined((first, *more)))


@library.function("concatenate-as", TYPE)
def _(target: Type, first: Value, *more: Value) -> Value:
    if type(first) is String and target in (STRING, BYTE_STRING):
        return concatenate(first, *more)
    return build(target, joined((first, *more)))


@library.method(replace_subsequence, SEQUENCE, SEQUENCE, keys=SPAN)
def _(target: Value, insert: Value, *, start: int = 0, end: Value = False) -> Value:
    if type(target) is type(insert) is String:
        start, end = bounds(len(target.chars), start, end)
        if len(insert.chars) != end - start:
            text = target.text
            checked_size(len(text) + len(insert.chars) - (end - start))
            return string(text[:start] + insert.text + text[end:])
    old = target.items if type(target) in PLAIN_ITEMS else items_of(target)
    start, end = bounds(len(old), start, end)
    inserted = items_of(insert)
    fits = len(inserted) == end - start
    if fits and type(target) in PLAIN_ITEMS:
        old[start:end] = list(map(target.admit, inserted))
        return target
    items = old[:start] + inserted + old[end:]
    in_place = fits or STRETCHY_COLLECTION.contains(target)
    if in_place and MUTABLE_SEQUENCE.contains(target) and type(target) is not Pair:
        return replace_contents(target, items)
    return like(target, items)


def find_run(
    items: list[Value], pattern: list[Value], test: Function | None, start: int, end: int
) -> int | None:
    """The first index from `start` on at which the pattern starts, and ends by `end`."""
    same = as_test(test)
    for index in range(start, end - len(pattern) + 1):
        for offset, wanted in enumerate(pattern, index):
            if not same(items[offset], wanted):
                break
        else:
            return index
    return None


@library.method(subsequence_position, SEQUENCE, SEQUENCE, keys=TEST | {"count": INTEGER})
def _(big: Value, pattern: Value, *, test: Function | None = None, count: int = 1) -> Value:
    if count < 1:
        raise Fault("the count: of subsequence-position starts at 1, but this is %d", count)
    if type(big) is type(pattern) is String and is_identity(test):
        text, wanted = big.text, pattern.text
        index = text.find(wanted)
        while count > 1 and index >= 0:
            index, count = text.find(wanted, index + 1), count - 1
        return index >= 0 and index
    items, run = items_of(big), items_of(pattern)
    found = find_run(items, run, test, 0, len(items))
    while count > 1 and found is not None:
        found, count = find_run(items, run, test, found + 1, len(items)), count - 1
    return found is not None and found
