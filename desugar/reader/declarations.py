"""Builds the nodes of variables, parameter lists, methods and local declarations."""

from collections.abc import Collection, Sequence

from core.source import Span, Token
from core.syntax import (
    Binder,
    KeyParameter,
    Let,
    LetHandler,
    LocalMethods,
    Method,
    Node,
    Option,
    Parameters,
    Variables,
)
from desugar.diagnostics import fault, one_of
from desugar.reader import kinds
from desugar.reader.errors.mistakes import expected
from desugar.reader.fragments import Fragments, Group, Invocation, describe
from desugar.reader.parser import builds, longest, parse, parse_body
from desugar.reader.sugar import UNRESOLVED

Condition = tuple[Node, list[Option]]
LocalMethod = tuple[Binder, Method]

HANDLER_OPTIONS = ("test", "init-arguments")


@builds("variable")
def _variable(span: Span, name: Token, type: Node | None) -> Binder:
    return Binder(span, name, UNRESOLVED, type)


@builds("singleton")
def _singleton(span: Span, name: Token, value: Node) -> Binder:
    return Binder(span, name, UNRESOLVED, value, singleton=True)


@builds("sole_variable")
def _sole_variable(span: Span, variable: Binder) -> Variables:
    return Variables(variable.span, (variable,))


@builds("variable_list")
def _variable_list(span: Span, group: Group, rule: str = "variables") -> Variables:
    required, rest = parse(rule, _tidy(group.items), group.closer)
    return Variables(group, tuple(required), rest)


@builds("result_list")
def _result_list(span: Span, group: Group) -> Variables:
    return _variable_list(span, group, "results")


@builds("key")
def _key(span: Span, keyword: Token | None, variable: Binder, default: Node | None) -> KeyParameter:
    return KeyParameter(span, (keyword or variable.name).key, variable, default)


@builds("signature")
def _signature(
    span: Span, group: Group, results: Variables | None
) -> tuple[Parameters, Variables | None]:
    required, next, rest, keys = parse("parameters", _tidy(group.items), group.closer)
    keywords, all_keys = (tuple(keys[0]), keys[1] is not None) if keys else (None, False)
    return Parameters(group, tuple(required), next, rest, keywords, all_keys), results


def _tidy(fragments: Fragments) -> Fragments:
    """Drop the commas that a template's empty substitutions left with nothing before them."""
    return [
        fragment
        for index, fragment in enumerate(fragments)
        if fragment.kind != ","
        or fragment.origin is None
        or (index > 0 and fragments[index - 1].kind != ",")
    ]


@builds("option")
def _option(span: Span, keyword: Token, value: Node) -> Option:
    return Option(span, keyword.key, value)


def check_options(options: Sequence[Option], allowed: Collection[str]) -> tuple[Option, ...]:
    seen = set()
    for option in options:
        if option.keyword not in allowed:
            choices = one_of(f"`{keyword}:`" for keyword in allowed)
            raise fault(option.span, f"expected {choices}, found `{option.keyword}:`")
        if option.keyword in seen:
            raise fault(option.span, f"`{option.keyword}:` may be given only once")
        seen.add(option.keyword)
    return tuple(options)


@builds("let")
def _let(span: Span, bindings: tuple[Variables, Node]) -> Let:
    return Let(span, *bindings)


@builds("condition_list")
def _condition_list(span: Span, group: Group) -> Condition:
    type, options = parse("condition", group.items, group.closer)
    return type, options


@builds("let_handler")
def _let_handler(span: Span, condition: Node | Condition, handler: Node) -> LetHandler:
    type, options = (condition, []) if isinstance(condition, Node) else condition
    return LetHandler(span, type, check_options(options, HANDLER_OPTIONS), handler)


@builds("local_method")
def _local_method(span: Span, call: Invocation) -> LocalMethod:
    if call.word.key != "method":
        raise fault(call, f"expected `method` after `local`, found {describe(call)}")
    name = parse_name(call, "the local method's name")
    return Binder(name, name, UNRESOLVED), parse_method(call, 1)


@builds("local")
def _local(span: Span, first: LocalMethod, others: list[LocalMethod]) -> LocalMethods:
    names, methods = zip(first, *others, strict=True)
    return LocalMethods(span, names, methods)


def parse_name(call: Invocation, what: str) -> Token:
    """The name that a definition or a local method begins with."""
    name = call.items[0] if call.items else None
    if not isinstance(name, Token) or name.kind != kinds.NAME:
        raise expected(what, call, 0)
    return name


def parse_method(call: Invocation, start: int) -> Method:
    """`(parameters) => (results); body`, from `call.items[start]` on."""
    items = call.items
    if start >= len(items) or items[start].kind != "(":
        raise expected("a parameter list in parentheses", call, start)
    stop = start + 1
    if stop < len(items) and items[stop].kind == kinds.ARROW:
        stop += 2
        if stop <= len(items) and items[stop - 1].kind != "(":
            stop = start + (longest("signature", items[start:]) or (None, 0))[1]
            if stop == start + 1:
                raise expected("the results, in parentheses", call, stop + 1)
    parameters, results = parse("signature", items[start:stop], call.tail[0])
    return Method(call, parameters, results, parse_body(items[stop:], call))
