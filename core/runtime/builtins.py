"""One program's view of the built-in names, each made when it is first used."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from importlib import import_module

from core.library import load_order
from core.runtime.classes import COMPLEX, Function, Value
from core.runtime.declare import Declarations, SharedGeneric
from core.runtime.dispatch import Generic
from core.runtime.functions import info_of
from core.runtime.program import current

KERNEL = (
    *("library.dylan.reflection", "library.dylan.instances", "library.dylan.metaobjects"),
    *("runtime.signals", "library.dylan.conditions", "runtime.iteration"),
)

# As the manual says, a program cannot change what these do with built-in numbers.
SEALED_ON_NUMBERS = ("+", "-", "*", "=", "<", "negative", "abs", "zero?", "positive?", "negative?")


class _Generics(dict[SharedGeneric, Generic]):
    def __init__(self) -> None:
        self._declared: dict[SharedGeneric, list[Callable[[], Function]]] = defaultdict(list)

    def __missing__(self, shared: SharedGeneric) -> Generic:
        generic = self[shared] = Generic(shared.name, shared.signature)
        if shared.name in SEALED_ON_NUMBERS:
            generic.sealed_domains = [(COMPLEX,) * len(shared.signature.required)]
        for create in self._declared.pop(shared, ()):
            generic.add_builtin(create())
        return generic

    def declare(self, shared: SharedGeneric, create: Callable[[], Function]) -> None:
        if shared in self:
            self[shared].add_builtin(create())
        else:
            self._declared[shared].append(create)


class Builtins:
    def __init__(self) -> None:
        self.generics = _Generics()
        self._declared: dict[str, Callable[[], Value]] = {}
        self._values: dict[str, Value] = {}
        self._unloaded = [f"library.{file}" for file in load_order.ON_DEMAND]
        for subject in (*KERNEL, *[f"library.{file}" for file in load_order.ALWAYS]):
            self._load(subject)

    def __contains__(self, name: str) -> bool:
        while name not in self._declared and self._unloaded:
            self._load(self._unloaded.pop(0))
        return name in self._declared

    def __getitem__(self, name: str) -> Value:
        if name not in self._values:
            if name not in self:
                raise KeyError(name)
            self._values[name] = self._declared[name]()
        return self._values[name]

    def __setitem__(self, name: str, value: Value) -> None:
        self._values[name] = value

    def __iter__(self) -> Iterator[str]:
        """The names of the subjects loaded so far."""
        return iter(list(self._declared))

    def _load(self, subject: str) -> None:
        for library in vars(import_module(f"core.{subject}")).values():
            if type(library) is Declarations:
                self._declared.update(library.names)
                for shared, create in library.methods:
                    self.generics.declare(shared, create)


def call_builtin(name: str, *arguments: Value) -> Value:
    """Call a built-in by its Dylan name, from a file that cannot import it."""
    return current().builtins[name](*arguments)


def generic_of(function: Function) -> Generic:
    """The running program's methods of a generic function."""
    info = info_of(function)
    if isinstance(info, SharedGeneric):
        return current().generics[info]
    assert isinstance(info, Generic)
    return info


def is_customised(generic: Value) -> bool:
    """Whether the running program has methods of its own on a built-in generic function."""
    return bool(current().generics[generic.info].own_methods)
