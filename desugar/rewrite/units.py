"""A file on its way through the pass, and what has become of its top-level forms."""

from typing import NamedTuple

from core.source import Span
from core.syntax import Node
from desugar.modules.module import Module
from desugar.reader.header import Record
from desugar.rewrite.scope import EMPTY_SCOPE, Scope


class Form(NamedTuple):
    span: Span  # without the semicolon
    semicolon: Span | None
    core: Node

    @property
    def shown(self) -> Node:
        return self.core

    def covers(self, line: int) -> bool:
        return self.span.line <= line <= self.span.source.locate(self.span.end)[0]


class Unit:
    """One file on its way through the pass."""

    def __init__(self, record: Record, module: Module) -> None:
        self.record = record
        self.module = module
        self.forms: list[Form] = []
        self.scope: Scope = EMPTY_SCOPE  # what its top-level `let`s have bound
