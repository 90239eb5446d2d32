"""The text that `?"name"` makes of several fragments.

It depends on their tokens alone, and not on how they were laid out or where their names belong.
"""

from __future__ import annotations

from core.source import Token
from core.syntax import Begin, Node
from desugar.macros.unparsing import is_block
from desugar.reader import kinds
from desugar.reader.fragments import (
    Fragment,
    Fragments,
    Group,
    Invocation,
    Parsed,
    read_from,
)
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import binding_power, comes_apart

_OPERANDS = "nscehtk([#"  # the kinds that a suffix or a binary operator can follow
_CLAUSES = frozenset().union(*CLAUSE_WORDS.values())


def quoted(fragments: Fragments, header: int = 0) -> str:
    """A space sets off a bracket among the first `header` fragments, as in `method f (x)`."""
    parts: list[str] = []
    for index, fragment in enumerate(fragments):
        before = fragments[index - 1] if index else None
        after = fragments[index + 1] if index + 1 < len(fragments) else None
        if fragment.kind == ";" and (after is None or after.key in _CLAUSES):
            continue
        if before is not None and not _touches(before, fragment, after, index < header):
            parts.append(" ")
        text = _text(fragment)
        loose = isinstance(fragment, Parsed) and comes_apart(_power(fragment.node), before, after)
        parts.append(f"({text})" if loose else text)
    return "".join(parts)


def unqualified(name: Token) -> str:
    """A view may have to write `name:module:library`, and that must not show in a string."""
    return name.text.rsplit(":", 2)[0] if name.key.count(":") > 1 else name.text


def _power(node: Node) -> int:
    while isinstance(node, Begin) and len(node.body) == 1 and not node.explicit:
        node = node.body[0]
    return binding_power(node)


def _text(fragment: Fragment) -> str:
    if isinstance(fragment, Token):
        if fragment.kind == kinds.NAME:
            return unqualified(fragment)
        return " ".join([line.strip() for line in fragment.text.split("\n")])
    if isinstance(fragment, Parsed):
        return _parsed(fragment.node)
    if isinstance(fragment, Group):
        padding = " " * (fragment.kind == "{" and bool(fragment.items))
        return padding.join((fragment.opener.text, quoted(fragment.items), fragment.closer.text))
    return _call(fragment)


def _call(call: Invocation) -> str:
    if call.style == "function":
        return f"{unqualified(call.word)}({quoted(call.items)})"
    words = [unqualified(token) for token in (*call.head, call.word)]
    named = call.word.key == "method" or bool(call.head)
    inside = quoted(
        call.items, header=2 if named or (call.items and call.items[0].kind == "(") else 0
    )
    return " ".join(filter(None, (*words, inside, *[token.text for token in call.tail])))


def _parsed(node: Node) -> str:
    text = quoted(read_from(node))
    return "#f" if not text else f"begin {text} end" if is_block(node) else text


def _touches(before: Fragment, fragment: Fragment, after: Fragment | None, in_header: bool) -> bool:
    if fragment.kind in "([":
        suffix = before.kind in _OPERANDS and before.kind != kinds.SYMBOL
        return before.kind == "~" or (suffix and before.key not in _CLAUSES and not in_header)
    if fragment.kind == ".":  # not that of `#(a . b)`
        return after is not None and after.kind == kinds.NAME
    return fragment.kind in ",;" or before.kind == "~" or (before.kind + fragment.kind == ".n")
