"""Which lessons there are, and the spellings that lead to them."""

from pathlib import Path

import desugar
from desugar.rewrite.catalog import rule_name

SECTIONS = {
    "Shorthand": ("assign", "element", "slot", "and", "or", "operator", "hash-literal"),
    "Declarations": ("let", "local", "let-handler", "function"),
    "Statements": (
        *("elseif", "unless", "when", "case", "select"),
        *("while", "until", "for", "iterate", "block", "begin", "method"),
    ),
    "Macros": ("macro", "hygiene"),
}
NAMES = tuple(name for names in SECTIONS.values() for name in names)

# Beyond those that filters accept too.
_SPELLINGS = {
    "operator": "+ - * / ^ = == ~= ~== < > <= >= ~ negative operators precedence",
    "assign": "assignment setter -setter element-setter aref-setter []:=",
    "element": "[ ] [,] a[i]",
    "slot": "x.f dot",
    "and": "&&",
    "or": "||",
    "let-handler": "handler",
    "local": "local-method",
    "elseif": "else else-if",
    "case": "otherwise",
    "for": "finally",
    "macro": "macros",
    "hygiene": "?= temp",
    "hash-literal": "#:",
}


def lesson_name(spelling: str) -> str | None:
    name = rule_name(spelling)
    for attempt in (name.replace(" ", "-"), rule_name(name.replace(" ", ""))):
        for lesson in NAMES:
            if attempt == lesson or attempt in _SPELLINGS.get(lesson, "").split():
                return lesson
    return None


def path_of(name: str) -> Path:
    """A wheel has the lessons inside the package, and a checkout has them beside it."""
    package = Path(desugar.__file__).parent
    packed = package / "lessons"
    return (packed if packed.is_dir() else package.parent / "spec-examples") / f"{name}.dylan"


def title_of(name: str) -> str:
    return path_of(name).read_text(encoding="utf-8").partition("\n")[0].removeprefix("// ")
