"""What a program has declared `sealed` (chapter 9).

That binds `add-method`, `remove-method` and `make` of a class. Definitions are explicitly known,
so it does not bind them.
"""

from collections.abc import Callable, Sequence

from core.runtime.classes import Function, Type, Value
from core.runtime.faults import SealingFault
from core.runtime.specificity import specializers
from core.runtime.types import is_subtype

Domain = tuple[Function, Sequence[Type]]  # with no types, it is the whole generic function


class Seals:
    def __init__(self) -> None:
        self.classes: list[Value] = []
        self.domains: list[Callable[[], Domain]] = []  # one may name what is defined further down

    def check_method(self, generic: Function, method: Function) -> None:
        for domain in self.domains:
            function, types = domain()
            if function is generic and all(map(is_subtype, specializers(method), types)):
                raise SealingFault("%= is sealed, where %= would apply", generic, method)

    def check_superclasses(self, superclasses: Sequence[Value]) -> None:
        for cls in self.classes:
            if any(cls is superclass for superclass in superclasses):
                raise SealingFault("%= is sealed, so `make` cannot give it a subclass", cls)
