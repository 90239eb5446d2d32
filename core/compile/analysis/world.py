"""What the compiler may assume about a program's top-level names.

Nothing is assumed that later input could change, unless the input is final. And nothing is
assumed of the methods of a generic function to which the program can add more while it runs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeGuard

from core import syntax
from core.compile.analysis import kinds
from core.compile.analysis.kinds import Kind
from core.compile.analysis.static_types import StaticTypes
from core.compile.analysis.survey import Survey
from core.forms import defined_by
from core.library.exports import owner_of, shape_of
from core.runtime.builtins import SEALED_ON_NUMBERS
from core.runtime.classes import Value
from core.runtime.functions import info_of
from core.runtime.variables import (
    Binding,
    ModuleVariables,
    is_builtin,
    is_builtin_variable,
)
from core.syntax import Node


@dataclass(eq=False, repr=False)
class Accessor:
    """The getter or setter method of a slot."""

    owner: syntax.DefineClass
    slot: syntax.Slot
    is_setter: bool

    @property
    def slot_type(self) -> Node | None:
        listed = [option.value for option in self.slot.options if option.keyword == "type"]
        return self.slot.type or (listed[-1] if listed else None)


@dataclass(eq=False, repr=False)
class Callee:
    """A function whose every method is known."""

    is_generic: bool
    methods: list[syntax.Method] = field(default_factory=list)
    accessors: list[Accessor] = field(default_factory=list)
    results: syntax.Variables | None = None  # as `define generic` declares them

    @cached_property
    def counts_before_keys(self) -> set[int]:
        """How many required parameters the methods with `#key` have: one number, if they agree."""
        lists = (method.parameters for method in self.methods)
        return {len(each.required) for each in lists if each.keys is not None}


class World:
    def __init__(
        self, variables: ModuleVariables, forms: Sequence[Node], survey: Survey, final: bool
    ) -> None:
        self.variables = variables
        self.survey = survey
        self.final = final
        self.may_start_threads = not final or "%start-thread" in survey.builtins
        self.may_relink_lists = not final or any(map(_may_set_tails, survey.builtins))
        self.types = StaticTypes(self)
        self._definers: dict[str, list[Node]] = defaultdict(list)
        self._callees: dict[Binding, Callee | None] = {}
        self._builtins: dict[Binding, str | None] = {}
        self._overrides: dict[str, list[Sequence[Kind]]] = {}
        for form in forms:
            for key in {variables.key(binding): None for binding in defined_by(form)}:
                self._definers[key].append(form)
        self._open = self._open_generics()

    def _open_generics(self) -> set[str]:
        """The keys of those that `add-method` and its like may reach."""
        survey, key = self.survey, self.variables.key
        named = {key(node.binding) for node in survey.changed if self._names_generic(node)}
        if (
            all(map(self._names_generic, survey.changed))
            and not survey.changes_unnamed_methods()
            and not any(map(_aliases, self._definers.values()))
        ):
            return named
        lent = Counter(binding for name, binding in survey.lent if f"{name}#" not in self._definers)
        loose = {key(each) for each in survey.as_values - lent if isinstance(each, syntax.Global)}
        return loose | ({"=#"} if survey.builtins & {"key-test", "table-protocol"} else set())

    def _names_generic(self, node: Node) -> TypeGuard[syntax.Variable]:
        """Whether `node` is a generic function's own name, and not a variable that holds one."""
        if not (isinstance(node, syntax.Variable) and isinstance(node.binding, syntax.Global)):
            return False
        forms = self.definers(node.binding)
        holds = is_builtin_variable(node.binding)
        return not holds and not any(isinstance(form, syntax.DefineVariable) for form in forms)

    def _is_closed(self, key: str) -> bool:
        return self.final and key not in self._open

    def definers(self, binding: Binding) -> Sequence[Node]:
        key = (
            self.variables.key(binding) if is_builtin(binding) else self.variables.keys.get(binding)
        )
        return self._definers.get(key or "", ())

    def definer(self, binding: Binding) -> Node | None:
        """The one and only form that will ever define a variable of the program's."""
        forms = self.definers(binding)
        return forms[0] if self.final and len(forms) == 1 and not is_builtin(binding) else None

    def builtin(self, node: Node) -> str | None:
        """The name of the built-in constant that `node` is sure to refer to."""
        if not isinstance(node, syntax.Variable) or not is_builtin(node.binding):
            return None
        if node.binding not in self._builtins:
            self._builtins[node.binding] = node.binding.name if self._stays(node.binding) else None
        return self._builtins[node.binding]

    def is_function(self, node: syntax.Variable) -> bool:
        """Whether a module variable is sure to hold one and the same function."""
        shape = shape_of(self.builtin(node) or "")
        return shape.kind in ("function", "generic") if shape else bool(self.callee(node.binding))

    def _stays(self, binding: Binding) -> bool:
        name, forms = binding.name, self.definers(binding)
        if is_builtin_variable(binding) or name not in self.variables.builtins:
            return False
        if owner_of(name) == "dylan":
            return all(isinstance(f, syntax.DefineMethod | syntax.DefineClass) for f in forms)
        return self.final and not forms

    def binder_of(self, binding: Binding) -> syntax.Binder | None:
        """Where a variable of the program's gets its one and only type."""
        form = self.definer(binding)
        if isinstance(form, syntax.DefineVariable | syntax.Let):
            return next((each for each in form.variables.required if each.binding is binding), None)
        return None

    def variable_given(self, method: syntax.Method) -> Binding | None:
        """The variable that a top-level form defines as this method, or adds it to."""
        match form := self.survey.form_of.get(method):
            case syntax.DefineMethod() if form.method is method:
                return form.name.binding
            case syntax.LocalMethods():
                return form.names[form.methods.index(method)].binding
            case syntax.DefineVariable() | syntax.Let() if form.value is method:
                return form.variables.required[0].binding if form.variables.required else None
        return None

    def value_of(self, binding: Binding) -> Value | None:
        """The value of a constant that has been defined by now."""
        if not self.is_constant(binding):
            return None
        return self.variables.namespace.get(self.variables.key(binding))

    def is_constant(self, binding: Binding) -> bool:
        form = self.definer(binding)
        if isinstance(binding, syntax.Local):
            return form is not None and not binding.assigned
        if isinstance(form, syntax.DefineVariable):
            return form.constant
        return form is not None or self.callee(binding) is not None

    def constant_expression(self, binding: Binding) -> Node | None:
        form = self.definer(binding)
        if isinstance(form, syntax.DefineVariable | syntax.Let) and self.is_constant(binding):
            is_only = len(form.variables.required) == 1 and form.variables.rest is None
            return form.value if is_only else None
        return None

    def class_definition(self, node: Node | None) -> syntax.DefineClass | None:
        if isinstance(node, syntax.Variable):
            form = self.definer(node.binding)
            if isinstance(form, syntax.DefineClass) and form.name.binding is node.binding:
                return form
        return None

    def callee(self, binding: Binding) -> Callee | None:
        if is_builtin(binding) or not self.definers(binding):
            return None
        if binding not in self._callees:
            self._callees[binding] = None
            self._callees[binding] = self._find_callee(binding)
        return self._callees[binding]

    def _find_callee(self, binding: Binding) -> Callee | None:
        form = self.definer(binding)
        if isinstance(form, syntax.LocalMethods) and self.is_constant(binding):
            pairs = zip(form.names, form.methods, strict=True)
            return Callee(False, [method for name, method in pairs if name.binding is binding])
        if isinstance(method := self.constant_expression(binding), syntax.Method):
            return Callee(False, [method])
        return self._generic(self.variables.key(binding))

    def _generic(self, key: str) -> Callee | None:
        if not self._is_closed(key):
            return None
        generic = Callee(True)
        for index, form in enumerate(self._definers.get(key, ())):
            if isinstance(form, syntax.DefineMethod):
                generic.methods.append(form.method)
            elif isinstance(form, syntax.DefineGeneric):
                if any(isinstance(f, syntax.DefineGeneric) for f in self._definers[key][:index]):
                    return None
                generic.results = form.results
            elif isinstance(form, syntax.DefineClass) and self._key(form.name) != key:
                generic.accessors += self._accessors(form, key)
            else:
                return None
        return generic

    def _accessors(self, form: syntax.DefineClass, key: str) -> Iterable[Accessor]:
        for slot in form.clauses:
            if isinstance(slot, syntax.Slot) and not {"inherited", "virtual"} & {*slot.adjectives}:
                if self._key(slot.getter) == key:
                    yield Accessor(form, slot, is_setter=False)
                elif slot.setter is not None and self._key(slot.setter) == key:
                    yield Accessor(form, slot, is_setter=True)

    def _key(self, name: syntax.Variable) -> str:
        return self.variables.key(name.binding)

    def methods_on(self, name: str) -> Callee | None:
        """The program's methods on a built-in generic function, or None if they are unknown."""
        return self._generic(f"{name}#")

    def is_customised(self, name: str) -> bool:
        """Whether a built-in function may have methods of the program's."""
        if (shape := shape_of(name)) and shape.kind == "function":
            return False
        return not self._is_closed(f"{name}#") or f"{name}#" in self._definers

    def may_give_many(self, name: str) -> bool:
        """Whether a built-in function's declaration allows it other than one value."""
        results = info_of(self.variables.builtins[name]).signature.results
        return len(results.required) != 1 or results.rest is not None

    def overrides(self, name: str, arguments: Sequence[Kind]) -> bool:
        """Whether a program's method on a built-in generic function may apply to such arguments."""
        if name in SEALED_ON_NUMBERS and all(kinds.is_within(a, kinds.NUMBER) for a in arguments):
            return False
        if not self.is_customised(name):
            return False
        if name not in self._overrides:
            self._overrides[name] = self._specializer_kinds(self.methods_on(name))
        return any(all(map(int.__and__, own, arguments)) for own in self._overrides[name])

    def _specializer_kinds(self, generic: Callee | None) -> list[Sequence[Kind]]:
        if generic is None:
            return [()]
        found: list[Sequence[Kind]] = [
            [self.types.possible(binder) for binder in method.parameters.required]
            for method in generic.methods
        ]
        return found + [[kinds.ANY] * a.is_setter + [kinds.OTHER] for a in generic.accessors]


def _aliases(forms: Sequence[Node]) -> bool:
    """Whether methods are added to a variable that may hold another name's generic function."""
    return len(forms) > 1 and any(isinstance(form, syntax.DefineVariable) for form in forms)


def _may_set_tails(builtin: str) -> bool:
    is_harmless = builtin in ("add!", "add-new!", "fill!", "remove-key!", "remove-all-keys!")
    return builtin == "tail-setter" or (builtin.endswith("!") and not is_harmless)
