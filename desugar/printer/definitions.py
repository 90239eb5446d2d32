"""Documents for definitions."""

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
)
from desugar.printer.declarations import method, options, prefixed, signature, variables
from desugar.printer.expressions import ExpressionWriter, ending
from desugar.printer.layout import Bracket, Doc, Fill, Hang, Signature, Statement


def definition(writer: ExpressionWriter, node: Definition) -> Doc:
    define = " ".join(("define", *node.adjectives))
    spell = writer.namer.module_variable
    match node:
        case DefineVariable():
            words = f"{define} {'constant' if node.constant else 'variable'} "
            left = prefixed(words, variables(writer, node.variables, spell))
            return Hang(left, "=", writer.doc(node.value), eager=True)
        case DefineGeneric():
            mark = writer.namer.mark()
            words = f"{define} generic {spell(node.name.name)}"
            head = signature(writer, words, node.parameters, node.results)
            writer.namer.leave(mark)
            return Fill([head, *options(writer, node.options)], ",", indent=2)
        case DefineMethod():
            return method(
                writer, f"{define} method", node.method, spell(node.name.name), broken=True
            )
        case DefineClass():
            name = spell(node.name.name)
            header = Signature(
                f"{define} class {name}", Bracket("(", writer.all(node.superclasses)), None
            )
            clauses = [_class_clause(clause, writer) for clause in node.clauses]
            return Statement([(header, clauses)], ending(node, "class", name), bool(clauses), True)
        case DefineDomain():
            words = f"{define} domain {spell(node.name.name)}"
            return Signature(words, Bracket("(", writer.all(node.types)), None)
    assert isinstance(node, DefineNamespace)
    clauses = [_namespace_clause(clause) for clause in node.clauses]
    end = ending(node, node.kind, node.name)
    return Statement([(f"{define} {node.kind} {node.name}", clauses)], end, bool(clauses), True)


def _class_clause(clause: Slot | InitArgument, writer: ExpressionWriter) -> Doc:
    doc: Doc
    if isinstance(clause, InitArgument):
        doc = "required " * clause.required + "keyword " + clause.keyword.text
    else:
        doc = " ".join(
            (*clause.adjectives, "slot", writer.namer.module_variable(clause.getter.name))
        )
        if clause.type is not None:
            doc = Hang(doc, "::", writer.operand(clause.type))
    if clause.init is not None:
        doc = Hang(doc, "=", writer.doc(clause.init))
    return Fill([doc, *options(writer, clause.options)], ",", indent=2)


def _namespace_clause(clause: NamespaceClause) -> Doc:
    names = [name.text for name in clause.names]
    if clause.word == "use":
        return Fill([f"use {names[0]}", *map(_use_option, clause.options)], ",", indent=2)
    return prefixed(clause.word + " ", Fill(names, ",")) if names else clause.word


def _use_option(option: UseOption) -> Doc:
    if option.names is None:
        return f"{option.keyword}: {option.prefix.text if option.prefix else 'all'}"
    names = [old.text if old is new else f"{old.text} => {new.text}" for old, new in option.names]
    return Bracket(f"{option.keyword}: {{ ", names, " }") if names else f"{option.keyword}: {{}}"
