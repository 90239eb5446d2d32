"""Builds the nodes of expressions."""

from core.source import Span, Token
from core.syntax import Assign, Call, ListLiteral, Literal, Node, Variable, VectorLiteral
from desugar.diagnostics import DylanError, LimitError, fault
from desugar.reader import literals
from desugar.reader.fragments import Fragments, Group, Keyword, Parsed
from desugar.reader.kinds import CONSTANT
from desugar.reader.nesting import invocation
from desugar.reader.parser import builds, parse_list, parse_parenthesized, read_once
from desugar.reader.sugar import (
    UNRESOLVED,
    Binary,
    ElementReference,
    HashLiteral,
    MacroCall,
    SlotReference,
    Unary,
)

builds("unary")(Unary)
builds(".")(SlotReference)
builds("hash_literal")(HashLiteral)
builds("string")(literals.string)


@builds("binary")
def _binary(span: Span, operator: Token, left: Node, right: Node) -> Node:
    if operator.key == ":=" and isinstance(left, Variable):
        return Assign(span, left, right)
    return Binary(span, operator, left, right)


@builds("reference")
def _reference(span: Span, name: Token) -> Variable:
    return Variable(name, name, UNRESOLVED)


@builds("constant_token")
def _constant(span: Span, token: Token) -> Literal:
    return literals.constant(token)


@builds("symbol")
def _symbol(span: Span, token: Token) -> Literal:
    return literals.symbol(token)


@builds("keyword")
def _keyword(span: Span, token: Token) -> Literal:
    place = Keyword(token.source, token.start, token.end, token.origin, token)
    return Literal(place, "symbol", literals.symbol(token).value, token.text)


@builds("parsed")
def _parsed(span: Span, fragment: Parsed) -> Node:
    return fragment.node


@builds("parenthesized")
def _parenthesized(span: Span, group: Group) -> Node:
    return read_once(group, parse_parenthesized)


@builds("(")
def _call(span: Span, function: Node, group: Group) -> Node:
    try:
        return Call(span, function, read_once(group, _arguments))
    except DylanError as error:
        if isinstance(error, LimitError) or not isinstance(function, Variable):
            raise
        name = function.name
        if not name.module.may_import(name.key):
            raise
        # Only a function macro from one of the missing libraries could take these arguments.
        call = invocation("function", (), name, group.items, (group.opener, group.closer))
        return MacroCall(call, call)


@builds("[")
def _element(span: Span, operand: Node, group: Group) -> ElementReference:
    return ElementReference(span, operand, group.opener, read_once(group, _arguments))


def _arguments(group: Group) -> tuple[Node, ...]:
    return parse_arguments(group.items, group.closer)


def parse_arguments(fragments: Fragments, after: Span) -> tuple[Node, ...]:
    arguments = []
    for argument in parse_list("argument", fragments, after):
        if type(argument) is list:  # a keyword and its value
            arguments += argument
        else:
            arguments.append(argument)
    return tuple(arguments)


@builds("literal_group")
def _literal_group(span: Span, group: Group) -> Node:
    return read_once(group, _constants)


def _constants(group: Group) -> Node:
    if plain := _plain_constants(group.items):
        return VectorLiteral(group, plain) if group.key == "#[" else ListLiteral(group, plain, None)
    entries: list[tuple[Node, Node | None]] = parse_list(
        "dotted_constant", group.items, group.closer
    )
    items = tuple([item for item, _ in entries])
    tails = [tail for _, tail in entries if tail is not None]
    for item in (*items, *tails):
        if not isinstance(item, Literal | ListLiteral | VectorLiteral):
            raise fault(item.span, "a literal list or vector can hold only literals")
    if tails and (group.key == "#[" or tails[0] is not entries[-1][1]):
        raise fault(tails[0].span, "only the last element of a literal list can follow a `.`")
    if group.key == "#[":
        return VectorLiteral(group, items)
    return ListLiteral(group, items, tails[0] if tails else None)


def _plain_constants(fragments: Fragments) -> tuple[Literal, ...]:
    """A table of numbers may be most of its file, and needs no grammar. Empty for any other."""
    shape = "".join([fragment.kind for fragment in fragments])
    if shape != ",".join(CONSTANT * (len(shape) // 2 + 1)):
        return ()
    return tuple([literals.constant(each) for each in fragments[::2] if isinstance(each, Token)])
