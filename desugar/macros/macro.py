"""What a macro's name is bound to."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property, partial
from types import SimpleNamespace
from typing import Any, NamedTuple

from core.source import Namespace, Source
from desugar.diagnostics import DylanError
from desugar.macros.rules import RuleSets, compile_rules, style_of
from desugar.macros.unparsing import plain_definition
from desugar.reader.fragments import Invocation, Style
from desugar.reader.lexer import tokenize
from desugar.reader.nesting import Nester

Place = tuple[Source, int, int]  # of a definition: its source, start and end


class SpecialForm(NamedTuple):
    """A macro that the reader or a rule in Python carries out."""

    name: str
    style: Style | None


class Macro:
    """A `define macro`, which is read only when something needs it."""

    module: Namespace | None = None  # of its template's names, if not where they were read

    def __init__(self, name: str, read: Callable[[], Invocation]) -> None:
        self.name = name
        self._read = read

    @staticmethod
    def defined_by(definition: Invocation) -> Macro:
        name = definition.items[0].key if definition.items else ""
        return Macro(name, lambda: plain_definition(definition))

    @cached_property
    def definition(self) -> Invocation:
        return self._read()

    @cached_property
    def style(self) -> Style | None:
        """None if the definition is too broken to tell, which a call then reports."""
        self.style = None  # reading the definition may come upon the macro's own name
        try:
            return style_of(self.definition)
        except DylanError:
            return None

    @property
    def built_in(self) -> bool:
        return self.definition.source.name.startswith("<prelude>")

    @cached_property
    def rules(self) -> RuleSets:
        return compile_rules(self.definition)


class SharedMacro(Macro):
    """A built-in one, which is read only once however many workspaces have it."""

    def __init__(self, name: str, place: Callable[[], Place], module: Namespace) -> None:
        super().__init__(name, lambda: self._original.definition)
        self._place = place
        self._in_library = module.in_library
        self.module = module

    @property
    def _original(self) -> Macro:
        return _read_apart(self.name, *self._place(), self._in_library)

    @cached_property
    def style(self) -> Style | None:
        return self._original.style

    @cached_property
    def rules(self) -> RuleSets:
        return self._original.rules


@cache
def _read_apart(name: str, source: Source, start: int, end: int, in_library: bool) -> Macro:
    """No module's names affect how a `define macro` is read."""
    module: Any = SimpleNamespace(in_library=in_library)
    return Macro(name, partial(read_definition, source, start, end, module))


def read_definition(source: Source, start: int, end: int, module: Namespace) -> Invocation:
    """The definition that a stretch of source begins with, whatever comes after it."""
    tokens = tokenize(source, start, end, module)
    nester = Nester(tokens, 0, to_next_definition=True)
    try:
        nester.run()
    except DylanError:
        if not nester.outermost_items():
            raise
    definition = nester.outermost_items()[0]
    assert isinstance(definition, Invocation)  # the stretch begins with `define`
    return definition
