"""Which methods apply to some arguments, and in what order (chapter 6)."""

from collections.abc import Callable, Sequence

from core.runtime.classes import Class, Function, Type, Value, class_of
from core.runtime.functions import info_of
from core.runtime.types import Singleton, Subclass, covers_type_of, is_subtype


def specializers(function: Function) -> tuple[Type, ...]:
    return info_of(function).signature.required


def is_applicable(method: Function, arguments: Sequence[Value]) -> bool:
    pairs = zip(specializers(method), arguments, strict=False)
    return all(specializer.contains(argument) for specializer, argument in pairs)


def sort_methods(
    applicable: Sequence[Function], arguments: Sequence[Value]
) -> tuple[list[Function], list[Function]]:
    """Those that precede all that follow them, and the rest from the first ambiguity on."""
    ordered, rest = [], list(applicable)
    while rest:
        best = rest[0]
        for method in rest[1:]:
            if _more_specific(method, best, arguments):
                best = method
        if not all(other is best or _more_specific(best, other, arguments) for other in rest):
            break
        ordered.append(best)
        rest.remove(best)
    return ordered, rest


def _more_specific(method: Function, other: Function, arguments: Sequence[Value]) -> bool:
    own, others = specializers(method), specializers(other)
    return any(map(_precedes, own, others, arguments)) and not any(
        map(_precedes, others, own, arguments)
    )


def _precedes(own: Type, other: Type, argument: Value) -> bool:
    if is_subtype(other, own):
        return False
    if isinstance(own, Class) and isinstance(other, Class):
        order = class_of(argument).precedence
        return order.index(own) < order.index(other)
    if isinstance(own, Subclass) and isinstance(other, Subclass):
        return bool(argument.precedence.index(own.base) < argument.precedence.index(other.base))
    return is_subtype(own, other)


def distinguisher(
    methods: Sequence[Function], arguments: Sequence[Value]
) -> Callable[[Sequence[Value]], object] | None:
    """Among calls with the Python types of `arguments`, a key that settles which methods apply.

    It is None when the types alone settle that.
    """
    tests = [test for method in methods for test in _open_tests(method, arguments)]
    if not tests:
        return None
    first = tests[0][0]
    if all(position == first for position, _ in tests):
        if isinstance(arguments[first], Class):
            return lambda arguments: arguments[first]
        objects = [test.object for _, test in tests if isinstance(test, Singleton)]
        if len(objects) == len(tests):
            known = frozenset(objects)
            return lambda arguments: arguments[first] if arguments[first] in known else None
    return lambda arguments: tuple([test.contains(arguments[index]) for index, test in tests])


def _open_tests(method: Function, arguments: Sequence[Value]) -> list[tuple[int, Type]]:
    """The specializers that the arguments' classes do not settle, unless one rules it out."""
    types = specializers(method)
    answers = list(map(covers_type_of, types, arguments))
    if False in answers:
        return []
    return [(index, types[index]) for index, answer in enumerate(answers) if answer is None]
