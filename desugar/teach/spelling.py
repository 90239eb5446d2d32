"""Calls written out as a program would write them."""

from collections.abc import Callable, Sequence

from core.runtime.classes import Value
from core.runtime.values import Symbol


def function_name(name: str) -> str:
    """An operator is escaped, as in `\\+(a, b)`."""
    return name if any(character.isalpha() for character in name) else "\\" + name


def argument_list(arguments: Sequence[Value], show: Callable[[Value], str], required: int) -> str:
    """After the `required` arguments, a symbol and the value that follows are a keyword pair."""
    parts, rest = [show(argument) for argument in arguments[:required]], list(arguments[required:])
    while rest:
        first = rest.pop(0)
        is_keyword = isinstance(first, Symbol) and rest
        parts.append(f"{first.key}: {show(rest.pop(0))}" if is_keyword else show(first))
    return ", ".join(parts)
