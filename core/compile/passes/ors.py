"""Finds `|` again, so that tests become Python's jumps rather than values."""

from collections.abc import Sequence

from core.compile.analysis.nodes import Or, false_at
from core.compile.analysis.usage import Usage
from core.compile.passes.bodies import plain_let, refers_to
from core.syntax import If, Node


def find_ors(parts: Sequence[Node], usage: Usage) -> list[Node]:
    """`let temp = a; if (temp) temp else b end` becomes `Or(a, b)`."""
    found: list[Node] = []
    for part in parts:
        if isinstance(part, If) and found and (let := plain_let(found[-1])):
            temp, left = let
            is_or = refers_to(part.test, temp) and refers_to(part.consequent, temp)
            if is_or and usage.references[temp] == 2:
                found[-1] = Or(part.span, left, part.alternate or false_at(part))
                continue
        found.append(part)
    return found
