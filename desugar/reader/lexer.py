"""Text to tokens: the manual's lexical grammar, with Open Dylan's additions."""

import re
from functools import lru_cache

from core.source import Source, Token
from desugar.reader import kinds

_ANY = r"[-A-Za-z0-9!&*<>|^$%@_+~?/=]"
_NOT_ALPHABETIC = r"[-0-9!&*<>|^$%@_+~?/=]"
_NUMERIC_WORD = rf"[0-9](?:{_NOT_ALPHABETIC}|[A-Za-z](?![A-Za-z]))*+[A-Za-z]{_ANY}*+"
WORD = (
    rf"(?:=?[A-Za-z]{_ANY}*+|[!&*<>|^$%@_]{_NOT_ALPHABETIC}*+[A-Za-z]{_ANY}*+"
    rf"|{_NUMERIC_WORD}|[_$%@]{_ANY}*+)"
)
_OPERATOR = r"(?:~==|~=|==|<=|>=|:=|[-+*/^=<>&|~])"
NAME = rf"(?:\\?{WORD}|\\(?!=>){_OPERATOR}{_ANY}*+)"
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_EXPONENT = rf"[edsxEDSX][-+]?{_DIGITS}"
_NUMBER = (
    rf"[-+]?(?:{_DIGITS}(?:\.{_DIGITS}|\.(?={_EXPONENT}|[^.A-Za-z]|\Z)|/{_DIGITS})?"
    rf"|\.(?!{_NUMERIC_WORD}){_DIGITS})(?:{_EXPONENT})?"
)
STRING = (
    r'\#[rR](?:"""(?s:.*?)"""(?!")|"[^"\n]*+")'
    r'|\#?(?:"""(?:[^"\\]|\\(?s:.)|"(?!""))*+"""|"(?!"")(?:[^"\\\n]|\\.)*+")'
)
CHARACTER = r"'(?:[^'\\\n]|\\<[0-9A-Fa-f]*>|\\.)'"
_DELIMITED = "|".join(
    rf"\{opener}(?:[^\{closer}\\]|\\(?s:.))*+\{closer}"
    for opener, closer in ('""', "()", "[]", "{}", "||", "``", "''")
)
HASH_LITERAL = rf"""\#:{WORD}:(?:{_DELIMITED}|(?!["|`'])[^\s,;()\[\]{{}}]*+)"""
_PATTERN_VARIABLE = (
    rf"\\*\?(?:@{WORD}?|=[ ]*{NAME}"
    rf'|\??[ ]*(?:{WORD}?:(?:{WORD}|\*)|{WORD}(?::(?![:=]))?|\#?"[^"\n]*"))'
)

_TOKEN = re.compile(
    rf"""(?:[ \t\n\f\v]++|//[^\n]*+)*+(
        [(),;\[\]{{}}]
      | {NAME}(?::{WORD}:{WORD}|:(?![:=]))?
      | /\* | :: | => | \.\.\. | {_NUMBER} | {_OPERATOR} | {STRING} | {CHARACTER}
      | {HASH_LITERAL} | \#[(\[{{\#] | \#[-\w]+ | {_PATTERN_VARIABLE}
      | \\(?:::|=>|\.\.\.|\#\#|\#[-\w]+|[.,;]) | . | \Z
    )""",
    re.VERBOSE,
)
_WORD = re.compile(WORD)
_NAME = re.compile(rf"{NAME}(?::{WORD}:{WORD})?")
_COMMENT_PART = re.compile(r"//[^\n]*|/\*|\*/")
_NUMERIC = re.compile(rf"{_NUMBER}|#[xob]\w+", re.IGNORECASE)
_COMMENT, _END_OF_TEXT = "/", ""


def tokenize(source: Source, start: int, end: int, module: object) -> list[Token]:
    """The tokens in a stretch of `source`. What is no token becomes one of kind INVALID."""
    text = source.text
    tokens: list[Token] = []
    while True:
        for match in _TOKEN.finditer(text, start, end):
            spelling = match[1]
            kind, key = classify(spelling)
            if kind == _COMMENT:
                break
            if kind == _END_OF_TEXT:
                return tokens
            tokens.append(
                Token(source, match.start(1), match.end(), None, kind, spelling, key, module)
            )
        start = comment_end(text, match.end(), end)
        if start < 0:
            return [
                *tokens,
                Token(source, match.start(1), end, None, kinds.INVALID, "/*", "/*", module),
            ]


def is_word(text: str) -> bool:
    return _WORD.fullmatch(text) is not None


@lru_cache(maxsize=1 << 12)
def is_name(text: str) -> bool:
    return _NAME.fullmatch(text) is not None and classify(text)[0] == kinds.NAME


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
    if key in ("/*", ""):
        return key[:1], key
    if key in ("#{", "!") or (
        len(key) == 1 and not (is_word(spelling) or spelling in "0123456789")
    ):
        return kinds.INVALID, key
    if key.startswith(('"', '#r"')):
        return kinds.STRING, spelling
    if key.startswith('#"'):
        return kinds.SYMBOL, key[1:].strip('"')
    if key.startswith("'") or _NUMERIC.fullmatch(key):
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
