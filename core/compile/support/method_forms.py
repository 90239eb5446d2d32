"""The descriptions of compiled methods, for dispatch and reflection."""

from collections.abc import Callable, Sequence

from core.closures import signature_of
from core.runtime.classes import Function, Type
from core.runtime.functions import MethodInfo, checked_method
from core.runtime.signatures import Signature
from core.syntax import Binder, Method


class MethodForm:
    """What the closures of one method expression have in common."""

    def __init__(
        self,
        static_type: Callable[[Binder], Type],
        node: Method,
        name: str,
        computed: Sequence[Binder],
    ) -> None:
        self._static_type = static_type
        self._node = node
        self._name = name
        self._computed = computed  # the binders whose types each closure supplies
        self._signature: Signature | None = None

    def describe(self, *computed: Type) -> MethodInfo:
        if computed or self._signature is None:
            types = dict(zip(self._computed, computed, strict=True))

            def type_of(binder: Binder) -> Type | None:
                return types.get(binder) or (self._static_type(binder) if binder.type else None)

            self._signature = signature_of(self._node.parameters, self._node.results, type_of)
            for key in self._node.parameters.keys or ():
                type_of(key.binder)  # one that is no type is an error now, and not at some call
        uses_next = self._node.parameters.next is not None
        return MethodInfo(self._name, self._signature, uses_next=uses_next)

    def wrap(self, code: Function, *computed: Type) -> Function:
        """A method from a body that trusts its caller, or if it has `#next`, from its linker."""
        info = self.describe(*computed)
        info.link = code if info.uses_next else lambda _: code
        return checked_method(info)
