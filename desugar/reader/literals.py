"""The values that literal tokens stand for."""

import math
import re
from collections.abc import Sequence

from core.source import Span, Token
from core.syntax import Literal
from desugar import limits
from desugar.diagnostics import fault, over_limit

_ESCAPES = dict(zip("\\'\"abefnrt0", "\\'\"\a\b\x1b\f\n\r\t\0", strict=True))
_ESCAPE = re.compile(r"\\(?:<([0-9A-Fa-f]+)>|(.|\Z))", re.DOTALL)
_BASES = {"#b": (2, "binary"), "#o": (8, "octal"), "#x": (16, "hexadecimal")}
_LARGEST_SINGLE = 3.4028235677973362e38


def constant(token: Token) -> Literal:
    """A boolean, a character or a number."""
    text = token.text
    if text.isdigit() and len(text) <= limits.LITERAL_DIGITS:
        return Literal(token, "integer", int(text), text)
    spelling = text.lower()
    if spelling in ("#t", "#f"):
        return Literal(token, "boolean", spelling == "#t", text)
    if text[0] == "'":
        return Literal(token, "character", _unescape(text[1:-1], token), text)
    if len(text) > limits.LITERAL_DIGITS:
        raise over_limit(token, f"a number may have at most {limits.LITERAL_DIGITS:,} digits")
    if text[0] == "#":
        return Literal(token, "integer", _in_base(spelling, token), text)
    if "/" in text:
        return Literal(token, "ratio", text, text)
    if text.lstrip("+-").replace("_", "").isdigit():
        return Literal(token, "integer", int(text), text)
    value = float(re.sub("[dsx]", "e", spelling))
    double = "d" in spelling or "x" in spelling
    if math.isinf(value) or (not double and abs(value) > _LARGEST_SINGLE):
        hints = [] if math.isinf(value) else ["write its exponent with `d` for a <double-float>"]
        raise fault(token, f"`{text}` is too large for a floating-point number", *hints)
    return Literal(token, "double" if double else "single", value, text)


def string(span: Span, tokens: Sequence[Token]) -> Literal:
    """Strings side by side are one literal."""
    value = "".join([string_value(token) for token in tokens])
    return Literal(span, "string", value, " ".join([token.text for token in tokens]))


def symbol(token: Token) -> Literal:
    text = token.text
    name = string_value(token) if text[0] == "#" else text[:-1].removeprefix("\\")
    return Literal(token, "symbol", name, text)


def string_value(token: Token) -> str:
    quoted = token.text.lstrip("#rR")
    width = _delimiter_width(quoted)
    content = _dedent(quoted[width:-width], token)
    raw = token.text[:2] in ("#r", "#R")
    return content if raw or "\\" not in content else _unescape(content, token)


def quote(value: str) -> str:
    """The string literal for `value`."""
    names = {character: name for name, character in _ESCAPES.items() if name != "'"}
    return '"' + "".join("\\" + names[c] if c in names else c for c in value) + '"'


def _in_base(spelling: str, token: Token) -> int:
    base, name = _BASES[spelling[:2]]
    digit = f"[{'0123456789abcdef'[:base]}]"
    if not re.fullmatch(f"{digit}+(_{digit}+)*", spelling[2:]):
        raise fault(token, f"expected only {name} digits after `{spelling[:2]}`")
    return int(spelling[2:], base)


def _delimiter_width(quoted: str) -> int:
    if not quoted.startswith('"""'):
        return 1
    opening = len(quoted) - len(quoted.lstrip('"'))
    return opening if opening < len(quoted) and quoted.endswith('"' * opening) else 3


def _dedent(content: str, token: Token) -> str:
    """A multi-line string loses its first and last line, and the indentation of the last."""
    if "\n" not in content:
        return content
    first, *lines, margin = content.split("\n")
    if first.strip() or margin.strip():
        raise fault(token, 'the text of a multi-line string goes on the lines between its `"""`')
    if any(line.strip() and not line.startswith(margin) for line in lines):
        raise fault(token, 'each line of this string must be indented as far as its closing `"""`')
    return "\n".join(line[len(margin) :] for line in lines)


def _unescape(content: str, token: Token) -> str:
    def meaning(escape: re.Match[str]) -> str:
        digits, letter = escape.groups()
        if letter in _ESCAPES:
            return _ESCAPES[letter]
        if digits and (code := int(digits, 16)) <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
            return chr(code)
        start = token.start + max(token.text.find(escape[0]), 0)
        place = Span(token.source, start, start + 1, token.origin)
        if digits:
            raise fault(place, f"`{escape[0]}` is not a Unicode character")
        raise fault(
            place,
            f"`{escape[0].strip()}` is not an escape",
            r"write `\\` for a backslash; the others are \' \" \a \b \e \f \n \r \t \0 and \<hex>",
        )

    return _ESCAPE.sub(meaning, content)
