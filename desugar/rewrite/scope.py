"""Resolves names: a reference and a binder connect only if spelling and mark are both the same."""

from __future__ import annotations

from typing import Any, TypeAlias

from pyrsistent import PMap, pmap

from core.source import Token
from core.syntax import Local, Variable
from desugar.diagnostics import fault
from desugar.modules.homes import binding_of
from desugar.modules.module import ModuleBinding
from desugar.reader.fragments import CallersName, respelled

Scope: TypeAlias = "PMap[Any, Local]"

EMPTY_SCOPE: Scope = pmap()
NEXT_METHOD = "#next"  # no name is spelled so: it finds the enclosing method's next method


class Resolver:
    """It notes the uses of module variables that cannot be judged until every file is read."""

    def __init__(self) -> None:
        self.undefined: list[Variable] = []
        self.assigned: list[Variable] = []
        self.used_next_method: set[Local] = set()
        self.local_spellings: dict[str, Token] = {}
        self._bound: set[str] = set()  # quicker to ask than a scope
        self._callers_binders: dict[Local, Token] = {}

    def enter(self, scope: Scope) -> None:
        """A top-level scope may hold locals that another resolver bound, as in the listener."""
        if scope and not self._bound:
            self._bound.update(key for key, *_ in scope)

    def bind(self, name: Token, scope: Scope) -> tuple[Local, Scope]:
        if binding_of(name).macro is not None:
            raise fault(
                name,
                f"`{name.key}` is a macro, and a local variable may not hide it",
                "give the variable another name",
            )
        self.local_spellings[name.key] = name
        self._bound.add(name.key)
        local = Local(name.key)
        if type(name) is CallersName:
            self._callers_binders[local] = name
            scope = scope.set((name.key, name.other.origin, CallersName), local)
        return local, scope.set((name.key, name.origin), local)

    def lookup(self, name: Token, scope: Scope) -> Local | ModuleBinding:
        key = name.key
        if key in self._bound and (local := scope.get((key, name.origin))):
            return local
        if key == "next-method" and (local := scope.get(NEXT_METHOD)):
            self.used_next_method.add(local)
            return local
        return binding_of(name)

    def assignable(self, name: Token, scope: Scope) -> bool:
        binding = self.lookup(name, scope)
        return isinstance(binding, Local) or binding.kind == "variable"

    def reference(self, name: Token, binding: Local | ModuleBinding, scope: Scope) -> Variable:
        span = name
        if type(binding) is ModuleBinding and binding.kind is None:
            name = self._across_templates(name, scope)
            if name is not span:
                binding = self.lookup(name, scope)
        variable = Variable(span, name, binding)
        if type(binding) is ModuleBinding:
            if binding.macro is not None:
                raise fault(
                    name, f"`{name.key}` is a macro, which is not a value", _as_call(binding)
                )
            if binding.kind is None:
                self.undefined.append(variable)
        return variable

    def _across_templates(self, name: Token, scope: Scope) -> Token:
        """The name that an unbound one stands for by the other meaning of `?=`, or else itself."""
        others = [name]
        if type(name) is CallersName:
            others.append(respelled(name.other, name.text))
        elif not self._callers_binders:
            return name
        for other in others:
            if local := scope.get((name.key, other.origin, CallersName)):
                return self._callers_binders[local]
            found = self.lookup(other, scope)
            if isinstance(found, Local) or found.defined:
                return other
        return name

    def target(self, name: Token, scope: Scope) -> Variable:
        """The variable on the left of `:=`."""
        variable = self.reference(name, self.lookup(name, scope), scope)
        if isinstance(variable.binding, Local):
            variable.binding.assigned = True
        else:
            self.assigned.append(variable)
        return variable


def _as_call(binding: ModuleBinding) -> str:
    assert binding.macro is not None
    if binding.macro.style is None and not binding.name[0].isalpha():
        return f"to pass it as a function, write `method (a, b) a {binding.name} b end`"
    if binding.macro.style == "function":
        return f"to pass it as a function, write `method (x) {binding.name}(x) end`"
    return "its name is a reserved word wherever it is visible"
