"""`make` for sequences that take `size:` and `fill:`, and for limited collection types."""

from core.runtime import classes
from core.runtime.classes import INTEGER, Type, Value, class_of
from core.runtime.collections.access import size
from core.runtime.collections.building import BUILDERS, Builder, type_for_copy
from core.runtime.containers import (
    LIMITED_FORMS,
    Array,
    Container,
    Deque,
    Range,
    StretchyVector,
    String,
    Table,
    Vector,
    checked_size,
    make_list,
)
from core.runtime.declare import Library
from core.runtime.faults import Fault
from core.runtime.instances import initialize, make
from core.runtime.iteration import elements
from core.runtime.signatures import keyword_values, keywords
from core.runtime.types import (
    LIMITED_COLLECTION,
    LimitedCollection,
    LimitedInteger,
    Singleton,
    element_type,
)
from core.runtime.values import character

library = Library()

BYTE = LimitedInteger(0, 255)
BYTE_VECTOR = LimitedCollection(classes.SIMPLE_VECTOR, BYTE)

library.constant("<byte>", BYTE)
library.constant("<byte-vector>", BYTE_VECTOR)
library.function("element-type", classes.COLLECTION)(element_type)


def _declare_make(cls: Type, builder: Builder) -> None:
    is_string = isinstance(cls, classes.Class) and classes.STRING in cls.ancestors
    default = character(" ") if is_string else False

    @library.method(make, Singleton(cls), keys={"size": INTEGER})
    def _(_: Type, *, size: int = 0, fill: Value = default) -> Value:
        return builder([fill] * checked_size(size))


for _cls, _builder in BUILDERS.items():
    _declare_make(_cls, _builder)


@library.method(initialize, classes.STRETCHY_VECTOR, keys={"size": INTEGER})
@library.method(initialize, classes.DEQUE, keys={"size": INTEGER})
def _(next_method: Value, own: Value, *, size: int = 0, fill: Value = False) -> Value:
    """Start the storage of an instance of a program's subclass."""
    own.items.extend([fill] * checked_size(size))
    return next_method()


@library.method(make, LIMITED_COLLECTION)
def _(limited: LimitedCollection, *options: Value, **others: Value) -> Value:
    """Make the unlimited collection, check it, and move its state to the limited form."""
    plain = make(limited.base, *options, *_implied_options(limited, options))
    if type(plain) not in LIMITED_FORMS:
        raise Fault("%= cannot be instantiated", limited)
    if limited.of is not plain.element_type:
        plain = _limit(plain, limited.of, "fill" in keyword_values(options))
    if limited.size is not None and not limited.contains(plain):
        raise Fault("an instance of %= cannot have the size or dimensions asked for", limited)
    return plain


def _implied_options(limited: LimitedCollection, given: tuple[Value, ...]) -> list[Value]:
    fill = 0 if limited.default_fill is None and limited.of is BYTE else limited.default_fill
    implied = [] if fill is None or classes.TABLE in limited.base.ancestors else keywords(fill=fill)
    if limited.dimensions is not None:
        return implied + keywords(dimensions=make_list(limited.dimensions))
    if limited.size is not None and "dimensions" not in keyword_values(given):
        return implied + keywords(size=limited.size)
    return implied


def _limit(plain: Value, of: Type, has_fill: bool) -> Container:
    limited: Value = LIMITED_FORMS[type(plain)]()
    limited.element_type = of
    for field in _FIELDS[type(plain)]:
        setattr(limited, field, getattr(plain, field))
    role = "an element of this collection" if has_fill else "the default for fill:"
    if type(plain) is Range:
        _check_range(plain, of)
    elif type(plain) is not Table and plain.items:
        of.check(plain.items[0], role)
    container: Container = limited
    return container


def _check_range(numbers: Range, of: Type) -> None:
    count = size(numbers)
    if isinstance(of, classes.Class | LimitedInteger):  # what holds both ends holds all between
        last = 1 if count is False else count - 1
        samples = [numbers.start + n * numbers.step for n in (0, last) if last >= 0]
    else:
        checked_size(count if count is not False else 0)
        samples = [] if count is False else list(elements(numbers))
    for sample in samples:
        of.check(sample, "each element of this range")


_FIELDS: dict[type, tuple[str, ...]] = {
    Vector: ("items",),
    StretchyVector: ("items",),
    String: ("items",),
    Deque: ("items",),
    Array: ("items", "dimensions"),
    Table: (),
    Range: ("start", "step", "size"),
}

_BASES: dict[type, classes.Class] = {
    LIMITED_FORMS[Vector]: classes.SIMPLE_VECTOR,
    LIMITED_FORMS[StretchyVector]: classes.STRETCHY_VECTOR,
    LIMITED_FORMS[String]: classes.STRING,
    LIMITED_FORMS[Deque]: classes.DEQUE,
    LIMITED_FORMS[Array]: classes.ARRAY,
    LIMITED_FORMS[Table]: classes.OBJECT_TABLE,
}


@library.method(type_for_copy, classes.MUTABLE_COLLECTION)
def _(collection: Value) -> Type:
    if type(collection) in _BASES:
        return LimitedCollection(_BASES[type(collection)], collection.element_type)
    return classes.ARRAY if type(collection) is Array else class_of(collection)
