"""From what a pattern has parsed back to the fragments that it was read from."""

from __future__ import annotations

from dataclasses import replace

from core.source import Token
from core.syntax import DECLARATIONS, Begin, Node
from desugar.reader.fragments import (
    Fragment,
    Fragments,
    Group,
    Invocation,
    Parsed,
    frame,
    leaves,
    read_from,
    respelled,
)
from desugar.reader.nesting import group
from desugar.reader.sugar import OPERAND, binding_power


def is_block(node: Node) -> bool:
    """Whether this is a body that needs `begin` and `end` to stand as an expression."""
    if not isinstance(node, Begin) or node.explicit:
        return False
    return len(node.body) != 1 or isinstance(node.body[0], DECLARATIONS)


def as_tokens(fragments: Fragments, near: Token) -> list[Fragment]:
    """The same text in tokens and brackets alone. Any that it lacks are made like `near`."""
    result: list[Fragment] = []
    for fragment in fragments:
        if isinstance(fragment, Group):
            result.append(replace(fragment, items=as_tokens(fragment.items, near), readings=None))
        elif isinstance(fragment, Parsed):
            result += _unparsed(fragment.node, near)
        elif isinstance(fragment, Token):
            result.append(fragment)
        elif fragment.style == "function":
            opener, closer = fragment.tail
            result += [fragment.word, group(opener, as_tokens(fragment.items, near), closer)]
        else:
            before, after = frame(fragment)
            result += [*before, *as_tokens(fragment.items, near), *after]
    return result


def _unparsed(node: Node, near: Token) -> list[Fragment]:
    tokens = as_tokens(read_from(node), near)
    if is_block(node):
        begin = replace(respelled(near, "begin"), module=near.module.dylan)
        return [begin, *tokens, respelled(near, "end")]
    while tokens and tokens[-1].kind == ";":
        tokens.pop()
    if binding_power(node.body[0] if isinstance(node, Begin) else node) == OPERAND:
        return tokens
    return [group(respelled(near, "("), tokens, respelled(near, ")"))]


def plain_definition(definition: Invocation) -> Invocation:
    """A macro that a template defines must be able to mark each name in its own templates."""
    if definition.origin is None:
        return definition
    return replace(definition, items=as_tokens(definition.items, definition.word), readings={})


def written_tokens(fragments: Fragments) -> list[Token]:
    """Every token in them, whether or not a pattern has parsed it."""
    tokens: list[Token] = []
    for leaf in leaves(fragments):
        if isinstance(leaf, Token):
            tokens.append(leaf)
        else:
            tokens += written_tokens(read_from(leaf.node))
    return tokens
