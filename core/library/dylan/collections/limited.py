"""Instances of limited collection types, which check each element as it is stored."""

from core.library.dylan.collections.building import type_for_copy
from core.library.dylan.instances import make
from core.runtime import classes, signals
from core.runtime.classes import Class, Type, Value, class_of
from core.runtime.containers import (
    LIMITED_FORMS,
    Array,
    Deque,
    LimitedDeque,
    LimitedStretchyVector,
    LimitedVector,
    Range,
    StretchyVector,
    String,
    Table,
    Vector,
    checked_size,
    make_list,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault, TypeFault
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.signatures import keyword_values, keywords
from core.runtime.slots import builtin_class
from core.runtime.types import LIMITED_COLLECTION, LimitedCollection, LimitedInteger, element_type
from core.runtime.values import character, single

library = Declarations("dylan-extensions")
byte_vector = Declarations("byte-vector")

BYTE = LimitedInteger(0, 255)
BYTE_VECTOR = LimitedCollection(classes.SIMPLE_VECTOR, BYTE)

library.constant("<byte>", BYTE)
byte_vector.constant("<byte-vector>", BYTE_VECTOR)
library.function("element-type", classes.COLLECTION)(element_type)

# To the manual, `make` with no `fill:` is a type error unless `#f` is of the element type. Open
# Dylan fills numeric collections with zeros, and its programs rely on that. So a program with no
# library has the error signalled, but if no handler takes it then `make` goes on with zeros.
MISSING_FILL = builtin_class("<missing-fill-error>", signals.TYPE_ERROR)
library.method(signals.default_handler, MISSING_FILL)(lambda condition: False)

_ZEROS = (0, single(0), 0.0)

# For each representation: the class that its limited copies are made from, and its fields.
_FORMS: dict[type, tuple[Class, tuple[str, ...]]] = {
    Vector: (classes.SIMPLE_VECTOR, ("items",)),
    StretchyVector: (classes.STRETCHY_VECTOR, ("items",)),
    String: (classes.STRING, ("chars", "listed")),
    Deque: (classes.DEQUE, ("items",)),
    Array: (classes.ARRAY, ("items", "dimensions", "columns")),
    Table: (classes.OBJECT_TABLE, ()),
    Range: (classes.RANGE, ("start", "step", "size")),
}
_BASES = {LIMITED_FORMS[plain]: base for plain, (base, _) in _FORMS.items()}


@library.method(make, LIMITED_COLLECTION)
def make_limited(limited: LimitedCollection, *options: Value, **others: Value) -> Value:
    """Make the unlimited collection, check it, and move its state to the limited form."""
    if limited.base is classes.SIMPLE_VECTOR and (vector := _plainly_made(limited, options)):
        return vector
    options = (*options, *_implied_options(limited, options))
    collection = make(limited.base, *options)
    if type(collection) not in _FORMS:
        raise Fault("%= cannot be instantiated", limited)
    if limited.of is not collection.element_type:
        for sample in _samples(collection, limited.of):
            if type(collection) is Range or "fill" in keyword_values(options):
                limited.of.check(sample, "an element of this collection")
            elif not limited.of.contains(sample):
                zero = _zero_instead_of(sample, limited.of)
                return make_limited(limited, *options, *keywords(fill=zero))
        collection = _limit(collection, limited.of)
        if isinstance(collection, (LimitedStretchyVector, LimitedDeque)):
            collection.default_fill = _growth_fill(limited)
    if limited.size is not None and not limited.contains(collection):
        raise Fault("an instance of %= cannot have the size or dimensions asked for", limited)
    return collection


def _plainly_made(limited: LimitedCollection, options: tuple[Value, ...]) -> Value:
    """The commonest case, a vector of any size with a `fill:` that fits, or else None."""
    given = keyword_values(options)
    size, fill = given.get("size", 0), given.get("fill", _default_fill(limited))
    if limited.size is not None or limited.of is classes.OBJECT or type(size) is not int:
        return None
    if size and (fill is None or not limited.of.contains(fill)):
        return None
    vector = LimitedVector([fill] * checked_size(size))
    vector.element_type = limited.of
    return vector


def _default_fill(limited: LimitedCollection) -> Value:
    return 0 if limited.default_fill is None and limited.of is BYTE else limited.default_fill


def _implied_options(limited: LimitedCollection, given: tuple[Value, ...]) -> list[Value]:
    fill = _default_fill(limited)
    implied = [] if fill is None or limited.base is classes.RANGE else keywords(fill=fill)
    if limited.dimensions is not None:
        return implied + keywords(dimensions=make_list(limited.dimensions))
    if limited.size is not None and "dimensions" not in keyword_values(given):
        return implied + keywords(size=limited.size)
    return implied


def _samples(new: Value, of: Type) -> list[Value]:
    """Elements of a new collection: if these are of the type, then all are."""
    if type(new) is not Range:
        return [] if type(new) is Table or not new.items else [new.items[0]]
    if not isinstance(of, Class | LimitedInteger):
        return items_of(new)
    last = 10**100 if new.size is None else new.size - 1  # what holds both ends holds all between
    return [new.start + index * new.step for index in (0, last) if last >= 0]


def _zero_instead_of(default: Value, of: Type) -> Value:
    fault = TypeFault(default, of, "the default for fill:")
    zero = next(filter(of.contains, _ZEROS), None)
    if zero is None:
        raise fault
    if not current().has_library:
        condition = signals.simple_condition(MISSING_FILL, fault.format_string, fault.arguments)
        condition.value, condition.type = default, of
        signals.signal(condition)
    return zero


def _growth_fill(limited: LimitedCollection) -> Value:
    """What a stretchy collection puts in the places that it gains."""
    if limited.default_fill is not None:
        return limited.default_fill
    if limited.base is classes.DEQUE:
        return False
    return next(filter(limited.of.contains, (False, *_ZEROS, character(" "))), False)


def _limit(plain: Value, of: Type) -> Value:
    limited = LIMITED_FORMS[type(plain)]()
    limited.element_type = of
    for field in _FORMS[type(plain)][1]:
        setattr(limited, field, getattr(plain, field))
    return limited


@library.method(type_for_copy, classes.MUTABLE_COLLECTION)
def _(collection: Value) -> Type:
    if type(collection) in _BASES:
        return LimitedCollection(_BASES[type(collection)], collection.element_type)
    return classes.ARRAY if type(collection) is Array else class_of(collection)
