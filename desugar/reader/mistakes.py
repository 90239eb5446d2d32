"""What to say about a token or a phrase that is wrong, with the usual causes."""

import unicodedata
from collections.abc import Iterator

from core.source import Span, Token
from desugar.diagnostics import DylanError, did_you_mean, fault, one_of
from desugar.reader import kinds, lines
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation, describe
from desugar.reader.grammar import furthest_failure
from desugar.reader.kinds import CONSTANT, NAME, SYMBOL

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
_NOUNS = {
    "expression": "an expression",
    "operand": "a type",
    "constant": "a literal",
    "NAME": "a name",
    "SYMBOL": "a keyword",
    "symbol": "a keyword",
    "PARENS": "`(`",
    "local_method": "`method`",
    "ALL_KEYS": "`#all-keys`",
    "BRACES": "names in braces",
    **{word.upper(): f"`{word}`" for word in kinds.CONTEXTUAL},
}
_SEPARATORS = {
    **dict.fromkeys(("constituent", "bindings", "generic", "domain", "signature"), "`;`"),
    **dict.fromkeys(("class_clause", "namespace_clause"), "`;`"),
    "expression": "`)`",
}
_OTHER_LANGUAGES = {
    "return": "a method gives the value of its last expression; to leave early, use `block`",
    "then": "an `if` has no `then`: its body follows the test",
    "do": "a loop has no `do`: its body follows the parentheses",
    **dict.fromkeys(("elsif", "elif", "else-if"), "write `elseif`"),
    **dict.fromkeys(("var", "const", "val", "int"), "a local variable is declared with `let`"),
    **dict.fromkeys(("def", "function", "class"), "a definition begins with `define`"),
    "and": "write `&` for *and*",
    "or": "write `|` for *or*",
    "not": "write `~` for *not*",
    "mod": "write `modulo(a, b)`",
    "%": "write `modulo(a, b)`",
    "new": "an instance is made by `make(<class>)`",
    "else": "`else` belongs inside an `if`, before its `end`",
    "elseif": "`elseif` belongs inside an `if`, before its `end`",
}
_DOUBLED = {
    "&&": "write `&` for *and*",
    "||": "write `|` for *or*",
    "**": "write `^` for a power",
    "<>": "write `~=` for *not equal*",
    "/=": "write `~=` for *not equal*",
    "===": "write `==`",
    "=<": "write `<=`",
    "->": "write `=>`, or `.` for a slot",
    **dict.fromkeys(("++", "+="), "write it out, as in `x := x + 1`"),
    **dict.fromkeys(("--", "-=", "*="), "write it out, as in `x := x - 1`"),
    **dict.fromkeys(("<<", ">>"), "write `ash(n, count)` to shift"),
}


def invalid_token(token: Token) -> DylanError:
    text = token.text
    if text == "#{" or token.kind == NAME:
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


def expected(what: str, call: Invocation, index: int) -> DylanError:
    """`call.items[index]` should have been `what`."""
    found = call.items[index] if index < len(call.items) else call.tail[0]
    before = call.items[index - 1] if 0 < index <= len(call.items) else call
    hints = []
    if found.kind in kinds.OPERATORS.values() and what.endswith("name"):
        hints = [f"an operator needs a backslash to be a name: `\\{found.key}`"]
    message = f"expected {what} after {describe(before)}, found {describe(found)}"
    return fault(found, message, *hints)


def missing_semicolon(before: Fragment, found: Fragment) -> DylanError:
    return fault(_end_of(before), f"expected `;` before {describe(found)} on line {found.line}")


def unexpected(rule: str, shape: str, fragments: Fragments, after: Span) -> DylanError:
    """Explain why `fragments`, which `after` follows or holds, are not one `rule`."""
    index, tried = furthest_failure(rule, shape)
    before = fragments[index - 1] if index else None
    found = fragments[index] if index < len(fragments) else None
    wanted = _wanted(rule, tried)
    hints = list(_hints(rule, fragments, index))[:1]
    if found is None:
        if before is not None:
            return fault(_end_of(before), f"expected {wanted} after {describe(before)}", *hints)
        there = (
            f" before {describe(after)}" if isinstance(after, Token) and after.key in ",)" else ""
        )
        return fault(after, f"expected {wanted}{there}")
    if before is not None and "nothing" in tried and wanted == "`;`" and not hints:
        if before.origin is found.origin and not lines.on_one_line(before, found):
            return missing_semicolon(before, found)
    return fault(found, f"expected {wanted}, found {describe(found)}", *hints)


def _wanted(rule: str, tried: list[str]) -> str:
    if "nothing" in tried and (rule in _SEPARATORS or rule == "argument"):
        return _SEPARATORS.get(rule, "`,` or `)`")
    if "expression" in tried or "binary_operand" in tried or "UNARY_OPERATOR" in tried:
        return "an expression"
    for name in ("operand", "constant"):
        if name in tried:
            return _NOUNS[name]
    if "BINARY_OPERATOR" in tried or "suffix" in tried:  # what could merely have gone on
        tried = [name for name in tried if name not in ("PARENS", "`.`")]
    words = [_NOUNS.get(name, name) for name in tried if name in _NOUNS or name[0] == "`"]
    if "nothing" in tried:
        words.append("`,`")
    return one_of(dict.fromkeys(words or ["something else"]))


def _end_of(fragment: Fragment) -> Span:
    return Span(fragment.source, fragment.end, fragment.end, fragment.origin)


def _hints(rule: str, fragments: Fragments, index: int) -> Iterator[str]:
    """The usual causes of a phrase that goes wrong at `index`, likeliest first."""
    before = fragments[index - 1] if index else None
    found = fragments[index] if index < len(fragments) else None
    first = fragments[0] if fragments else None
    if before is not None and found is not None:
        yield from _pair_hints(before, found)
    if found is not None:
        if found.kind == "a" and (rule in ("bindings", "class_clause") or first.kind == kinds.LET):  # type: ignore[union-attr]
            yield "a declaration gives its value with `=`; `:=` assigns later"
        if found.kind == "{":
            yield "a body is closed by `end`, and has no braces around it"
        if found.kind == "[" and rule != "parameters":
            yield "write `#[1, 2]` for a literal vector, or `vector(a, b)`"
        if found.kind == SYMBOL and (rule == "parameters" or first.kind == kinds.LET):  # type: ignore[union-attr]
            yield "a type follows `::`, as in `x :: <integer>`"
        if found.kind == "=" and rule == "parameters":
            yield "only a keyword parameter, after `#key`, can have a default"
        if found.kind == "," and rule == "expression":
            yield "parentheses hold one expression; for several values, write `values(a, b)`"
        if found.kind == ";" and rule in ("argument", "for_clause", "parameters"):
            yield "inside these parentheses, parts are separated by `,`"
        if found.kind in (kinds.PATTERN_VARIABLE, kinds.ELLIPSIS, kinds.JOIN):
            yield f"{describe(found)} has a meaning only in the rules of `define macro`"
        if found.kind in kinds.RESERVED_WORDS and index > 0 and before.kind in "l.,":  # type: ignore[union-attr]
            yield f"{describe(found)} is a reserved word, and cannot name a variable"
        if found.kind == kinds.LET and (rule != "constituent" or before.kind in kinds.PRECEDENCE):  # type: ignore[union-attr]
            yield "a declaration is not an expression: put it in `begin ... end`"
        if found.kind in kinds.PRECEDENCE and len(fragments) == 1:
            yield f"an operator needs a backslash to be a value: `\\{found.key}`"
        if rule == "dotted_constant" and found.kind == NAME:
            yield "to compute the elements, call `list(...)` or `vector(...)`"
    if rule == "for_clause":
        yield "a clause is `x in collection`, `i from 0 below n`, `x = first then next` or `while: test`"
    if rule == "class_clause" and "slot" not in [fragment.key for fragment in fragments]:
        yield "a slot is written `slot name :: <type>, init-keyword: name:;`"


def _pair_hints(before: Fragment, found: Fragment) -> Iterator[str]:
    touching = before.end == found.start
    if touching and before.key + found.key in _DOUBLED:
        yield _DOUBLED[before.key + found.key]
    if not lines.on_one_line(before, found):
        return
    if isinstance(before, Invocation) and before.style == "statement" and found.kind == NAME:
        if len(before.tail) == 1 and found.key not in ("else", "elseif"):
            yield f"only `{before.word.key}` may follow the `end` of this `{before.word.key}`"
    for fragment in (found, before):
        if fragment.kind == NAME and fragment.key in _OTHER_LANGUAGES:
            yield _OTHER_LANGUAGES[fragment.key]
    if found.kind == CONSTANT and found.key[0] in "+-":
        yield f"`{found.key}` is a number: write `{found.key[0]} {found.key[1:]}`, with a space"
    elif found.kind == NAME and found.key[0] in "*&|^<>" and found.key[-1] not in "*>":
        yield f"{describe(found)} is one name: put spaces around an operator"
    elif before.kind == NAME and before.key[-1] in "+-*/=" and before.key[0] != "*":
        yield f"{describe(before)} is one name: put spaces around an operator"
    if isinstance(before, Group) and before.kind == "(" and found.kind == "{":
        yield "a body is closed by `end`, and has no braces around it"
