"""Documents for definitions."""

from collections.abc import Sequence
from functools import partial

from core.source import Token
from core.syntax import (
    DefineClass,
    DefineDomain,
    DefineGeneric,
    DefineMethod,
    DefineNamespace,
    DefineVariable,
    Definition,
    InitArgument,
    NamespaceClause,
    Slot,
    UseOption,
    Variable,
)
from desugar.printer.declarations import method, options, prefixed, signature, variables
from desugar.printer.expressions import ExpressionWriter, ending
from desugar.printer.layout import Bracket, Doc, Fill, Hang, Signature, Statement


def definition(writer: ExpressionWriter, node: Definition) -> Doc:
    define, definer = " ".join(("define", *node.adjectives)), writer.namer.core_definer
    match node:
        case DefineVariable():
            words = f"{define} {definer('constant' if node.constant else 'variable')} "
            left = prefixed(words, variables(writer, node.variables))
            return Hang(left, "=", writer.doc(node.value), eager=True)
        case DefineGeneric():
            words = f"{define} {definer('generic')} {_name(writer, node.name)}"
            head = signature(writer, words, node.parameters, node.results)
            return Fill([head, *options(writer, node.options)], ",", indent=2)
        case DefineMethod():
            return method(writer, node.method, definer("method"), _name(writer, node.name), define)
        case DefineClass():
            word, name = definer("class"), _name(writer, node.name)
            superclasses = Bracket("(", writer.lines(node.superclasses))
            header = Signature(f"{define} {word} {name}", superclasses, None)
            clauses = writer.lines(node.clauses, partial(_class_clause, writer), under_header=True)
            return Statement([(header, clauses)], ending(node, word, name), bool(clauses), True)
        case DefineDomain():
            words = f"{define} {definer('domain')} {_name(writer, node.name)}"
            return Signature(words, Bracket("(", writer.all(node.types)), None)
    assert isinstance(node, DefineNamespace)
    clauses = writer.lines(node.clauses, partial(_namespace_clause, writer), under_header=True)
    word = definer(node.kind)
    end = ending(node, word, node.name)
    return Statement([(f"{define} {word} {node.name}", clauses)], end, bool(clauses), True)


def _name(writer: ExpressionWriter, variable: Variable) -> str:
    return writer.namer.spell(variable.name, variable.binding)


def _class_clause(writer: ExpressionWriter, clause: Slot | InitArgument) -> Doc:
    doc: Doc
    setter: list[Doc] = []
    if isinstance(clause, InitArgument):
        doc = "required " * clause.required + "keyword " + clause.keyword.text
    else:
        doc = " ".join((*clause.adjectives, "slot", _name(writer, clause.getter)))
        if clause.type is not None:
            doc = Hang(doc, "::", writer.operand(clause.type))
        setter = _setter_option(writer, clause)
    if clause.init is not None:
        doc = Hang(doc, "=", writer.doc(clause.init))
    return Fill([doc, *options(writer, clause.options), *setter], ",", indent=2)


def _setter_option(writer: ExpressionWriter, slot: Slot) -> list[Doc]:
    """A template's slot may have a setter that its getter's name would not lead to here."""
    if slot.setter is None or any(option.keyword == "setter" for option in slot.options):
        return []
    stem, colon, qualifier = _name(writer, slot.getter).partition(":")
    setter = _name(writer, slot.setter)
    implied = f"{stem}-setter{colon}{qualifier}".removeprefix("\\")
    return [] if setter.removeprefix("\\").lower() == implied.lower() else [f"setter: {setter}"]


def _namespace_clause(writer: ExpressionWriter, clause: NamespaceClause) -> Doc:
    if clause.word == "use":
        options = writer.lines(clause.options, partial(_use_option, writer))
        return Fill([f"use {clause.names[0].text}", *options], ",", indent=2)
    names = _names(writer, [(name, name) for name in clause.names])
    return prefixed(clause.word + " ", Fill(names, ",")) if names else clause.word


def _names(writer: ExpressionWriter, pairs: Sequence[tuple[Token, Token]]) -> list[Doc]:
    def written(pair: tuple[Token, Token]) -> Doc:
        old, new = pair
        return old.text if old is new else f"{old.text} => {new.text}"

    if writer.comments:
        return writer.comments.beside(pairs, written, pairs)
    return [written(pair) for pair in pairs]


def _use_option(writer: ExpressionWriter, option: UseOption) -> Doc:
    if option.names is None:
        return f"{option.keyword}: {option.prefix.text if option.prefix else 'all'}"
    names = _names(writer, option.names)
    return Bracket(f"{option.keyword}: {{ ", names, " }") if names else f"{option.keyword}: {{}}"
