"""The functions that make and examine types and functions (chapter 12)."""

from math import inf
from types import FunctionType

from core.runtime import classes
from core.runtime.builtins import generic_of
from core.runtime.classes import (
    CLASS,
    FUNCTION,
    GENERIC_FUNCTION,
    INTEGER,
    METHOD,
    OBJECT,
    SEQUENCE,
    TYPE,
    Class,
    Function,
    Type,
    Value,
    class_of,
)
from core.runtime.containers import PLAIN_SEQUENCES, make_list
from core.runtime.declare import Declarations
from core.runtime.faults import Fault, TypeFault
from core.runtime.functions import info_of
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.sealing import Seals
from core.runtime.specificity import is_applicable, specializers
from core.runtime.types import (
    LimitedCollection,
    LimitedInteger,
    Singleton,
    Subclass,
    is_subtype,
    union,
)
from core.runtime.values import symbol, values

library = Declarations("dylan")
common = Declarations("common-extensions")

_EXTENSIONS = (classes.BYTE_CHARACTER, classes.STRETCHY_SEQUENCE)

library.classes(*(c for c in vars(classes).values() if type(c) is Class and c not in _EXTENSIONS))
library.constant("<extended-float>", classes.DOUBLE_FLOAT)
library.function("values")(values)
library.function("object-class")(class_of)
library.function("subtype?", TYPE, TYPE)(is_subtype)


def applied_arguments(arguments: tuple[Value, ...]) -> list[Value]:
    """The arguments that `apply` passes on."""
    last = arguments[-1]
    if type(last) not in PLAIN_SEQUENCES:
        SEQUENCE.check(last, "the last argument of apply")
    return [*arguments[:-1], *items_of(last)]


@library.function("apply")
def apply(function: Function, first: Value, *more: Value) -> Value:
    if type(function) is not FunctionType:
        FUNCTION.check(function, "the first argument of apply")
    if not more and type(first) in PLAIN_SEQUENCES:
        return function(*items_of(first))
    return function(*applied_arguments((first, *more)))


# Types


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
) -> Type:
    widest = classes.CHARACTER if classes.STRING in cls.ancestors else OBJECT
    of = classes.CHARACTER if of is classes.BYTE_CHARACTER else of or widest  # all of them are
    if not is_subtype(of, classes.REAL if cls is classes.RANGE else widest):
        raise Fault("the elements of a %= cannot be of type %=", cls, of)
    if size is not False and classes.STRETCHY_COLLECTION in cls.ancestors:
        raise Fault("a limited %= cannot have a size, as it is stretchy", cls)
    shape = None
    if dimensions is not False:
        if cls is not classes.ARRAY or size is not False:
            raise Fault("dimensions: is only for a limited <array> that has no size:")
        extents = items_of(SEQUENCE.check(dimensions, "the dimensions"))
        shape = tuple(LimitedInteger(0).check(extent, "each dimension") for extent in extents)
    base = classes.SIMPLE_VECTOR if cls in (classes.VECTOR, classes.SIMPLE_OBJECT_VECTOR) else cls
    return LimitedCollection(base, of, None if size is False else size, shape, default_fill)


class DefinedClasses(list[Class]):
    """The classes that a program has made."""


@library.function("all-superclasses", CLASS)
def _all_superclasses(cls: Class) -> Value:
    return make_list(cls.precedence)


@library.function("direct-superclasses", CLASS)
def _direct_superclasses(cls: Class) -> Value:
    return make_list(cls.superclasses)


@library.function("direct-subclasses", CLASS)
def _direct_subclasses(cls: Class) -> Value:
    program = current()
    defined = program.state(DefinedClasses)
    names = () if cls in defined else program.builtins  # each of which may load a file
    named = [program.builtins[name] for name in names if name.startswith("<")]
    known = [other for other in named if isinstance(other, Class)] + defined
    return make_list([other for other in dict.fromkeys(known) if cls in other.superclasses])


# Functions


@library.function("add-method", GENERIC_FUNCTION, METHOD)
def _add_method(generic: Function, method: Function) -> Value:
    current().state(Seals).check_method(generic, method)
    return method, generic_of(generic).add(method) or False


@library.function("remove-method", GENERIC_FUNCTION, METHOD)
def _remove_method(generic: Function, method: Function) -> Value:
    if method not in generic_of(generic).methods:
        raise Fault("%= is not a method of %=", method, generic)
    current().state(Seals).check_method(generic, method)
    generic_of(generic).remove(method)
    return method


@library.function("find-method", GENERIC_FUNCTION, SEQUENCE)
def _find_method(generic: Function, types: Value) -> Value:
    wanted = [TYPE.check(item, "each specializer") for item in items_of(types)]
    return generic_of(generic).find(wanted) or False


@library.function("generic-function-methods", GENERIC_FUNCTION)
def _methods(generic: Function) -> Value:
    return make_list(generic_of(generic).methods)


@library.function("generic-function-mandatory-keywords", GENERIC_FUNCTION)
def _keywords(function: Function) -> Value:
    keys = info_of(function).signature.keys
    return keys is not None and make_list([symbol(key) for key in keys])


@library.function("function-specializers", FUNCTION)
def _specializers(function: Function) -> Value:
    return make_list(specializers(function))


@library.function("function-arguments", FUNCTION)
def _arguments(function: Function) -> Value:
    signature = info_of(function).signature
    keys = symbol("all") if signature.all_keys else _keywords(function)
    return len(signature.required), signature.rest and signature.keys is None, keys


@library.function("function-return-values", FUNCTION)
def _return_values(function: Function) -> Value:
    results = info_of(function).signature.results
    return make_list(results.required), results.rest or False


def _applicable(function: Function, arguments: tuple[Value, ...]) -> list[Function]:
    signature = info_of(function).signature
    extra = len(arguments) - len(signature.required)
    if extra < 0 or (extra and signature.fixed):
        return []
    if GENERIC_FUNCTION.contains(function):
        return generic_of(function).applicable(arguments)
    return [function] if is_applicable(function, arguments) else []


@library.function("applicable-method?", FUNCTION)
def _is_applicable(function: Function, *arguments: Value) -> bool:
    return bool(_applicable(function, arguments))


@library.function("sorted-applicable-methods", GENERIC_FUNCTION)
def _sorted_methods(generic: Function, *arguments: Value) -> Value:
    ordered, ambiguous = generic_of(generic).sort(_applicable(generic, arguments), arguments)
    return make_list(ordered), make_list(ambiguous)
