"""Ties each word of a printed form to the source that it came from, for the page.

A position is an offset into all the sources put end to end, counted as JavaScript counts.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import deque
from collections.abc import Iterable
from itertools import accumulate

from core.source import Source, Span, Token
from desugar.teach.steps.listing import WORD, Listing, Place
from desugar.teach.steps.provenance import Provenance

_TWO_UNITS = re.compile("[\U00010000-\U0010ffff]")
_NOWHERE, _NO_LINK = (-1, -1), -1


def utf16_length(text: str) -> int:
    return len(text) if text.isascii() else len(text) + len(_TWO_UNITS.findall(text))


class Links:
    """Numbers each distinct link and line, since most of a form is the same from step to step."""

    def __init__(self, sources: Iterable[Source], provenance: Provenance) -> None:
        self.sources = list(dict.fromkeys(sources))
        # The range of the user's text, that of the template, and for a name, the step that made it.
        self.links: dict[tuple[int, ...], int] = {}
        # The text, and then the column and the link of each run of words that have the same link.
        self.known_lines: dict[tuple[str | int, ...], int] = {}
        self._provenance = provenance
        lengths = [utf16_length(source.text) for source in self.sources]
        self._bases = dict(zip(self.sources, accumulate(lengths, initial=0), strict=False))
        self._wide = {s: [m.start() for m in _TWO_UNITS.finditer(s.text)] for s in self.sources}
        self._numbers: dict[tuple[Span, bool], int] = {}

    def range(self, span: Span) -> tuple[int, int]:
        if span.source not in self._bases:
            return _NOWHERE
        base, wide = self._bases[span.source], self._wide[span.source]
        start, end = span.start, span.end
        return base + start + bisect_left(wide, start), base + end + bisect_left(wide, end)

    def lines(self, listing: Listing) -> list[int]:
        owners: list[Place | None] = [None] * len(listing.text)
        for place in listing.places:
            owners[place.start : place.end] = [place] * (place.end - place.start)
        names = {place: place.tokens() for place in listing.places if place.names}
        numbers, offset = [], 0
        for text in listing.text.split("\n") if listing.text else ():
            line: list[str | int] = [text]
            for word in WORD.finditer(text):
                link = _NO_LINK
                if (owner := owners[offset + word.start()]) is not None:
                    link = self._link(owner, names[owner].get(word[0]) if owner.names else None)
                if link != line[-1]:
                    line += [utf16_length(text[: word.start()]), link]
            numbers.append(self.known_lines.setdefault(tuple(line), len(self.known_lines)))
            offset += len(text) + 1
        return numbers

    def _link(self, owner: Place, names: deque[Token] | None) -> int:
        # The last of a spelling also serves for a repeat, as in `end method name`.
        span = (names.popleft() if len(names) > 1 else names[0]) if names else owner.node.span
        key = span, bool(names)
        if key not in self._numbers:
            written = self.range(self._provenance.written(span))
            template = self.range(span)
            author = self._provenance.author(span.origin) if names else None
            template = _NOWHERE if template == written else template
            link = (*written, *template, author.step if author else 0)
            self._numbers[key] = self.links.setdefault(link, len(self.links))
        return self._numbers[key]
