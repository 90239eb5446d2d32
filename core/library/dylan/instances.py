"""`make` and `initialize` (chapter 5)."""

from collections.abc import Sequence

from core.runtime.builtins import generic_of
from core.runtime.classes import CLASS, GENERIC_FUNCTION, OBJECT, TYPE, Class, Type, Value, class_of
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.signatures import ANY_RESULTS, check_keywords, keyword_values
from core.runtime.slots import InstanceClass
from core.runtime.values import symbol

library = Declarations("dylan")

make = library.generic("make", TYPE, all_keys=True)
initialize = library.generic("initialize", OBJECT, all_keys=True, results=ANY_RESULTS)
is_slot_initialized = library.generic("slot-initialized?", OBJECT, OBJECT)


@library.method(make, TYPE)
def _refuse_type(wanted: Type, *options: Value) -> Value:
    raise Fault("instances of %= cannot be made with make", wanted)


@library.method(make, CLASS)
def make_instance(cls: Class, *supplied: Value) -> Value:
    if cls.abstract:
        raise Fault("%= is abstract, so it has no direct instances to make", cls)
    if not isinstance(cls, InstanceClass):
        return _refuse_type(cls)
    layout = cls.layout()
    instance = layout.python()
    check_init_keywords(cls, instance, supplied)
    given = keyword_values(supplied)
    options = [*supplied]
    for key, keyword in layout.keywords.items():
        if key not in given and keyword.default is not None:
            given[key] = keyword.default.get()
            options += symbol(key), given[key]
        if key in given:
            keyword.type.check(given[key], keyword_role(cls, key))
        elif keyword.required:
            raise missing_keyword(cls, key)
    for slot, default in layout.slots.items():
        slot.fill(default, instance, None if slot.keyword is None else given.get(slot.keyword))
    initialize(instance, *options)
    return instance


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


@library.method(is_slot_initialized, OBJECT, GENERIC_FUNCTION)
def _is_slot_initialized(instance: Value, getter: Value) -> bool:
    cls = class_of(instance)
    slot = cls.find_slot(getter) if isinstance(cls, InstanceClass) else None
    if slot is None or slot.allocation == "virtual":
        raise Fault("%= is not the getter of a stored slot of %=", getter, instance)
    return slot.is_initialized(instance)
