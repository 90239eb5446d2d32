"""What each definition does. Both engines share it, and only evaluate the expressions inside."""

from collections.abc import Callable, Sequence
from threading import RLock

from core import dialect, syntax
from core.closures import signature_of
from core.environments import Environment, bind_all
from core.library.dylan.metaobjects import (
    new_class,
)
from core.library.exports import owner_of
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, OBJECT, TYPE, Function, Type
from core.runtime.dispatch import Generic, generic_function
from core.runtime.faults import Fault
from core.runtime.functions import info_of
from core.runtime.program import current
from core.runtime.sealing import Domain, Seals
from core.runtime.signatures import Signature, incongruence
from core.runtime.slots import InstanceClass
from core.runtime.variables import Binding, is_builtin
from core.syntax import Node
from core.toplevel.agenda import Agenda
from core.toplevel.clauses import Clauses
from core.toplevel.engine import Engine


def is_thread_variable(form: Node | None) -> bool:
    return isinstance(form, syntax.DefineVariable) and "thread" in form.adjectives


class Definitions:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.variables = engine.variables
        self.variables.define_early = self._run_early
        self.agenda = Agenda((), self.variables)
        self._clauses = Clauses(engine, self._generic_for)
        self._lock = RLock()  # a thread waits for a definition that another is running early
        self._depth = 0  # of definitions that are running
        self._unfinished: list[InstanceClass] = []  # classes whose clauses are yet to be evaluated
        self._implicit: set[str] = set()  # the keys of generic functions that a method made
        self._replaceable: set[str] = set()  # the keys that earlier input to a listener defined

    def expect(self, forms: Sequence[Node]) -> None:
        """See the forms that are about to run, so that a definition among them can run early."""
        self.agenda = Agenda(forms, self.variables)
        self._replaceable = set(self.variables.namespace)

    def run(self, form: Node) -> None:
        """Classes are finished only outside all definitions, as these may depend on each other."""
        self.agenda.waiting.discard(form)
        self._depth += 1
        try:
            self.engine.at(form, self._define, form)
            if self._depth == 1:
                self._finish_classes()
        finally:
            self._depth -= 1

    def _define(self, node: Node) -> None:
        match node:
            case syntax.DefineVariable() | syntax.Let():
                self._define_variables(node.variables, node.value)
                if is_thread_variable(node) and self.engine.may_start_threads:
                    self._give_to_each_thread(node.variables)
            case syntax.LocalMethods():
                for binder, method in zip(node.names, node.methods, strict=True):
                    binding = binder.binding
                    self.variables.define(binding, self.engine.method(method, binding.name))
            case syntax.DefineGeneric():
                self._implicit.discard(self.variables.key(node.name.binding))
                signature = signature_of(node.parameters, node.results, self._type_of)
                generic = self._new_generic(node.name.binding, signature)
                self._seal(node, lambda: (generic, ()))
            case syntax.DefineMethod():
                function = self.engine.method(node.method, node.name.binding.name)
                is_first = not self.variables.is_defined(node.name.binding)
                generic = self._generic_for(node.name.binding, info_of(function).signature)
                if is_first and self.variables.key(node.name.binding) in self._implicit:
                    generic_of(generic).may_be_a_method = dialect.follows_open_dylan(node.name.name)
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
        types = [
            TYPE.check(self.engine.value(each), "each type of a domain") for each in node.types
        ]
        return self.variables.get(node.name.binding), types

    def _type_of(self, binder: syntax.Binder) -> Type | None:
        return self.engine.evaluator.type_of(binder, Environment(self.variables))

    def _define_variables(self, variables: syntax.Variables, value: Node) -> None:
        types = [self._type_of(binder) for binder in variables.required]
        if isinstance(value, syntax.Method) and variables.required:
            results = self.engine.method(value, variables.required[0].binding.name)
        else:
            results = self.engine.evaluate(value)
        bind_all(self.variables, variables, results, types)

    def _give_to_each_thread(self, variables: syntax.Variables) -> None:
        for binding in (binder.binding for binder in variables.required):
            declared = self.variables.types.get(self.variables.key(binding))
            self.variables.define(binding, self.variables.get(binding), declared, per_thread=True)

    def _new_generic(self, binding: Binding, signature: Signature) -> Function:
        generic, key = Generic(binding.name, signature), self.variables.key(binding)
        generic.define_later_methods = lambda: self._run_early(key)
        function = generic_function(generic)
        self.variables.define(binding, function)
        return function

    def _generic_for(
        self, binding: Binding, method: Signature, is_virtual: bool = False
    ) -> Function:
        """The generic function that a method is to be added to, made now if there is none.

        A virtual slot adds no method, so any function of the program's will do for it.
        """
        key = self.variables.key(binding)
        for form in self.agenda.waiting_for(key):
            if isinstance(form, syntax.DefineGeneric | syntax.DefineVariable):
                self.run(form)
        if self.variables.is_defined(binding):
            existing: Function = self.variables.get(binding)
            is_generic = GENERIC_FUNCTION.contains(existing)
            if is_virtual and not is_generic and not is_builtin(binding) and callable(existing):
                return existing
            if is_generic and not incongruence(info_of(existing).signature, method):
                return existing
            if not self._may_replace(binding, key, is_generic):
                if not is_generic:
                    text = "`%s` is not a generic function, so no method can be added to it"
                    raise Fault(text, binding.name)
                return existing
        self._implicit.add(key)
        self._replaceable.discard(key)
        keys = None if method.keys is None else ()
        required = (OBJECT,) * len(method.required)
        return self._new_generic(binding, Signature(required, method.rest and keys is None, keys))

    def _may_replace(self, binding: Binding, key: str, is_generic: bool) -> bool:
        """Programs from books have their own `print` or `position`, which `dylan` lacks."""
        if is_builtin(binding) and key not in self._implicit:
            return owner_of(binding.name) != "dylan"
        return key in self._replaceable and (key in self._implicit or not is_generic)

    # Classes

    def _define_class(self, node: syntax.DefineClass) -> None:
        """Bind the class now, and leave its clauses until they can refer to it."""
        superclasses = [self.engine.value(each) for each in node.superclasses]
        abstract, primary = "abstract" in node.adjectives, "primary" in node.adjectives
        is_lenient = dialect.follows_open_dylan(node.name.name)
        cls = new_class(node.name.binding.name, superclasses, abstract, primary, is_lenient)
        self.variables.define(node.name.binding, cls)
        if "sealed" in node.adjectives:
            current().state(Seals).classes.append(cls)

        def complete() -> None:
            cls.complete = lambda: None
            for superclass in cls.lineage():
                superclass.complete()
            for clause in node.clauses:
                self.engine.at(clause, self._clauses.add, cls, clause)
            self.engine.at(node, cls.check_slots)

        cls.complete, cls.before_first_make = complete, self._run_initializers_early
        self._unfinished.append(cls)

    def _finish_classes(self) -> None:
        while self._unfinished:
            self._unfinished.pop(0).complete()

    # Definitions that are needed before their turn

    def _run_early(self, key: str) -> bool:
        """Run the waiting definitions of a variable, and say whether there were any."""
        found = False
        with self._lock:
            for form in self.agenda.waiting_for(key):
                found = True
                self.run(form)
            if key not in self.variables.namespace:  # it may be the getter of a slot
                self._finish_classes()
        return found

    def _run_initializers_early(self) -> None:
        """A definition that makes an instance needs `initialize` methods from further down."""
        for form in self.agenda.waiting_for("initialize#") if self._depth else ():
            if isinstance(form, syntax.DefineMethod) and all(
                isinstance(each.type, syntax.Variable)
                and self.variables.is_defined(each.type.binding)
                for each in form.method.parameters.required
            ):
                self.run(form)
