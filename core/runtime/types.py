"""The types that are not classes, and the subtype relation (chapter 5)."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import inf, prod
from types import FunctionType

from core.runtime import classes
from core.runtime.classes import OBJECT, TYPE, Class, Type, Value, class_of
from core.runtime.program import current
from core.runtime.values import identical, one

Show = Callable[[Value], str]

UNION = Class("<union>", TYPE, sealed=True)
SUBCLASS = Class("<subclass>", TYPE, sealed=True)
LIMITED_INTEGER = Class("<limited-integer>", TYPE, sealed=True)
LIMITED_COLLECTION = Class("<limited-collection>", TYPE, sealed=True)


@classes.SINGLETON.represented_by
class Singleton(Type):
    __slots__ = ("object",)

    def __init__(self, value: Value) -> None:
        self.object = value

    def contains(self, value: Value) -> bool:
        own = self.object
        return value is own or (type(value) is type(own) and identical(value, own))

    def covers(self, cls: Class) -> bool | None:
        return None if class_of(self.object) is cls else False

    def describe(self, show: Show) -> str:
        return f"singleton({show(self.object)})"


@UNION.represented_by
class Union(Type):
    """Made by `union`, so that no member is itself a union."""

    __slots__ = ("_objects", "_others", "members")

    def __init__(self, members: tuple[Type, ...]) -> None:
        self.members = members
        self._objects: dict[type, set[Value]] = {}  # of the singletons, by their Python types
        self._others: list[Type] = []
        for member in members:
            if type(member) is Singleton and member.object == member.object:  # unlike a NaN
                self._objects.setdefault(type(member.object), set()).add(member.object)
            else:
                self._others.append(member)

    def contains(self, value: Value) -> bool:
        if value in self._objects.get(type(value), ()):
            return True
        for member in self._others:  # noqa: SIM110 (`any` takes three times as long)
            if member.contains(value):
                return True
        return False

    def covers(self, cls: Class) -> bool | None:
        answers = {member.covers(cls) for member in self.members}
        return True if True in answers else None if None in answers else False

    def describe(self, show: Show) -> str:
        return f"type-union({', '.join(member.describe(show) for member in self.members)})"


def union(types: Iterable[Type]) -> Type:
    members: list[Type] = []
    for given in types:
        for member in given.members if isinstance(given, Union) else (given,):
            if not any(is_subtype(member, kept) for kept in members):
                members = [kept for kept in members if not is_subtype(kept, member)] + [member]
    return members[0] if len(members) == 1 else Union(tuple(members))


@SUBCLASS.represented_by
class Subclass(Type):
    """The type whose instances are a class and its subclasses."""

    __slots__ = ("base",)

    def __init__(self, base: Class) -> None:
        self.base = base

    def contains(self, value: Value) -> bool:
        return isinstance(value, Class) and self.base in value.ancestors

    def covers(self, cls: Class) -> bool | None:
        return None if cls is classes.CLASS else False

    def describe(self, show: Show) -> str:
        return f"subclass({self.base.name})"


@LIMITED_INTEGER.represented_by
class LimitedInteger(Type):
    __slots__ = ("max", "min")

    def __init__(self, minimum: float = -inf, maximum: float = inf) -> None:
        self.min = minimum
        self.max = maximum

    def contains(self, value: Value) -> bool:
        return type(value) is int and self.min <= value <= self.max

    def covers(self, cls: Class) -> bool | None:
        return None if cls is classes.INTEGER else False

    def describe(self, show: Show) -> str:
        bounds = [("min", self.min), ("max", self.max)]
        options = "".join(f", {word}: {bound}" for word, bound in bounds if abs(bound) != inf)
        return f"limited(<integer>{options})"


@LIMITED_COLLECTION.represented_by
class LimitedCollection(Type):
    """An instance has the field `element_type`, unless that is the default of its class."""

    __slots__ = ("base", "default_fill", "dimensions", "of", "size")

    def __init__(
        self,
        base: Class,
        of: Type,
        size: int | None = None,
        dimensions: tuple[int, ...] | None = None,
        default_fill: Value = None,
    ) -> None:
        self.base = base
        self.default_fill = default_fill
        self.of = of
        self.size = size if dimensions is None else prod(dimensions)
        self.dimensions = dimensions

    def contains(self, value: Value) -> bool:
        if not (self.base.contains(value) and is_equivalent(element_type(value), self.of)):
            return False
        if self.size is None:
            return True
        if classes.STRETCHY_COLLECTION.contains(value):
            return False
        names = current().builtins
        if self.dimensions is None:
            return identical(one(names["size"](value)), self.size)
        axes = range(names["rank"](value))
        return self.dimensions == tuple([names["dimension"](value, axis) for axis in axes])

    def covers(self, cls: Class) -> bool | None:
        return None if self.base in cls.ancestors else False

    def describe(self, show: Show) -> str:
        shape = "" if self.size is None else f", size: {self.size}"
        if self.dimensions is not None:
            shape = f", dimensions: #[{', '.join(map(str, self.dimensions))}]"
        return f"limited({self.base.name}, of: {self.of.describe(show)}{shape})"


def element_type(collection: Value) -> Type:
    default = classes.CHARACTER if classes.STRING.contains(collection) else OBJECT
    return getattr(collection, "element_type", default)


def covers_type_of(wanted: Type, value: Value) -> bool | None:
    """Whether all values of the same Python type as `value` are of a type; None if some are."""
    if type(value) is not FunctionType:
        return wanted.covers(class_of(value))
    answer = wanted.covers(classes.METHOD)
    return answer if answer is wanted.covers(classes.GENERIC_FUNCTION) else None


def remembering_test(wanted: Type, accepted: set[type]) -> Callable[[Value], bool]:
    """`wanted.contains`, noting in `accepted` the Python types that need not be tested again."""
    answers: dict[type, bool | None] = {}

    def test(value: Value) -> bool:
        try:
            answer = answers[type(value)]
        except KeyError:
            answer = answers[type(value)] = covers_type_of(wanted, value)
            if answer:
                accepted.add(type(value))
        return wanted.contains(value) if answer is None else answer

    return test


def is_subtype(sub: Type, sup: Type) -> bool:
    if sub is sup or sup is OBJECT:
        return True
    match sub, sup:
        case Class(), Class():
            return sup in sub.ancestors
        case Singleton(), _:
            return sup.contains(sub.object)
        case Union(), _:
            return all(is_subtype(member, sup) for member in sub.members)
        case _, Union():
            return any(is_subtype(sub, member) for member in sup.members)
        case Subclass(), Subclass():
            return sup.base in sub.base.ancestors
        case Subclass(), Class():
            return sup in classes.CLASS.ancestors
        case Class(), Subclass():
            return sub is classes.CLASS and sup.base is OBJECT
        case LimitedInteger(), LimitedInteger():
            return sup.min <= sub.min and sub.max <= sup.max
        case LimitedInteger(), Class():
            return sup in classes.INTEGER.ancestors
        case Class(), LimitedInteger():
            return sub is classes.INTEGER and (sup.min, sup.max) == (-inf, inf)
        case LimitedCollection(), LimitedCollection():
            return (
                sup.base in sub.base.ancestors
                and is_equivalent(sub.of, sup.of)
                and sup.size in (None, sub.size)
                and sup.dimensions in (None, sub.dimensions)
            )
        case LimitedCollection(), Class():
            return sup in sub.base.ancestors
    return False


def is_equivalent(left: Type, right: Type) -> bool:
    return is_subtype(left, right) and is_subtype(right, left)
