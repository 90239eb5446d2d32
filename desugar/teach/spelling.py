"""Calls written out as a program would write them."""

from collections.abc import Callable, Sequence

from core.probe.values import Value, keyword_name


def is_class_name(name: str) -> bool:
    return len(name) > 2 and name[0] == "<" and name[-1] == ">"


def function_name(name: str) -> str:
    """An operator is escaped, as in `\\+(a, b)`."""
    return name if any(character.isalpha() for character in name) else "\\" + name


def argument_list(arguments: Sequence[Value], show: Callable[[Value], str], required: int) -> str:
    """After the `required` arguments, a symbol and the value that follows are a keyword pair."""
    parts, rest = [show(argument) for argument in arguments[:required]], list(arguments[required:])
    while rest:
        first = rest.pop(0)
        keyword = keyword_name(first) if rest else None
        parts.append(show(first) if keyword is None else f"{keyword}: {show(rest.pop(0))}")
    return ", ".join(parts)
