"""`make` of classes, singletons and generic functions (chapter 11)."""

from core.library.dylan.instances import make
from core.runtime import classes
from core.runtime.builtins import generic_of
from core.runtime.classes import (
    CLASS,
    FUNCTION,
    GENERIC_FUNCTION,
    OBJECT,
    SEQUENCE,
    SYMBOL,
    TYPE,
    Class,
    Function,
    Type,
    Value,
)
from core.runtime.declare import Declarations
from core.runtime.dispatch import Generic, generic_function
from core.runtime.faults import Fault
from core.runtime.functions import info_of
from core.runtime.iteration import items_of, text_of
from core.runtime.program import current
from core.runtime.sealing import Seals
from core.runtime.signatures import Signature, check_keywords, keyword_values
from core.runtime.slots import ALLOCATIONS, Default, InstanceClass, Slot
from core.runtime.types import LimitedInteger, Singleton
from core.runtime.values import one

library = Declarations("dylan")

SLOT_OPTIONS = ("type", "init-keyword", "required-init-keyword", "init-value", "init-function")


class DefinedClasses(list[Class]):
    """The classes that a program has made."""


def new_class(
    name: str,
    superclasses: list[Value],
    abstract: bool,
    primary: bool = False,
    follows_open_dylan: bool = False,
) -> InstanceClass:
    checked = [CLASS.check(cls, f"each superclass of {name}") for cls in superclasses]
    cls = InstanceClass(name, *checked or [OBJECT], abstract=abstract, primary=primary)
    cls.follows_open_dylan = follows_open_dylan
    current().state(DefinedClasses).append(cls)
    return cls


def default_of(options: dict[str, Value], what: str) -> Default | None:
    """The init specification among the options of a slot or a keyword."""
    if "init-value" in options and "init-function" in options:
        raise Fault("%s has more than one default", what)
    if "init-function" in options:
        return Default(function=FUNCTION.check(options["init-function"], "an init-function:"))
    return Default(options["init-value"]) if "init-value" in options else None


def add_slot(
    cls: InstanceClass, getter: Function, attribute: str, allocation: str, options: dict[str, Value]
) -> Slot:
    name = info_of(getter).name
    default = default_of(options, f"the slot {name}")
    required = "required-init-keyword" in options
    if required and "init-keyword" in options:
        raise Fault("the slot %s has both an init-keyword: and a required-init-keyword:", name)
    keyword = options.get("required-init-keyword", options.get("init-keyword"))
    key = None if keyword is None else SYMBOL.check(keyword, "an init-keyword:").key
    of_type = TYPE.check(options.get("type", OBJECT), f"the type of the slot {name}")
    slot = Slot(getter, name, attribute, allocation, key, of_type)
    cls.add_slot(slot, default, required)
    return slot


def add_accessors(cls: Class, slot: Slot, setter: Function | None) -> None:
    if slot.allocation != "virtual":
        generic_of(slot.getter).add(slot.getter_method(cls))
        if setter is not None:
            generic_of(setter).add(slot.setter_method(cls, info_of(setter).name))


@library.method(make, Singleton(CLASS))
def _make_class(
    _: Class,
    *,
    superclasses: Value = OBJECT,
    abstract_p: Value = False,
    slots: Value = None,
    debug_name: Value = None,
) -> Class:
    name = "{an anonymous class}"
    if debug_name is not None:
        name = text_of(classes.STRING.check(debug_name, "the debug-name:"))
    listed = items_of(superclasses) if SEQUENCE.contains(superclasses) else [superclasses]
    current().state(Seals).check_superclasses(listed)
    cls = new_class(name, listed, abstract_p is not False)
    for spec in [] if slots is None else items_of(SEQUENCE.check(slots, "the slots:")):
        _add_described_slot(cls, items_of(SEQUENCE.check(spec, "each slot spec")))
    cls.check_slots()
    return cls


def _add_described_slot(cls: InstanceClass, spec: list[Value]) -> None:
    extra = ("getter", "setter", "deferred-type", "allocation")
    check_keywords("a slot spec", spec, SLOT_OPTIONS + extra)
    options = keyword_values(spec)
    getter = GENERIC_FUNCTION.check(options.get("getter", False), "the getter: of a slot")
    setter = options.get("setter", False)
    if setter is not False:
        GENERIC_FUNCTION.check(setter, "the setter: of a slot")
    allocation = "instance"
    if "allocation" in options:
        allocation = SYMBOL.check(options["allocation"], "the allocation: of a slot").key
    if allocation not in ALLOCATIONS:
        raise Fault("%= is not a slot allocation", options["allocation"])
    slot = add_slot(cls, getter, f"slot_{id(getter)}", allocation, options)
    if "deferred-type" not in options:
        add_accessors(cls, slot, setter or None)
        return
    earlier = cls.complete

    def complete() -> None:
        cls.complete = lambda: None
        earlier()
        slot.type = TYPE.check(one(options["deferred-type"]()), "a deferred-type:")
        add_accessors(cls, slot, setter or None)

    cls.complete = complete


@library.method(make, Singleton(classes.SINGLETON))
def _make_singleton(_: Class, *, object: Value) -> Type:
    return Singleton(object)


@library.method(make, Singleton(GENERIC_FUNCTION))
def _make_generic(
    _: Class,
    *,
    required: Value,
    rest_p: Value = False,
    key: Value = False,
    all_keys_p: Value = False,
    debug_name: Value = None,
) -> Function:
    if SEQUENCE.contains(required):
        types = tuple(TYPE.check(item, "each specializer") for item in items_of(required))
    else:
        types = (OBJECT,) * LimitedInteger(0, 255).check(required, "the number of arguments")
    keys = None
    if key is not False:
        listed = items_of(classes.COLLECTION.check(key, "the key: argument"))
        keys = tuple(SYMBOL.check(item, "each keyword").key for item in listed)
    if keys is not None and rest_p is not False:
        raise Fault("a generic function cannot have both rest?: and key:")
    if keys is None and all_keys_p is not False:
        raise Fault("a generic function with all-keys?: needs key: too")
    name = "an anonymous generic function"
    if debug_name is not None:
        name = text_of(classes.STRING.check(debug_name, "the debug-name:"))
    signature = Signature(types, rest_p is not False, keys, all_keys_p is not False)
    return generic_function(Generic(name, signature))
