"""A file's top-level forms, read one at a time since each may extend the grammar."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from core.source import Namespace, Span, Token
from desugar.diagnostics import Diagnostic, DylanError, LimitError
from desugar.reader import lines
from desugar.reader.errors.characters import pasted_prompt
from desugar.reader.errors.mistakes import missing_semicolon
from desugar.reader.fragments import Fragment
from desugar.reader.header import Record
from desugar.reader.kinds import DEFINE, LET, LOCAL, NAME
from desugar.reader.lexer import tokenize
from desugar.reader.nesting import Nester, nest_from


class RawForm(NamedTuple):
    fragments: list[Fragment]
    semicolon: Token | None

    @property
    def span(self) -> Span:
        first, last = self.fragments[0], self.fragments[-1]
        return Span(first.source, first.start, last.end, None)


class BrokenForm(NamedTuple):
    """Text whose brackets and `end`s do not pair up, as far as where reading goes on."""

    span: Span
    error: DylanError


def part_of(record: Record, start: int, end: int) -> Record:
    return record._replace(start=start, code_start=start, end=end)


def read_forms(
    record: Record, module: Namespace, warn: Callable[[Diagnostic], None]
) -> Iterator[RawForm | BrokenForm]:
    tokens = tokenize(record.source, record.code_start, record.end, module)
    position = 0
    while position < len(tokens):
        grammar = module.grammar_version
        warnings: list[Diagnostic] = []
        error: DylanError | None = None
        try:
            nester = nest_from(tokens, position, warnings.append, to_next_definition=True)
            items, stop = nester.items, nester.position
        except LimitError:
            raise
        except DylanError as caught:
            error = caught
            items, stop = _salvage(tokens, position)
        form: list[Fragment] = []
        for item in items:
            if not (isinstance(item, Token) and item.kind == ";"):
                form.append(item)
                continue
            while warnings and warnings[0].span.start < item.start:
                warn(warnings.pop(0))
            if form:
                yield RawForm(form, item)
            form = []
            position = _after(item, tokens)
            if module.grammar_version != grammar:
                break
        else:
            if error is None and form and stop < len(tokens):
                error = missing_semicolon(form[-1], tokens[stop])
            for diagnostic in warnings:
                warn(diagnostic)
            if error is not None:
                end = tokens[stop].start if stop < len(tokens) else record.end
                span = Span(record.source, tokens[position].start, end, None)
                yield BrokenForm(span, pasted_prompt(tokens[position]) or error)
            elif form:
                yield RawForm(form, None)
            position = stop


def _after(fragment: Fragment, tokens: list[Token]) -> int:
    return bisect_left(tokens, fragment.end, key=lambda token: token.start)


def _salvage(tokens: list[Token], start: int) -> tuple[list[Fragment], int]:
    """The whole forms before a fault, and where to go on after it."""
    nester = Nester(tokens, start, to_next_definition=True)
    with suppress(DylanError):
        nester.run()
    items = nester.outermost_items()
    whole = [
        i for i, item in enumerate(items[:-1]) if item.kind == ";" and _in_margin(items[i + 1])
    ]
    if (
        items
        and items[-1].kind == ";"
        and (nester.stack or _in_margin(tokens[nester.position - 1]))
    ):
        whole.append(len(items) - 1)
    items = items[: whole[-1] + 1] if whole else []
    return items, _next_form(tokens, _after(items[-1], tokens) if items else start)


def _next_form(tokens: list[Token], broken: int) -> int:
    """The next definition in the margin, or other code there if it stands by itself."""
    margin = (i for i in range(broken + 1, len(tokens)) if _in_margin(tokens[i]))
    code = None
    for index in margin:
        kind, before = tokens[index].kind, tokens[index - 1]
        if kind == DEFINE:
            break
        if code is None and kind in (NAME, LET, LOCAL) and before.kind == ";":
            code = index
    else:
        index = len(tokens)
    if code is not None:
        with suppress(DylanError):
            nest_from(tokens[code:index], 0, lambda warning: None, to_next_definition=False)
            return code
    return index


def _in_margin(fragment: Fragment) -> bool:
    return lines.begins_line(fragment) and lines.column(fragment) == 0
