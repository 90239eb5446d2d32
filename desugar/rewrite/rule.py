"""How a rule is declared: all that is known of it stands once, beside the rule itself."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from core.syntax import Node
from desugar.rewrite.maker import Maker

Rewriter = Callable[[Any, Maker], Node]
R = TypeVar("R", bound=Rewriter)

STATEMENTS = "chapter 14, Statement Macros"
FUNCTION_MACROS = "chapter 14, Function Macros"


class Rule(NamedTuple):
    name: str  # as filters, steps and lessons know it
    reason: str  # why it rewrites as it does, in one line
    manual: str  # the section of the Dylan Reference Manual
    aliases: str = ""  # other names for it, between spaces
    topics: str = ""  # words that lead `explain` to it, but that a filter leaves to the program


class PythonRule(NamedTuple):
    name: str
    rewrite: Rewriter


DECLARED: dict[str, Rule] = {}
PYTHON_RULES: dict[type[Node] | str, PythonRule] = {}  # by what each lowers


def rule(declared: Rule, *lowers: type[Node] | str) -> Callable[[R], R]:
    """Declare the function that lowers some kinds of node, or a special form of the reader's."""

    def declare(rewrite: R) -> R:
        DECLARED[declared.name] = declared
        PYTHON_RULES.update(dict.fromkeys(lowers, PythonRule(declared.name, rewrite)))
        return rewrite

    return declare
