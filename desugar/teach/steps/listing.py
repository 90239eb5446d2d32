"""Prints a form exactly as `expand` would, and finds where its nodes and names land in the text.

The layout joins small documents into plain strings, which forget where they came from. So the
first and last character of a wanted node are swapped for stamps: unassigned characters, which take
the same room and are swapped back afterwards.
"""

from __future__ import annotations

import re
from collections import defaultdict, deque
from collections.abc import Collection, Iterable
from itertools import accumulate, count
from typing import NamedTuple

from core.source import Token
from core.syntax import Begin, Node
from desugar.modules.module import Module
from desugar.printer.layout import Doc, Page
from desugar.printer.naming import Namer, Renaming
from desugar.printer.text import Writer, print_together

_FIRST_STAMP = 0x40000
_MOST_STAMPS = 700_000  # Unicode has room for little more
_STAMP = re.compile("[\U00040000-\U0010ffff]")
WORD = re.compile(r"~(?!=)|[^\s()\[\]{},;.]+|\S")


class Place:
    """Where one node was printed. `names` are those it printed itself, outside any inner node."""

    __slots__ = ("end", "names", "node", "start")

    def __init__(self, node: Node) -> None:
        self.node = node
        self.start = self.end = -1
        self.names: list[tuple[str, Token]] = []

    def tokens(self) -> dict[str, deque[Token]]:
        by_spelling: dict[str, deque[Token]] = defaultdict(deque)
        for spelling, name in self.names:
            by_spelling[spelling].append(name)
        return by_spelling


class Listing(NamedTuple):
    text: str
    places: list[Place]  # each before those inside it
    renamings: list[Renaming]

    def extent(self, nodes: Iterable[Node]) -> tuple[int, int] | None:
        """The stretch that covers these nodes, if any of them was printed."""
        wanted = set(map(_identity, nodes))
        found = [place for place in self.places if _identity(place.node) in wanted]
        return (min(p.start for p in found), max(p.end for p in found)) if found else None

    def respelled(self, text: str) -> Listing:
        """The same places in a text that has the same words, but for the spelling of some."""
        if text != self.text:
            pairs = list(zip(WORD.finditer(self.text), WORD.finditer(text), strict=False))
            starts = {old.start(): new.start() for old, new in pairs}
            ends = {old.end(): new.end() for old, new in pairs}
            for place in self.places:
                place.start, place.end = starts.get(place.start, 0), ends.get(place.end, len(text))
        return self._replace(text=text)


class Lister:
    """Lists the forms of one file."""

    def __init__(self, module: Module, source: str) -> None:
        self.module = module
        self._unusable = frozenset(_STAMP.findall(source))

    def list(self, form: Node, wanted: Collection[Node] | None, ending: str = "") -> Listing:
        """`wanted` is None for the place of every node."""
        writers: list[_PlacingWriter] = []

        def writer_for(namer: Namer) -> Writer:
            writers.append(_PlacingWriter(namer, wanted, self._unusable))
            return writers[-1]

        (text,), renamings = print_together([form], self.module, writer_for)
        return Listing(text and text + ending, writers[-1].places_in(text), renamings)


def _identity(node: Node) -> object:
    return node.span if type(node) is Begin else node


class _NotingNamer(Namer):
    """Adds each name that it spells to `noted`."""

    noted: list[tuple[str, Token]]

    def bind(self, name: Token, together_since: int | None = None) -> str:
        return self._note(super().bind(name, together_since), name)

    def use(self, name: Token, surely_a_variable: bool = True) -> str:
        length = len(self.noted)
        spelling = super().use(name, surely_a_variable)
        del self.noted[length:]  # it may have asked `module_variable`
        return self._note(spelling, name)

    def module_variable(self, name: Token) -> str:
        return self._note(super().module_variable(name), name)

    def _note(self, spelling: str, name: Token) -> str:
        self.noted.append((spelling, name))
        return spelling


class _PlacingWriter(Writer):
    def __init__(
        self, namer: Namer, wanted: Collection[Node] | None, unusable: frozenset[str]
    ) -> None:
        self._noting = _NotingNamer(namer.module, namer.renamings)
        super().__init__(self._noting if wanted is None else namer)
        self._wanted = None if wanted is None else set(map(_identity, wanted))
        self._fresh = (chr(code) for code in count(_FIRST_STAMP) if chr(code) not in unusable)
        self._stamps: dict[str, tuple[str, Place, bool]] = {}  # what each hides, and if it ends
        self._layouts: dict[Doc, list[Place]] = {}
        self._parts: list[tuple[str, list[Place]]] = []  # a form may have become several
        self._places: list[Place] | None = None  # of the part being written

    def doc(self, node: Node) -> Doc:
        if self._places is None:
            return self._part(node)
        if self._wanted is not None and _identity(node) not in self._wanted:
            return self.cases[type(node)](node)
        place = Place(node)
        self._places.append(place)
        outer, self._noting.noted = self._noting.noted, place.names
        doc = self.cases[type(node)](node)
        self._noting.noted = outer
        if isinstance(doc, str):
            return self._stamped(doc, place)
        doc.flat = doc.flat and self._stamped(doc.flat, place)
        self._layouts.setdefault(doc, []).append(place)
        return doc

    def places_in(self, text: str) -> list[Place]:
        found, offset = [], 0
        for part, places in self._parts:
            offset = text.index(part, offset)
            for place in places:
                if place.start >= 0:
                    place.start, place.end = place.start + offset, place.end + offset
                    found.append(place)
            offset += len(part)
        return found

    def _stamped(self, text: str, place: Place) -> str:

        if not text or len(self._stamps) > _MOST_STAMPS:
            return text
        first, last = next(self._fresh), next(self._fresh)
        self._stamps[first] = text[0], place, False
        text = first + text[1:]
        self._stamps[last] = text[-1], place, True
        return text[:-1] + last

    def _part(self, node: Node) -> str:
        self._places, self._noting.noted = [], []
        page = _PlacingPage(self._layouts)
        page.put(self.doc(node), 1)
        offsets = [0, *accumulate(map(len, page.parts))]
        for place, first, last in page.stretches:
            place.start, place.end = offsets[first], offsets[last]
        text = _STAMP.sub(self._unstamped, "".join(page.parts))
        self._parts.append((text, self._places))
        self._places = None
        return text

    def _unstamped(self, match: re.Match[str]) -> str:
        character = match[0]
        while character in self._stamps:
            character, place, ends = self._stamps[character]
            if ends:
                place.end = match.end()
            else:
                place.start = match.start()
        return character


class _PlacingPage(Page):
    """Notes which of its parts each of `layouts` took up: one that is broken shows no stamps."""

    def __init__(self, layouts: dict[Doc, list[Place]]) -> None:
        super().__init__()
        self.layouts = layouts
        self.stretches: list[tuple[Place, int, int]] = []

    def put(self, doc: Doc, trail: int = 0) -> None:
        first = len(self.parts)
        Page.put(self, doc, trail)
        for place in self.layouts.get(doc, ()):
            self.stretches.append((place, first, len(self.parts)))
