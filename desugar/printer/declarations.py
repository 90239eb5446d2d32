"""Documents for methods, local declarations and the variables that they bind."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from core import syntax
from core.source import Token
from core.syntax import Binder, Method, Option, Parameters, Variables
from desugar.printer.expressions import ExpressionWriter, ending, keyword
from desugar.printer.layout import Bracket, Doc, Hang, Row, Series, Signature, Statement
from desugar.reader import kinds


def method(
    writer: ExpressionWriter, words: str, node: Method, name: str = "", broken: bool = False
) -> Doc:
    mark = writer.namer.mark()
    header = signature(writer, f"{words} {name}".strip(), node.parameters, node.results)
    body = writer.body(node.body)
    writer.namer.leave(mark)
    return Statement([(header, body)], ending(node, "method", name), broken)


def signature(
    writer: ExpressionWriter, words: str, node: Parameters, results: Variables | None
) -> Doc:
    """The parameters stay bound afterwards. No type is in their scope."""
    returned = variables(writer, results, lambda name: name.text, True) if results else None
    keys = node.keys or ()
    next = node.next if node.next and node.next.name.kind != kinds.IMPLICIT else None
    binders = [*node.required, next, node.rest, *[key.binder for key in keys]]
    types = {binder: _type(writer, binder) for binder in binders if binder}
    mark = writer.namer.mark()

    def bound(binder: Binder, prefix: str = "") -> Doc:
        return _typed(prefix + writer.namer.bind(binder.name, mark), binder, types[binder])

    items = [bound(binder) for binder in node.required]
    items += [bound(b, word) for word, b in (("#next ", next), ("#rest ", node.rest)) if b]
    for index, key in enumerate(keys):
        default = writer.doc(key.default) if key.default else None
        name = writer.namer.bind(key.binder.name, mark)
        if name.lower().removeprefix("\\") != key.keyword:
            name = f"{keyword(key.keyword)} {name}"
        item = _typed("#key " * (index == 0) + name, key.binder, types[key.binder])
        items.append(item if default is None else Hang(item, "=", default))
    items += ["#key"] * (node.keys == ()) + ["#all-keys"] * node.all_keys
    return Signature(words, Bracket("(", items), returned)


def _type(writer: ExpressionWriter, binder: Binder) -> Doc | None:
    if binder.type is None:
        return None
    return writer.doc(binder.type) if binder.singleton else writer.operand(binder.type)


def variables(
    writer: ExpressionWriter,
    node: Variables,
    spell: Callable[[Token], str],
    bracketed: bool = False,
) -> Doc:
    binders = [*node.required, node.rest] if node.rest else node.required
    types = [_type(writer, binder) for binder in binders]
    items = [
        _typed("#rest " * (binder is node.rest) + spell(binder.name), binder, type)
        for binder, type in zip(binders, types, strict=True)
    ]
    alone = len(items) == 1 and node.rest is None and not bracketed
    return items[0] if alone else Bracket("(", items)


def options(writer: ExpressionWriter, given: Sequence[Option]) -> list[Doc]:
    return [Row(keyword(option.keyword) + " ", writer.doc(option.value)) for option in given]


def _let(writer: ExpressionWriter, node: syntax.Let) -> Doc:
    value, mark = writer.doc(node.value), writer.namer.mark()
    bound = variables(writer, node.variables, lambda name: writer.namer.bind(name, mark))
    return Hang(prefixed("let ", bound), "=", value)


def _local(writer: ExpressionWriter, node: syntax.LocalMethods) -> Doc:
    mark = writer.namer.mark()
    names = [writer.namer.bind(binder.name, mark) for binder in node.names]
    pairs = zip(names, node.methods, strict=True)
    return Series("local", [method(writer, "method", each, name) for name, each in pairs])


def _let_handler(writer: ExpressionWriter, node: syntax.LetHandler) -> Doc:
    condition = writer.operand(node.type)
    if node.options:
        condition = Bracket("(", [condition, *options(writer, node.options)])
    return Hang(prefixed("let handler ", condition), "=", writer.doc(node.handler))


def prefixed(prefix: str, doc: Doc) -> Doc:
    return prefix + doc if isinstance(doc, str) else Row(prefix, doc)


def _typed(name: str, binder: Binder, type: Doc | None) -> Doc:
    return name if type is None else Hang(name, "==" if binder.singleton else "::", type)


CASES: dict[type, Callable[[ExpressionWriter, Any], Doc]] = {
    syntax.Method: lambda writer, node: method(writer, "method", node),
    syntax.Let: _let,
    syntax.LocalMethods: _local,
    syntax.LetHandler: _let_handler,
}
