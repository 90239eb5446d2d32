"""Sequences with constant-time indexes: vectors, strings, deques and the storage of arrays."""

from core.library.dylan.collections.access import (
    element,
    is_empty,
    missing,
    set_element,
    set_size,
    size,
)
from core.runtime import classes
from core.runtime.classes import ARRAY, DEQUE, INTEGER, OBJECT, RANGE, STRETCHY_VECTOR, Value
from core.runtime.containers import (
    OBJECT_DEQUE,
    PLAIN_DEQUES,
    PLAIN_VECTORS,
    SIMPLE_ARRAY,
    STRETCHY_OBJECT_VECTOR,
    Deque,
    Items,
    String,
    Vector,
    checked_size,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import backward_protocol, forward_protocol
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import CHARACTERS, one

library = Declarations("dylan")
common = Declarations("common-extensions")

common.classes(STRETCHY_OBJECT_VECTOR, OBJECT_DEQUE)

push = library.generic("push", OBJECT, OBJECT, results=ANY_RESULTS)
push_last = library.generic("push-last", OBJECT, OBJECT, results=ANY_RESULTS)
pop = library.generic("pop", OBJECT)
pop_last = library.generic("pop-last", OBJECT)


@library.function("vector")
def _(*items: Value) -> Vector:
    return Vector(list(items))


def _size(sequence: Items) -> int:
    return len(sequence.items)


def _element(sequence: Items, index: int, *, default: Value = None) -> Value:
    if 0 <= index < len(sequence.items):
        return sequence.items[index]
    return missing(sequence, index, default)


def _length(text: String) -> int:
    return len(text.chars)


def _letter(text: String, index: int, *, default: Value = None) -> Value:
    if 0 <= index < len(text.chars):
        return CHARACTERS[text.chars[index]]
    return missing(text, index, default)


def _set_element(value: Value, sequence: Items, index: int) -> Value:
    items = sequence.items
    if not 0 <= index < len(items):
        return missing(sequence, index)
    items[index] = value if sequence.element_type is OBJECT else sequence.admit(value)
    return value


def _set_letter(value: Value, text: String, index: int) -> Value:
    if not 0 <= index < len(text.chars):
        return missing(text, index)
    text.change(index, text.admit(value))
    return value


def _set_or_stretch(value: Value, sequence: Items, index: int) -> Value:
    if index == len(sequence.items) and type(sequence) in _PLAIN:
        sequence.items.append(sequence.admit(value))
        return value
    if index >= len(sequence.items):
        set_size(index + 1, sequence)
    return _set_element(value, sequence, index)


def _set_size(count: Value, sequence: Items) -> Value:
    items = sequence.items
    extra = checked_size(INTEGER.check(count, "a size")) - len(items)
    if extra > 0:
        items.extend([sequence.admit(getattr(sequence, "default_fill", False))] * extra)
    for _ in range(-extra):
        items.pop()
    return count


_PLAIN = PLAIN_VECTORS | PLAIN_DEQUES
_STRINGS = (classes.BYTE_STRING, classes.UNICODE_STRING)
_FIXED = (classes.SIMPLE_VECTOR, SIMPLE_ARRAY)
_STRETCHY = (STRETCHY_VECTOR, DEQUE)

for _cls in (*_FIXED, *_STRETCHY):
    library.method(size, _cls)(_size)
    library.method(element, _cls, INTEGER)(_element)
for _cls in _STRINGS:
    library.method(size, _cls)(_length)
    library.method(element, _cls, INTEGER)(_letter)
    library.method(set_element, OBJECT, _cls, INTEGER)(_set_letter)
for _cls in _FIXED:
    library.method(set_element, OBJECT, _cls, INTEGER)(_set_element)
for _cls in _STRETCHY:
    library.method(set_element, OBJECT, _cls, INTEGER)(_set_or_stretch)
    library.method(set_size, OBJECT, _cls)(_set_size)


@library.method(push, DEQUE)
def _(queue: Deque, value: Value) -> Value:
    queue.items.appendleft(value if type(queue) is Deque else queue.admit(value))
    return value


@library.method(push_last, DEQUE)
def _(queue: Deque, value: Value) -> Value:
    queue.items.append(value if type(queue) is Deque else queue.admit(value))
    return value


@library.method(pop, DEQUE)
def _(queue: Deque) -> Value:
    if not queue.items:
        raise Fault("pop was called on an empty deque")
    return queue.items.popleft()


@library.method(pop_last, DEQUE)
def _(queue: Deque) -> Value:
    if not queue.items:
        raise Fault("pop-last was called on an empty deque")
    return queue.items.pop()


@library.method(is_empty, ARRAY)
@library.method(is_empty, DEQUE)
@library.method(is_empty, RANGE)
def _(sequence: Value) -> bool:
    if type(sequence) in _PLAIN:
        return not sequence.items
    count = len(sequence.chars) if type(sequence) is String else size(sequence)
    return count is not False and count == 0


def _stored(sequence: Value, index: Value) -> Value:
    if type(index) is not int:
        return missing(sequence, index)
    return _letter(sequence, index) if type(sequence) is String else _element(sequence, index)


# The state is the index. These go through the generic functions, to suit a program's subclasses.
_BY_INDEX = (
    lambda sequence, index: index,
    lambda sequence, index: element(sequence, index),
    lambda value, sequence, index: one(set_element(value, sequence, index)),
    lambda sequence, index: index,
)
_BY_STORAGE = (_BY_INDEX[0], _stored, *_BY_INDEX[2:])
_FORWARD = (
    lambda sequence, index: index + 1,
    lambda sequence, index, limit: limit is not False and index >= limit,
)
_BACKWARD = (lambda sequence, index: index - 1, lambda sequence, index, limit: index <= limit)


@library.method(forward_protocol, ARRAY)
@library.method(forward_protocol, DEQUE)
@library.method(forward_protocol, RANGE)
def _(sequence: Value) -> Value:
    is_plain = type(sequence) in _PLAIN or type(sequence) is String
    return 0, size(sequence), *_FORWARD, *(_BY_STORAGE if is_plain else _BY_INDEX)


@library.method(backward_protocol, ARRAY)
@library.method(backward_protocol, DEQUE)
@library.method(backward_protocol, RANGE)
def _(sequence: Value) -> Value:
    count = size(sequence)
    if count is False:
        raise Fault("%= is unbounded, so it cannot be walked backward", sequence)
    return count - 1, -1, *_BACKWARD, *_BY_INDEX
