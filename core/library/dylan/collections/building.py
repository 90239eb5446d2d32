"""Making a collection of a given type from a list of elements, and copying collections."""

from collections.abc import Callable, Iterable

from core.library.dylan.collections.access import set_element, set_size, size
from core.library.dylan.instances import make
from core.runtime import classes
from core.runtime.builtins import is_customised
from core.runtime.classes import OBJECT, SEQUENCE, Type, Value, class_of
from core.runtime.containers import (
    OBJECT_DEQUE,
    PLAIN_ITEMS,
    PLAIN_SEQUENCES,
    PLAIN_TABLES,
    STRETCHY_OBJECT_VECTOR,
    Array,
    Deque,
    EmptyList,
    LimitedArray,
    LimitedVector,
    Pair,
    Range,
    StretchyVector,
    String,
    UnicodeString,
    Vector,
    make_list,
    string,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import characters, entries, items_of
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.types import LimitedCollection, is_subtype

library = Declarations("dylan")

type_for_copy = library.generic("type-for-copy", OBJECT)
shallow_copy = library.generic("shallow-copy", OBJECT, results=ANY_RESULTS)

Builder = Callable[[list[Value]], Value]


def _string(items: list[Value]) -> String:
    return string("".join(characters(items)))


BUILDERS: dict[Type, Builder] = {
    classes.LIST: make_list,
    classes.VECTOR: Vector,
    classes.SIMPLE_VECTOR: Vector,
    classes.SIMPLE_OBJECT_VECTOR: Vector,
    classes.STRETCHY_VECTOR: StretchyVector,
    STRETCHY_OBJECT_VECTOR: StretchyVector,
    classes.DEQUE: Deque,
    OBJECT_DEQUE: Deque,
    classes.STRING: _string,
    classes.BYTE_STRING: _string,
    classes.UNICODE_STRING: lambda items: string(characters(items), UnicodeString),
}

_COPIERS: dict[type, Builder] = {
    Pair: make_list,
    EmptyList: make_list,
    Range: make_list,
    Vector: Vector,
    StretchyVector: StretchyVector,
    Deque: Deque,
    String: _string,
}


def build(target: Type, items: list[Value]) -> Value:
    """A new collection whose keys count from 0. It may keep `items` as its own."""
    if target in BUILDERS:
        return BUILDERS[target](items)
    if is_subtype(target, classes.LIST):
        return target.check(make_list(items))
    return replace_contents(_make_sized(target, len(items), items[:1]), items)


def like(source: Value, items: list[Value]) -> Value:
    """A new collection of the `type-for-copy` of `source`. It may keep `items` as its own."""
    if copier := _COPIERS.get(type(source)):
        return copier(items)
    if type(source) is LimitedVector and not is_customised(type_for_copy):
        copy = type(source)(list(map(source.admit, items)))
        copy.element_type = source.element_type
        return copy
    if type(source) in (Array, LimitedArray) and len(items) == len(source.items):
        shape = keywords(dimensions=make_list(source.dimensions), fill=items[0] if items else False)
        return replace_contents(make(type_for_copy(source), *shape), items)
    return build(copy_type(source), items)


def copy_type(source: Value) -> Type:
    target: Type = classes.TYPE.check(type_for_copy(source), "the result of type-for-copy")
    return target


def build_keyed(target: Type, pairs: Iterable[tuple[Value, Value]]) -> Value:
    """A new collection with these keys and elements. A sequence takes just the elements."""
    pairs = list(pairs)
    if is_subtype(target, SEQUENCE):
        return build(target, [item for _, item in pairs])
    collection = _make_sized(target, len(pairs), [])
    for key, item in pairs:
        if type(collection) in PLAIN_TABLES:
            collection.put(key, item)
        else:
            set_element(item, collection, key)
    return collection


def convert(target: Type, collection: Value) -> Value:
    if type(collection) in PLAIN_SEQUENCES or SEQUENCE.contains(collection):
        return build(target, list(items_of(collection)))
    return build_keyed(target, entries(collection))


def replace_contents(collection: Value, items: list[Value]) -> Value:
    """Give a collection these elements. Their number is its size, unless it is stretchy."""
    if type(collection) in PLAIN_ITEMS:
        limited = collection.element_type is not OBJECT
        collection.items[:] = list(map(collection.admit, items)) if limited else items
    elif type(collection) is Deque:
        collection.items.clear()
        collection.items.extend(items)
    else:
        if _is_stretchy_sequence(collection) and size(collection) > len(items):
            set_size(len(items), collection)
        for index, item in enumerate(items):
            set_element(item, collection, index)
    return collection


def _is_stretchy_sequence(collection: Value) -> bool:
    return SEQUENCE.contains(collection) and classes.STRETCHY_COLLECTION.contains(collection)


def _make_sized(target: Type, count: int, first: list[Value]) -> Value:
    if not is_subtype(target, classes.MUTABLE_COLLECTION):
        text = "a result of type %= cannot be filled, since that is not a mutable collection"
        raise Fault(text + " (its class may need a method on type-for-copy)", target)
    options = keywords(size=count)
    if first and isinstance(target, LimitedCollection) and SEQUENCE in target.base.ancestors:
        options += keywords(fill=first[0])  # the default fill may not be of the element type
    return make(target, *options)


@library.method(type_for_copy, OBJECT)
def _(value: Value) -> Type:
    return class_of(value)


@library.method(type_for_copy, classes.LIST)
@library.method(type_for_copy, classes.RANGE)
def _(sequence: Value) -> Type:
    return classes.LIST


@library.method(shallow_copy, classes.COLLECTION)
def _(collection: Value) -> Value:
    if type(collection) is String:
        return string(collection.text)
    if type(collection) in PLAIN_SEQUENCES or SEQUENCE.contains(collection):
        return like(collection, list(items_of(collection)))
    return build_keyed(copy_type(collection), entries(collection))
