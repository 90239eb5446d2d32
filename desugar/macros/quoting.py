"""The text that `?"name"` makes of several fragments.

It depends on their tokens alone, and not on how they were laid out or where their names belong.
"""

from __future__ import annotations

from core.source import Token
from core.syntax import Assign, Begin, Node
from desugar.reader import kinds
from desugar.reader.fragments import (
    BodySpan,
    Fragment,
    Fragments,
    Group,
    Invocation,
    Parsed,
    Phrase,
    as_fragment,
)
from desugar.reader.special_forms import CLAUSE_WORDS
from desugar.reader.sugar import Binary, Unary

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
        if before is not None and (index < header or not _touches(before, fragment)):
            parts.append(" ")
        text = _text(fragment)
        loose = isinstance(fragment, Parsed) and needs_parentheses(fragment.node, before, after)
        parts.append(f"({text})" if loose else text)
    return "".join(parts)


def needs_parentheses(node: Node, before: Fragment | None, after: Fragment | None) -> bool:
    """Whether a parsed expression would come apart if it were written between these."""
    while isinstance(node, Begin) and len(node.body) == 1 and not node.explicit:
        node = node.body[0]
    if not isinstance(node, Binary | Assign | Unary):
        return False
    left, right = before.kind if before else ";", after.kind if after else ";"
    if left in ("~", "-", kinds.TYPE_COLONS) or right in "([.":
        return True
    if isinstance(node, Unary):
        return False
    kind = node.operator.kind if isinstance(node, Binary) else kinds.OPERATORS[":="]
    power, rightward = kinds.PRECEDENCE[kind], kind in kinds.RIGHT_ASSOCIATIVE
    return (
        kinds.PRECEDENCE.get(left, 0) >= power + rightward
        or kinds.PRECEDENCE.get(right, 0) > power - rightward
    )


def _text(fragment: Fragment) -> str:
    if isinstance(fragment, Token):
        return " ".join([line.strip() for line in fragment.text.split("\n")])
    if isinstance(fragment, Parsed):
        return _parsed(fragment.node)
    if isinstance(fragment, Group):
        padding = " " * (fragment.kind == "{" and bool(fragment.items))
        return padding.join((fragment.opener.text, quoted(fragment.items), fragment.closer.text))
    return _call(fragment)


def _call(call: Invocation) -> str:
    if call.style == "function":
        return f"{call.word.text}({quoted(call.items)})"
    words = [token.text for token in (*call.head, call.word)]
    inside = quoted(call.items, header=2 * (call.word.key == "method" or bool(call.head)))
    return " ".join(filter(None, (*words, inside, *[token.text for token in call.tail])))


def _parsed(node: Node) -> str:
    span = node.span
    if isinstance(span, Phrase):
        return quoted(span.fragments[span.first : span.last + 1])
    if isinstance(span, BodySpan) and isinstance(node, Begin):
        text = quoted(span.fragments) or "#f"
        return f"begin {text} end" if len(node.body) > 1 else text
    fragment = as_fragment(node)
    made_by_a_rule = isinstance(fragment, Parsed)
    return span.source.text[span.start : span.end] if made_by_a_rule else _text(fragment)


def _touches(before: Fragment, fragment: Fragment) -> bool:
    if fragment.kind in "([":
        suffix = before.kind in _OPERANDS and before.kind != kinds.SYMBOL
        return before.kind == "~" or (suffix and before.key not in _CLAUSES)
    return fragment.kind in ",;." or before.kind in ".~"
