"""The finalization module. An object is unreachable once only its registration refers to it."""

import gc
import sys

from core.runtime.classes import BOOLEAN, OBJECT, Value
from core.runtime.declare import Declarations
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS

library = Declarations("finalization")

finalize = library.generic("finalize", OBJECT, results=ANY_RESULTS)
library.method(finalize)(lambda value: ())

_FIRST_AUTOMATIC_DRAIN = 1000  # registrations


class _Registry:
    def __init__(self) -> None:
        self.objects: dict[int, list[Value]] = {}  # by identity, once for each registration
        self.is_automatic = False
        self.next_drain = _FIRST_AUTOMATIC_DRAIN


@library.function("finalize-when-unreachable")
def _(value: Value) -> Value:
    registry = current().state(_Registry)
    registry.objects.setdefault(id(value), []).append(value)
    if registry.is_automatic and len(registry.objects) > registry.next_drain:
        registry.next_drain *= 2
        _drain()
    return value


def _other_references(registrations: list[Value]) -> int:
    return sys.getrefcount(registrations[0]) - len(registrations)


@library.function("drain-finalization-queue")
def _drain() -> Value:
    """An object that a registered one refers to, or that is in a cycle, is not finalized yet."""
    objects = current().state(_Registry).objects
    gc.collect()
    none = _other_references([object()])  # the count's own references vary with the Python
    for key in [key for key, each in objects.items() if _other_references(each) == none]:
        for value in objects.pop(key, ()):
            finalize(value)
    return ()


@library.function("automatic-finalization-enabled?")
def _() -> bool:
    return current().state(_Registry).is_automatic


@library.function("automatic-finalization-enabled?-setter", BOOLEAN)
def _(is_enabled: bool) -> Value:
    current().state(_Registry).is_automatic = is_enabled
    return ()
