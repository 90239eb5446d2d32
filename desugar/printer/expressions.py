"""Documents for the core's expressions, and the writer to which other files add their cases."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from core import syntax
from core.source import Token
from core.syntax import Assign, Begin, Call, If, Literal, Node, Variable
from desugar.printer import bodies
from desugar.printer.layout import Bracket, Clause, Doc, Fill, Hang, Row, Statement, token
from desugar.printer.naming import Namer
from desugar.reader import kinds
from desugar.reader.fragments import Invocation, Keyword, Phrase
from desugar.reader.lexer import is_word
from desugar.reader.literals import quote
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import Binary, Unary

_UNARY, _OPERAND = 7, 8  # tighter than every binary operator
_LONG_CHAIN = 4  # more `if`s than this, each in the `else` of the last, are not indented


class ExpressionWriter:
    def __init__(self, namer: Namer) -> None:
        self.namer = namer
        self.cases: dict[type, Callable[[Any], Doc]] = {
            syntax.Literal: self._literal,
            syntax.ListLiteral: self._list,
            syntax.VectorLiteral: lambda node: Bracket("#[", self.all(node.items), "]"),
            syntax.Variable: lambda node: namer.use(node.name),
            syntax.Assign: self._assign,
            syntax.Call: self._call,
            syntax.Begin: self._begin,
            syntax.If: self._if,
            syntax.Block: self._block,
            syntax.Cleanup: self._cleanup,
        }

    def doc(self, node: Node) -> Doc:
        return self.cases[type(node)](node)

    def all(self, nodes: Sequence[Node]) -> list[Doc]:
        return [self.doc(node) for node in nodes]

    def operand(self, node: Node, tightness: int = _OPERAND) -> Doc:
        doc = self.doc(node)
        return doc if binding_power(node) >= tightness else Row("(", doc, ")")

    def body(self, node: Node, clause_words: Sequence[str] = ()) -> list[Doc]:
        """A constituent that begins with one of the `clause_words` needs a backslash."""
        mark = self.namer.mark()
        docs = []
        for part in bodies.constituents(node):
            doc = self.doc(part)
            docs.append(
                Row("\\", doc) if clause_words and _first_word(part) in clause_words else doc
            )
        self.namer.leave(mark)
        return docs

    def _literal(self, node: Literal) -> Doc:
        span = node.span
        if type(span) is Phrase:  # strings side by side
            strings = span.fragments[span.first : span.last + 1]
            return Fill([token(string.text) for string in strings if isinstance(string, Token)])
        if type(span) is Keyword and span.origin is not None:  # as `?#"name"` makes one
            return keyword(str(node.value))
        return token(node.text)

    def _list(self, node: syntax.ListLiteral) -> Doc:
        items = self.all(node.items)
        if node.tail is not None:
            items[-1] = Row(items[-1], " . ", self.doc(node.tail))
        return Bracket("#(", items)

    def _assign(self, node: Assign) -> Doc:
        return Hang(self.doc(node.variable), ":=", self.doc(node.value))

    def _call(self, node: Call) -> Doc:
        return applied(self.postfix(node.function), "(", self.arguments(node.arguments), ")")

    def postfix(self, node: Node) -> Doc:
        doc = self.operand(node)
        if type(node) is not Variable and isinstance(inner := _unwrapped(node), Literal):
            return doc if inner.kind in ("string", "character") else Row("(", doc, ")")
        return doc

    def arguments(self, arguments: Sequence[Node]) -> list[Doc]:
        docs: list[Doc] = []
        index, count = 0, len(arguments)
        while index < count:
            doc = self.doc(arguments[index])
            index += 1
            if index < count and type(arguments[index - 1].span) is Keyword:
                doc = Row(doc, " ", self.doc(arguments[index]))
                index += 1
            docs.append(doc)
        return docs

    def _begin(self, node: Begin) -> Doc:
        parts = bodies.flattened(node.body)
        if not parts:
            return "#f"
        if len(parts) == 1 and not bodies.declares(parts):
            return self.doc(parts[0])
        body = self.body(Begin(node.span, tuple(parts)))
        return Statement([("begin", body)], ending(node, "begin"))

    def _if(self, node: If) -> Doc:
        chain = [node]
        while (last := chain[-1].alternate) is not None:
            inner = bodies.constituents(last)
            if len(inner) != 1 or type(inner[0]) is not If:
                break
            chain.append(inner[0])
        if len(chain) <= _LONG_CHAIN:
            chain = [node]
        clauses: list[Clause] = []
        for each in chain:
            header = Row("else if (" if clauses else "if (", self.doc(each.test), ")")
            clauses.append((header, self.body(each.consequent, CLAUSE_WORDS["if"])))
        if (alternate := chain[-1].alternate) is not None:
            clauses.append(("else", self.body(alternate, CLAUSE_WORDS["if"])))
        if len(chain) == 1:
            return Statement(clauses, ending(node, "if"))
        return Statement(clauses, Fill([ending(each, "if") for each in chain[::-1]]), broken=True)

    def _block(self, node: syntax.Block) -> Doc:
        mark = self.namer.mark()
        header = f"block ({self.namer.bind(node.exit.name)})"
        body = self.body(node.body, CLAUSE_WORDS["block"])
        self.namer.leave(mark)
        return Statement([(header, body)], ending(node, "block"))

    def _cleanup(self, node: syntax.Cleanup) -> Doc:
        body, cleanup = (
            self.body(node.body, CLAUSE_WORDS["block"]),
            self.body(node.cleanup, CLAUSE_WORDS["block"]),
        )
        return Statement([("block ()", body), ("cleanup", cleanup)], ending(node, "block"), True)


def binding_power(node: Node) -> int:
    node = _unwrapped(node)
    if isinstance(node, Binary):
        return kinds.PRECEDENCE[node.operator.kind]
    if isinstance(node, Assign):
        return kinds.PRECEDENCE[kinds.OPERATORS[":="]]
    return _UNARY if isinstance(node, Unary) else _OPERAND


def ending(node: Node, word: str, name: str = "") -> str:
    """`end`, with the word and the name if the source repeated them."""
    span = node.span
    if type(span) is not Invocation or len(span.tail) < 2:
        return "end"
    says_word = span.tail[1].key == span.word.key
    says_name = len(span.tail) > 1 + says_word
    return " ".join(["end"] + [word] * says_word + [name] * (says_name and bool(name)))


def applied(function: Doc, opener: str, arguments: list[Doc], closer: str) -> Doc:
    if isinstance(function, str):
        return Bracket(function + opener, arguments, closer)
    return Row(function, Bracket(opener, arguments, closer))


def keyword(name: str) -> str:
    return f"{name}:" if is_word(name) else "#" + quote(name)


def _unwrapped(node: Node) -> Node:
    while type(node) is Begin and len(inner := bodies.flattened(node.body)) == 1:
        node = inner[0]
    return node


def _first_word(node: Node) -> str | None:
    while type(node) is Call:
        node = _unwrapped(node.function)
    if type(node) is Assign:
        node = node.variable
    return node.name.text.lower() if type(node) is Variable else None
