"""Arrays of any rank. All follows from `dimensions`, `element` and `element-setter`."""

from collections.abc import Sequence
from math import prod

from core.library.dylan.collections.access import element, set_element, size
from core.library.dylan.instances import make
from core.runtime.classes import ARRAY, INTEGER, OBJECT, SEQUENCE, VECTOR, Value
from core.runtime.containers import SIMPLE_ARRAY, Array, Vector, checked_size, make_list
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of
from core.runtime.signatures import ANY_RESULTS, count_of
from core.runtime.types import Singleton

library = Declarations("dylan")

dimensions = library.generic("dimensions", OBJECT)
dimension = library.generic("dimension", OBJECT, OBJECT)
rank = library.generic("rank", OBJECT)
row_major_index = library.generic("row-major-index", OBJECT, rest=True)
aref = library.generic("aref", OBJECT, rest=True)
set_aref = library.generic("aref-setter", OBJECT, OBJECT, rest=True, results=ANY_RESULTS)


@library.method(make, Singleton(ARRAY), keys={"dimensions": SEQUENCE, "size": INTEGER})
@library.method(make, Singleton(SIMPLE_ARRAY), keys={"dimensions": SEQUENCE, "size": INTEGER})
def _(_: Value, *, dimensions: Value = None, size: int | None = None, fill: Value = False) -> Value:
    if dimensions is None and size is None:
        raise Fault("make of <array> needs the keyword argument dimensions:")
    given = [size] if dimensions is None else items_of(dimensions)
    extents = tuple(checked_size(INTEGER.check(extent, "a dimension")) for extent in given)
    items = [fill] * checked_size(prod(extents))
    if len(extents) == 1:
        return Vector(items)
    array = Array(items)
    array.dimensions, array.columns = extents, extents[1] if len(extents) == 2 else 0
    return array


@library.method(dimensions, SIMPLE_ARRAY)
def _(array: Array) -> Value:
    return make_list(array.dimensions)


@library.method(dimensions, VECTOR)
def _(vector: Value) -> Value:
    return make_list([size(vector)])


@library.method(size, ARRAY)
def _(array: Value) -> int:
    return prod(_extents(array))


@library.method(rank, ARRAY)
def _(array: Value) -> int:
    return len(_extents(array))


@library.method(dimension, ARRAY, INTEGER)
def _(array: Value, axis: int) -> int:
    extents = _extents(array)
    if not 0 <= axis < len(extents):
        raise Fault("there is no axis %d in an array of rank %d", axis, len(extents))
    return extents[axis]


@library.method(row_major_index, ARRAY)
def _(array: Value, *subscripts: Value) -> int:
    return _offset(_extents(array), subscripts)


@library.method(aref, ARRAY)
def _(array: Value, *subscripts: Value) -> Value:
    return element(array, row_major_index(array, *subscripts))


@library.method(set_aref, OBJECT, ARRAY)
def _(value: Value, array: Value, *subscripts: Value) -> Value:
    set_element(value, array, row_major_index(array, *subscripts))
    return value


@library.method(aref, SIMPLE_ARRAY)
def _(array: Array, *subscripts: Value) -> Value:
    return array.items[_offset(array.dimensions, subscripts)]


@library.method(set_aref, OBJECT, SIMPLE_ARRAY)
def _(value: Value, array: Array, *subscripts: Value) -> Value:
    array.items[_offset(array.dimensions, subscripts)] = array.admit(value)
    return value


def _extents(array: Value) -> list[int]:
    return [INTEGER.check(extent, "a dimension") for extent in items_of(dimensions(array))]


def _offset(extents: Sequence[int], subscripts: Sequence[Value]) -> int:
    if len(subscripts) != len(extents):
        wanted = count_of(len(extents), "subscript")
        raise Fault("this array takes %s, but was given %d", wanted, len(subscripts))
    offset = 0
    for axis, subscript in enumerate(subscripts):
        extent = extents[axis]
        if type(subscript) is not int or not 0 <= subscript < extent:
            text = "the subscript %d is out of range for axis %d, whose dimension is %d"
            raise Fault(text, INTEGER.check(subscript, "a subscript"), axis, extent)
        offset = offset * extent + subscript
    return offset
