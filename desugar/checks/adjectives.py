"""The adjectives of a definition or a slot, which come in groups that exclude each other."""

from collections.abc import Iterator, Sequence

from core.source import Span
from desugar.checks.wording import forbidden
from desugar.diagnostics import Diagnostic, did_you_mean, one_of

SEALING = ("sealed", "open", "dynamic", "compiler-open")  # the last two are Open Dylan's


def check_adjectives(
    span: Span, given: Sequence[str], groups: Sequence[Sequence[str]], of: str, section: str
) -> Iterator[Diagnostic]:
    known = [word for group in groups for word in group]
    for word in given:
        if word not in known:
            message = f"`{word}` is not an adjective of {of}, so it has no effect"
            yield forbidden(span, message, section, *did_you_mean(word, known))
    for group in groups:
        if len(clashing := [f"`{word}`" for word in group if word in given]) > 1:
            yield forbidden(span, f"{of} is {one_of(clashing)}, and not both", section)
