"""The usual causes of a syntax error: habits from other languages, and tokens that blend."""

import re
from collections.abc import Iterator

from desugar.reader import kinds, lines
from desugar.reader.fragments import Fragment, Fragments, Invocation, describe
from desugar.reader.kinds import CONSTANT, LET, NAME, SYMBOL
from desugar.reader.lexer import NAME_CHARACTER

NO_BRACES = "a body is closed by `end`, and has no braces around it"

_LETTERLESS = r"\*[^A-Za-z]*[0-9][^A-Za-z]*\*|<[^A-Za-z]*[0-9][^A-Za-z]*>"
_OTHER_LANGUAGES = {
    "return": "a method gives the value of its last expression; to leave early, use `block`",
    "then": "an `if` has no `then`: its body follows the test",
    "do": "a loop has no `do`: its body follows the parentheses",
    **dict.fromkeys(("elsif", "elif", "else-if"), "write `elseif`"),
    **dict.fromkeys(("var", "const", "val", "int"), "a local variable is declared with `let`"),
    **dict.fromkeys(("def", "function", "class"), "a definition begins with `define`"),
    **dict.fromkeys(("catch", "except"), "a `block` catches with `exception (e :: <error>)`"),
    "finally": "`finally` belongs to `for`; a `block` has `cleanup`",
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
_WHOLE_PHRASES = {
    "for_clause": "a clause is `x in collection`, `i from 0 below n`, `x = first then next`"
    " or `while: test`, and commas divide them",
    "class_clause": "a slot is written `slot name :: <type>, init-keyword: name:;`",
    "case_label": "a clause is written `test => body;`",
}


def hint(rule: str, fragments: Fragments, index: int) -> list[str]:
    """The likeliest cause, if any is known, of a `rule` that goes wrong at `fragments[index]`."""
    hints = [
        note for near in fragments[max(index - 1, 0) : index + 1] for note in letterless_name(near)
    ]
    if 0 < index < len(fragments):
        hints += _side_by_side(fragments[index - 1], fragments[index])
    if index > 0:
        hints += _blended(fragments[index - 1], last=index == len(fragments))
    if rule in _WHOLE_PHRASES and not _is_next_line(fragments, index):
        hints.append(_WHOLE_PHRASES[rule])
    if index < len(fragments):
        hints += _out_of_place(rule, fragments, index)
    return hints[:1]


def letterless_name(part: Fragment) -> list[str]:
    """For a token that is a piece of something like `*8-30*`."""
    text, run = part.source.text, re.compile(f"{NAME_CHARACTER}*")
    before = run.match(text[max(part.start - 80, 0) : part.start][::-1])
    word = run.match(text, part.start - len(before[0])) if before else None
    if not word or not re.fullmatch(_LETTERLESS, word[0]):
        return []
    mark, rest = word[0][0], word[0][1:]
    return [f"`{word[0]}` has no letter, so it is not a name: add one, as in `{mark}n-{rest}`"]


def _is_next_line(fragments: Fragments, index: int) -> bool:
    return 0 < index < len(fragments) and not lines.on_one_line(*fragments[index - 1 : index + 1])


def _side_by_side(before: Fragment, found: Fragment) -> Iterator[str]:
    if before.end == found.start and before.key + found.key in _DOUBLED:
        yield _DOUBLED[before.key + found.key]
    if not lines.on_one_line(before, found):
        return
    for fragment in (found, before):
        if fragment.kind == NAME and fragment.key in _OTHER_LANGUAGES:
            yield _OTHER_LANGUAGES[fragment.key]
    if isinstance(before, Invocation) and len(before.tail) == 1 and found.kind == NAME:
        yield f"only `{before.word.key}` may follow the `end` of this `{before.word.key}`"
    if found.kind == CONSTANT and found.key[0] in "+-":
        yield f"`{found.key}` is a number: write `{found.key[0]} {found.key[1:]}`, with a space"
    if found.kind == NAME and found.key[0] in "*&|^<>=" and found.key[-1] not in "*>":
        yield f"{describe(found)} is one name: put spaces around an operator"


def _blended(name: Fragment, last: bool) -> Iterator[str]:
    if name.kind == NAME and name.key[0] != "*" and len(name.key) > 2:
        operator_inside = "=" in name.key[1:] or (not last and name.key[-1] in "+-*/")
        if operator_inside:
            yield f"{describe(name)} is one name: put spaces around an operator"


def _out_of_place(rule: str, fragments: Fragments, index: int) -> Iterator[str]:
    found, before = fragments[index], fragments[index - 1].kind if index else ";"
    declares = rule in ("bindings", "parameters") or fragments[0].kind == LET
    if found.key == ":=" and declares:
        yield "a declaration gives its value with `=`; `:=` assigns later"
    if found.kind == SYMBOL and declares:
        yield "a type follows `::`, as in `x :: <integer>`"
    if found.kind == "=" and rule == "parameters":
        yield "only a keyword parameter, after `#key`, can have a default"
    if found.kind == "{":
        yield NO_BRACES
    if found.kind == "[" and rule != "parameters":
        yield "write `#[1, 2]` for a literal vector, or `vector(a, b)`"
    if found.kind == "," and rule == "expression":
        yield "parentheses hold one expression; for several values, write `values(a, b)`"
    if found.kind == ";" and rule in ("argument", "parameters"):
        yield "inside these parentheses, parts are separated by `,`"
    if found.kind in (kinds.PATTERN_VARIABLE, kinds.ELLIPSIS, kinds.JOIN):
        yield f"{describe(found)} has a meaning only in the rules of `define macro`"
    if found.kind in kinds.RESERVED_WORDS and before in (LET, ".", ","):
        yield f"{describe(found)} is a reserved word, and cannot name a variable"
    if found.kind == LET and (rule != "constituent" or before in kinds.PRECEDENCE):
        yield "a declaration is not an expression: put it in `begin ... end`"
    if found.kind in kinds.PRECEDENCE and len(fragments) == 1:
        yield f"an operator needs a backslash to be a value: `\\{found.key}`"
    if found.kind == NAME and rule == "dotted_constant":
        yield "to compute the elements, call `list(...)` or `vector(...)`"
