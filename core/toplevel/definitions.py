"""What each definition does. Both engines share it, and only evaluate the expressions inside."""

import re
from collections.abc import Callable
from functools import cache

from core import syntax
from core.closures import signature_of
from core.environments import Environment, bind_all
from core.library.dylan.metaobjects import (
    SLOT_OPTIONS,
    add_accessors,
    add_slot,
    default_of,
    new_class,
)
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, OBJECT, TYPE, Function, Type, Value
from core.runtime.dispatch import Generic, generic_function
from core.runtime.faults import Fault
from core.runtime.functions import info_of
from core.runtime.program import current
from core.runtime.sealing import Domain, Seals
from core.runtime.signatures import Signature, incongruence
from core.runtime.slots import ALLOCATIONS, InstanceClass, Keyword
from core.runtime.values import one
from core.runtime.variables import Binding, is_builtin, owner_of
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


class Definitions:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.variables = engine.variables
        self.define_generic_early: Callable[[str], object] = lambda key: None
        self.define_methods_early: Callable[[str], bool] = lambda key: False
        self.define_initializers_early: Callable[[], None] = lambda: None
        self.unfinished: list[InstanceClass] = []  # classes whose clauses are yet to be evaluated
        self.implicit: set[str] = set()  # the keys of generic functions that a method made
        self.replaceable: set[str] = set()  # the keys that earlier input to a listener defined

    def run(self, node: Node) -> None:
        match node:
            case syntax.DefineVariable() | syntax.Let():
                self._define_variables(node.variables, node.value)
            case syntax.LocalMethods():
                for binder, method in zip(node.names, node.methods, strict=True):
                    binding = binder.binding
                    self.variables.define(binding, self.engine.method(method, binding.name))
            case syntax.DefineGeneric():
                self.implicit.discard(self.variables.key(node.name.binding))
                signature = signature_of(node.parameters, node.results, self._type_of)
                generic = self._new_generic(node.name.binding, signature)
                self._seal(node, lambda: (generic, ()))
            case syntax.DefineMethod():
                function = self.engine.method(node.method, node.name.binding.name)
                generic = self._generic_for(node.name.binding, info_of(function).signature)
                generic_of(generic).add(function)
                self._seal(node, lambda: (generic, info_of(function).signature.required))
            case syntax.DefineDomain():
                self._seal(node, lambda: self._domain(node))
            case syntax.DefineClass():
                self._define_class(node)

    def _seal(self, node: syntax.Definition, domain: Callable[[], Domain]) -> None:
        if "sealed" in node.adjectives:
            current().state(Seals).domains.append(domain)

    def _domain(self, node: syntax.DefineDomain) -> Domain:
        types = [TYPE.check(self._value(each), "each type of a domain") for each in node.types]
        return self.variables.get(node.name.binding), types

    def _value(self, node: Node) -> Value:
        return one(self.engine.evaluate(node))

    def _type_of(self, binder: syntax.Binder) -> Type | None:
        return self.engine.evaluator.type_of(binder, Environment(self.variables))

    def _define_variables(self, variables: syntax.Variables, value: Node) -> None:
        types = [self._type_of(binder) for binder in variables.required]
        if isinstance(value, syntax.Method) and variables.required:
            results = self.engine.method(value, variables.required[0].binding.name)
        else:
            results = self.engine.evaluate(value)
        bind_all(self.variables, variables, results, types)

    def _new_generic(self, binding: Binding, signature: Signature) -> Function:
        generic, key = Generic(binding.name, signature), self.variables.key(binding)
        generic.define_later_methods = lambda: self.define_methods_early(key)
        function = generic_function(generic)
        self.variables.define(binding, function)
        return function

    def _generic_for(self, binding: Binding, method: Signature) -> Function:
        """The generic function that a method is to be added to, made now if there is none."""
        key = self.variables.key(binding)
        self.define_generic_early(key)
        if self.variables.is_defined(binding):
            existing: Function = self.variables.get(binding)
            is_generic = GENERIC_FUNCTION.contains(existing)
            if is_generic and not incongruence(info_of(existing).signature, method):
                return existing
            if not self._may_replace(binding, key, is_generic):
                if not is_generic:
                    text = "`%s` is not a generic function, so no method can be added to it"
                    raise Fault(text, binding.name)
                return existing
        self.implicit.add(key)
        self.replaceable.discard(key)
        keys = None if method.keys is None else ()
        required = (OBJECT,) * len(method.required)
        return self._new_generic(binding, Signature(required, method.rest and keys is None, keys))

    def _may_replace(self, binding: Binding, key: str, is_generic: bool) -> bool:
        """Programs from books have their own `print` or `position`, which `dylan` lacks."""
        if is_builtin(binding) and key not in self.implicit:
            return owner_of(binding.name) != "dylan"
        return key in self.replaceable and (key in self.implicit or not is_generic)

    # Classes

    def _define_class(self, node: syntax.DefineClass) -> None:
        """Bind the class now, and leave its clauses until they can refer to it."""
        superclasses = [self._value(each) for each in node.superclasses]
        abstract, primary = "abstract" in node.adjectives, "primary" in node.adjectives
        cls = new_class(node.name.binding.name, superclasses, abstract, primary)
        self.variables.define(node.name.binding, cls)
        if "sealed" in node.adjectives:
            current().state(Seals).classes.append(cls)

        def complete() -> None:
            cls.complete = lambda: None
            for superclass in cls.lineage():
                superclass.complete()
            for clause in node.clauses:
                self.engine.at(clause, self._add_clause, cls, clause)
            self.engine.at(node, cls.check_slots)

        cls.complete, cls.before_first_make = complete, self.define_initializers_early
        self.unfinished.append(cls)

    def _add_clause(self, cls: InstanceClass, clause: syntax.Slot | syntax.InitArgument) -> None:
        if isinstance(clause, syntax.InitArgument):
            key = str(clause.keyword.value).lower()
            options = self._options(clause, ("type", "init-value", "init-function"))
            declared = TYPE.check(options.get("type", OBJECT), f"the type of {key}:")
            default = default_of(options, f"the keyword {key}:")
            cls.keywords[key] = Keyword(declared, clause.required, default)
        elif allocation_of(clause) == "inherited":
            name = clause.getter.binding.name
            getter = self.variables.get(clause.getter.binding)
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
            options["type"] = self._value(clause.type)
        getter = self._generic_for(binding, Signature((cls,)))
        attribute = slot_attribute(self.variables.key(binding))
        slot = add_slot(cls, getter, attribute, allocation_of(clause), options)
        setter = None
        if clause.setter is not None:
            setter = self._generic_for(clause.setter.binding, Signature((slot.type, cls)))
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
                options[option.keyword] = self._value(option.value)
        if isinstance(clause.init, syntax.Literal):
            options["init-value"] = self._value(clause.init)
        elif clause.init is not None:
            options["init-function"] = self.engine.initializer(clause.init)
        return options

    def _looks_ahead(self, node: Node) -> bool:
        used = (each.binding for each in walk(node) if isinstance(each, syntax.Variable))
        return any(isinstance(b, syntax.Global) and not self.variables.is_defined(b) for b in used)

    def _once(self, node: Node) -> Function:
        value = cache(lambda: self._value(node))
        return lambda: value()
