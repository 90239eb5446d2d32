"""What to say about a phrase that the grammar refuses."""

from core.source import Span, Token
from desugar.diagnostics import DylanError, fault, one_of
from desugar.reader import kinds, lines
from desugar.reader.errors.characters import pasted_prompt
from desugar.reader.fragments import Fragment, Fragments, Invocation, describe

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


def expected(what: str, call: Invocation, index: int) -> DylanError:
    """`call.items[index]` should have been `what`."""
    from desugar.reader.errors.hints import letterless_name

    found = call.items[index] if index < len(call.items) else call.tail[0]
    before = call.items[index - 1] if 0 < index <= len(call.items) else call
    hints = letterless_name(found) if what.endswith("name") else []
    if not hints and found.kind in kinds.OPERATORS.values() and what.endswith("name"):
        hints = [f"an operator needs a backslash to be a name: `\\{found.key}`"]
    message = f"expected {what} after {describe(before)}, found {describe(found)}"
    return fault(found, message, *hints)


def missing_semicolon(before: Fragment, found: Fragment) -> DylanError:
    return fault(_end_of(before), f"expected `;` before {describe(found)} on line {found.line}")


def unexpected(rule: str, shape: str, fragments: Fragments, after: Span) -> DylanError:
    """Explain why `fragments`, which `after` follows or holds, are not one `rule`."""
    from desugar.reader.errors.furthest import furthest_failure
    from desugar.reader.errors.hints import hint

    if rule == "constituent" and fragments and (error := pasted_prompt(fragments[0])):
        return error
    index, tried = furthest_failure(rule, shape)
    before = fragments[index - 1] if index else None
    found = fragments[index] if index < len(fragments) else None
    wanted = _wanted(rule, tried)
    hints = hint(rule, fragments, index)
    if found is None:
        if before is not None:
            return fault(_end_of(before), f"expected {wanted} after {describe(before)}", *hints)
        there = (
            f" before {describe(after)}" if isinstance(after, Token) and after.key in ",)" else ""
        )
        return fault(after, f"expected {wanted}{there}")
    complete = "nothing" in tried and wanted == "`;`" and not hints
    if (
        complete
        and before
        and before.origin is found.origin
        and not lines.on_one_line(before, found)
    ):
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
