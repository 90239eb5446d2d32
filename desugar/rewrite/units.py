"""A file on its way through the pass, and what has become of its top-level forms."""

from collections.abc import Set
from typing import NamedTuple

from core.source import Origin, Span, Token
from core.syntax import Node
from desugar.modules.module import Module
from desugar.reader.header import Record
from desugar.rewrite.scope import EMPTY_SCOPE, Scope


class View(NamedTuple):
    """A form as a filter shows it."""

    node: Node
    tokens: Set[Token]  # all that are in its text
    marks: Set[Origin | None]  # of those
    kept: Set[Token]  # those that stand in kept text, and so are printed one by one
    fixed: Set[Token]  # those whose spelling a kept macro can see
    keeps_layout: bool
    text: str | None = None  # once it is known to mean the same as the core


class Form(NamedTuple):
    span: Span  # without the semicolon
    semicolon: Span | None
    core: Node
    view: View | None = None

    @property
    def shown(self) -> Node:
        return self.view.node if self.view else self.core

    def covers(self, line: int) -> bool:
        return self.span.line <= line <= self.span.source.locate(self.span.end)[0]


class Unit:
    """One file on its way through the pass."""

    def __init__(self, record: Record, module: Module) -> None:
        self.record = record
        self.module = module
        self.forms: list[Form] = []
        self.keeps_layout = False  # whether even the space between its forms is shown as written
        self.scope: Scope = EMPTY_SCOPE  # what its top-level `let`s have bound
