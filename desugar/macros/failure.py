"""Says why a rule did not match, and why none did."""

from __future__ import annotations

from collections.abc import Sequence

from core.source import Token
from desugar.diagnostics import DylanError, fault, location
from desugar.macros.macro import Macro
from desugar.macros.match import END, Mismatch
from desugar.macros.patterns import BindingPattern, Bracketed, Variable
from desugar.macros.rules import MAIN, Rule
from desugar.reader.fragments import Invocation, describe
from desugar.reader.parser import parse

_NOUNS = {
    "expression": "an expression",
    "variable": "a variable",
    "name": "a name",
    "token": "a token",
    "symbol": "a symbol",
    "macro": "a macro call",
}
_CLOSEST = 3


def pattern_text(rule: Rule) -> str:
    left = rule.left
    text = " ".join(left.source.text[left.start : left.end].split())
    return text if len(text) <= 100 else text[:95] + " ... }"


def explain(mismatch: Mismatch) -> str:
    found = mismatch.found
    return f"expected {_wanted(mismatch)}, found {describe(found) if found else END}"


def _wanted(mismatch: Mismatch) -> str:
    expected = mismatch.expected
    if isinstance(expected, Token):
        return describe(expected)
    if isinstance(expected, Bracketed):
        return describe(expected.opener)
    if isinstance(expected, BindingPattern):
        return f"a name for `?{expected.name.name}`"
    if isinstance(expected, Variable):
        noun = _NOUNS.get(expected.constraint, "something")
        if expected.prefix or expected.suffix:
            noun = f"a name like `{expected.prefix}...{expected.suffix}`"
        return f"{noun} for `?{expected.name}`"
    return expected


def no_match(
    call: Invocation, macro: Macro, set_name: str, failures: Sequence[tuple[Rule, Mismatch]]
) -> DylanError:
    closest = sorted(failures, key=lambda failure: -failure[1].progress)[:_CLOSEST]
    rule, best = closest[0]
    built_in = macro.built_in
    if (cause := _syntax_error(best, call)) and (built_in or best.expected in (END, "`;`")):
        return cause
    if built_in:
        return fault(best.found or call, f"in this {describe(call)}, {explain(best)}")
    notes = []
    for rule, mismatch in closest:
        found = mismatch.found
        where = ""
        if found is not None and found.origin is None:
            where = " at line {}, column {}".format(*found.source.locate(found.start))
        notes.append(f"{location(rule.left)}: {pattern_text(rule)}\n  {explain(mismatch)}{where}")
    if len(failures) > len(closest):
        notes.append(f"{len(failures) - len(closest)} more rules got no further")
    if cause:
        notes.append(f"line {cause.line} may be the cause: {cause.message}")
    rules = "rule" if set_name == MAIN else f"rule of `{set_name}:`"
    preposition = "of" if set_name == MAIN else "in"
    return fault(call, f"no {rules} {preposition} `{macro.name}` matches this call", *notes)


def _syntax_error(mismatch: Mismatch, call: Invocation) -> DylanError | None:
    if mismatch.fault is None:
        return None
    try:
        parse(*mismatch.fault, call)
    except DylanError as error:
        return error
    return None
