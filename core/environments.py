"""What the reference evaluator keeps for each call of a method."""

from __future__ import annotations

from collections.abc import Sequence

from core.host.frames import TOP_LEVEL, note_frame
from core.runtime.classes import TYPE, Type, Value
from core.runtime.containers import Vector
from core.runtime.faults import TypeFault
from core.runtime.types import Singleton
from core.runtime.values import spread
from core.runtime.variables import Binding, ModuleVariables, variable_role
from core.syntax import Binder, Variables


class Environment:
    """The core has no loops, so one call of a method binds each of its variables only once."""

    __slots__ = ("call", "name", "outer", "types", "values")

    def __init__(self, outer: Environment | ModuleVariables, name: str | None = TOP_LEVEL) -> None:
        """With no `name`, backtraces show it as part of the call that made `outer`."""
        self.outer = outer
        self.values: dict[Binding, Value] = {}
        self.types: dict[Binding, Type] | None = None
        self.name: str
        self.call: object  # the same for all scopes that a backtrace shows as one call
        if name is None and type(outer) is Environment:
            self.name, self.call = outer.name, outer.call
        else:
            self.name = name or TOP_LEVEL
            self.call = TOP_LEVEL if name is TOP_LEVEL else self.values

    def define(self, binding: Binding, value: Value, declared: Type | None = None) -> None:
        self.values[binding] = value
        if declared is not None:
            self.types = self.types or {}
            self.types[binding] = declared

    def get(self, binding: Binding) -> Value:
        scope: Environment | ModuleVariables = self
        while type(scope) is Environment:
            if binding in scope.values:
                return scope.values[binding]
            scope = scope.outer
        return scope.get(binding)

    def assign(self, binding: Binding, value: Value) -> None:
        if binding not in self.values:
            return self.outer.assign(binding, value)
        if self.types and binding in self.types:
            self.types[binding].check(value, variable_role(binding.name))
        self.values[binding] = value


def bind(
    scope: Environment | ModuleVariables, binder: Binder, value: Value, declared: Type | None
) -> None:
    if declared is not None:
        declared.check(value, variable_role(binder.binding.name))
    scope.define(binder.binding, value, declared)


def bind_all(
    scope: Environment | ModuleVariables,
    variables: Variables,
    results: Value,
    types: Sequence[Type | None],
) -> None:
    """Missing values are `#f`, and a `#rest` variable takes the surplus."""
    given = spread(results)
    for index, (binder, declared) in enumerate(zip(variables.required, types, strict=True)):
        bind(scope, binder, given[index] if index < len(given) else False, declared)
    if variables.rest is not None:
        scope.define(variables.rest.binding, Vector([*given[len(types) :]]))


def declared_type(binder: Binder, value: Value, scope: Environment) -> Type:
    """The type that `name :: value` or `name == value` declares."""
    try:
        declared: Type = Singleton(value) if binder.singleton else TYPE.check(value, "a type")
    except TypeFault as fault:
        note_frame(fault, scope.call, scope.name, binder.span)
        raise
    return declared
