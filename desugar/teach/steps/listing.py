"""Prints the stages of one form as `expand` would, with stamps on the text of its nodes.

Most of a stage is the same as the one before. Each node's document is made once, and laid out once
for each column, so a step costs little more than what it changes.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy

from core.source import Span, Token
from core.syntax import Begin, Node
from desugar.printer import bodies
from desugar.printer.calls import CallWriter
from desugar.printer.layout import Doc, Layout, Page, render
from desugar.printer.naming import Renaming
from desugar.printer.text import Writer
from desugar.reader.fragments import Fragments
from desugar.teach.steps.spelling import FinalNamer
from desugar.teach.steps.stamps import Stamps

Names = list[tuple[str, Token]]  # each with its spelling
# Numbers the place of a node, given the names that it printed outside any inner node.
Placer = Callable[[Span, Names], int]


class Lister(Writer):
    """With `place`, every node is stamped. Otherwise only those that are in focus are."""

    def __init__(self, namer: FinalNamer, stamps: Stamps, place: Placer | None = None) -> None:
        super().__init__(namer)
        self.stamps = stamps
        self._noting = namer
        self._place = place
        self._foci: Mapping[object, Sequence[int]] = {}
        self._docs: dict[Node, Doc] = {}
        self._meanings: dict[Layout, list[int]] = {}
        self._laid: dict[tuple[Layout, int, int], tuple[str, int, int]] = {}

    def list(self, form: Node, foci: Mapping[int, Sequence[Node]]) -> str:
        """The nodes of each focus must not have been printed before."""
        by_node: dict[object, list[int]] = {}
        for focus, nodes in foci.items():
            for node in nodes:
                by_node.setdefault(_identity(node), []).append(focus)
        self._foci = by_node
        return self.form(form)

    def form(self, node: Node) -> str:
        texts = [self.laid_out(self.doc(part)) for part in bodies.top_level(node)]
        result = texts[:1]
        for before, text in zip(texts, texts[1:], strict=False):
            spaced = self.stamps.plain(text[:6]) == "define" and ("\n" in before or "\n" in text)
            result += [";\n\n" if spaced else ";\n", text]
        return "".join(result)

    def fragments(self, fragments: Fragments) -> str:
        """What a pattern variable is bound to, without stamps."""
        self._foci = {}
        return self.stamps.plain(render(CallWriter(self).fragments(fragments, exposed=False)))

    def newly_renamed(self) -> Sequence[Renaming]:
        return self._noting.newly_met()

    def doc(self, node: Node) -> Doc:
        doc = self._docs.get(node)
        if doc is None:
            namer = self._noting
            outer, namer.noted = namer.noted, []
            doc = self.cases[type(node)](node)
            if self._place is not None:
                doc = self._stamped(doc, self._place(node.span, namer.noted))
            namer.noted = outer
            for focus in self._foci.get(_identity(node), ()):
                doc = self._stamped(doc, focus)
            self._docs[node] = doc
            if not isinstance(doc, str):
                self._meanings.setdefault(doc, [])
        return doc

    def laid_out(self, doc: Doc) -> str:
        page = _RememberingPage(self)
        page.put(doc, 1)
        return "".join(page.parts)

    def _stamped(self, doc: Doc, meaning: int) -> Doc:
        if isinstance(doc, str):
            return self.stamps.around(doc, meaning)
        meanings = self._meanings.get(doc)
        if meanings is not None:  # it is an inner node's too
            doc = copy(doc)
        self._meanings[doc] = [*(meanings or ()), meaning]
        doc.flat = doc.flat and self.stamps.around(doc.flat, meaning)
        return doc


def _identity(node: Node) -> object:
    """The printer may make a `begin` anew, with only the same span."""
    return node.span if type(node) is Begin else node


class _RememberingPage(Page):
    """A node's document that does not fit on its line is stamped once it has been laid out."""

    def __init__(self, lister: Lister) -> None:
        super().__init__()
        self._meanings, self._laid, self._stamps = lister._meanings, lister._laid, lister.stamps

    def put(self, doc: Doc, trail: int = 0) -> None:
        if isinstance(doc, str):
            self.write(doc)
        elif doc not in self._meanings or self.fits(doc, trail):
            Page.put(self, doc, trail)
        elif laid := self._laid.get(key := (doc, self.column, trail)):
            text, self.column, lines = laid
            self.parts.append(text)
            self.lines += lines
        else:
            first, line = len(self.parts), self.lines
            doc.lay(self, trail)
            text = "".join(self.parts[first:])
            for meaning in self._meanings[doc]:
                text = self._stamps.around(text, meaning)
            self.parts[first:] = [text]
            self._laid[key] = text, self.column, self.lines - line
