"""A file's top-level forms, read one at a time since each may extend the grammar."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from core.source import Namespace, Token
from desugar.diagnostics import Diagnostic, DylanError, LimitError
from desugar.reader import lines
from desugar.reader.errors.mistakes import missing_semicolon
from desugar.reader.fragments import Fragment
from desugar.reader.header import Record
from desugar.reader.kinds import DEFINE
from desugar.reader.lexer import tokenize
from desugar.reader.nesting import Nester, nest_from


class RawForm(NamedTuple):
    fragments: list[Fragment]
    semicolon: Token | None


def read_forms(
    record: Record, module: Namespace, warn: Callable[[Diagnostic], None]
) -> Iterator[RawForm | DylanError]:
    """After a fault in the nesting, reading goes on at the next definition in the margin."""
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
            if module.grammar_version != grammar:
                position = bisect_left(tokens, item.end, key=lambda token: token.start)
                break
        else:
            position = stop
            if error is None and form and stop < len(tokens):
                error = missing_semicolon(form[-1], tokens[stop])
            for diagnostic in warnings:
                warn(diagnostic)
            if error is not None:
                yield error
            elif form:
                yield RawForm(form, None)


def _salvage(tokens: list[Token], start: int) -> tuple[list[Fragment], int]:
    """The whole forms before a fault, and where to go on after it."""
    nester = Nester(tokens, start, to_next_definition=True)
    with suppress(DylanError):
        nester.run()
    items = nester.outermost_items()
    whole = [
        i for i, item in enumerate(items[:-1]) if item.kind == ";" and _in_margin(items[i + 1])
    ]
    if items and items[-1].kind == ";" and nester.stack:
        whole.append(len(items) - 1)
    items = items[: whole[-1] + 1] if whole else []
    offset = items[-1].end if items else tokens[start].start
    after = bisect_left(tokens, offset, key=lambda token: token.start) + 1
    margin = (i for i in range(after, len(tokens)) if tokens[i].kind == DEFINE)
    return items, next((i for i in margin if _in_margin(tokens[i])), len(tokens))


def _in_margin(fragment: Fragment) -> bool:
    return lines.begins_line(fragment) and lines.column(fragment) == 0
