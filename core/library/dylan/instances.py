"""`make` and `initialize` (chapter 5)."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, NoReturn

from core.runtime.builtins import generic_of
from core.runtime.classes import (
    CLASS,
    FUNCTION,
    OBJECT,
    TYPE,
    Class,
    Function,
    Object,
    Type,
    Value,
    class_of,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault, TypeFault
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS, check_keywords, keyword_indexes
from core.runtime.slots import Default, InstanceClass, Slot
from core.runtime.types import remembering_test
from core.runtime.values import Symbol, symbol

library = Declarations("dylan")

make = library.generic("make", TYPE, all_keys=True)
initialize = library.generic("initialize", OBJECT, all_keys=True, results=ANY_RESULTS)
is_slot_initialized = library.generic("slot-initialized?", OBJECT, OBJECT)


@library.method(make, TYPE)
def _refuse_type(wanted: Type, *options: Value) -> NoReturn:
    raise Fault("instances of %= cannot be made with make", wanted)


# A value for `make` to find and check: its index among the arguments, its default, the Python types
# that are known to pass, and the check of any other.
_Step = tuple[int | None, Default | None, set[type], Callable[[Value], None]]


class _Plan(NamedTuple):
    """All that `make` does for one class when it is given certain keywords."""

    python: type[Object]
    keywords: list[tuple[Symbol, _Step]]
    slots: list[tuple[Slot, str | None, _Step]]  # each with its attribute, unless it is shared
    initialize: Function | None


class _Plans(dict[tuple[Value, ...], _Plan]):
    def __init__(self) -> None:
        generic_of(initialize).on_change.append(self.clear)


@library.method(make, CLASS)
def make_instance(cls: Class, *options: Value) -> Value:
    plans, key = current().state(_Plans), (cls, len(options), *options[::2])
    plan = plans.get(key) or plans.setdefault(key, _plan(cls, options))
    instance = plan.python()
    for keyword, (place, default, accepted, check) in plan.keywords:
        if default is not None:
            options += keyword, default.get()
        if place is not None and type(options[place]) not in accepted:
            check(options[place])
    for slot, attribute, (place, default, accepted, check) in plan.slots:
        value = None if place is None else options[place]
        if attribute is None:
            slot.fill(default, instance, value)
            continue
        if value is None and default is not None:
            value = default.value if default.function is None else default.get()
        if type(value) not in accepted:
            check(value)
        setattr(instance, attribute, value)
    if plan.initialize is not None:
        plan.initialize(instance, *options)
    return instance


def _plan(cls: Class, options: Sequence[Value]) -> _Plan:
    if cls.abstract:
        raise Fault("%= is abstract, so it has no direct instances to make", cls)
    if not isinstance(cls, InstanceClass):
        _refuse_type(cls)
    layout = cls.layout()
    sample = layout.python()
    check_init_keywords(cls, sample, options)
    places, count = keyword_indexes(options[::2]), len(options)
    keywords = []
    for key, keyword in layout.keywords.items():
        default = None if key in places else keyword.default
        if default is not None:  # it joins the arguments
            places[key], count = count + 1, count + 2
        elif keyword.required and key not in places:
            raise missing_keyword(cls, key)
        if default is not None or (key in places and keyword.type is not OBJECT):
            step = _step(places[key], default, keyword.type, keyword_role(cls, key))
            keywords.append((symbol(key), step))
    slots = [
        (
            slot,
            slot.attribute if slot.allocation == "instance" else None,
            _step(places.get(slot.keyword or ""), default, slot.type, slot.role),
        )
        for slot, default in layout.slots.items()
        if slot.keyword in places or default is not None
    ]
    body = generic_of(initialize).select((sample,)).body
    return _Plan(layout.python, keywords, slots, None if body is initialize_nothing else body)


def _step(place: int | None, default: Default | None, wanted: Type, role: str) -> _Step:
    accepted: set[type] = set()
    test = remembering_test(wanted, accepted)

    def check(value: Value) -> None:
        if not test(value):
            raise TypeFault(value, wanted, role)

    return place, default, accepted, check


def check_init_keywords(cls: InstanceClass, instance: Value, supplied: Sequence[Value]) -> None:
    if not supplied:
        return
    layout = cls.layout()
    permitted = None
    if not cls.follows_open_dylan:
        permitted = generic_of(initialize).select((instance,)).keywords
    if permitted is not None:
        permitted = permitted.union(layout.keywords, (s.keyword for s in layout.slots if s.keyword))
    check_keywords(f"make({cls.name})", supplied, permitted)


def keyword_role(cls: Class, key: str) -> str:
    return f"the {key}: argument of make({cls.name})"


def missing_keyword(cls: Class, key: str) -> Fault:
    return Fault("make(%=) needs the keyword argument %s:", cls, key)


@library.method(initialize, OBJECT)
def initialize_nothing(instance: Value, *options: Value) -> Value:
    return instance


@library.method(is_slot_initialized, OBJECT, FUNCTION)
def _is_slot_initialized(instance: Value, getter: Value) -> bool:
    cls = class_of(instance)
    slot = cls.layout().by_getter.get(getter) if isinstance(cls, InstanceClass) else None
    if slot is None:
        raise Fault("%= is not the getter of a stored slot of %=", getter, instance)
    return slot.is_initialized(instance)
