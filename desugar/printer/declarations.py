"""Documents for methods, local declarations and the variables that they bind."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from core import syntax
from core.syntax import Binder, KeyParameter, Method, Node, Option, Parameters, Variables
from desugar.printer.expressions import ExpressionWriter, ending, keyword
from desugar.printer.layout import Bracket, Doc, Hang, Row, Series, Signature, Statement
from desugar.reader import kinds


def method(
    writer: ExpressionWriter, node: Method, word: str, name: str = "", define: str = ""
) -> Doc:
    words = " ".join(filter(None, (define, word, name)))
    header = signature(writer, words, node.parameters, node.results)
    return Statement([(header, writer.body(node.body))], ending(node, word, name), bool(define))


def signature(
    writer: ExpressionWriter, words: str, node: Parameters, results: Variables | None
) -> Doc:
    keys = node.keys or ()
    next = node.next if node.next and node.next.name.kind != kinds.IMPLICIT else None
    prefixes: dict[Node | None, str] = {next: "#next ", node.rest: "#rest "}
    prefixes.update(dict.fromkeys(keys[:1], "#key "))

    def parameter(each: Binder | KeyParameter) -> Doc:
        prefix = prefixes.get(each, "")
        if isinstance(each, Binder):
            return _binder(writer, each, prefix)
        name = writer.namer.spell(each.binder.name, each.binder.binding)
        if name.lower().removeprefix("\\") != each.keyword:
            prefix += keyword(each.keyword) + " "
        item = _binder(writer, each.binder, prefix)
        return item if each.default is None else Hang(item, "=", writer.doc(each.default))

    items = writer.lines(
        [each for each in (*node.required, next, node.rest, *keys) if each], parameter
    )
    items += ["#key"] * (node.keys == ()) + ["#all-keys"] * node.all_keys
    returned = variables(writer, results, bracketed=True) if results else None
    return Signature(words, Bracket("(", items), returned)


def _binder(writer: ExpressionWriter, node: Binder, prefix: str) -> Doc:
    name = prefix + writer.namer.spell(node.name, node.binding)
    if node.type is None:
        return name
    if node.singleton:
        return Hang(name, "==", writer.doc(node.type))
    return Hang(name, "::", writer.operand(node.type))


def variables(writer: ExpressionWriter, node: Variables, bracketed: bool = False) -> Doc:
    if len(node.required) == 1 and node.rest is None and not bracketed:
        return _binder(writer, node.required[0], "")
    binders = [*node.required, node.rest] if node.rest else node.required
    items = writer.lines(
        binders, lambda each: _binder(writer, each, "#rest " * (each is node.rest))
    )
    return Bracket("(", items)


def options(writer: ExpressionWriter, given: Sequence[Option]) -> list[Doc]:
    return [Row(keyword(option.keyword) + " ", writer.doc(option.value)) for option in given]


def _let(writer: ExpressionWriter, node: syntax.Let) -> Doc:
    return Hang(prefixed("let ", variables(writer, node.variables)), "=", writer.doc(node.value))


def _local(writer: ExpressionWriter, node: syntax.LocalMethods) -> Doc:
    word = "method" * (writer.namer.core_word("method") == "method")  # it can be left out
    names = {
        each: writer.namer.spell(binder.name, binder.binding)
        for each, binder in zip(node.methods, node.names, strict=True)
    }
    return Series("local", writer.lines(node.methods, lambda m: method(writer, m, word, names[m])))


def _let_handler(writer: ExpressionWriter, node: syntax.LetHandler) -> Doc:
    condition = writer.operand(node.type)
    if node.options:
        condition = Bracket("(", [condition, *options(writer, node.options)])
    return Hang(prefixed("let handler ", condition), "=", writer.doc(node.handler))


def prefixed(prefix: str, doc: Doc) -> Doc:
    return prefix + doc if isinstance(doc, str) else Row(prefix, doc)


CASES: dict[type, Callable[[ExpressionWriter, Any], Doc]] = {
    syntax.Method: lambda writer, node: method(writer, node, writer.namer.core_word("method")),
    syntax.Let: _let,
    syntax.LocalMethods: _local,
    syntax.LetHandler: _let_handler,
}
