"""Classes that have slots: what they inherit, and their getters and setters (chapter 5)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, cast

from core.runtime.builtins import generic_of
from core.runtime.classes import OBJECT, Class, Function, Object, Type, Value, class_of
from core.runtime.declare import Declarations, shared_generic
from core.runtime.faults import Fault, SealingFault
from core.runtime.functions import MethodInfo, checked_method
from core.runtime.program import current
from core.runtime.signatures import Results, Signature
from core.runtime.values import Single, one

ALLOCATIONS = ("instance", "class", "each-subclass", "virtual")


class Default(NamedTuple):
    """An init specification: a function to call each time, or else a value."""

    value: Value = False
    function: Function | None = None

    def get(self) -> Value:
        return self.value if self.function is None else one(self.function())


class Keyword(NamedTuple):
    """An initialization argument specification."""

    type: Type = OBJECT
    required: bool = False
    default: Default | None = None


class Slot:
    """An instance slot is the Python attribute `attribute`, which is absent until it is set."""

    def __init__(
        self,
        getter: Function,
        name: str,
        attribute: str,
        allocation: str = "instance",
        keyword: str | None = None,
        of_type: Type = OBJECT,
    ) -> None:
        self.getter = getter
        self.name = name
        self.attribute = attribute
        self.allocation = allocation
        self.keyword = keyword
        self.type = of_type
        self.role = f"the slot {name}"
        self._shared: dict[Class | None, Value] = {}

    def is_initialized(self, instance: Value) -> bool:
        if self.allocation == "instance":
            return hasattr(instance, self.attribute)
        return self._sharer(instance) in self._shared

    def store(self, value: Value, instance: Value) -> Value:
        if self.allocation == "instance":
            setattr(instance, self.attribute, value)
        else:
            self._shared[self._sharer(instance)] = value
        return value

    def fill(self, default: Default | None, instance: Value, given: Value = None) -> None:
        """Initialize it for a new instance. A shared slot keeps its value unless one is given."""
        if given is None and default is not None and not self.is_initialized(instance):
            given = default.get()
        if given is not None:
            self.store(self.type.check(given, self.role), instance)

    def getter_method(self, owner: Class) -> Function:
        attribute, per_instance = self.attribute, self.allocation == "instance"

        def get(instance: Value) -> Value:
            try:
                if not per_instance:
                    return self._shared[self._sharer(instance)]
                value = getattr(instance, attribute)
            except (AttributeError, KeyError):
                text = "the slot %s of this %s has not been initialized"
                raise Fault(text, self.name, class_of(instance).name) from None
            is_unboxed = type(value) is float and attribute in current().unboxed_slots
            return Single(value) if is_unboxed else value

        return self._method(self.name, (owner,), get)

    def setter_method(self, owner: Class, name: str) -> Function:
        return self._method(name, (self.type, owner), lambda value, to: self.store(value, to))

    def _method(self, name: str, required: tuple[Type, ...], body: Function) -> Function:
        signature = Signature(required, results=Results((self.type,)))
        body.__qualname__ = name
        return checked_method(MethodInfo(name, signature, lambda _: body))

    def _sharer(self, instance: Value) -> Class | None:
        return class_of(instance) if self.allocation == "each-subclass" else None


class Layout(NamedTuple):
    """All that a class has, by its own definition or by inheritance, to make instances with."""

    python: type[Object]
    slots: dict[Slot, Default | None]
    keywords: dict[str, Keyword]
    by_getter: dict[Function, Slot]


class InstanceClass(Class):
    """A class whose instances the default `make` method builds.

    Its clauses may name what is defined further down, so they are filled in by `complete`.
    """

    __slots__ = (
        "_layout",
        "before_first_make",
        "complete",
        "defaults",
        "follows_open_dylan",
        "keywords",
        "primary",
        "slots",
    )

    def __init__(
        self, name: str, *superclasses: Class, abstract: bool = False, primary: bool = False
    ) -> None:
        for cls in superclasses:
            if cls.sealed:
                raise SealingFault("%s cannot be a subclass of the sealed class %=", name, cls)
        if len(set(superclasses)) < len(superclasses):
            raise Fault("%s names one superclass twice", name)
        super().__init__(name, *superclasses, abstract=abstract)
        self.primary = primary
        self.follows_open_dylan = False  # see `core.dialect`
        self.slots: list[Slot] = []
        self.defaults: dict[Function, Default] = {}  # by getter, for own and inherited slots
        self.keywords: dict[str, Keyword] = {}
        self.complete: Callable[[], None] = lambda: None
        self.before_first_make: Callable[[], None] = lambda: None
        self._layout: Layout | None = None
        self._check_primary_classes()

    def lineage(self) -> Iterator[InstanceClass]:
        """This class and the superclasses that can have slots, the most general first."""
        return (cls for cls in reversed(self.precedence) if isinstance(cls, InstanceClass))

    def find_slot(self, getter: Function) -> Slot | None:
        slots = (slot for cls in self.lineage() for slot in cls.slots if slot.getter is getter)
        return next(slots, None)

    def add_slot(self, slot: Slot, default: Default | None, required: bool) -> None:
        self.slots.append(slot)
        if default is not None:
            self.defaults[slot.getter] = default
        if required and slot.keyword is not None:
            self.keywords[slot.keyword] = Keyword(required=True)

    def check_slots(self) -> None:
        getters = set()
        for cls in self.lineage():
            for slot in cls.slots:
                if slot.getter in getters:
                    raise Fault("%s has two slots named %s", self.name, slot.name)
                getters.add(slot.getter)

    def layout(self) -> Layout:
        if self._layout is None:
            self.before_first_make()
            for cls in self.lineage():
                cls.complete()
            defaults = {g: d for cls in self.lineage() for g, d in cls.defaults.items()}
            slots = [s for cls in self.lineage() for s in cls.slots if s.allocation != "virtual"]
            layout = Layout(
                self._python_class(slots),
                {slot: defaults.get(slot.getter) for slot in slots},
                self._inherit_keywords(),
                {slot.getter: slot for slot in slots},
            )
            self._layout = self._layout or layout  # an instance may have been made meanwhile
        return self._layout

    def types_changed(self) -> None:
        """Say that a slot or keyword has another type. Instances that exist stay as they are."""
        if self._layout is not None:
            self._layout = self._layout._replace(keywords=self._inherit_keywords())
        generic_of(current().builtins["initialize"]).forget()  # and so every plan for a `make`

    def _python_class(self, slots: Iterable[Slot]) -> type[Object]:
        """It repeats the inherited slots, as Python could not inherit them from two classes."""
        base = next((cls.storage for cls in self.precedence if cls.storage), Object)
        attributes = [slot.attribute for slot in slots if slot.allocation == "instance"]
        return type(self.name, (base,), {"__slots__": attributes, "dylan_class": self})

    def _inherit_keywords(self) -> dict[str, Keyword]:
        keywords: dict[str, Keyword] = {}
        for cls in self.lineage():
            for key, own in cls.keywords.items():
                if key in keywords and not own.required and own.default is None:
                    own = keywords[key]._replace(type=own.type)
                keywords[key] = own
            for getter in cls.defaults if cls.follows_open_dylan else ():
                slot = cls.find_slot(getter)
                if slot is not None and slot.keyword in keywords:
                    keywords[slot.keyword] = keywords[slot.keyword]._replace(required=False)
        return keywords

    def _check_primary_classes(self) -> None:
        primary = [c for c in self.precedence if c.storage or getattr(c, "primary", False)]
        for cls, later in zip(primary, primary[1:], strict=False):
            if later not in cls.ancestors:
                text = "%s cannot inherit from both of the primary classes %= and %="
                raise Fault(text, self.name, cls, later)


def builtin_class(name: str, *superclasses: Class, abstract: bool = False) -> InstanceClass:
    return InstanceClass(name, *superclasses, abstract=abstract)


def constant_slot(
    owner: InstanceClass,
    name: str,
    keyword: str,
    of_type: Type = OBJECT,
    default: Default | None = None,
) -> Function:
    """Give a built-in class a slot, and return its getter. Its attribute is its keyword, with
    underscores."""
    getter: Value = shared_generic(name, OBJECT)
    slot = Slot(getter, name, keyword.replace("-", "_"), keyword=keyword, of_type=of_type)
    owner.add_slot(slot, default, required=False)
    getter.info.add(lambda: slot.getter_method(owner))
    return cast(Function, getter)


def builtin_slot(
    library: Declarations,
    owner: InstanceClass,
    name: str,
    keyword: str,
    of_type: Type = OBJECT,
    default: Default | None = None,
) -> None:
    """Declare a constant slot and its getter."""
    library.generics(constant_slot(owner, name, keyword, of_type, default))
