"""Dispatch where classes are not enough: on singletons, limited types and the like."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from core.runtime.classes import Class, Function, Type, Value
from core.runtime.signatures import Signature
from core.runtime.specificity import specializers
from core.runtime.types import Singleton, covers_type_of


class Distinction(NamedTuple):
    """Among calls with the same Python types, `key_of` settles which methods apply."""

    key_of: Callable[[Sequence[Value]], object]
    position: int = 0
    singletons: frozenset[Value] = frozenset()  # if all that matters is which is at `position`


def distinguish(methods: Sequence[Function], arguments: Sequence[Value]) -> Distinction | None:
    """None if the Python types of `arguments` alone settle which methods apply."""
    tests = [test for method in methods for test in _open_tests(method, arguments)]
    if not tests:
        return None
    first = tests[0][0]
    if all(position == first for position, _ in tests):
        if isinstance(arguments[first], Class):
            return Distinction(lambda given: given[first])
        if all(isinstance(test, Singleton) for _, test in tests):
            known = frozenset(test.object for _, test in tests if isinstance(test, Singleton))
            return Distinction(
                lambda given: given[first] if given[first] in known else None, first, known
            )
    return Distinction(lambda given: tuple([test.contains(given[n]) for n, test in tests]))


def _open_tests(method: Function, arguments: Sequence[Value]) -> list[tuple[int, Type]]:
    """The specializers that the arguments' classes do not settle, unless one rules it out."""
    types = specializers(method)
    answers = list(map(covers_type_of, types, arguments))
    if False in answers:
        return []
    return [(index, types[index]) for index, answer in enumerate(answers) if answer is None]


def by_value(
    distinction: Distinction, entry_for: Callable[[Sequence[Value]], Function], signature: Signature
) -> Function:
    """The second step of dispatch, for arguments whose Python types do not settle it."""
    entries: dict[object, Function] = {}
    key_of, position, singletons = distinction

    def call(*arguments: Value) -> Value:
        key = key_of(arguments)
        if key not in entries:
            entries[key] = entry_for(arguments)
        return entries[key](*arguments)

    other: Function

    def settle(*arguments: Value) -> Value:
        nonlocal other
        entry = entry_for(arguments)
        if arguments[position] in singletons:
            entries[arguments[position]] = entry
        else:
            other = entry
        return entry(*arguments)

    quick: dict[tuple[int, int], Function] = {
        (1, 0): lambda a: entries.get(a, other)(a),
        (2, 0): lambda a, b: entries.get(a, other)(a, b),
        (2, 1): lambda a, b: entries.get(b, other)(a, b),
    }
    if singletons and signature.fixed and (len(signature.required), position) in quick:
        other = settle
        entries.update(dict.fromkeys(singletons, settle))
        return quick[len(signature.required), position]
    return call
