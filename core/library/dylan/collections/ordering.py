"""Reversing, sorting and comparing collections."""

from itertools import zip_longest
from operator import attrgetter

from core.library.dylan.collections.access import ABSENT, key_test, lookup, size
from core.library.dylan.collections.arguments import TEST
from core.library.dylan.collections.building import like, replace_contents
from core.library.dylan.collections.lists import pairs_of
from core.library.dylan.collections.sorting import merge_sorted
from core.library.dylan.comparison import equals, less
from core.runtime.builtins import is_customised
from core.runtime.classes import (
    COLLECTION,
    LIST,
    MUTABLE_SEQUENCE,
    OBJECT,
    SEQUENCE,
    STRING,
    Function,
    Value,
)
from core.runtime.containers import EMPTY, PLAIN_SEQUENCES, PLAIN_VECTORS, Pair, String, string
from core.runtime.declare import Declarations
from core.runtime.iteration import Walk, elements, entries, items_of, split_list, text_of
from core.runtime.program import current
from core.runtime.values import NUMBER_TYPES, Character, is_true, one

library = Declarations("dylan")

reverse = library.generic("reverse", OBJECT)
reverse_in_place = library.generic("reverse!", OBJECT)
sort = library.generic("sort", OBJECT, keys=["test", "stable"])
sort_in_place = library.generic("sort!", OBJECT, keys=["test", "stable"])

_SHORT = 60  # so many pairs are compared before a cycle is looked for


@library.method(reverse, SEQUENCE)
@library.method(reverse_in_place, SEQUENCE)
@library.method(reverse_in_place, LIST)
def _(sequence: Value) -> Value:
    if type(sequence) is String:
        return string(sequence.text[::-1])
    return like(sequence, items_of(sequence)[::-1])


@library.method(reverse_in_place, MUTABLE_SEQUENCE)
def _(sequence: Value) -> Value:
    return replace_contents(sequence, items_of(sequence)[::-1])


def _sorted(items: list[Value], test: Function) -> list[Value]:
    """Always stable. Python does the comparing where it would give the same answers."""
    descending = test is current().builtins[">"]
    if descending or test is less:
        kinds = set(map(type, items))
        if kinds <= NUMBER_TYPES or kinds == {Character}:
            return sorted(items, reverse=descending)
        if kinds == {String} and not is_customised(less):
            return sorted(items, key=attrgetter("text"), reverse=descending)
    return merge_sorted(items, test)


@library.method(sort, SEQUENCE, keys=TEST)
@library.method(sort_in_place, SEQUENCE, keys=TEST)
def _(sequence: Value, *, test: Function = less, stable: Value = False) -> Value:
    if type(sequence) is String and test is less:
        return string("".join(sorted(sequence.chars)))
    return like(sequence, _sorted(items_of(sequence), test))


@library.method(sort_in_place, MUTABLE_SEQUENCE, keys=TEST)
def _(sequence: Value, *, test: Function = less, stable: Value = False) -> Value:
    return replace_contents(sequence, _sorted(items_of(sequence), test))


@library.method(sort_in_place, LIST, keys=TEST)
def _(items: Value, *, test: Function = less, stable: Value = False) -> Value:
    for pair, item in zip(pairs_of(items), _sorted(items_of(items), test), strict=False):
        pair.head = item
    return items


@library.method(less, STRING, STRING)
def _(left: Value, right: Value) -> Value:
    if type(left) is type(right) is String and type(left.chars) is type(right.chars):
        return left.chars < right.chars
    return text_of(left) < text_of(right)


@library.method(equals, COLLECTION, COLLECTION)
def _(left: Value, right: Value) -> bool:
    if key_test(left) is not key_test(right) or _is_dotted(left) or _is_dotted(right):
        return False
    count = size(left)
    if count is False or equals(count, size(right)) is False:
        return left is right
    for key, item in entries(left):
        if (other := lookup(right, key)) is ABSENT or equals(item, other) is False:
            return False
    return True


@library.method(equals, SEQUENCE, SEQUENCE)
def _(left: Value, right: Value) -> Value:
    if type(left) is type(right) is String:
        if type(left.chars) is type(right.chars):
            return left.chars == right.chars
        return left.text == right.text
    if type(left) in PLAIN_VECTORS and type(right) in PLAIN_VECTORS:
        if len(left.items) != len(right.items):
            return False
    elif _is_dotted(left) or _is_dotted(right):
        return False
    if type(left) not in PLAIN_SEQUENCES or type(right) not in PLAIN_SEQUENCES:
        return _walk_alike(left, right)
    for item, other in zip_longest(elements(left), elements(right), fillvalue=ABSENT):
        if item is ABSENT or other is ABSENT or equals(item, other) is False:
            return False
    return True


def _walk_alike(left: Value, right: Value) -> bool:
    walk = Walk.over(right)
    state = walk.initial
    for item in elements(left):
        if is_true(walk.is_finished(right, state, walk.limit)):
            return False
        if equals(item, one(walk.element(right, state))) is False:
            return False
        state = one(walk.advance(right, state))
    return is_true(walk.is_finished(right, state, walk.limit))


@library.method(equals, LIST, LIST)
def _(left: Value, right: Value) -> Value:
    marker, steps = None, 0
    while type(left) is Pair and type(right) is Pair and left is not right:
        if equals(left.head, right.head) is False:
            return False
        left, right = left.tail, right.tail
        steps += 1
        if steps > _SHORT:
            if marker == (left, right):  # both are circular, and back where they have been
                return True
            if steps & (steps - 1) == 0:
                marker = (left, right)
    if left is right:
        return True
    return not (LIST.contains(left) and LIST.contains(right)) and equals(left, right)


def _is_dotted(collection: Value) -> bool:
    return type(collection) is Pair and split_list(collection)[1] not in (EMPTY, None)
