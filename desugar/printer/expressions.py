"""Documents for expressions and declarations, core and sugar alike."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from core import syntax
from core.source import Token
from core.syntax import (
    Assign,
    Begin,
    Binder,
    Call,
    If,
    Literal,
    Method,
    Node,
    Option,
    Parameters,
    Variable,
    Variables,
)
from desugar.printer import bodies
from desugar.printer.layout import (
    Bracket,
    Clause,
    Doc,
    Fill,
    Hang,
    Row,
    Series,
    Signature,
    Statement,
    token,
)
from desugar.printer.naming import Namer
from desugar.reader import kinds, sugar
from desugar.reader.fragments import Invocation, Keyword, Phrase, respelled
from desugar.reader.lexer import is_word
from desugar.reader.literals import quote
from desugar.reader.sugar import Binary, Unary

_UNARY, _OPERAND = 7, 8  # tighter than every binary operator
_IF_WORDS = ("else", "elseif")
_BLOCK_WORDS = ("cleanup", "afterwards", "exception")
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
            syntax.Method: lambda node: self.method("method", node),
            syntax.Block: self._block,
            syntax.Cleanup: self._cleanup,
            syntax.Let: self._let,
            syntax.LocalMethods: self._local,
            syntax.LetHandler: self._let_handler,
            sugar.Binary: self._binary,
            sugar.Unary: self._unary,
            sugar.SlotReference: self._slot,
            sugar.ElementReference: self._element,
            sugar.HashLiteral: lambda node: token(node.token.text),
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
            strings: Any = span.fragments[span.first : span.last + 1]
            return Fill([token(string.text) for string in strings])
        if type(span) is Keyword and span.origin is not None:  # as `?#"name"` makes one
            return _keyword(str(node.value))
        return token(node.text)

    def _list(self, node: syntax.ListLiteral) -> Doc:
        items = self.all(node.items)
        if node.tail is not None:
            items[-1] = Row(items[-1], " . ", self.doc(node.tail))
        return Bracket("#(", items)

    def _assign(self, node: Assign) -> Doc:
        return Hang(self.doc(node.variable), ":=", self.doc(node.value))

    def _call(self, node: Call) -> Doc:
        return _applied(self._postfix(node.function), "(", self._arguments(node.arguments), ")")

    def _postfix(self, node: Node) -> Doc:
        doc = self.operand(node)
        if type(node) is not Variable and isinstance(inner := _unwrapped(node), Literal):
            return doc if inner.kind in ("string", "character") else Row("(", doc, ")")
        return doc

    def _arguments(self, arguments: Sequence[Node]) -> list[Doc]:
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
            clauses.append((header, self.body(each.consequent, _IF_WORDS)))
        if (alternate := chain[-1].alternate) is not None:
            clauses.append(("else", self.body(alternate, _IF_WORDS)))
        if len(chain) == 1:
            return Statement(clauses, ending(node, "if"))
        return Statement(clauses, Fill([ending(each, "if") for each in chain[::-1]]), broken=True)

    def _block(self, node: syntax.Block) -> Doc:
        mark = self.namer.mark()
        header = f"block ({self.namer.bind(node.exit.name)})"
        body = self.body(node.body, _BLOCK_WORDS)
        self.namer.leave(mark)
        return Statement([(header, body)], ending(node, "block"))

    def _cleanup(self, node: syntax.Cleanup) -> Doc:
        body, cleanup = self.body(node.body, _BLOCK_WORDS), self.body(node.cleanup, _BLOCK_WORDS)
        return Statement([("block ()", body), ("cleanup", cleanup)], ending(node, "block"), True)

    def method(self, words: str, node: Method, name: str = "", broken: bool = False) -> Doc:
        mark = self.namer.mark()
        header = self.signature(f"{words} {name}".strip(), node.parameters, node.results)
        body = self.body(node.body)
        self.namer.leave(mark)
        return Statement([(header, body)], ending(node, "method", name), broken)

    def signature(self, words: str, node: Parameters, results: Variables | None) -> Doc:
        """The parameters stay bound afterwards. No type is in their scope."""
        returned = self.variables(results, lambda name: name.text, True) if results else None
        keys = node.keys or ()
        next = node.next if node.next and node.next.name.kind != kinds.IMPLICIT else None
        binders = [*node.required, next, node.rest, *[key.binder for key in keys]]
        types = {binder: self._type(binder) for binder in binders if binder}
        mark = self.namer.mark()

        def bound(binder: Binder, prefix: str = "") -> Doc:
            return _typed(prefix + self.namer.bind(binder.name, mark), binder, types[binder])

        items = [bound(binder) for binder in node.required]
        items += [bound(b, word) for word, b in (("#next ", next), ("#rest ", node.rest)) if b]
        for index, key in enumerate(keys):
            default = self.doc(key.default) if key.default else None
            name = self.namer.bind(key.binder.name, mark)
            if name.lower().removeprefix("\\") != key.keyword:
                name = f"{_keyword(key.keyword)} {name}"
            item = _typed("#key " * (index == 0) + name, key.binder, types[key.binder])
            items.append(item if default is None else Hang(item, "=", default))
        items += ["#key"] * (node.keys == ()) + ["#all-keys"] * node.all_keys
        return Signature(words, Bracket("(", items), returned)

    def _type(self, binder: Binder) -> Doc | None:
        if binder.type is None:
            return None
        return self.doc(binder.type) if binder.singleton else self.operand(binder.type)

    def variables(
        self, node: Variables, spell: Callable[[Token], str], bracketed: bool = False
    ) -> Doc:
        binders = [*node.required, node.rest] if node.rest else node.required
        types = [self._type(binder) for binder in binders]
        items = [
            _typed("#rest " * (binder is node.rest) + spell(binder.name), binder, type)
            for binder, type in zip(binders, types, strict=True)
        ]
        alone = len(items) == 1 and node.rest is None and not bracketed
        return items[0] if alone else Bracket("(", items)

    def options(self, options: Sequence[Option]) -> list[Doc]:
        return [Row(_keyword(option.keyword) + " ", self.doc(option.value)) for option in options]

    def _let(self, node: syntax.Let) -> Doc:
        value, mark = self.doc(node.value), self.namer.mark()
        variables = self.variables(node.variables, lambda name: self.namer.bind(name, mark))
        return Hang(prefixed("let ", variables), "=", value)

    def _local(self, node: syntax.LocalMethods) -> Doc:
        mark = self.namer.mark()
        names = [self.namer.bind(binder.name, mark) for binder in node.names]
        pairs = zip(names, node.methods, strict=True)
        return Series("local", [self.method("method", method, name) for name, method in pairs])

    def _let_handler(self, node: syntax.LetHandler) -> Doc:
        condition = self.operand(node.type)
        if node.options:
            condition = Bracket("(", [condition, *self.options(node.options)])
        return Hang(prefixed("let handler ", condition), "=", self.doc(node.handler))

    def _shorthand_name(self, mark: Token, name: str) -> str | None:
        """The function that some shorthand calls, if the shorthand would no longer reach it."""
        spelled = self.namer.use(respelled(mark, name))
        return None if spelled == name else spelled

    def _binary(self, node: Binary) -> Doc:
        operator = node.operator
        if function := self._shorthand_name(operator, "\\" + operator.key):
            return Bracket(function + "(", self.all((node.left, node.right)))
        power, rightward = binding_power(node), operator.kind in kinds.RIGHT_ASSOCIATIVE
        left = self.operand(node.left, power + rightward)
        return Hang(left, operator.key, self.operand(node.right, power + (not rightward)))

    def _unary(self, node: Unary) -> Doc:
        minus = node.operator.key == "-"
        if function := self._shorthand_name(node.operator, "negative" if minus else "\\~"):
            return Bracket(function + "(", [self.doc(node.operand)])
        return Row("- " if minus else "~", self.operand(node.operand))

    def _slot(self, node: sugar.SlotReference) -> Doc:
        return Row(self._postfix(node.operand), "." + self.namer.use(node.name))

    def _element(self, node: sugar.ElementReference) -> Doc:
        name = "element" if len(node.indices) == 1 else "aref"
        if function := self._shorthand_name(node.bracket, name):
            return Bracket(function + "(", self._arguments((node.operand, *node.indices)))
        return _applied(self._postfix(node.operand), "[", self._arguments(node.indices), "]")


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


def prefixed(prefix: str, doc: Doc) -> Doc:
    return prefix + doc if isinstance(doc, str) else Row(prefix, doc)


def _typed(name: str, binder: Binder, type: Doc | None) -> Doc:
    return name if type is None else Hang(name, "==" if binder.singleton else "::", type)


def _applied(function: Doc, opener: str, arguments: list[Doc], closer: str) -> Doc:
    if isinstance(function, str):
        return Bracket(function + opener, arguments, closer)
    return Row(function, Bracket(opener, arguments, closer))


def _keyword(name: str) -> str:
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
