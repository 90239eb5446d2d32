"""Text to tokens: the manual's lexical grammar, with Open Dylan's additions."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from core.source import Namespace, Source, Token
from desugar.reader import kinds

NAME_CHARACTER = _ANY = r"[-A-Za-z0-9!&*<>|^$%@_+~?/=]"
_NOT_ALPHABETIC = r"[-0-9!&*<>|^$%@_+~?/=]"
# A name may begin with a digit if two letters follow in a row, or with a graphic if one follows.
_NUMERIC_START = rf"[0-9](?:{_NOT_ALPHABETIC}|[A-Za-z](?![A-Za-z]))*+[A-Za-z]"
_WORD = rf"(?:[A-Za-z_$%@]|(?:=|[!&*<>|^]{_NOT_ALPHABETIC}*+)[A-Za-z]|{_NUMERIC_START}){_ANY}*+"
_NAME = rf"(?:{_WORD}|\\(?!=>|\?)(?::=|{_ANY}++))"
_QUALIFIER = rf":{_ANY}++:{_ANY}++"
_OPERATOR = r"~==|~=|==|<=|>=|:=|[-+*/^=<>&|~]"
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_EXPONENT = rf"[edsxEDSX][-+]?{_DIGITS}"
_NUMBER = (
    rf"[-+]?(?:{_DIGITS}(?:\.{_DIGITS}|\.(?={_EXPONENT}|[^.A-Za-z]|\Z)|/{_DIGITS})?"
    rf"|\.(?!{_NUMERIC_START}){_DIGITS})(?:{_EXPONENT})?"
)
# Four quotes or more delimit a string that holds three. Text after the first ones ends on its line.
_LONG_STRING = (
    r'(?:\#[rR]?)?(?P<quotes>"{4,32}+)(?:[ \t]*+\n(?s:.*?)\n[ \t]*+|(?!").+?)(?P=quotes)(?!")'
)
STRING = _LONG_STRING + (
    r'|\#[rR](?:"""(?s:.*?)"""(?!")|"[^"\n]*+")'
    r'|\#?(?:"""(?:[^"\\]|\\(?s:.)|"(?!""))*+"""|"(?!"")(?:[^"\\\n]|\\.)*+")'
)
CHARACTER = r"'(?:[^'\\\n]|\\<[0-9A-Fa-f]*>|\\.)'"
_DELIMITED = "|".join(
    rf"\{opener}(?:[^\{closer}\\]|\\(?s:.))*+\{closer}"
    for opener, closer in ('""', "()", "[]", "{}", "||", "``", "''")
)
HASH_LITERAL = rf"""\#:{_ANY}++:(?:{_DELIMITED}|(?!["|`'])[^\s,;()\[\]{{}}]*+)"""
_PATTERN_VARIABLE = (
    rf"\\*\?(?:@{_ANY}*+|=[ ]*\\?{_ANY}++"
    rf'|\??[ ]*(?:{_ANY}*+:(?!=){_ANY}++|(?!\?){_ANY}++(?::(?![:=]))?|\#?"[^"\n]*"))'
)

_TOKEN = re.compile(
    rf"""(?:[ \t\n\f\v]++|//[^\n]*+)*+(
        [(),;\[\]{{}}]
      | <?[A-Za-z]{_ANY}*+(?!:)  # most names, by the shortest way
      | {_NAME}(?:{_QUALIFIER}|:(?![:=]))?
      | /\* | :: | => | \.\.\. | {_NUMBER} | {_OPERATOR} | {STRING} | {CHARACTER}
      | {HASH_LITERAL} | \#[(\[{{\#] | \#[-\w]+ | {_PATTERN_VARIABLE}
      | \\(?:::|=>|\.\.\.|\#\#|\#[-\w]+|[.,;]) | . | \Z
    )""",
    re.VERBOSE,
)
_COMMENT_PART = re.compile(r"//[^\n]*|/\*|\*/")
_COMMENT, _END_OF_TEXT = "/", ""
_NO_TOKEN = frozenset((_COMMENT, _END_OF_TEXT))
_blank: Callable[[type[Token]], Any] = object.__new__


def tokenize(source: Source, start: int, end: int, module: Namespace) -> list[Token]:
    """The tokens in a stretch of `source`. What is no token becomes one of kind INVALID."""
    text = source.text
    tokens: list[Token] = []
    while True:
        for match in _TOKEN.finditer(text, start, end):
            spelling = match[1]
            kind, key = classify(spelling)
            if kind in _NO_TOKEN:
                break
            # Calling `Token` would take twice as long, in the reader's busiest loop.
            token = _blank(Token)
            token.source = source
            token.start, token.end = match.span(1)
            token.origin = None
            token.kind = kind
            token.text = spelling
            token.key = key
            token.module = module
            tokens.append(token)
        if kind == _END_OF_TEXT:
            return tokens
        start = comment_end(text, match.end(), end)
        if start < 0:
            return [
                *tokens,
                Token(source, match.start(1), end, None, kinds.INVALID, "/*", "/*", module),
            ]


def is_word(text: str) -> bool:
    return is_name(text) and text[0] != "\\" and ":" not in text


@lru_cache(maxsize=1 << 12)
def is_name(text: str) -> bool:
    match = _TOKEN.match(text)
    return match is not None and match[1] == text and classify(text)[0] == kinds.NAME


def _is_number(key: str) -> bool:
    """A token that begins like a number is a name if it has two letters in a row."""
    if key[:2] in ("#x", "#o", "#b"):
        return True
    return key.lstrip("+-.")[:1].isdigit() and re.search("[a-z]{2}", key) is None


def comment_end(text: str, position: int, end: int) -> int:
    """Where the comment whose `/*` ends at `position` stops, or -1 if it never does."""
    depth = 1
    for part in _COMMENT_PART.finditer(text, position, end):
        depth += {"/*": 1, "*/": -1}.get(part[0], 0)
        if depth == 0:
            return part.end()
    return -1


@lru_cache(maxsize=1 << 16)
def classify(spelling: str) -> tuple[str, str]:
    """The kind and the key of the token with this spelling."""
    key = spelling.lower()
    if key in kinds.FIXED:
        return kinds.FIXED[key], key
    if spelling.isascii() and key.isdigit():
        return kinds.CONSTANT, spelling
    if spelling.isascii() and key[:1].isalpha() and key[-1] != ":":
        return kinds.NAME, key
    if key in ("/*", ""):
        return key[:1], key
    if key in ("#{", "!") or (len(key) == 1 and not re.match("[A-Za-z0-9_$%@]", spelling)):
        return kinds.INVALID, key
    if key.startswith(('"', '#r"')):
        return kinds.STRING, spelling
    if key.startswith('#"'):
        return kinds.SYMBOL, key[1:].strip('"')
    if key.startswith("'") or _is_number(key):
        return kinds.CONSTANT, spelling
    if key.startswith("#"):
        return (kinds.HASH_LITERAL if key[1] == ":" else kinds.INVALID), key
    if key.lstrip("\\").startswith("?"):
        return kinds.PATTERN_VARIABLE, key
    if key[0] == "\\" and (key[1] in "#.,;" or key[1:] in ("::", "=>")):
        return kinds.ESCAPED, key[1:]
    if key.endswith(":"):
        return kinds.SYMBOL, key[:-1].removeprefix("\\")
    return kinds.NAME, key.removeprefix("\\")
