"""What to say when brackets or `end`s do not pair up."""

from itertools import pairwise

from core.source import Span, Token
from desugar.diagnostics import Diagnostic, DylanError, warning
from desugar.reader import lines
from desugar.reader.errors.mistakes import missing_semicolon
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation, describe
from desugar.reader.kinds import CLOSERS, NAME
from desugar.reader.opened import Open


class Imbalance(DylanError):
    def __init__(self, span: Span, message: str, *notes: str) -> None:
        super().__init__(Diagnostic("error", message, span, notes))


class SurplusEnd(Imbalance):
    """One that an unknown statement macro would explain."""


def cannot_hold(stack: list[Open], define: Token) -> bool:
    """Whether `define` shows that the open method, class or bracket was meant to be over."""
    outermost = stack[0].opener.key
    return (
        outermost in ("method", "function", "class", "constant", "variable", "(")
        and define.origin is None
        and lines.begins_line(define)
        and lines.column(define) == 0
    )


def interrupted(stack: list[Open], items: Fragments, define: Token) -> DylanError:
    if stack[-1].style == "list":
        return missing_semicolon(items[-1] if items else stack[-1].opener, define)
    return never_closed(stack, items)


def never_closed(stack: list[Open], items: Fragments) -> Imbalance:
    opened = stack[-1]
    if opened.style is None:
        return _unclosed_bracket(opened.opener)
    everything = [item for each in stack for item in each.outer_items] + list(items)
    for before, call in _statements(everything):
        if call.word.key == "if" and _is_else(before) and lines.on_one_line(before, call):
            return Imbalance(
                before,
                "`else if` begins a second `if`, which has no `end` of its own",
                "write `elseif`, as one word",
            )
    for _, call in _statements(everything):
        end = call.tail[0]
        if lines.begins_line(end) and lines.column(end) < lines.indentation(call):
            return Imbalance(
                call,
                f"this {describe(call)} has no `end`",
                f"the one on line {end.line} is indented as if it closed something else",
            )
    first = opened.head[0] if opened.head else opened.opener
    return Imbalance(first, f"this {_name(opened)} has no `end`", *_habits(opened, items))


def wrong_closer(closer: Token, stack: list[Open], items: Fragments) -> Imbalance:
    if not any(opened.style is None for opened in stack):
        return Imbalance(closer, f"this `{closer.text}` closes nothing")
    opened = stack[-1]
    if opened.style is not None:
        if opened.opener.key in ("while", "until") and [
            each.opener.key for each in stack[-3:-1]
        ] == ["for", "("]:
            return Imbalance(
                opened.opener, f"in a `for`, write `{opened.opener.key}:`, with a colon"
            )
        return never_closed(stack, items)
    expected = CLOSERS[opened.opener.key]
    if not lines.on_one_line(opened.opener, closer):
        return _unclosed_bracket(opened.opener)
    return Imbalance(closer, f"expected `{expected}` to close `{opened.opener.text}`")


def surplus_end(end: Token, stack: list[Open], items: Fragments) -> SurplusEnd:
    if stack:
        opener = stack[-1].opener
        return SurplusEnd(opener, _never_closed_message(opener))
    for _, call in _statements(items):
        early = call.tail[0]
        if lines.begins_line(early) and lines.column(early) > lines.column(call) + 1:
            note = f"the `end` on line {early.line} has already closed {describe(call)}"
            return SurplusEnd(end, "this `end` closes nothing", note)
    return SurplusEnd(end, "this `end` closes nothing")


def wrong_end_word(word: Token, opened: Open, stack: list[Open]) -> Imbalance:
    opener = opened.opener
    message = f"`end {word.text}` does not match the {_name(opened)} on line {opener.line}"
    if not any(outer.opener.key == word.key for outer in stack):
        return SurplusEnd(word, message, f"write `end {opener.key}`, or just `end`")
    outer_items = opened.outer_items
    if opener.key == "if" and len(outer_items) > 0 and _is_else(outer_items[-1]):
        return Imbalance(word, message, "`else if` begins a second `if`: write `elseif`")
    return Imbalance(word, message, f"that {_name(opened)} needs an `end` of its own")


def wrong_end_name(wrong: Token, word: Token, name: Token | None) -> Diagnostic:
    right = f"`end {word.key} {name.text}`" if name else f"`end {word.key}`"
    message = f"`{wrong.text}` is not what this `end` closes"
    return warning(wrong, message, f"write {right}, or just `end`")


def _name(opened: Open) -> str:
    return f"`define {opened.opener.text}`" if opened.head else f"`{opened.opener.key}`"


def _is_else(fragment: Fragment) -> bool:
    return fragment.kind == NAME and fragment.key == "else"


def _never_closed_message(opener: Token) -> str:
    return f"this `{opener.text}` is never closed: expected `{CLOSERS[opener.key]}`"


def _unclosed_bracket(opener: Token) -> Imbalance:
    return Imbalance(opener, _never_closed_message(opener))


def _habits(opened: Open, items: Fragments) -> list[str]:
    """Notes on how other languages close a statement."""
    from desugar.reader.errors.hints import NO_BRACES

    word = opened.opener.key
    if any(item.kind == "{" for item in items[:3]) and word != "macro":
        return [NO_BRACES]
    if any(item.kind == NAME and item.key in (f"end{word}", f"end-{word}") for item in items):
        return [f"write `end {word}` as two words"]
    return []


def _statements(
    fragments: Fragments, seen: set[Fragment] | None = None
) -> list[tuple[Fragment, Invocation]]:
    """Each closed statement or definition with the fragment before it, innermost first."""
    seen = set() if seen is None else seen  # an expansion may hold one fragment very many times
    found = []
    for before, fragment in pairwise([*fragments[:1], *fragments]):
        if isinstance(fragment, Group | Invocation) and fragment not in seen:
            seen.add(fragment)
            found += _statements(fragment.items, seen)
        if isinstance(fragment, Invocation) and fragment.style in ("statement", "body"):
            found.append((before, fragment))
    return found
