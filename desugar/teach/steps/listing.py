"""Prints the stages of one form as `expand` would, with stamps on the text of its nodes.

Most of a stage is the same as the one before. Each node's document is made once, and laid out once
for each column, so a step costs little more than what it changes.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy

from core.source import Span, Token
from core.syntax import Begin, Global, Local, Node
from desugar.printer.comments import Comments
from desugar.printer.layout import Doc, Layout, Page
from desugar.printer.naming import Namer, Renaming
from desugar.printer.text import Writer
from desugar.teach.steps.stamps import Stamps

Names = list[tuple[str, Token]]  # each with its spelling
# Numbers the place of a node, given the names that it printed outside any inner node.
Placer = Callable[[Span, Names], int]


class Lister(Writer):
    """With `place`, every node is stamped. Otherwise only those that are in focus are."""

    def __init__(self, namer: Namer, stamps: Stamps, place: Placer | None = None) -> None:
        self._noting = _NotingNamer(namer)
        super().__init__(self._noting)
        self._place = place
        self._foci: dict[object, list[int]] = {}
        self._docs: dict[Node, Doc] = {}
        self._texts: dict[tuple[Doc, str, int], str] = {}  # of top-level parts
        self._page = _StampingPage(stamps)

    def stage(
        self,
        form: Node,
        foci: Mapping[int, Sequence[Node]],
        comments: Comments | None = None,
        column: int = 0,
    ) -> str:
        """The nodes of each focus must not have been printed before."""
        self.comments, self.dissolved = comments, comments.hand_down if comments else None
        self._foci = {}
        for focus, nodes in foci.items():
            for node in nodes:
                self._foci.setdefault(_identity(node), []).append(focus)
        return self.form(form, column)

    def forget(self) -> None:
        """A document that is used again takes no comment, so one could land a little way off."""
        self._docs.clear()

    def newly_renamed(self) -> list[Renaming]:
        """Of the names printed since this was last asked."""
        renamings, self._noting.met = self._noting.met, []
        return renamings

    def doc(self, node: Node) -> Doc:
        comments = self.comments
        if comments and comments.unclaimed:
            comments.float_from(node)
        doc = self._docs.get(node)
        if doc is not None:
            return doc
        unclaimed, namer = comments and len(comments.unclaimed), self._noting
        outer, namer.noted = namer.noted, []
        doc = self.writers[type(node)](self, node)
        meanings = [self._place(node.span, namer.noted)] if self._place else []
        namer.noted = outer
        if foci := self._foci.get(_identity(node)):
            meanings += foci
        doc = self._page.stamped(doc, meanings)
        if not comments or len(comments.unclaimed) == unclaimed:
            self._docs[node] = doc
        return doc

    def laid_out(self, doc: Doc, ending: str = "", column: int = 0) -> str:
        text = self._texts.get((doc, ending, column))
        if text is None:
            page = self._page
            page.parts, page.column = [], column
            page.put(doc, 1)
            page.write(ending)
            page.flush()
            text = self._texts[doc, ending, column] = "".join(page.parts)
        return text


def _identity(node: Node) -> object:
    """The printer may make a `begin` anew, with only the same span."""
    return node.span if type(node) is Begin else node


class _NotingNamer(Namer):
    def __init__(self, namer: Namer) -> None:
        vars(self).update(vars(namer))
        self.noted: Names = []
        self.met: list[Renaming] = []

    def spell(self, name: Token, binding: Local | Global | None = None) -> str:
        spelling = Namer.spell(self, name, binding)
        self.noted.append((spelling, name))
        if spelling is not name.text and (renaming := self.renaming(name, binding)):
            self.met.append(renaming)
        return spelling


class _StampingPage(Page):
    """A node's document that does not fit on its line is stamped once it has been laid out."""

    def __init__(self, stamps: Stamps) -> None:
        super().__init__()
        self._around = stamps.around
        self._meanings: dict[Layout, list[int]] = {}
        self._laid: dict[tuple[Layout, int, int], tuple[str, int, int]] = {}

    def stamped(self, doc: Doc, meanings: list[int]) -> Doc:
        if isinstance(doc, str):
            for meaning in meanings:
                doc = self._around(doc, meaning)
            return doc
        inner = self._meanings.get(doc)  # if it is an inner node's too
        if inner is not None:
            doc = copy(doc)
        self._meanings[doc] = inner + meanings if inner else meanings
        for meaning in meanings if doc.flat else ():
            doc.flat = doc.flat and self._around(doc.flat, meaning)
        return doc

    def put(self, doc: Doc, trail: int = 0) -> None:
        if isinstance(doc, str):
            self.write(doc)
        elif doc.flat is not None and self.fits(doc, trail):
            self.write(doc.flat)
        elif doc not in self._meanings:
            doc.lay(self, trail)
        elif not self.pending and (laid := self._laid.get((doc, self.column, trail))):
            text, self.column, lines = laid
            self.parts.append(text)
            self.lines += lines
        else:
            self._lay(doc, trail)

    def _lay(self, doc: Layout, trail: int) -> None:
        first, column, line, was_pending = len(self.parts), self.column, self.lines, self.pending[:]
        doc.lay(self, trail)
        text = "".join(self.parts[first:])
        for meaning in self._meanings[doc]:
            text = self._around(text, meaning)
        self.parts[first:] = [text]
        if not (was_pending or self.pending):
            self._laid[doc, column, trail] = text, self.column, self.lines - line
