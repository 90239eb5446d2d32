"""Adding, removing and choosing the elements of sequences, and sequences as sets."""

from collections.abc import Callable

from core.library.dylan.collections.access import set_element, size
from core.library.dylan.collections.arguments import COUNT, TEST
from core.library.dylan.collections.building import like, replace_contents
from core.library.dylan.collections.indexed import push
from core.library.dylan.collections.lists import pairs_of
from core.library.dylan.collections.mapping import check_some_bounded, rows
from core.library.dylan.collections.searching import is_among
from core.library.dylan.comparison import as_test, equals, is_identity
from core.runtime.builtins import is_customised
from core.runtime.classes import (
    DEQUE,
    FUNCTION,
    LIST,
    OBJECT,
    SEQUENCE,
    STRETCHY_VECTOR,
    Function,
    Value,
)
from core.runtime.containers import (
    EMPTY,
    PLAIN_ITEMS,
    Pair,
    StretchyVector,
    String,
    cons,
    table_key,
    table_keys,
)
from core.runtime.declare import Declarations
from core.runtime.iteration import items_of
from core.runtime.values import is_true

library = Declarations("dylan")

add = library.generic("add", OBJECT, OBJECT)
add_in_place = library.generic("add!", OBJECT, OBJECT)
add_new = library.generic("add-new", OBJECT, OBJECT, keys=["test"])
add_new_in_place = library.generic("add-new!", OBJECT, OBJECT, keys=["test"])
remove = library.generic("remove", OBJECT, OBJECT, keys=["test", "count"])
remove_in_place = library.generic("remove!", OBJECT, OBJECT, keys=["test", "count"])
choose = library.generic("choose", OBJECT, OBJECT)
choose_by = library.generic("choose-by", OBJECT, OBJECT, OBJECT)
intersection = library.generic("intersection", OBJECT, OBJECT, keys=["test"])
union = library.generic("union", OBJECT, OBJECT, keys=["test"])
remove_duplicates = library.generic("remove-duplicates", OBJECT, keys=["test"])
remove_duplicates_in_place = library.generic("remove-duplicates!", OBJECT, keys=["test"])

MaybeTest = Function | None


@library.method(add, SEQUENCE)
def _(sequence: Value, item: Value) -> Value:
    return like(sequence, [*items_of(sequence), item])


@library.method(add, DEQUE)
def _(queue: Value, item: Value) -> Value:
    return like(queue, [item, *items_of(queue)])


@library.method(add, LIST)
@library.method(add_in_place, LIST)
def _(items: Value, item: Value) -> Pair:
    return cons(item, items)


@library.method(add_in_place, SEQUENCE)
def _(sequence: Value, item: Value) -> Value:
    return add(sequence, item)


@library.method(add_in_place, STRETCHY_VECTOR)
def _(vector: Value, item: Value) -> Value:
    if type(vector) is StretchyVector:
        vector.items.append(item)
    elif type(vector) in PLAIN_ITEMS:
        vector.items.append(vector.admit(item))
    else:
        set_element(item, vector, size(vector))
    return vector


@library.method(add_in_place, DEQUE)
def _(queue: Value, item: Value) -> Value:
    push(queue, item)
    return queue


def _declare_add_new(generic: Function, adding: Function) -> None:
    @library.method(generic, SEQUENCE, keys=TEST)
    def _(sequence: Value, item: Value, *, test: MaybeTest = None) -> Value:
        if is_among(item, items_of(sequence), test and _swapped(test)):
            return sequence
        return adding(sequence, item)


_declare_add_new(add_new, add)
_declare_add_new(add_new_in_place, add_in_place)


def _keeper(value: Value, test: MaybeTest, count: Value) -> Callable[[Value], bool]:
    """Says of each element in turn whether `remove` keeps it."""
    same = as_test(test)
    left = float("inf") if count is False else count

    def keeps(item: Value) -> bool:
        nonlocal left
        if left <= 0 or not same(item, value):
            return True
        left -= 1
        return False

    return keeps


def _without(value: Value, items: list[Value], test: MaybeTest, count: Value) -> list[Value]:
    if count is False and is_identity(test) and value == value:  # as all is but a NaN
        return [item for item in items if item != value or type(item) is not type(value)]
    keeps = _keeper(value, test, count)
    return [item for item in items if keeps(item)]


@library.method(remove, SEQUENCE, keys=TEST | COUNT)
@library.method(remove_in_place, SEQUENCE, keys=TEST | COUNT)
def _(sequence: Value, value: Value, *, test: MaybeTest = None, count: Value = False) -> Value:
    return like(sequence, _without(value, items_of(sequence), test, count))


@library.method(remove_in_place, STRETCHY_VECTOR, keys=TEST | COUNT)
@library.method(remove_in_place, DEQUE, keys=TEST | COUNT)
def _(sequence: Value, value: Value, *, test: MaybeTest = None, count: Value = False) -> Value:
    return replace_contents(sequence, _without(value, items_of(sequence), test, count))


@library.method(remove_in_place, LIST, keys=TEST | COUNT)
def _(items: Value, value: Value, *, test: MaybeTest = None, count: Value = False) -> Value:
    keeps = _keeper(value, test, count)
    rest: Value = EMPTY
    for pair in reversed([pair for pair in pairs_of(items) if keeps(pair.head)]):
        pair.tail, rest = rest, pair
    return rest


@library.method(choose, FUNCTION, SEQUENCE)
def _(predicate: Function, sequence: Value) -> Value:
    chosen = []
    for item in items_of(sequence):
        result = predicate(item)
        if result is True or (result is not False and is_true(result)):
            chosen.append(item)
    return like(sequence, chosen)


@library.method(choose_by, FUNCTION, SEQUENCE, SEQUENCE)
def _(predicate: Function, tested: Value, sequence: Value) -> Value:
    check_some_bounded((tested, sequence))
    chosen = [item for key, item in rows((tested, sequence)) if is_true(predicate(key))]
    return like(sequence, chosen)


def membership(items: list[Value], test: MaybeTest) -> Callable[[Value], bool]:
    """Says whether `test(value, item)` holds for any of the items."""
    if is_identity(test):
        tokens = set(table_keys(items))
        return lambda value: table_key(value) in tokens
    texts = _texts(items, test)
    if texts is None:
        return lambda value: is_among(value, items, test)
    known = set(texts)
    return lambda value: (
        value.text in known if type(value) is String else is_among(value, items, test)
    )


def _texts(items: list[Value], test: MaybeTest) -> list[str] | None:
    """The texts of the items, if they are all strings and the test just compares those."""
    if test is equals and {String}.issuperset(map(type, items)) and not is_customised(equals):
        return [item.text for item in items]
    return None


def _swapped(test: MaybeTest) -> MaybeTest:
    if test is equals and not is_customised(equals):
        return test
    if test is None or is_identity(test):
        return None
    return lambda left, right: test(right, left)


@library.method(intersection, SEQUENCE, SEQUENCE, keys=TEST)
def common_elements(first: Value, second: Value, *, test: MaybeTest = None) -> Value:
    in_second = membership(items_of(second), test)
    return like(first, [item for item in items_of(first) if in_second(item)])


@library.method(union, SEQUENCE, SEQUENCE, keys=TEST)
def _(first: Value, second: Value, *, test: MaybeTest = None) -> Value:
    items = items_of(first)
    in_first = membership(items, _swapped(test))
    return like(first, items + [item for item in items_of(second) if not in_first(item)])


def _distinct(sequence: Value, test: MaybeTest) -> list[Value]:
    items = items_of(sequence)
    tokens = table_keys(items) if is_identity(test) else _texts(items, test)
    if tokens is not None:
        firsts: dict[object, Value] = {}
        for token, item in zip(tokens, items, strict=True):
            firsts.setdefault(token, item)
        return list(firsts.values())
    kept: list[Value] = []
    swapped = _swapped(test)
    for item in items:
        if not is_among(item, kept, swapped):
            kept.append(item)
    return kept


@library.method(remove_duplicates, SEQUENCE, keys=TEST)
@library.method(remove_duplicates_in_place, SEQUENCE, keys=TEST)
def _(sequence: Value, *, test: MaybeTest = None) -> Value:
    return like(sequence, _distinct(sequence, test))


@library.method(remove_duplicates_in_place, STRETCHY_VECTOR, keys=TEST)
@library.method(remove_duplicates_in_place, DEQUE, keys=TEST)
def _(sequence: Value, *, test: MaybeTest = None) -> Value:
    return replace_contents(sequence, _distinct(sequence, test))
