"""What is known of a value before it runs: a set of possibilities, as the bits of an integer."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from types import FunctionType

from core.runtime import classes, containers, values
from core.runtime.classes import Class, Value

Kind = int
Gives = Kind | Callable[..., Kind]  # a function takes the kinds of some arguments

NOTHING = 0  # the expression does not return
(
    NATURAL,
    NEGATIVE,
    DOUBLE,
    SINGLE,
    TRUE,
    FALSE,
    VECTOR,
    PAIR,
    EMPTY,
    STRETCHY,
    STRING,
    LIMITED_VECTOR,
    ARRAY,
    LIMITED_ARRAY,
    TABLE,
    STRING_TABLE,
    DEQUE,
    SYMBOL,
    CHARACTER,
    FUNCTION,
    OTHER,
    MANY,  # there may be several values or none; the other bits describe the first
) = (1 << bit for bit in range(22))

INTEGER = NATURAL | NEGATIVE
FLOAT = DOUBLE | SINGLE
NUMBER = INTEGER | FLOAT
BOOLEAN = TRUE | FALSE
LIST = PAIR | EMPTY
ANY = MANY - 1
UNKNOWN = ANY | MANY

# The exact Python type of each kind, the likeliest first. OTHER is every type not listed.
PYTHON_TYPES: dict[Kind, type] = {
    INTEGER: int,
    DOUBLE: float,
    SINGLE: values.Single,
    BOOLEAN: bool,
    VECTOR: containers.Vector,
    PAIR: containers.Pair,
    EMPTY: containers.EmptyList,
    STRETCHY: containers.StretchyVector,
    STRING: containers.String,
    LIMITED_VECTOR: containers.LimitedVector,
    ARRAY: containers.Array,
    LIMITED_ARRAY: containers.LimitedArray,
    TABLE: containers.Table,
    STRING_TABLE: containers.StringTable,
    DEQUE: containers.Deque,
    SYMBOL: values.Symbol,
    CHARACTER: values.Character,
    FUNCTION: FunctionType,
}

# The classes that have no instances of kind OTHER.
_FULLY_LISTED = frozenset(
    {
        *(classes.COMPLEX, classes.REAL, classes.RATIONAL, classes.INTEGER),
        *(classes.FLOAT, classes.SINGLE_FLOAT, classes.DOUBLE_FLOAT),
        *(classes.BOOLEAN, classes.SYMBOL, classes.CHARACTER, classes.BYTE_CHARACTER),
        *(classes.LIST, classes.PAIR, classes.EMPTY_LIST),
        *(classes.FUNCTION, classes.METHOD, classes.GENERIC_FUNCTION),
    }
)


# What `make` and `map-as` give for the built-in classes, by name.
MADE: dict[str | None, Kind] = {
    **dict.fromkeys(("<vector>", "<simple-vector>", "<simple-object-vector>"), VECTOR),
    **dict.fromkeys(("<string>", "<byte-string>"), STRING),
    "<list>": LIST,
    "<deque>": DEQUE,
    "<stretchy-vector>": STRETCHY,
}


def given(gives: Gives, arguments: Sequence[Kind]) -> Kind:
    return gives if isinstance(gives, int) else gives(*arguments)


def is_within(kind: Kind, wanted: Kind) -> bool:
    return not kind & ~wanted


def like(collection: Kind) -> Kind:
    """What `map`, `reverse` and their kin make of a collection."""
    if is_within(collection, LIST | VECTOR | STRING | STRETCHY | DEQUE):
        return collection | (LIST if collection & LIST else NOTHING)
    return ANY


def kind_of_value(value: Value) -> Kind:
    if type(value) is int:
        return NATURAL if value >= 0 else NEGATIVE
    if type(value) is bool:
        return TRUE if value else FALSE
    return next((kind for kind, python in PYTHON_TYPES.items() if type(value) is python), OTHER)


@lru_cache(maxsize=256)
def kinds_of_class(cls: Class) -> tuple[Kind, Kind]:
    """The kinds that an instance of a class may have, and those that make it one."""
    if cls is classes.OBJECT:
        return ANY, ANY
    if cls in (classes.METHOD, classes.GENERIC_FUNCTION):
        return FUNCTION, NOTHING
    sure = sum(kind for kind, python in PYTHON_TYPES.items() if cls in _class(python).ancestors)
    return sure | (NOTHING if cls in _FULLY_LISTED else OTHER), sure


def _class(python: Value) -> Class:
    if python is FunctionType:
        return classes.FUNCTION
    return classes.NATIVE_CLASSES.get(python) or python.dylan_class
