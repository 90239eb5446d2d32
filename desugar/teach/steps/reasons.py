"""Why each rule rewrites as it does, in one line, and where the manual says so."""

from types import MappingProxyType
from typing import NamedTuple


class Reason(NamedTuple):
    text: str
    section: str  # of the Dylan Reference Manual


_STATEMENTS = "chapter 14, Statement Macros"
_MACROS = "chapter 10, Rewrite Rules"
HYGIENE = "chapter 10, Hygiene"

_MANUAL = {
    "assign": (
        "Assigning to a place calls its setter. The new value runs first and is the result.",
        "chapter 4, Assignment",
    ),
    "element": (
        "Brackets call `element` for one index, and `aref` for any other number.",
        "chapter 4, Element Reference",
    ),
    "slot": (
        "`x.f` is a call of `f` on `x`, in which `x` runs before `f` is read.",
        "chapter 4, Slot Reference",
    ),
    "and": ("The right side of `&` runs only if the left is true.", "chapter 14, Function Macros"),
    "or": (
        "The left side of `|` runs once, and the right only if the left is false.",
        "chapter 14, Function Macros",
    ),
    "operator": ("An operator is a call of the function it names.", "chapter 4, Operators"),
    "elseif": ("Each `elseif` is an `if` in the `else` of the one before.", _STATEMENTS),
    "block": (
        "Each clause is a layer round the body: `afterwards`, `cleanup`, handlers, the exit.",
        _STATEMENTS,
    ),
    "for": (
        "A loop is a local method that calls itself last, with the next values as arguments.",
        _STATEMENTS,
    ),
    "unless": ("`unless` is an `if` whose body is in the `else`.", _STATEMENTS),
    "case": ("The tests are tried in order, each in the `else` of the one before.", _STATEMENTS),
    "select": ("The target runs once, and is compared with each key in turn.", _STATEMENTS),
    "while": ("A local method runs the body and calls itself while the test is true.", _STATEMENTS),
    "until": ("A local method runs the body and calls itself until the test is true.", _STATEMENTS),
    "macro": ("A macro's definition leaves nothing to run.", "chapter 10, Overview"),
}

# The manual does not have these, so it can only say how macros work.
_EXTENSIONS = {
    "function": "A function is a constant that holds one method, with no generic function.",
    "when": "`when` is an `if` with no `else`.",
    "iterate": "`iterate` defines a local method and calls it with the first values.",
    "assert": "A false test signals an error. Only then does the message run.",
    "debug-assert": "It is always checked, as `assert` is.",
    "dynamic-bind": "The place has the new value during the body, and gets the old one back.",
    "table": "The constant is a new table, filled one entry at a time.",
    "tabling": "A new table is filled one entry at a time.",
    "copy-down-method": "It only asks for a faster copy of a method, so it leaves nothing.",
    "without-bounds-checks": "It only allows checks to be left out, so the body stays as it is.",
    "profiling": "The body is measured, and the `results` part sees each measurement by name.",
    "timing": "It is `profiling` of the processor time.",
    "printing-object": "The body becomes a method that prints what goes between the braces.",
    "printing-logical-block": "The body becomes a method that `pprint-logical-block` calls.",
    "with-indentation": "The stream is indented during the body, however the body ends.",
    "with-input-from-string": "The name is bound to a new stream that reads the string.",
    "with-output-to-string": "The body writes to a new stream, whose contents are the result.",
    "with-stream-locked": "There are no threads, so the body needs no lock.",
}

REASONS = MappingProxyType(
    {
        **{rule: Reason(*entry) for rule, entry in _MANUAL.items()},
        **{
            rule: Reason(text, f"{_MACROS} (this macro is Open Dylan's)")
            for rule, text in _EXTENSIONS.items()
        },
        "hash-literal": Reason(
            '`#:name:text` calls `name-parser("text")`.',
            "chapter 2, Lexical Syntax (this literal is Open Dylan's)",
        ),
    }
)
_ANY_MACRO = Reason("The call becomes the template of the first rule that matches it.", _MACROS)


def reason_for(rule: str, built_in: bool) -> Reason:
    """A program's own macro may have the name of a built-in one."""
    return REASONS.get(rule, _ANY_MACRO) if built_in else _ANY_MACRO
