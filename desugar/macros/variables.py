"""The spellings that begin with `?`, in patterns and in templates."""

import re
from typing import NamedTuple

from core.source import Token
from desugar.reader.fragments import Fragment, Fragments
from desugar.reader.kinds import ELLIPSIS, JOIN, PATTERN_VARIABLE, STRING
from desugar.reader.literals import string_value

_SPELLING = re.compile(r'(\?[?=@]?) *(?:(#?)"(.*)"|(\\?:=|[^:]*)(?:(:)(.*))?)')


class Spelling(NamedTuple):
    token: Token
    sigil: str  # `?`, `??`, `?=` or `?@`
    name: str
    constraint: str | None
    becomes: str | None  # "string" for `?"x"`, "symbol" for `?#"x"`
    prefix: str
    suffix: str


def is_variable(fragment: Fragment) -> bool:
    if fragment.kind == PATTERN_VARIABLE:
        return fragment.key[0] == "?"  # one with a backslash belongs to an inner macro
    return fragment.kind == ELLIPSIS


def read_variable(fragments: Fragments, index: int, rule_set: str) -> tuple[Spelling, int] | None:
    """The variable at `index`, with any `"prefix" ##` and `## "suffix"`, and where it stops."""
    if fragments[index].kind not in (STRING, PATTERN_VARIABLE, ELLIPSIS):
        return None
    shape = "".join([fragment.kind for fragment in fragments[index : index + 5]])
    prefix = suffix = ""
    if shape.startswith(STRING + JOIN) and len(shape) > 2 and is_variable(fragments[index + 2]):
        prefix, index, shape = _text(fragments[index]), index + 2, shape[2:]
    token = fragments[index]
    if not isinstance(token, Token) or not is_variable(token):
        return None
    if shape[1:3] == JOIN + STRING:
        suffix, index = _text(fragments[index + 2]), index + 2
    if token.kind == ELLIPSIS:
        return Spelling(token, "?", rule_set, None, None, prefix, suffix), index + 1
    spelled = _SPELLING.fullmatch(token.text if token.key[1] == "=" else token.key)
    assert spelled is not None
    sigil, hash, quoted, name, colon, constraint = spelled.groups()
    becomes: str | None
    if quoted is not None:
        name, becomes = quoted, "symbol" if hash else "string"
    else:
        name, becomes = name or constraint or "", "symbol" if colon and not constraint else None
    return Spelling(token, sigil, name, constraint or None, becomes, prefix, suffix), index + 1


def _text(fragment: Fragment) -> str:
    assert isinstance(fragment, Token)
    return string_value(fragment)
