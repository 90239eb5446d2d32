"""The shapes that only text kept by a filter takes on a page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from desugar.printer.layout import Doc, Layout, Page, flat, headings, joined, most_room, room

_CLOSING = ("end", "else", "finally", "cleanup", "exception", "afterwards")
_SHORT = 24  # what is no longer than this stays on its line, even if that is too long


class Inset(Layout):
    """What replaces a stretch of the user's text: an expression, or a body's constituents."""

    __slots__ = ("docs", "in_body")

    def __init__(self, docs: Sequence[Doc], in_body: bool) -> None:
        self.flat, self.room = flat(docs[0]) if len(docs) == 1 else None, most_room(docs)
        self.docs, self.in_body = docs, in_body

    def lay(self, page: Page, trail: int) -> None:
        _one_to_a_line(page, self.docs, trail)


class Break(NamedTuple):
    """The start of a line in the user's text."""

    indent: int
    blanks: str
    is_empty: bool


class Lines(Layout):
    """Text as it was written, but for where it starts. There its left edge was at `margin`."""

    __slots__ = ("margin", "parts")

    def __init__(self, parts: Sequence[Doc | Break], margin: int) -> None:
        docs = [part for part in parts if not isinstance(part, Break)]
        self.flat = joined(docs, "") if len(docs) == len(parts) else None
        self.room, self.parts, self.margin = -1, parts, margin

    def lay(self, page: Page, trail: int) -> None:
        indent, shift = page.column, page.column - self.margin
        parts, moved = self.parts, False
        for index, part in enumerate(parts):
            following = parts[index + 1] if index + 1 < len(parts) else " " * trail
            if isinstance(part, Break):
                indent = max(part.indent, self.margin) + shift if shift else part.indent
                page.newline(0 if part.is_empty else indent, exactly=True)
                if not shift:
                    page.parts[-1] = "\n" + part.blanks
            elif moved and isinstance(part, str) and part.lstrip().startswith(_CLOSING):
                page.newline(indent, exactly=True)
                page.write(part.lstrip())
            elif isinstance(part, Inset):
                after = min(len(following), 1) if isinstance(following, str) else 0
                cramped = part.in_body or page.column + room(part) > page.width
                is_short = part.flat is not None and len(part.flat) <= _SHORT
                cramped = cramped and not is_short and not page.fits(part, after)
                moved = cramped and page.column > indent + 2
                if moved:
                    page.parts[-1] = page.parts[-1].rstrip()
                    page.newline(indent + 2, exactly=True)
                page.put(part.flat if part.flat and is_short else part, after)
                moved = moved and part.in_body
                continue
            else:
                page.put(part)
            moved = False

    def broken_room(self) -> int:
        widest = line = 0
        for part in self.parts:
            line = part.indent - self.margin if isinstance(part, Break) else line + room(part)
            widest = max(widest, line)
        return widest


class SetApart(Layout):
    """A constituent that has an empty line above it."""

    __slots__ = ("doc",)

    def __init__(self, doc: Doc) -> None:
        self.flat, self.room, self.doc = None, room(doc), doc

    def lay(self, page: Page, trail: int) -> None:
        page.parts[-1] = "\n" + page.parts[-1]  # which is the start of this line
        page.put(self.doc, trail)


class Labelled(Layout):
    """A clause of `case` or `select`."""

    __slots__ = ("body", "label")

    def __init__(self, label: Doc, body: Sequence[Doc]) -> None:
        self.flat = joined((label, *body), " ") if len(body) < 2 else None
        self.room, self.label, self.body = -1, label, body

    def lay(self, page: Page, trail: int) -> None:
        margin = page.column
        page.put(self.label)
        if self.body:
            page.pending += headings(self.body)
            page.newline(margin + 2)
            _one_to_a_line(page, self.body, trail)

    def broken_room(self) -> int:
        return max(room(self.label), 3 + most_room(self.body))


def _one_to_a_line(page: Page, docs: Sequence[Doc], trail: int) -> None:
    margin = page.column
    for doc in docs[:-1]:
        page.put(doc, 1)
        page.write(";")
        page.newline(margin, exactly=True)
    page.put(docs[-1], trail)
