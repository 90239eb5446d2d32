"""The built-in rules by name, and the filters that choose among them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import desugar.rewrite.rules  # noqa: F401 (importing them declares them)
from desugar.rewrite.rule import DECLARED, Rule

_PRELUDE = Path(__file__).parent.parent / "prelude"
_HEADER_LINE = r"(?m)^// (Reason|Manual|Aliases|Topics): (.*)"
_LIBRARY_MACRO = r"(?m)^(?:// Reason: (.*)\n(?://.*\n)*)?define macro (\S+)"
_MACROS = "chapter 10, Rewrite Rules"
_OPEN_DYLANS = f"{_MACROS} (this macro is Open Dylan's)"

# What is said of a program's own macro, and of the removal of its definition.
ANY_MACRO = Rule("", "The call becomes the template of the first rule that matches it.", _MACROS)
DEFINE_MACRO = Rule(
    "macro", "A macro's definition leaves nothing to run.", "chapter 10, Overview", topics="macros"
)
# These have lessons and may be named in a filter, but they are core forms already.
CORE_FORMS = ("let", "local", "let-handler")
PYTHON_RULES = tuple(DECLARED)


@cache
def built_in_rules() -> Mapping[str, Rule]:
    """By name: those in Python, and then the prelude's macros."""
    return {each.name: each for each in (*DECLARED.values(), *sorted(_prelude_rules()))}


def _prelude_rules() -> Iterator[Rule]:
    """A macro's file declares it in comments. One that cites no section is not the manual's."""
    for path in _PRELUDE.glob("*/*.dylan"):
        header = dict(re.findall(_HEADER_LINE, path.read_text(encoding="utf-8")))
        yield Rule(
            path.stem.removesuffix("-definer"),
            header.get("Reason", ANY_MACRO.reason),
            header.get("Manual", _OPEN_DYLANS),
            header.get("Aliases", ""),
            header.get("Topics", ""),
        )


def rule_for(name: str, built_in: bool) -> Rule:
    """A program's own macro may have the name of a built-in one."""
    if built_in and name == DEFINE_MACRO.name:
        return DEFINE_MACRO
    if not built_in:
        return ANY_MACRO
    return built_in_rules().get(name) or library_rules().get(name, ANY_MACRO)


@cache
def library_rules() -> dict[str, Rule]:
    """The macros of the libraries that are written in Dylan. They are too many to list."""
    texts = (path.read_text(encoding="utf-8") for path in _PRELUDE.glob("libraries/*/*.dylan"))
    found = (each for text in texts for each in re.findall(_LIBRARY_MACRO, text))
    rules = (Rule(rule_name(name), why or ANY_MACRO.reason, _OPEN_DYLANS) for why, name in found)
    return {each.name: each for each in rules}


@cache
def _aliases() -> dict[str, str]:
    return {a: each.name for each in built_in_rules().values() for a in each.aliases.split()}


class UnknownRule(ValueError):
    """A filter names something that is neither a rule nor a macro."""


def rule_name(spelling: str) -> str:
    """The name by which filters and steps know a rule or macro: `define table` is `table`."""
    name = " ".join(spelling.lower().split()).removeprefix("\\").removeprefix("define ")
    return _aliases().get(name, name).removesuffix("-definer")


class Filter(NamedTuple):
    """Which rules and macros to apply. With neither `only` nor `macros`, all but those kept."""

    only: frozenset[str] | None = None
    keep: frozenset[str] = frozenset()
    macros: bool = False  # every macro that is not built in

    @staticmethod
    def of(only: Iterable[str] | None, keep: Iterable[str], macros: bool = False) -> Filter:
        chosen = None if only is None else frozenset(map(rule_name, only))
        return Filter(chosen, frozenset(map(rule_name, keep)), macros)

    @property
    def selective(self) -> bool:
        """Whether it names what to apply, so that most of the text stays as it is."""
        return self.only is not None or self.macros

    @property
    def active(self) -> bool:
        return self.selective or bool(self.keep)

    def keeps(self, rule: str) -> bool:
        return rule.removesuffix("-definer") in self.keep

    def applies(self, rule: str, built_in: bool) -> bool:
        if self.keeps(rule):
            return False
        named = rule.removesuffix("-definer") in (self.only or ())
        return named or not self.selective or (self.macros and not built_in)


EVERYTHING = Filter()
