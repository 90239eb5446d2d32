"""The built-in rules by name, and the filters that choose among them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

PYTHON_RULES = (
    *("assign", "element", "slot", "and", "or", "operator"),
    *("elseif", "block", "for", "hash-literal"),
)
# These have lessons and may be named in a filter, but they are core forms already.
CORE_FORMS = ("let", "local", "let-handler")

ALIASES = {
    ":=": "assign",
    **dict.fromkeys(("[]", "aref"), "element"),
    ".": "slot",
    "&": "and",
    "|": "or",
    "if": "elseif",
    "define-function": "function",
    **dict.fromkeys(("exception", "afterwards", "cleanup"), "block"),
}


class UnknownRule(ValueError):
    """A filter names something that is neither a rule nor a macro."""


def rule_name(spelling: str) -> str:
    """The name by which filters and steps know a rule or macro: `define table` is `table`."""
    name = " ".join(spelling.lower().split()).removeprefix("\\").removeprefix("define ")
    return ALIASES.get(name, name).removesuffix("-definer")


class Filter(NamedTuple):
    """Which rules and macros to apply. `only` is None for all of them."""

    only: frozenset[str] | None = None
    keep: frozenset[str] = frozenset()

    @staticmethod
    def of(only: Iterable[str] | None, keep: Iterable[str]) -> Filter:
        chosen = None if only is None else frozenset(map(rule_name, only))
        return Filter(chosen, frozenset(map(rule_name, keep)))

    @property
    def active(self) -> bool:
        return self.only is not None or bool(self.keep)

    def applies(self, rule: str) -> bool:
        name = rule.removesuffix("-definer")
        return name not in self.keep and (self.only is None or name in self.only)


EVERYTHING = Filter()
