"""The running program's side of the built-ins: its own methods on their generic functions."""

from __future__ import annotations

from collections.abc import Callable

from core.runtime.classes import COMPLEX, Function, Value
from core.runtime.declare import SEALED_ON_NUMBERS, SharedGeneric
from core.runtime.dispatch import Generic
from core.runtime.program import current

__all__ = ["SEALED_ON_NUMBERS", "Generics", "call_builtin", "generic_of", "is_customised"]


class Generics(dict[SharedGeneric, Generic]):
    """One program's copies of the built-in generic functions, each made when it is first used."""

    def __init__(self, load_methods: Callable[[str], None]) -> None:
        self._load_methods = load_methods

    def __missing__(self, shared: SharedGeneric) -> Generic:
        self._load_methods(shared.name)
        generic = Generic(shared.name, shared.signature)
        if shared.name in SEALED_ON_NUMBERS:
            generic.sealed_domains = [(COMPLEX,) * len(shared.signature.required)]
        shared.supply(generic)
        return self.setdefault(shared, generic)


def call_builtin(name: str, *arguments: Value) -> Value:
    """Call a built-in by its Dylan name, from a file that cannot import it."""
    return current().builtins[name](*arguments)


def generic_behind(function: Function) -> Generic | None:
    """The running program's methods of a generic function. None for any other function."""
    info = getattr(function, "info", None)
    if type(info) is SharedGeneric:
        info = current().generics[info]
    return info if type(info) is Generic else None


def generic_of(function: Function) -> Generic:
    generic = generic_behind(function)
    assert generic is not None
    return generic


def is_customised(generic: Value) -> bool:
    """Whether the running program has methods of its own on a built-in generic function."""
    return bool(current().generics[generic.info].own_methods)
