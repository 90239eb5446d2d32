"""Builds the nodes of the statements that the grammar itself knows.

One that is not yet a core form stays a macro call, and its rule reads it with the functions here.
"""

from typing import NamedTuple

from core.source import Span, Token
from core.syntax import Begin, Binder, Block, Cleanup, If, Node
from desugar.diagnostics import fault
from desugar.reader.declarations import HANDLER_OPTIONS, check_options, parse_method
from desugar.reader.errors.mistakes import expected
from desugar.reader.fragments import Group, Invocation, describe
from desugar.reader.parser import (
    builds,
    find_word,
    parse,
    parse_body,
    parse_list,
    parse_parenthesized,
    read_once,
)
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import (
    UNRESOLVED,
    CollectionClause,
    EndTest,
    ExceptionClause,
    MacroCall,
    NumericClause,
    StepClause,
)


@builds("macro_call")
def _macro_call(span: Span, call: Invocation) -> Node:
    return read_once(call, _statement)


def _statement(call: Invocation) -> Node:
    word = call.word
    form = word.module.special_form(word.key)
    if form == "begin":
        return parse_body(call.items, call, explicit=True)
    if form == "method":
        return parse_method(call, 0)
    if form == "if" and find_word(call.items, 0, ("elseif",)) == len(call.items):
        ((test, consequent),), alternate = parse_if(call)
        return If(call, test, consequent, alternate)
    if form == "block" and find_word(call.items, 0, ("afterwards", "exception")) == len(call.items):
        exit, body, _, cleanup, _ = parse_block(call)
        if exit is not None and cleanup is None:
            return Block(call, exit, body)
        if exit is None and cleanup is not None:
            return Cleanup(call, body, cleanup)
    return MacroCall(call, call)


def _header(call: Invocation, index: int, what: str) -> Group:
    group = call.items[index] if index < len(call.items) else None
    if not isinstance(group, Group) or group.kind != "(":
        raise expected(what, call, index)
    return group


def _clause_body(call: Invocation, start: int, words: tuple[str, ...]) -> tuple[Begin, int]:
    stop = find_word(call.items, start, words)
    is_empty = start == stop < len(call.items)
    return parse_body(call.items[start:stop], call.items[stop] if is_empty else call), stop


def parse_if(call: Invocation) -> tuple[list[tuple[Node, Begin]], Begin | None]:
    """Each test with its body, and the `else` body."""
    items = call.items
    branches = []
    position = -1
    while position < 0 or (position < len(items) and items[position].key == "elseif"):
        test = parse_parenthesized(_header(call, position + 1, "a test in parentheses"))
        body, position = _clause_body(call, position + 2, CLAUSE_WORDS["if"])
        branches.append((test, body))
    if position == len(items):
        return branches, None
    alternate, position = _clause_body(call, position + 1, CLAUSE_WORDS["if"])
    if position < len(items):
        raise fault(items[position], f"{describe(items[position])} cannot come after `else`")
    return branches, alternate


class BlockParts(NamedTuple):
    exit: Binder | None
    body: Begin
    afterwards: Begin | None
    cleanup: Begin | None
    exceptions: list[ExceptionClause]


def parse_block(call: Invocation) -> BlockParts:
    items = call.items
    header = _header(call, 0, "`()`, or the name of the exit in parentheses")
    exit = parse("variable", header.items, header.closer) if header.items else None
    body, position = _clause_body(call, 1, CLAUSE_WORDS["block"])
    once: dict[str, Begin] = {}
    exceptions = []
    while position < len(items):
        word = items[position]
        if word.key == "exception":
            group = _header(call, position + 1, "a condition type in parentheses")
            name, type, options = parse("exception_header", group.items, group.closer)
            handler, position = _clause_body(call, position + 2, CLAUSE_WORDS["block"])
            options = check_options(options, HANDLER_OPTIONS)
            exceptions.append(ExceptionClause(group, name, type, options, handler))
        elif word.key in once:
            raise fault(word, f"a `block` can have only one {describe(word)} clause")
        else:
            once[word.key], position = _clause_body(call, position + 1, CLAUSE_WORDS["block"])
    if exit is not None:
        exit = Binder(exit.span, exit.name, UNRESOLVED)
    return BlockParts(exit, body, once.get("afterwards"), once.get("cleanup"), exceptions)


def parse_for(call: Invocation) -> tuple[list[Node], Begin, Begin | None]:
    """The clauses, the body and the `finally` body."""
    header = _header(call, 0, "the loop's clauses in parentheses")
    clauses = parse_list("for_clause", header.items, header.closer)
    for clause in clauses[:-1]:
        if isinstance(clause, EndTest):
            raise fault(clause.span, "`while:` or `until:` must be the last clause of a `for`")
    body, position = _clause_body(call, 1, CLAUSE_WORDS["for"])
    if position == len(call.items):
        return clauses, body, None
    return clauses, body, parse_body(call.items[position + 1 :], call)


builds("step_clause")(StepClause)


@builds("collection_clause")
def _collection_clause(
    span: Span,
    variable: Binder,
    key: Binder | None,
    collection: Node,
    late_key: Binder | None,
    protocol: Node | None,
) -> CollectionClause:
    return CollectionClause(span, variable, key or late_key, collection, protocol)


@builds("numeric_clause")
def _numeric_clause(
    span: Span, variable: Binder, start: Node, limit: tuple[Token, Node] | None, step: Node | None
) -> NumericClause:
    relation, bound = (limit[0].key, limit[1]) if limit else (None, None)
    return NumericClause(span, variable, start, relation, bound, step)


@builds("end_test")
def _end_test(span: Span, keyword: Token, test: Node) -> EndTest:
    if keyword.key not in ("while", "until"):
        raise fault(keyword, f"expected `while:` or `until:`, found {describe(keyword)}")
    return EndTest(span, keyword.key == "until", test)
