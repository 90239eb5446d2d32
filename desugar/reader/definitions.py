"""Builds the nodes of the core's definitions."""

from collections.abc import Callable
from typing import Literal as OneOf

from core.source import Span, Token
from core.syntax import (
    Binder,
    DefineClass,
    DefineDomain,
    DefineGeneric,
    DefineMethod,
    DefineNamespace,
    DefineVariable,
    InitArgument,
    Literal,
    NamespaceClause,
    Node,
    Option,
    Slot,
    UseOption,
    Variable,
)
from desugar.diagnostics import did_you_mean, fault
from desugar.reader import literals
from desugar.reader.declarations import parse_method, parse_name
from desugar.reader.errors.mistakes import expected
from desugar.reader.fragments import Group, Invocation, respelled, suffixed
from desugar.reader.parser import builds, parse, parse_list
from desugar.reader.sugar import UNRESOLVED, MacroCall

Adjectives = tuple[str, ...]

_USE_OPTIONS = {
    "import": "`all` or names in braces",
    "export": "`all` or names in braces",
    "exclude": "names in braces",
    "rename": "`{ old => new }`",
    "prefix": "a string",
}


@builds("definition")
def parse_definition(span: Span, call: Invocation) -> Node:
    reader = _READERS.get(call.word.module.special_form(call.macro_name) or "")
    if reader is None:
        return MacroCall(call, call)
    return reader(call, tuple([modifier.key for modifier in call.head[1:]]))


def _variable(name: Token) -> Variable:
    return Variable(name, name, UNRESOLVED)


def _bindings(constant: bool) -> Callable[[Invocation, Adjectives], Node]:
    def read(call: Invocation, adjectives: Adjectives) -> Node:
        variables, value = parse("bindings", call.items, call.word)
        return DefineVariable(call, adjectives, constant, variables, value)

    return read


def _generic(call: Invocation, adjectives: Adjectives) -> Node:
    name, (parameters, results), options = parse("generic", call.items, call.word)
    return DefineGeneric(call, adjectives, _variable(name), parameters, results, tuple(options))


def _method(call: Invocation, adjectives: Adjectives) -> Node:
    name = parse_name(call, "the method's name")
    return DefineMethod(call, adjectives, _variable(name), parse_method(call, 1))


def _domain(call: Invocation, adjectives: Adjectives) -> Node:
    name, group = parse("domain", call.items, call.word)
    types = parse_list("expression", group.items, group.closer)
    return DefineDomain(call, adjectives, _variable(name), tuple(types))


def _class(call: Invocation, adjectives: Adjectives) -> Node:
    name = parse_name(call, "the class's name")
    group = call.items[1] if len(call.items) > 1 else None
    if not isinstance(group, Group) or group.kind != "(":
        raise expected("superclasses, such as `(<object>)`,", call, 1)
    superclasses = parse_list("expression", group.items, group.closer)
    clauses = parse_list("class_clause", call.items[2:], call.tail[0], ";")
    return DefineClass(call, adjectives, _variable(name), tuple(superclasses), tuple(clauses))


@builds("slot")
def _slot(
    span: Span, words: list[Token], getter: Binder, init: Node | None, options: list[Option]
) -> Slot:
    adjectives = tuple([word.key for word in words])
    setter = None
    if "constant" not in adjectives and "inherited" not in adjectives:
        setter = _variable(suffixed(getter.name, "-setter"))
    for option in options:
        if option.keyword == "setter":
            value = option.value
            if not (isinstance(value, Variable) or getattr(value, "value", None) is False):
                raise fault(value.span, "expected a name or `#f` after `setter:`")
            setter = value if isinstance(value, Variable) else None
    return Slot(span, adjectives, _variable(getter.name), setter, getter.type, init, tuple(options))


@builds("init_argument")
def _init_argument(
    span: Span, required: Token | None, keyword: Literal, init: Node | None, options: list[Option]
) -> InitArgument:
    return InitArgument(span, required is not None, keyword, init, tuple(options))


@builds("keyword_name")
def _keyword_name(span: Span, name: Token) -> Literal:
    """As in Open Dylan, `keyword size` is `keyword size:`."""
    return literals.symbol(respelled(name, name.text + ":"))


@builds("operator_name")
def _operator_name(span: Span, operator: Token) -> Token:
    """As in Open Dylan, a clause of a module may name an operator with no backslash."""
    return respelled(operator, "\\" + operator.text)


def _namespace(kind: OneOf["module", "library"]) -> Callable[[Invocation, Adjectives], Node]:
    def read(call: Invocation, adjectives: Adjectives) -> Node:
        name = parse_name(call, f"the {kind}'s name")
        clauses = parse_list("namespace_clause", call.items[1:], call.tail[0], ";")
        return DefineNamespace(call, adjectives, kind, name.text, tuple(clauses))

    return read


@builds("names_clause")
def _names_clause(span: Span, word: Token, names: list[Token]) -> NamespaceClause:
    return NamespaceClause(span, word.key, tuple(names), ())


@builds("use_clause")
def _use_clause(span: Span, word: Token, name: Token, options: list[UseOption]) -> NamespaceClause:
    return NamespaceClause(span, word.key, (name,), tuple(options))


@builds("use_option")
def _use_option(span: Span, keyword: Token, value: Token | Literal | Group) -> UseOption:
    key = keyword.key
    if key not in _USE_OPTIONS:
        hints = did_you_mean(key, _USE_OPTIONS)
        raise fault(keyword, f"`{keyword.text}` is not an option of `use`", *hints)
    if isinstance(value, Group) and key != "prefix":
        pairs = parse_list("renaming", value.items, value.closer)
        return UseOption(span, key, None, tuple([(old, new or old) for old, new in pairs]))
    if isinstance(value, Literal) and key == "prefix":
        return UseOption(span, key, value, None)
    if isinstance(value, Token) and key in ("import", "export"):
        return UseOption(span, key, None, None)
    raise fault(keyword, f"expected {_USE_OPTIONS[key]} after `{keyword.text}`")


_READERS = {
    "variable-definer": _bindings(constant=False),
    "constant-definer": _bindings(constant=True),
    "generic-definer": _generic,
    "method-definer": _method,
    "domain-definer": _domain,
    "class-definer": _class,
    "module-definer": _namespace("module"),
    "library-definer": _namespace("library"),
}
