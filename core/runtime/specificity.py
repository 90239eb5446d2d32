"""Which methods apply to some arguments, and in what order (chapter 6)."""

from collections.abc import Container, Sequence

from core.runtime.classes import Class, Function, Type, Value, class_of
from core.runtime.functions import info_of
from core.runtime.types import Subclass, is_subtype


def specializers(function: Function) -> tuple[Type, ...]:
    return info_of(function).signature.required


def is_applicable(method: Function, arguments: Sequence[Value]) -> bool:
    pairs = zip(specializers(method), arguments, strict=False)
    return all(specializer.contains(argument) for specializer, argument in pairs)


def sort_methods(
    applicable: Sequence[Function], arguments: Sequence[Value], favoured: Container[Function] = ()
) -> tuple[list[Function], list[Function]]:
    """Those that precede all that follow them, and the rest from the first ambiguity on.

    A method that is `favoured` wins a tie with those that are not.
    """
    ordered, rest = [], list(applicable)
    while rest:
        best = _most_specific(rest, arguments)
        if best is None:
            leading = [m for m in rest if not any(_more_specific(o, m, arguments) for o in rest)]
            best = _most_specific([method for method in leading if method in favoured], arguments)
        if best is None:
            break
        ordered.append(best)
        rest.remove(best)
    return ordered, rest


def _most_specific(methods: Sequence[Function], arguments: Sequence[Value]) -> Function | None:
    if not methods:
        return None
    best = methods[0]
    for method in methods[1:]:
        if _more_specific(method, best, arguments):
            best = method
    is_first = all(other is best or _more_specific(best, other, arguments) for other in methods)
    return best if is_first else None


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
