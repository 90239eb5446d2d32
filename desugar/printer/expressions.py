"""Documents for the core's expressions, and the writer to which other files add their cases."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any, TypeVar

from core import syntax
from core.source import Token
from core.syntax import Assign, Begin, Call, If, Literal, Node, Variable
from desugar.printer import bodies
from desugar.printer.comments import Comment, Comments
from desugar.printer.kept_layout import SetApart
from desugar.printer.layout import Bracket, Clause, Doc, Fill, Hang, Row, Statement, token
from desugar.printer.naming import Namer
from desugar.reader.fragments import Invocation, Keyword, Phrase
from desugar.reader.lexer import is_word
from desugar.reader.lines import is_set_apart
from desugar.reader.literals import quote
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import (
    OPERAND,
    Binary,
    ElementReference,
    Kept,
    SlotReference,
    binding_power,
)

N = TypeVar("N", bound=Node)

_LEFTMOST: dict[type, str] = {
    Call: "function",
    Assign: "variable",
    Binary: "left",
    SlotReference: "operand",
    ElementReference: "operand",
}


class ExpressionWriter:
    """Without `comments`, a node's document depends on nothing but the node and the namer."""

    def __init__(self, namer: Namer, comments: Comments | None = None) -> None:
        self.namer = namer
        self.comments = comments
        self.dissolved = comments.hand_down if comments else None
        self.keeps_blank_lines = False  # between the constituents of a macro's argument
        self.writers = CASES

    def doc(self, node: Node) -> Doc:
        if self.comments and self.comments.unclaimed:
            self.comments.float_from(node)
        return self.writers[type(node)](self, node)

    def all(self, nodes: Sequence[Node]) -> list[Doc]:
        return [self.doc(node) for node in nodes]

    def lines(
        self,
        nodes: Sequence[N],
        write: Callable[[N], Doc] | None = None,
        *,
        under_header: bool = False,
        mid_line: bool = False,
        inherited: Sequence[Comment] = (),
    ) -> list[Doc]:
        """Documents for nodes that can each have a line to themselves, and so have comments."""
        write = write or self.doc
        if not self.comments or not (inherited or self.comments.unclaimed):
            return [write(node) for node in nodes]
        ends = [(node, node) for node in nodes]
        return self.comments.beside(
            nodes, write, ends, under_header=under_header, mid_line=mid_line, inherited=inherited
        )

    def operand(self, node: Node, tightness: int = OPERAND) -> Doc:
        doc = self.doc(node)
        if type(node) is Variable or binding_power(unwrapped(node)) >= tightness:
            return doc
        return Row("(", doc, ")")

    def body(
        self, node: Node, clause_words: Collection[str] = (), inherited: Sequence[Comment] = ()
    ) -> list[Doc]:
        parts = bodies.constituents(node, self.dissolved)
        if self.comments and not parts:
            self.comments.floating += inherited
            return self.comments.instead_of(node)
        return self._escaped(parts, clause_words, inherited)

    def constituents(self, nodes: Sequence[Node], clause_words: Collection[str]) -> list[Doc]:
        return self._escaped(bodies.flattened(nodes, self.dissolved), clause_words)

    def spliced(self, node: Node) -> list[Doc]:
        """What to print for a node that stands among the constituents of the user's own text."""
        parts = bodies.constituents(node)
        if parts and not bodies.declares(parts):
            parts = bodies.constituents(node, self.dissolved)
        else:
            parts = [node]
        return self.lines(parts, mid_line=True)

    def _escaped(
        self, parts: Sequence[Node], words: Collection[str], inherited: Sequence[Comment] = ()
    ) -> list[Doc]:
        """A constituent that begins with one of a statement's `words` needs a backslash."""

        def escaped(part: Node) -> Doc:
            doc = self.doc(part)
            return Row("\\", doc) if _first_word(part) in words else doc

        docs = self.lines(parts, escaped if words else None, under_header=True, inherited=inherited)
        for index in range(1, len(parts)) if self.keeps_blank_lines else ():
            if is_set_apart(parts[index - 1].span.written(), parts[index].span.written()):
                docs[index] = SetApart(docs[index])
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
        if node.tail is None:
            return Bracket("#(", self.lines(node.items))
        *items, last = self.all(node.items)
        return Bracket("#(", [*items, Row(last, " . ", self.doc(node.tail))])

    def _assign(self, node: Assign) -> Doc:
        return Hang(self.doc(node.variable), ":=", self.doc(node.value))

    def _call(self, node: Call) -> Doc:
        function = self.postfix(node.function)
        return applied(function, "(", self.arguments(node.arguments, node), ")")

    def postfix(self, node: Node) -> Doc:
        if type(node) is Variable:
            return self.doc(node)
        doc = self.operand(node)
        if isinstance(inner := unwrapped(node), Literal):
            return doc if inner.kind in ("string", "character") else Row("(", doc, ")")
        return doc

    def arguments(self, arguments: Sequence[Node], call: Node) -> list[Doc]:
        """A call that a rewrite made is no place for the user's comments."""
        commented = self.comments and self.comments.lie_in(call.span)
        if not commented and Keyword not in [type(each.span) for each in arguments]:
            return [self.doc(each) for each in arguments]
        pairs: list[tuple[Node, Node]] = []  # a keyword and its value, or an argument twice
        remaining = iter(arguments)
        for argument in remaining:
            is_keyword = type(argument.span) is Keyword
            pairs.append((argument, next(remaining, argument) if is_keyword else argument))
        if self.comments and commented:
            return self.comments.beside(pairs, self._argument, pairs)
        return [self._argument(pair) for pair in pairs]

    def _argument(self, pair: tuple[Node, Node]) -> Doc:
        first, last = pair
        return self.doc(first) if first is last else Row(self.doc(first), " ", self.doc(last))

    def _begin(self, node: Begin) -> Doc:
        parts = bodies.flattened(node.body, self.dissolved)
        if not parts:
            return "#f"
        if len(parts) == 1 and not bodies.declares(parts):
            return self.doc(parts[0])
        word = self.namer.core_word("begin")
        return Statement([(word, self._escaped(parts, ()))], ending(node, word))

    def _if(self, node: If) -> Doc:
        """An `if` that is all of an `else` goes on the line of that `else`."""
        word, words = self.namer.core_word("if"), CLAUSE_WORDS["if"]
        header = Row(word + " (", self.doc(node.test), ")")
        clauses: list[Clause] = [(header, self.body(node.consequent, words))]
        endings = [ending(node, word)]
        while node.alternate is not None:
            inner = bodies.constituents(node.alternate, self.dissolved)
            if len(inner) != 1 or type(inner[0]) is not If:
                clauses.append(("else", self.body(node.alternate, words)))
                break
            node = inner[0]
            test, inherited = self._later_test(node)
            header = Row(f"else {word} (", test, ")")
            clauses.append((header, self.body(node.consequent, words, inherited)))
            endings.append(ending(node, word))
        if len(endings) == 1:
            return Statement(clauses, endings[0])
        return Statement(clauses, Fill(endings[::-1]), broken=True)

    def _later_test(self, node: If) -> tuple[Doc, list[Comment]]:
        """With the comments that belong to its clause, and not to the whole chain."""
        if not self.comments:
            return self.doc(node.test), []
        outer, self.comments.floating = self.comments.floating, []
        self.comments.float_from(node)
        test = self.doc(node.test)
        own, self.comments.floating = self.comments.floating, outer
        return test, own

    def _block(self, node: syntax.Block) -> Doc:
        word, exit = self.namer.core_word("block"), node.exit
        header = f"{word} ({self.namer.spell(exit.name, exit.binding)})"
        body = self.body(node.body, CLAUSE_WORDS["block"])
        return Statement([(header, body)], ending(node, word))

    def _cleanup(self, node: syntax.Cleanup) -> Doc:
        word, words = self.namer.core_word("block"), CLAUSE_WORDS["block"]
        body, cleanup = self.body(node.body, words), self.body(node.cleanup, words)
        return Statement([(word + " ()", body), ("cleanup", cleanup)], ending(node, word), True)


CASES: dict[type, Callable[[ExpressionWriter, Any], Doc]] = {
    syntax.Literal: ExpressionWriter._literal,
    syntax.ListLiteral: ExpressionWriter._list,
    syntax.VectorLiteral: lambda writer, node: Bracket("#[", writer.lines(node.items), "]"),
    syntax.Variable: lambda writer, node: writer.namer.spell(node.name, node.binding),
    syntax.Assign: ExpressionWriter._assign,
    syntax.Call: ExpressionWriter._call,
    syntax.Begin: ExpressionWriter._begin,
    syntax.If: ExpressionWriter._if,
    syntax.Block: ExpressionWriter._block,
    syntax.Cleanup: ExpressionWriter._cleanup,
}


def ending(node: Node, word: str, name: str = "") -> str:
    """`end`, with the word and the name if the source repeated them."""
    span = node.span
    if type(span) is not Invocation or len(span.tail) < 2:
        return "end"
    says_word = span.tail[1].key == span.word.key
    says_name = len(span.tail) > 1 + says_word
    return " ".join(
        ["end"] + [word] * (says_word and bool(word)) + [name] * (says_name and bool(name))
    )


def applied(function: Doc, opener: str, arguments: list[Doc], closer: str) -> Doc:
    if isinstance(function, str):
        return Bracket(function + opener, arguments, closer)
    return Row(function, Bracket(opener, arguments, closer))


def keyword(name: str) -> str:
    return f"{name}:" if is_word(name) else "#" + quote(name)


def unwrapped(node: Node) -> Node:
    while type(node) is Begin and len(inner := bodies.flattened(node.body)) == 1:
        node = inner[0]
    return node


def _first_word(node: Node) -> str | None:
    while type(node) in _LEFTMOST:
        node = unwrapped(getattr(node, _LEFTMOST[type(node)]))
    first = (
        node.name if type(node) is Variable else node.fragments[0] if type(node) is Kept else None
    )
    return first.text.lower() if isinstance(first, Token) else None
