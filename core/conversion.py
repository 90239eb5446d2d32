"""Dylan values as plain Python data."""

from core.library.io.printing import show
from core.runtime.builtins import call_builtin
from core.runtime.classes import LIST, STRING, TABLE, VECTOR, Value
from core.runtime.containers import EMPTY, Pair
from core.runtime.iteration import elements, text_of
from core.runtime.values import Character, Single


class Opaque:
    """A Dylan value that has no Python counterpart. It prints as it would in Dylan."""

    def __init__(self, value: Value) -> None:
        self._value = value
        self._text = show(value)

    def __repr__(self) -> str:
        return self._text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Opaque) and other._value is self._value

    def __hash__(self) -> int:
        return id(self._value)


def to_python(value: Value, seen: dict[int, object] | None = None) -> object:
    """A collection that contains itself becomes one that contains itself."""
    seen = {} if seen is None else seen
    if id(value) in seen:
        return seen[id(value)]
    if type(value) in (bool, int, float):
        return value
    if isinstance(value, Single):
        return float(value)
    if isinstance(value, Character):
        return chr(ord(value))
    if STRING.contains(value):
        return text_of(value)
    if VECTOR.contains(value) or (LIST.contains(value) and _is_proper(value)):
        items: list[object] = []
        seen[id(value)] = items
        items += [to_python(item, seen) for item in elements(value)]
        return items
    if TABLE.contains(value):
        entries: dict[object, object] = {}
        seen[id(value)] = entries
        for key in elements(call_builtin("key-sequence", value)):
            plain = to_python(key, seen)
            if isinstance(plain, list | dict) or plain in entries:
                plain = Opaque(key)
            entries[plain] = to_python(call_builtin("element", value, key), seen)
        return entries
    return Opaque(value)


def _is_proper(rest: Value) -> bool:
    visited = set()
    while type(rest) is Pair and rest not in visited:
        visited.add(rest)
        rest = rest.tail
    return rest is EMPTY
