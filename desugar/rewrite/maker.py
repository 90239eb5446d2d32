"""The vocabulary in which a rule writes its result."""

from collections.abc import Callable, Sequence

from core.source import Origin, Span, Token
from core.syntax import (
    Begin,
    Binder,
    Call,
    If,
    Let,
    Literal,
    LocalMethods,
    Method,
    Node,
    Parameters,
    Variable,
    Variables,
)
from desugar.modules.module import Module
from desugar.reader.kinds import NAME
from desugar.reader.sugar import UNRESOLVED

# A string stands for that name in the `dylan` module, whatever it means where the rule is used.
Operand = Node | Token | str


class Maker:
    """Makes the nodes of one rule's application. They all point at the text that it replaces."""

    __slots__ = ("_dylan", "assignable", "span")

    def __init__(
        self, rule: str, replaced: Span, dylan: Module, assignable: Callable[[Token], bool]
    ) -> None:
        self.span = Span(replaced.source, replaced.start, replaced.end, Origin(rule, replaced))
        self.assignable = assignable
        self._dylan = dylan

    def name(self, text: str) -> Token:
        """A name that no other can capture or be captured by."""
        span = self.span
        assert span.origin is not None
        mark = Origin(span.origin.rule, span.origin.call)
        key = text.removeprefix("\\")
        return Token(span.source, span.start, span.end, mark, NAME, text, key, self._dylan)

    def value(self, operand: Operand) -> Node:
        if isinstance(operand, Node):
            return operand
        name = self.name(operand) if isinstance(operand, str) else operand
        return Variable(name, name, UNRESOLVED)

    def false(self) -> Literal:
        return Literal(self.span, "boolean", False, "#f")

    def integer(self, value: int) -> Literal:
        return Literal(self.span, "integer", value, str(value))

    def call(self, function: Operand, *arguments: Operand) -> Call:
        return Call(self.span, self.value(function), tuple([self.value(a) for a in arguments]))

    def if_(self, test: Operand, consequent: Operand, alternate: Operand | None) -> If:
        otherwise = None if alternate is None else self.value(alternate)
        return If(self.span, self.value(test), self.value(consequent), otherwise)

    def body(self, *parts: Operand) -> Begin:
        """A body whose `begin` and `end` are printed only where they are needed."""
        return Begin(self.span, tuple([self.value(part) for part in parts]))

    def begin(self, *parts: Operand) -> Begin:
        return Begin(self.span, tuple([self.value(part) for part in parts]), explicit=True)

    def binder(self, name: Token | Binder) -> Binder:
        return name if isinstance(name, Binder) else Binder(name, name, UNRESOLVED)

    def let(self, name: Token | Binder, value: Operand) -> Let:
        return self.let_values([name], value)

    def let_values(
        self, names: Sequence[Token | Binder], value: Operand, rest: Token | None = None
    ) -> Let:
        required = tuple([self.binder(name) for name in names])
        variables = Variables(self.span, required, self.binder(rest) if rest else None)
        return Let(self.span, variables, self.value(value))

    def method(self, parameters: Sequence[Token | Binder], body: Operand) -> Method:
        required = tuple([self.binder(name) for name in parameters])
        return Method(self.span, Parameters(self.span, required), None, self.value(body))

    def local(self, name: Token, method: Method) -> LocalMethods:
        return LocalMethods(self.span, (self.binder(name),), (method,))
