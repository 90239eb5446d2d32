"""The few shapes that Dylan code takes on a page.

A document is a string or a `Layout`. It goes on one line if it can, and otherwise lays itself out.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

WIDTH = 80
_DEEPEST = 50  # past this column, nesting no longer indents
_NARROWEST = 40  # a phrase is not squeezed into less room than this just to keep it aligned
_FAR = 16  # a value of several lines starts below a left side that is longer than this

Doc: TypeAlias = "str | Layout"


class Page:
    def __init__(self, width: int = WIDTH) -> None:
        self.width = width
        self.parts: list[str] = []
        self.column = 0
        self.lines = 0
        self.pending: list[tuple[int | None, str]] = []  # comments, and the column of any below

    def write(self, text: str) -> None:
        self.parts.append(text)
        self.column += len(text)

    def newline(self, indent: int, exactly: bool = False) -> None:
        if self.pending:
            self.flush()
        self.column = indent if exactly or indent < _DEEPEST else _DEEPEST
        self.parts.append("\n" + " " * self.column)
        self.lines += 1

    def comment(self, text: str) -> None:
        first, *later = text.split("\n")
        margin = " " * self.column
        self.parts += [first, *[f"\n{margin}{line}" if line else "\n" for line in later]]

    def flush(self) -> None:
        """Write the comments that were waiting for the end of the line."""
        pending, self.pending = self.pending, []
        for column, text in pending:
            if column is None:
                self.write(" ")
            else:
                self.newline(column)
            self.comment(text)

    def fits(self, doc: Doc, extra: int) -> bool:
        text = flat(doc)
        return text is not None and self.column + len(text) + extra <= self.width

    def put(self, doc: Doc, trail: int = 0) -> None:
        """`trail` is the length of what must follow on the last line."""
        if not isinstance(doc, str):
            if doc.flat is None or self.column + len(doc.flat) + trail > self.width:
                return doc.lay(self, trail)
            doc = doc.flat
        self.parts.append(doc)
        self.column += len(doc)


def render(doc: Doc, width: int = WIDTH, trail: int = 0) -> str:
    page = Page(width)
    page.put(doc, trail)
    return "".join(page.parts)


def flat(doc: Doc) -> str | None:
    return doc if isinstance(doc, str) else doc.flat


def joined(docs: Sequence[Doc], separator: str) -> str | None:
    """The documents on one line, unless no line could hold them."""
    texts = [doc if type(doc) is str else doc.flat for doc in docs]  # type: ignore[union-attr]
    if None in texts:
        return None
    text = separator.join(texts)  # type: ignore[arg-type]
    return text if len(text) <= WIDTH else None


def room(doc: Doc) -> int:
    """The width in which a document looks well."""
    if isinstance(doc, str):
        return len(doc)
    if doc.room < 0:
        doc.room = max(doc.broken_room(), _NARROWEST)
        if doc.flat is not None:
            doc.room = min(doc.room, len(doc.flat))
    return doc.room


def most_room(docs: Sequence[Doc]) -> int:
    return max([len(doc) if type(doc) is str else room(doc) for doc in docs], default=0)


class Layout:
    __slots__ = ("flat", "room")

    flat: str | None
    room: int

    def lay(self, page: Page, trail: int) -> None:
        raise NotImplementedError

    def broken_room(self) -> int:
        return 0


class Multiline(Layout):
    """A token that has line breaks in it."""

    __slots__ = ("text",)

    def __init__(self, text: str) -> None:
        self.flat, self.room, self.text = None, 0, text

    def lay(self, page: Page, trail: int) -> None:
        page.write(self.text)
        page.column = len(self.text.rpartition("\n")[2])
        page.lines += 1


def token(text: str) -> Doc:
    return Multiline(text) if "\n" in text else text


class Row(Layout):
    """One part straight after another."""

    __slots__ = ("parts",)

    def __init__(self, *parts: Doc) -> None:
        self.flat, self.room, self.parts = joined(parts, ""), -1, parts

    def lay(self, page: Page, trail: int) -> None:
        last = len(self.parts) - 1
        for index, part in enumerate(self.parts):
            following = self.parts[index + 1] if index < last else ""
            after = len(following) if isinstance(following, str) else 0
            page.put(part, after + trail * (index >= last - 1))

    def broken_room(self) -> int:
        return sum([room(part) for part in self.parts])


class Commented(Layout):
    """A constituent or an argument. A `heading` goes on the line of the statement's header."""

    __slots__ = ("above", "below", "doc", "heading", "trailing")

    def __init__(
        self,
        doc: Doc,
        heading: str | None,
        above: list[str],
        trailing: str | None,
        below: list[str],
    ) -> None:
        self.flat, self.room, self.doc = None, room(doc), doc
        self.heading, self.above, self.trailing, self.below = heading, above, trailing, below

    def lay(self, page: Page, trail: int) -> None:
        margin = page.column
        for text in self.above:
            page.comment(text)
            page.newline(margin)
        page.put(self.doc, trail)
        if self.trailing:
            page.pending.append((None, self.trailing))
        page.pending += [(margin, text) for text in self.below]


class Remarks(Layout):
    """A body that has nothing but comments."""

    __slots__ = ("texts",)

    def __init__(self, texts: Sequence[str]) -> None:
        self.flat, self.room, self.texts = None, 0, texts

    def lay(self, page: Page, trail: int) -> None:
        margin = page.column
        page.comment(self.texts[0])
        page.pending += [(margin, text) for text in self.texts[1:]]


def headings(body: Sequence[Doc]) -> list[tuple[None, str]]:
    first = body[0] if body else None
    return [(None, first.heading)] if type(first) is Commented and first.heading else []


class Fill(Layout):
    """As many items on each line as fit. Further lines are indented by `indent`."""

    __slots__ = ("indent", "items", "separator")

    def __init__(self, items: Sequence[Doc], separator: str = "", indent: int = 0) -> None:
        self.flat, self.room = joined(items, separator + " "), -1
        self.items, self.separator, self.indent = items, separator, indent

    def lay(self, page: Page, trail: int) -> None:
        _fill(page, self.items, self.separator, page.column + self.indent, trail)

    def broken_room(self) -> int:
        return self.indent + most_room(self.items)


def _fill(page: Page, items: Sequence[Doc], separator: str, margin: int, trail: int) -> None:
    last = len(items) - 1
    lines = page.lines
    for index, item in enumerate(items):
        after = trail if index == last else len(separator)
        code = item.doc if type(item) is Commented and not item.above else item
        if index and page.lines == lines and not page.pending and page.fits(code, after + 1):
            page.write(" ")
        elif index:
            page.newline(margin)
        lines = page.lines
        page.put(item, after)
        if index < last:
            page.write(separator)


class Bracket(Layout):
    """`head(item, item)`: items line up after the bracket, or if short of room, below it."""

    __slots__ = ("closer", "head", "items")

    def __init__(self, head: str, items: Sequence[Doc], closer: str = ")") -> None:
        inside = joined(items, ", ")
        self.flat = None if inside is None else head + inside + closer
        self.room, self.head, self.items, self.closer = -1, head, items, closer

    def lay(self, page: Page, trail: int) -> None:
        start = page.column
        page.write(self.head)
        trail += len(self.closer)
        if self.items:
            needed = max(most_room(self.items) + 1, room(self.items[-1]) + min(trail, 8))
            cramped = page.column + needed > page.width
            if cramped and (len(self.head) > 4 or page.column > _DEEPEST):
                page.newline(start + 2)
            margin = page.column
            _fill(page, self.items, ",", margin, trail)
            if page.pending:
                page.newline(margin)
        if page.column + len(self.closer) > page.width > page.column - 1:
            page.newline(start)
        page.write(self.closer)

    def broken_room(self) -> int:
        return len(self.head) + most_room(self.items) + 1


class Hang(Layout):
    """`left = right`, where the operator begins the next line if `right` is better off there."""

    __slots__ = ("eager", "left", "operator", "right")

    def __init__(self, left: Doc, operator: str, right: Doc, eager: bool = False) -> None:
        self.flat, self.room = joined((left, operator, right), " "), -1
        self.left, self.operator, self.right, self.eager = left, operator, right, eager

    def lay(self, page: Page, trail: int) -> None:
        start = page.column
        page.put(self.left)
        gap = len(self.operator) + 2
        text = flat(self.right)
        whole_below = text is not None and start + 1 + gap + len(text) + trail <= page.width
        cramped = page.column + gap + room(self.right) > page.width and page.column > start + 2
        far = self.eager or (text is None and page.column - start > _FAR)
        if not page.fits(self.right, gap + trail) and (whole_below or cramped or far):
            page.newline(start + 2)
            page.write(self.operator + " ")
        else:
            page.write(f" {self.operator} ")
        page.put(self.right, trail)

    def broken_room(self) -> int:
        return max(room(self.left), len(self.operator) + 3 + room(self.right))


Clause: TypeAlias = tuple[Doc, Sequence[Doc]]  # a header, and the constituents under it


class Statement(Layout):
    """Headers in the margin, their bodies indented, and `end`. A short, simple one may be flat."""

    __slots__ = ("clauses", "end", "terminated")

    def __init__(
        self, clauses: Sequence[Clause], end: Doc, broken: bool = False, terminated: bool = False
    ) -> None:
        """With `terminated`, the last constituent gets a semicolon too."""
        self.flat, self.room, self.clauses, self.end = None, -1, clauses, end
        self.terminated = terminated
        docs: list[Doc] = []
        for header, body in clauses:
            if broken or len(body) > 1 or (body and type(body[0]) is Statement):
                return
            docs.append(header)
            docs += body
        self.flat = joined([*docs, end], " ")

    def lay(self, page: Page, trail: int) -> None:
        margin = page.column
        for header, body in self.clauses:
            page.put(header)
            page.pending += headings(body)
            last = len(body) - 1 + self.terminated
            for index, constituent in enumerate(body):
                page.newline(margin + 2)
                page.put(constituent, index < last)
                if index < last:
                    page.write(";")
            page.newline(margin)
        page.put(self.end, trail)

    def broken_room(self) -> int:
        return max([max(room(header), 3 + most_room(body)) for header, body in self.clauses])


class Signature(Layout):
    """`words (parameters) => (results)`, broken in the way that sets it off from the body."""

    __slots__ = ("parameters", "results", "words")

    def __init__(self, words: str, parameters: Doc, results: Doc | None) -> None:
        arrow = () if results is None else ("=>", results)
        self.flat, self.room = joined((words, parameters, *arrow), " "), -1
        self.words, self.parameters, self.results = words, parameters, results

    def lay(self, page: Page, trail: int) -> None:
        start = page.column
        page.write(self.words)
        if page.fits(self.parameters, 1 + trail) or len(self.words) < 8:
            page.write(" ")
        else:
            page.newline(start + 4)
        page.put(self.parameters, trail)
        if self.results is not None:
            page.newline(start + 1)
            page.write("=> ")
            page.put(self.results, trail)

    def broken_room(self) -> int:
        return max(len(self.words), 7 + room(self.parameters), 4 + room(self.results or ""))


class Series(Layout):
    """`local a, b`: each item on its own line, after the word or, if short of room, under it."""

    __slots__ = ("items", "word")

    def __init__(self, word: str, items: Sequence[Doc]) -> None:
        self.flat = joined((word, *items), " ") if len(items) == 1 else None
        self.room, self.word, self.items = -1, word, items

    def lay(self, page: Page, trail: int) -> None:
        start = page.column
        page.write(self.word)
        if page.column + 1 + most_room(self.items) > page.width:
            page.newline(start + 2)
        else:
            page.write(" ")
        margin = page.column
        for index, item in enumerate(self.items):
            if index:
                page.write(",")
                page.newline(margin)
            page.put(item, 1)

    def broken_room(self) -> int:
        return len(self.word) + 1 + most_room(self.items)
