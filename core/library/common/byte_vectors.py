"""The byte-vector module."""

from core.library.dylan.coercion import coerce
from core.library.dylan.collections.access import element, set_element, size
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.collections.building import build
from core.library.dylan.collections.limited import BYTE_VECTOR
from core.library.dylan.collections.searching import fill
from core.runtime.classes import (
    INTEGER,
    MUTABLE_SEQUENCE,
    OBJECT,
    SEQUENCE,
    STRETCHY_COLLECTION,
    STRING,
    Value,
)
from core.runtime.containers import PLAIN_ITEMS, String, checked_size, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of, text_of
from core.runtime.signatures import ANY_RESULTS
from core.runtime.types import element_type
from core.runtime.values import Character, character

library = Declarations("byte-vector")

copy_bytes = library.generic("copy-bytes", *[OBJECT] * 5, results=ANY_RESULTS)


def _for_storing(item: Value, target: Value) -> Value:
    """A byte and the character with that code stand for each other."""
    if STRING.contains(target) or (type(item) is Character and BYTE_VECTOR.contains(target)):
        return coerce(element_type(target), item)
    return item


@library.function("byte-vector-ref", BYTE_VECTOR, INTEGER)
def _(vector: Value, index: int) -> Value:
    return element(vector, index)


@library.function("byte-vector-ref-setter", OBJECT, BYTE_VECTOR, INTEGER)
def _(byte: Value, vector: Value, index: int) -> Value:
    return set_element(byte, vector, index)


@library.function("byte-vector-fill", BYTE_VECTOR, keys=SPAN)
def _(vector: Value, byte: Value, *options: Value, start: int = 0, end: Value = False) -> Value:
    fill(vector, _for_storing(byte, vector), *options)
    return ()


@library.method(copy_bytes, MUTABLE_SEQUENCE, INTEGER, SEQUENCE, INTEGER, INTEGER)
def _(target: Value, to: int, source: Value, start: int, count: int) -> Value:
    """Only a built-in target's size is final: storing may stretch any other."""
    if type(source) in PLAIN_ITEMS or start < 0 or count < 0:
        items = source.chars if isinstance(source, String) else items_of(source)
        copied = items[slice(*bounds(len(items), start, start + count))]
    else:
        copied = [element(source, index) for index in range(start, start + checked_size(count))]
    if type(target) in PLAIN_ITEMS and not STRETCHY_COLLECTION.contains(target):
        bounds(size(target), to, to + count)
    for index, item in enumerate(map(character, copied) if type(copied) is str else copied, to):
        set_element(_for_storing(item, target), target, index)
    return ()


@library.function("hexstring", BYTE_VECTOR)
def _(vector: Value) -> Value:
    return string(bytes(vector.items).hex())


@library.function("from-hexstring", STRING)
def _(text: Value) -> Value:
    digits = text_of(text)
    try:
        decoded = bytes.fromhex(digits)
    except ValueError:
        raise Fault("%= is not made of pairs of hexadecimal digits", text) from None
    return build(BYTE_VECTOR, list(decoded))
