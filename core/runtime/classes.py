"""Classes, the class of any value, and the graph of the manual's classes (chapter 11)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from types import FunctionType
from typing import Any, ClassVar, TypeVar

from core.runtime.faults import Fault, TypeFault

Value = Any
Function = Callable[..., Value]
P = TypeVar("P", bound="type[Object]")


class Object:
    """The base of every value but integers, double floats, booleans and functions."""

    __slots__ = ()
    dylan_class: ClassVar[Class]


class Type(Object):
    __slots__ = ()

    def contains(self, value: Value) -> bool:
        raise NotImplementedError

    def covers(self, cls: Class) -> bool | None:
        """Whether direct instances of `cls` are of this type, or None if only some may be."""
        raise NotImplementedError

    def describe(self, show: Callable[[Value], str]) -> str:
        """The expression that makes this type."""
        raise NotImplementedError

    def check(self, value: Value, role: str = "") -> Value:
        if not self.contains(value):
            raise TypeFault(value, self, role)
        return value


class Class(Type):
    """`storage` is the Python base that instances of a program's subclasses are built on."""

    __slots__ = ("abstract", "ancestors", "name", "precedence", "sealed", "storage", "superclasses")

    def __init__(
        self, name: str, *superclasses: Class, abstract: bool = False, sealed: bool = False
    ) -> None:
        self.name = name
        self.superclasses = superclasses
        self.abstract = abstract
        self.sealed = sealed
        self.storage: type[Object] | None = None
        self.precedence: tuple[Class, ...] = (self, *_merge_precedence(name, superclasses))
        self.ancestors = frozenset(self.precedence)

    def contains(self, value: Value) -> bool:
        if type(value) is FunctionType:
            return self in class_of(value).ancestors
        return self in (NATIVE_CLASSES.get(type(value)) or value.dylan_class).ancestors

    def covers(self, cls: Class) -> bool:
        return self in cls.ancestors

    def describe(self, show: Callable[[Value], str]) -> str:
        return self.name

    def represented_by(self, python: P) -> P:
        """Decorates the Python class whose instances are direct instances of this class."""
        python.dylan_class = self
        return python

    def stored_in(self, python: P) -> P:
        """Decorates the Python class that holds the state of an open class's subclasses."""
        self.storage = python
        return python


def _merge_precedence(name: str, superclasses: Sequence[Class]) -> Sequence[Class]:
    """The C3 order: it keeps that of each superclass, and that of the superclass list."""
    if len(superclasses) == 1:
        return superclasses[0].precedence
    orders = [*(cls.precedence for cls in superclasses), tuple(superclasses)]
    merged = []
    while orders := [order for order in orders if order]:
        waiting = {cls for order in orders for cls in order[1:]}
        chosen = next((order[0] for order in orders if order[0] not in waiting), None)
        if chosen is None:
            raise Fault("the superclasses of %s cannot be put in a consistent order", name)
        merged.append(chosen)
        orders = [order[1:] if order[0] is chosen else order for order in orders]
    return merged


def class_of(value: Value) -> Class:
    cls: Class | None = NATIVE_CLASSES.get(type(value))
    if cls is not None:
        return cls
    if type(value) is FunctionType:
        cls = value.info.dylan_class if hasattr(value, "info") else METHOD
    else:
        cls = value.dylan_class
    assert cls is not None
    return cls


def _open(name: str, *superclasses: Class) -> Class:
    return Class(name, *superclasses, abstract=True)


def _sealed(name: str, *superclasses: Class, abstract: bool = False) -> Class:
    return Class(name, *superclasses, abstract=abstract, sealed=True)


OBJECT = _open("<object>")
BOOLEAN = _sealed("<boolean>", OBJECT)
CHARACTER = _sealed("<character>", OBJECT, abstract=True)
BYTE_CHARACTER = _sealed("<byte-character>", CHARACTER)  # a <byte-string> holds any character
SYMBOL = _sealed("<symbol>", OBJECT)

TYPE = _sealed("<type>", OBJECT, abstract=True)
CLASS = _sealed("<class>", TYPE)
SINGLETON = _sealed("<singleton>", TYPE)
CLASS.represented_by(Class)

FUNCTION = _sealed("<function>", OBJECT, abstract=True)
GENERIC_FUNCTION = _sealed("<generic-function>", FUNCTION)
METHOD = _sealed("<method>", FUNCTION)

NUMBER = _open("<number>", OBJECT)
COMPLEX = _sealed("<complex>", NUMBER, abstract=True)
REAL = _sealed("<real>", COMPLEX, abstract=True)
FLOAT = _sealed("<float>", REAL, abstract=True)
SINGLE_FLOAT = _sealed("<single-float>", FLOAT)
DOUBLE_FLOAT = _sealed("<double-float>", FLOAT)
RATIONAL = _sealed("<rational>", REAL, abstract=True)
INTEGER = _sealed("<integer>", RATIONAL)

COLLECTION = _open("<collection>", OBJECT)
EXPLICIT_KEY_COLLECTION = _open("<explicit-key-collection>", COLLECTION)
SEQUENCE = _open("<sequence>", COLLECTION)
MUTABLE_COLLECTION = _open("<mutable-collection>", COLLECTION)
STRETCHY_COLLECTION = _open("<stretchy-collection>", COLLECTION)
MUTABLE_EXPLICIT_KEY_COLLECTION = _open(
    "<mutable-explicit-key-collection>", EXPLICIT_KEY_COLLECTION, MUTABLE_COLLECTION
)
MUTABLE_SEQUENCE = _open("<mutable-sequence>", SEQUENCE, MUTABLE_COLLECTION)
STRETCHY_SEQUENCE = _open("<stretchy-sequence>", SEQUENCE, STRETCHY_COLLECTION)
ARRAY = _open("<array>", MUTABLE_SEQUENCE)
VECTOR = _open("<vector>", ARRAY)
SIMPLE_VECTOR = _sealed("<simple-vector>", VECTOR, abstract=True)
SIMPLE_OBJECT_VECTOR = _sealed("<simple-object-vector>", SIMPLE_VECTOR)
STRETCHY_VECTOR = _open("<stretchy-vector>", VECTOR, STRETCHY_SEQUENCE)
DEQUE = _open("<deque>", MUTABLE_SEQUENCE, STRETCHY_SEQUENCE)
LIST = _sealed("<list>", MUTABLE_SEQUENCE, abstract=True)
PAIR = _sealed("<pair>", LIST)
EMPTY_LIST = _sealed("<empty-list>", LIST)
RANGE = _open("<range>", SEQUENCE)
STRING = _open("<string>", MUTABLE_SEQUENCE)
BYTE_STRING = _sealed("<byte-string>", STRING, VECTOR)
UNICODE_STRING = _sealed("<unicode-string>", STRING, VECTOR)
TABLE = _open("<table>", MUTABLE_EXPLICIT_KEY_COLLECTION, STRETCHY_COLLECTION)
OBJECT_TABLE = _open("<object-table>", TABLE)

NATIVE_CLASSES: dict[type, Class] = {int: INTEGER, float: DOUBLE_FLOAT, bool: BOOLEAN}
