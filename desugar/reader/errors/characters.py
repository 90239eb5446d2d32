"""What to say about text that is no token, such as a curly quote pasted from a book."""

import unicodedata

from core.source import Token
from desugar.diagnostics import DylanError, did_you_mean, fault
from desugar.reader import kinds, lines
from desugar.reader.fragments import Fragment

_PLAIN_FORMS = {
    **dict.fromkeys("“”„‟″«»", '"'),
    **dict.fromkeys("‘’‚‛′`´", "'"),
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("⇒→⟹Þ", "=>"),
    **dict.fromkeys("×∗·", "*"),
    **{"≤": "<=", "≥": ">=", "≠": "~=", "÷": "/", "…": "...", "∼": "~", "¬": "~"},
}
_INVALID = {
    '"': ("this string is never closed", 'end it with `"` on the same line, or use `"""`'),
    "'": ("expected one character between single quotes", 'a string goes in double quotes, `"`'),
    "/*": ("this comment is never closed", "inside a comment, `//` hides a `*/` on its line"),
    "!": ("`!` is not an operator", "write `~` for *not*, and `~=` for *not equal*"),
    "#": ("`#` begins nothing here", "a comment begins with `//`"),
    ":": ("`:` stands alone here", "a keyword is `name:`, a type follows `::`, and `:=` assigns"),
    "?": ("`?` stands alone here", "a conditional is `if (test) a else b end`"),
    "\\": ("`\\` must be followed by a name or an operator",),
}
_PROCEDURAL = (
    "procedural macros are not supported",
    "`#{ }` and `define &macro` run inside the Open Dylan compiler; only rewrite rules expand here",
)


def pasted_prompt(first: Fragment) -> DylanError | None:
    """For a form that begins as a listener's transcript does."""
    text = first.source.text
    if first.origin or not text.startswith("? ", first.start) or not lines.begins_line(first):
        return None
    return fault(
        first,
        "`?` here is a listener's prompt, and not part of the code",
        "delete each `? `, and the results that the listener printed between the entries",
    )


def invalid_token(token: Token) -> DylanError:
    text = token.text
    if text == "#{" or token.kind == kinds.NAME:
        return fault(token, *_PROCEDURAL)
    if text in _INVALID:
        return fault(token, *_INVALID[text])
    if text[0] == "#":
        known = [word for word in kinds.FIXED if word[0] == "#"]
        hints = {"#true": ["write `#t`"], "#false": ["write `#f`"]}.get(token.key)
        return fault(token, f"`{text}` is not a #-word", *hints or did_you_mean(token.key, known))
    name = f"U+{ord(text):04X} {unicodedata.name(text, '')}".strip()
    plain = _PLAIN_FORMS.get(text) or unicodedata.normalize("NFKC", text)
    if text.isspace() or unicodedata.category(text) in ("Cf", "Cc"):
        return fault(token, f"the invisible character {name} is not Dylan", "write a plain space")
    hint = f"write `{plain}`" if plain.isascii() else "outside strings and comments, use ASCII"
    return fault(token, f"the character `{text}` ({name}) is not Dylan", hint)
