"""Ties printed code to the source that it came from, for a web page.

A position is an offset into all the sources put end to end.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate
from typing import Any

from core.source import Source, Span
from desugar.teach.steps.listing import Names
from desugar.teach.steps.provenance import Provenance
from desugar.teach.steps.stamps import Stamps

_NOWHERE = (-1, -1)


class Links:
    """Numbers each distinct link, and each distinct place of the form that is being listed."""

    def __init__(self, sources: Iterable[Source], provenance: Provenance) -> None:
        self.sources = list(dict.fromkeys(sources))
        # The range of the user's text and that of the template. A name also has the step that
        # made it, or 0, and its spelling.
        self.links: dict[tuple[int | str, ...], int] = {}
        self._provenance = provenance
        lengths = [len(source.text) for source in self.sources]
        self._bases = dict(zip(self.sources, accumulate(lengths, initial=0), strict=False))
        self._numbers: dict[tuple[Span, str], int] = {}
        self._places: dict[tuple[int, ...], int] = {}  # a node's link, and those of its names

    def range(self, span: Span) -> tuple[int, int]:
        base = self._bases.get(span.source)
        return _NOWHERE if base is None else (base + span.start, base + span.end)

    def place(self, span: Span, names: Names) -> int:
        if len(names) == 1 and names[0][1] is span:  # a variable is no more than its name
            place: tuple[int, ...] = (self._link(span, names[0][0]),)
        else:
            place = (self._link(span, ""), *[self._link(name, text) for text, name in names])
        return self._places.setdefault(place, len(self._places))

    def listing(self, text: str, stamps: Stamps) -> dict[str, Any]:
        """A form's text, and what its stamps stand for. This ends the form."""
        places, self._places, self._numbers = self._places, {}, {}
        return {
            "lines": text.split("\n"),
            "hidden": "".join(stamps.hidden),
            "stamps": stamps.meanings,
            "places": list(places),
        }

    def _link(self, span: Span, spelling: str) -> int:
        number = self._numbers.get((span, spelling))
        if number is None:
            link: tuple[int | str, ...] = self.range(self._provenance.written(span))
            template = self.range(span)
            link += _NOWHERE if template == link else template
            if spelling:
                author = self._provenance.author(span.origin)
                link += (author.step if author else 0, spelling)
            number = self._numbers[span, spelling] = self.links.setdefault(link, len(self.links))
        return number
