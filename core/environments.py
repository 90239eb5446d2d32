"""What the reference evaluator keeps for each call of a method."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from core.host.frames import TOP_LEVEL
from core.runtime.classes import Type, Value
from core.runtime.containers import Vector
from core.runtime.functions import NextMethod
from core.runtime.signatures import ANY_RESULTS, Results, Signature
from core.runtime.values import spread
from core.runtime.variables import Binding, ModuleVariables, variable_role
from core.syntax import Binder, Method, Variables


class Environment:
    """The core has no loops, so one call of a method binds each of its variables only once."""

    __slots__ = ("call", "depth", "name", "outer", "types", "values")

    def __init__(
        self, outer: Environment | ModuleVariables, name: str | None = TOP_LEVEL, depth: int = 0
    ) -> None:
        """With no `name`, backtraces show it as part of the call that made `outer`."""
        self.outer = outer
        self.depth = depth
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


class Closure(NamedTuple):
    """A method expression with its scope and its evaluated types, linked to a next method."""

    node: Method
    scope: Environment
    name: str
    signature: Signature
    key_types: Sequence[Type | None]
    named_in_backtraces: bool
    results: Results  # its own declaration, or else that of the generic function that called it
    following: NextMethod = False


# The result declarations of the methods that were left by tail calls, the outermost first.
Owed = tuple[tuple[Results, str], ...]


def owing(owed: Owed, closure: Closure) -> Owed:
    """Between the outermost and the innermost, a repeated declaration has nothing to add."""
    new = closure.results
    if new is ANY_RESULTS:
        return owed
    kept = [
        (old, name)
        for old, name in owed[1:]
        if (old.required, old.rest) != (new.required, new.rest)
    ]
    return *owed[:1], *kept, (new, closure.name)


def settle(owed: Owed, returned: Value) -> Value:
    for results, name in reversed(owed):
        returned = results.fit(returned, name)
    return returned
