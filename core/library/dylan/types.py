"""The built-in classes, and the functions that make and compare types (chapter 12)."""

from math import inf

from core.runtime import classes
from core.runtime.classes import (
    CLASS,
    INTEGER,
    OBJECT,
    SEQUENCE,
    TYPE,
    Class,
    Type,
    Value,
    class_of,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault, TypeFault
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.types import (
    LIMITED_INTEGER,
    LimitedCollection,
    LimitedInteger,
    Singleton,
    Subclass,
    is_subtype,
    union,
)

library = Declarations("dylan")
common = Declarations("common-extensions")
extensions = Declarations("dylan-extensions")

_EXTENSIONS = (classes.BYTE_CHARACTER, classes.STRETCHY_SEQUENCE)

library.classes(*(c for c in vars(classes).values() if type(c) is Class and c not in _EXTENSIONS))
library.constant("<extended-float>", classes.DOUBLE_FLOAT)
extensions.classes(LIMITED_INTEGER)
extensions.function("limited-integer-min", LIMITED_INTEGER)(lambda own: own.min > -inf and own.min)
extensions.function("limited-integer-max", LIMITED_INTEGER)(lambda own: own.max < inf and own.max)
library.function("object-class")(class_of)
library.function("subtype?", TYPE, TYPE)(is_subtype)


@library.function("instance?")
def is_instance(value: Value, expected: Value) -> bool:
    if not isinstance(expected, Type):
        raise TypeFault(expected, TYPE, "the second argument of instance?")
    return expected.contains(value)


@library.function("singleton")
def _singleton(value: Value) -> Type:
    return Singleton(value)


@common.function("subclass", CLASS)
def _subclass(base: Class) -> Type:
    return Subclass(base)


@library.function("type-union")
def _type_union(first: Value, *more: Value) -> Type:
    return union(TYPE.check(member, "each argument of type-union") for member in (first, *more))


@common.function("false-or")
def _false_or(first: Value, *more: Value) -> Type:
    members = [TYPE.check(member, "each argument of false-or") for member in (first, *more)]
    return union([Singleton(False), *members])


@common.function("one-of")
def _one_of(first: Value, *more: Value) -> Type:
    return union(map(Singleton, (first, *more)))


limited = library.generic("limited", CLASS, keys=())
_SIZE = union([Singleton(False), LimitedInteger(0)])


@library.method(limited, Singleton(INTEGER), keys={"min": INTEGER, "max": INTEGER})
def _limited_integer(cls: Class, *, min: float = -inf, max: float = inf) -> Type:
    return LimitedInteger(min, max)


@library.method(limited, Subclass(classes.COLLECTION), keys={"of": TYPE, "size": _SIZE})
def _limited_collection(
    cls: Class,
    *,
    of: Type | None = None,
    size: Value = False,
    dimensions: Value = False,
    default_fill: Value = None,
    fill: Value = None,
) -> Type:
    """`default-fill:` is Open Dylan's, and `fill:` its older name."""
    default_fill = fill if default_fill is None else default_fill
    widest = classes.CHARACTER if classes.STRING in cls.ancestors else OBJECT
    of = classes.CHARACTER if of is classes.BYTE_CHARACTER else of or widest  # all of them are
    if not is_subtype(of, classes.REAL if cls is classes.RANGE else widest):
        raise Fault("the elements of a %= cannot be of type %=", cls, of)
    if size is not False and classes.STRETCHY_COLLECTION in cls.ancestors:
        if not current().has_library:
            raise Fault("a limited %= cannot have a size, as it is stretchy", cls)
        size = False
    shape = None
    if dimensions is not False:
        if cls is not classes.ARRAY or size is not False:
            raise Fault("dimensions: is only for a limited <array> that has no size:")
        extents = items_of(SEQUENCE.check(dimensions, "the dimensions"))
        shape = tuple(LimitedInteger(0).check(extent, "each dimension") for extent in extents)
    base = classes.SIMPLE_VECTOR if cls in (classes.VECTOR, classes.SIMPLE_OBJECT_VECTOR) else cls
    return LimitedCollection(base, of, None if size is False else size, shape, default_fill)
