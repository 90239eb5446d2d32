"""Gives each variable, at every step, the spelling that it has in the end."""

from __future__ import annotations

from collections.abc import Sequence

from core.source import Token
from core.syntax import Node
from desugar.modules.module import Module
from desugar.printer.naming import Namer, Renaming
from desugar.printer.text import Writer, first_declaration, print_together

Spellings = dict[tuple[object, ...], tuple[str, Renaming | None]]


def _identity(name: Token) -> tuple[object, ...]:
    return name.key, name.origin, name.source, name.start


class _Recording(Namer):
    spellings: Spellings

    def _local(self, bound, name):  # type: ignore[no-untyped-def]
        spelling = super()._local(bound, name)
        self.spellings[_identity(name)] = spelling, self.renamings.get(bound.number)
        return spelling


def final_spellings(cores: Sequence[Node], module: Module) -> list[tuple[str, Spellings]]:
    """Each form's text, and how its locals are spelled there."""
    first, found = first_declaration(cores), []
    for group in [[core] for core in cores[:first]] + [list(cores[first:])]:
        spellings: Spellings = {}

        def writer_for(namer: Namer, spellings: Spellings = spellings) -> Writer:
            recording = _Recording(module, namer.renamings)
            recording.spellings = spellings
            return Writer(recording)

        found += [(text, spellings) for text in print_together(group, module, writer_for).texts]
    return found


class FinalNamer(Namer):
    def __init__(self, module: Module, spellings: Spellings) -> None:
        super().__init__(module)
        self.noted: list[tuple[str, Token]] = []
        self._final = spellings
        self._met: list[Renaming] = []

    def newly_met(self) -> list[Renaming]:
        met, self._met = self._met, []
        return met

    def bind(self, name: Token, together_since: int | None = None) -> str:
        return self._note(self._known(name) or name.text, name)

    def use(self, name: Token, surely_a_variable: bool = True) -> str:
        if known := self._known(name):
            return self._note(known, name)
        if name.module is not self.module and name.module.lookup(name.key).defined:
            return self.module_variable(name)
        return self._note(name.text, name)

    def module_variable(self, name: Token) -> str:
        return self._note(super().module_variable(name), name)

    def _known(self, name: Token) -> str | None:
        spelling, renaming = self._final.get(_identity(name), (None, None))
        if renaming and not renaming.in_vain:
            self._met.append(renaming)
        return spelling

    def _note(self, spelling: str, name: Token) -> str:
        self.noted.append((spelling, name))
        return spelling
