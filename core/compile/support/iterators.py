"""Python iterators over Dylan collections, for compiled loops."""

from collections.abc import Iterator

from core.compile.passes.iteration import PROTOCOL_GENERICS
from core.runtime.builtins import generic_of
from core.runtime.classes import Value, class_of
from core.runtime.containers import EmptyList, Pair, Range, StretchyVector, String, Table, Vector
from core.runtime.functions import callee
from core.runtime.iteration import elements, entries, forward_protocol
from core.runtime.program import BuiltinNames
from core.runtime.specificity import specializers
from core.runtime.values import one, spread

_BUILT_IN = (Vector, String, Pair, EmptyList, StretchyVector, Range, Table)


class Walker:
    """Goes straight through a built-in collection, unless the program's methods might apply."""

    def __init__(self, builtins: BuiltinNames) -> None:
        self._generics = [generic_of(builtins[name]) for name in PROTOCOL_GENERICS]
        self._is_plain: dict[type, bool] = {}
        for generic in self._generics:
            generic.on_change.append(self._is_plain.clear)

    def elements(self, collection: Value) -> Iterator[Value]:
        if not (self._is_plain.get(type(collection)) or self._examine(collection)):
            return _by_protocol(collection, spread(forward_protocol(collection)), keyed=False)
        if type(collection) is StretchyVector:  # as far as its size at the start
            return map(collection.items.__getitem__, range(len(collection.items)))
        return iter(elements(collection))

    def entries(self, collection: Value) -> Iterator[Value]:
        if not (self._is_plain.get(type(collection)) or self._examine(collection)):
            return _by_protocol(collection, spread(forward_protocol(collection)), keyed=True)
        if type(collection) is Table:
            return iter(entries(collection))
        return enumerate(self.elements(collection))

    def _examine(self, collection: Value) -> bool:
        if type(collection) not in self._is_plain:
            methods = (method for generic in self._generics for method in generic.own_methods)
            self._is_plain[type(collection)] = type(collection) in _BUILT_IN and all(
                specializers(method)[0].covers(class_of(collection)) is False for method in methods
            )
        return self._is_plain[type(collection)]


def _by_protocol(collection: Value, protocol: tuple[Value, ...], keyed: bool) -> Iterator[Value]:
    state, limit, next_state, is_finished, key, element = (protocol + (False,) * 6)[:6]
    while one(callee(is_finished)(collection, state, limit)) is False:
        item = one(callee(element)(collection, state))
        yield (one(callee(key)(collection, state)), item) if keyed else item
        state = one(callee(next_state)(collection, state))
