"""A verdict as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from textwrap import shorten, wrap

from desugar.teach.equiv.search.comparison import Comparison
from desugar.teach.equiv.search.log import Line
from desugar.teach.equiv.search.trial import Outcome
from desugar.teach.equiv.verdict import Verdict

Names = tuple[str, str]

_A_AND_B = ("A", "B")
_WIDTH = 80
_LINES_AROUND = 6  # that are shown on each side of the first difference
_CALLS = ("call", "method")
_OWN_METHODS = (
    "A class may have its own methods on the built-in generic functions, and this case"
    " takes one that does. No plain values were found that separate the two."
)


def headline(verdict: Verdict) -> str:
    """The answer with its reason, and any case that it depends on."""
    if verdict.witness is None:
        return f"{verdict.answer}: {verdict.reason}"
    case = _case(verdict.witness)
    return f"different: {_difference(verdict.witness, _A_AND_B)}" + f", {case}" * bool(case)


def report(verdict: Verdict, a: str, b: str, names: Names = _A_AND_B) -> str:
    witness, notes = verdict.witness, list(verdict.notes)
    if witness is None:
        paragraphs = [headline(verdict)]
    else:
        paragraphs = [
            "\n".join([f"different: {_difference(witness, names)}", *_wrapped(_case(witness))]),
            "\n".join(_trace(names[0], a, witness.a, witness.parting or 0)),
            "\n".join(_trace(names[1], b, witness.b, witness.parting or 0)),
        ]
        notes += [_OWN_METHODS] * (witness.needs_own_methods and not _same_calls(witness))
    return "\n\n".join(paragraphs + ["\n".join(_wrapped(note)) for note in notes]) + "\n"


def _wrapped(text: str) -> list[str]:
    return wrap(text, _WIDTH, break_on_hyphens=False)


def _calls(outcome: Outcome) -> list[Line]:
    return [line for line in outcome.lines if line.kind in _CALLS]


def _same_calls(witness: Comparison) -> bool:
    return _calls(witness.a) == _calls(witness.b)


def _difference(witness: Comparison, names: Names) -> str:
    kinds = [line.kind for line in witness.parting_lines]
    if kinds == ["end", "end"] and None not in (witness.a.results, witness.b.results):
        counts = {len(outcome.results or ()) for outcome in (witness.a, witness.b)}
        what = "another value" if len(counts) == 1 else "another number of values"
        return f"the same calls, but {what}" if _calls(witness.a) else f"{names[1]} gives {what}"
    if kinds.count("fault") + kinds.count("signal") == 1:
        return f"only {names[kinds[0] not in ('fault', 'signal')]} signals a condition"
    for kind, reason in (
        ("signal", "they signal different conditions"),
        ("variable", "they leave different values in `{}`"),
        ("definition", "they do not define `{}` alike"),
        ("output", "they print different things, or at different times"),
    ):
        if kind in kinds:
            return reason.format(witness.parting_lines[kinds.index(kind)].name)
    if not set(kinds) & set(_CALLS):
        return "their functions differ" if "callback" in kinds else "they end in different ways"
    return _difference_in_calls(witness, names)


def _difference_in_calls(witness: Comparison, names: Names) -> str:
    functions = [line.name for line in witness.parting_lines if line.kind in _CALLS]
    if len(functions) == 2 and functions[0] == functions[1]:
        if Counter(_calls(witness.a)) != Counter(_calls(witness.b)):
            return f"`{functions[0]}` gets other arguments"
    elif witness.a.is_whole and witness.b.is_whole:
        a, b = (Counter(line.name for line in _calls(run)) for run in (witness.a, witness.b))
        for name in functions:
            if not a[name] or not b[name]:
                return f"only {names[not a[name]]} calls `{name}`"
            if a[name] != b[name]:
                by_a, by_b = _times(a[name]), _times(b[name])
                return f"`{name}` is called {by_a} by {names[0]}, and {by_b} by {names[1]}"
    else:
        return "they make different calls"
    return "the calls come in another order"


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


def _case(witness: Comparison) -> str:
    asked = witness.asked
    facts = [
        f"{asked[point].label} {witness.world[point].words}"
        for point in asked
        if point in witness.world
    ]
    return "when " + " and ".join(facts) if facts else ""


def _trace(name: str, source: str, outcome: Outcome, parting: int) -> Iterator[str]:
    yield f"{name}: {shorten(source, _WIDTH - 3, placeholder=' ...')}"
    lines: Sequence[Line] = outcome.lines
    start, stop = max(parting - _LINES_AROUND, 0), parting + _LINES_AROUND
    if start:
        yield "     ..."
    for index, line in list(enumerate(lines))[start:stop]:
        yield f"   {'>' if index == parting else ' '} {line.text}"
    if stop < len(lines) or not outcome.is_whole:
        yield "     ..."
