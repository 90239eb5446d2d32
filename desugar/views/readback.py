"""Reads printed forms back in their module, and compares their core with the forms' own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.source import Source, Span, Token
from core.syntax import Begin, DefineNamespace, Node, Variable
from desugar.diagnostics import DylanError
from desugar.macros.macro import Macro
from desugar.modules.homes import binding_of
from desugar.modules.module import Module
from desugar.reader.forms import BrokenForm, read_forms
from desugar.reader.fragments import Invocation
from desugar.reader.header import Record
from desugar.reader.parser import parse
from desugar.reader.sugar import MacroCall, Nothing
from desugar.rewrite.lowering import Lowering
from desugar.rewrite.observer import Observer
from desugar.rewrite.scope import EMPTY_SCOPE, Resolver, Scope
from desugar.views.sameness import Comparison


class Difference(NamedTuple):
    form: int  # its index
    place: Span | None  # in its core, unless the text could not be read at all


class ReadBack(Lowering):
    """The pass, but it leaves the module as it finds it."""

    def __init__(
        self, module: Module, scope: Scope = EMPTY_SCOPE, observer: Observer | None = None
    ) -> None:
        super().__init__(module, Resolver(), lambda warning: None, observer)
        self.scope = scope
        self.calls: list[Invocation] = []  # of macros that are not built in

    def difference(self, cores: Sequence[Node], texts: Sequence[str]) -> Difference | None:
        """Each text should mean what its core does. The later are in the scope of the earlier."""
        comparison = Comparison()
        for index, (core, text) in enumerate(zip(cores, texts, strict=True)):
            try:
                found = comparison.difference(core, self._read(text))
            except DylanError:
                return Difference(index, None)
            if found is not None:
                return Difference(index, found.span)
        return None

    def _read(self, text: str) -> Node:
        source = Source("<view>", text + "\n")
        cores = []
        for node in self.nodes_in(Record(source, self.module.name, 0, 0, len(source.text))):
            core, self.scope = self.form(node, self.scope)
            cores.append(core)
        return Begin(Span(source, 0, 0, None), tuple(cores))

    def nodes_in(self, record: Record) -> Iterator[Node]:
        for raw in read_forms(record, self.module, self.warn):
            if isinstance(raw, BrokenForm):
                raise raw.error
            yield parse("constituent", raw.fragments, raw.fragments[-1])

    def expand(
        self, macro: Macro, written: Node, call: Invocation, scope: Scope, top_level: bool
    ) -> Node:
        if not macro.built_in:
            self.calls.append(call)
        return super().expand(macro, written, call, scope, top_level)

    def declared(self, name: Token, kind: str) -> Variable:
        return Variable(name, name, binding_of(name))

    def define_namespace(self, node: DefineNamespace) -> None:
        pass

    def define_macro(self, node: MacroCall) -> Node:
        return Nothing(Macro.defined_by(node.call).rules.name)  # compiling is what checks them
