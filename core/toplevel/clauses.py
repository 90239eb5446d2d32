"""What the clauses of a `define class` add to the class."""

import re
from collections.abc import Callable
from functools import cache

from core import syntax
from core.library.dylan.metaobjects import (
    SLOT_OPTIONS,
    add_accessors,
    add_slot,
    default_of,
)
from core.runtime.classes import OBJECT, TYPE, Function, Value
from core.runtime.faults import Fault
from core.runtime.signatures import Signature
from core.runtime.slots import ALLOCATIONS, InstanceClass, Keyword
from core.runtime.variables import Binding
from core.syntax import Node
from core.toplevel.engine import Engine
from core.tree import walk


def slot_attribute(key: str) -> str:
    """The Python attribute for the slots whose getter is the variable with this key."""
    return "slot_" + re.sub(r"[^a-z0-9]", lambda found: f"_{ord(found[0]):X}_", key)


def allocation_of(slot: syntax.Slot) -> str:
    return next(
        (word for word in slot.adjectives if word in (*ALLOCATIONS, "inherited")), "instance"
    )


class Clauses:
    """`generic_for` gives the generic function that a getter or setter is to be added to."""

    def __init__(
        self, engine: Engine, generic_for: Callable[[Binding, Signature, bool], Function]
    ) -> None:
        self._engine = engine
        self._variables = engine.variables
        self._generic_for = generic_for

    def add(self, cls: InstanceClass, clause: syntax.Slot | syntax.InitArgument) -> None:
        if isinstance(clause, syntax.InitArgument):
            key = str(clause.keyword.value).lower()
            options = self._options(clause, ("type", "init-value", "init-function"))
            declared = TYPE.check(options.get("type", OBJECT), f"the type of {key}:")
            default = default_of(options, f"the keyword {key}:")
            cls.keywords[key] = Keyword(declared, clause.required, default)
        elif allocation_of(clause) == "inherited":
            name = clause.getter.binding.name
            getter = self._variables.get(clause.getter.binding)
            if cls.find_slot(getter) is None:
                raise Fault("%= inherits no slot named %s", cls, name)
            if default := default_of(self._options(clause, SLOT_OPTIONS), f"the slot {name}"):
                cls.defaults[getter] = default
        else:
            self._add_slot(cls, clause)

    def _add_slot(self, cls: InstanceClass, clause: syntax.Slot) -> None:
        binding = clause.getter.binding
        options = self._options(clause, (*SLOT_OPTIONS, "setter"))
        if clause.type is not None:
            options["type"] = self._engine.value(clause.type)
        is_virtual = allocation_of(clause) == "virtual"
        getter = self._generic_for(binding, Signature((cls,)), is_virtual)
        attribute = slot_attribute(self._variables.key(binding))
        slot = add_slot(cls, getter, attribute, allocation_of(clause), options)
        setter = None
        if clause.setter is not None:
            setter = self._generic_for(
                clause.setter.binding, Signature((slot.type, cls)), is_virtual
            )
        add_accessors(cls, slot, setter)

    def _options(
        self, clause: syntax.Slot | syntax.InitArgument, known: tuple[str, ...]
    ) -> dict[str, Value]:
        """The evaluated options of a clause, with an init expression as an `init-function:`."""
        options = {}
        defaults = [o for o in clause.options if o.keyword in ("init-value", "init-function")]
        if len(defaults) + (clause.init is not None) > 1:
            raise Fault("this clause has more than one default")
        for option in clause.options:
            if option.keyword not in known:
                raise Fault("%s: is not an option of this clause", option.keyword)
            if option.keyword == "init-value" and self._looks_ahead(option.value):
                options["init-function"] = self._once(option.value)
            elif option.keyword != "setter":
                options[option.keyword] = self._engine.value(option.value)
        if isinstance(clause.init, syntax.Literal):
            options["init-value"] = self._engine.value(clause.init)
        elif clause.init is not None:
            options["init-function"] = self._engine.initializer(clause.init)
        return options

    def _looks_ahead(self, node: Node) -> bool:
        used = (each.binding for each in walk(node) if isinstance(each, syntax.Variable))
        return any(isinstance(b, syntax.Global) and not self._variables.is_defined(b) for b in used)

    def _once(self, node: Node) -> Function:
        value = cache(lambda: self._engine.value(node))
        return lambda: value()
