"""The comments inside one top-level form, and the code that each goes beside.

A comment belongs to the place where the code after it starts, or where the code before it ends.
The first node printed from that place claims it, so it appears once. If that node has no line of
its own, the comment floats out to the nearest constituent or argument that does.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from core.source import Namespace, Span
from core.syntax import Begin, Node
from desugar.printer.layout import Commented, Doc, Remarks, Row
from desugar.reader import lexer
from desugar.reader.fragments import BodySpan, Invocation
from desugar.reader.special_forms import CLAUSE_WORDS

T = TypeVar("T")

# These are compiled at the first comment, since many runs meet none.
_LANDMARK = (
    rf"""(?=[/"'#])(?:(//[^\n]*|/\*)|{lexer.STRING}|{lexer.CHARACTER}|{lexer.HASH_LITERAL})"""
)
_NAME_CHARACTER = lexer.NAME_CHARACTER + r"|\\"
_SPACE = re.compile(r"\s*")
_LATER_WORDS = "|".join(["end", "otherwise", *[w for ws in CLAUSE_WORDS.values() for w in ws]])
_CLOSING = rf"[)\]}};,]|(?i:{_LATER_WORDS})(?!{lexer.NAME_CHARACTER})"


class Comment(NamedTuple):
    start: int
    end: int
    text: str  # with its later lines as far left as its first
    trails: bool  # code comes before it on its line
    inline: bool  # code comes after it there


class Comments:
    def __init__(self, form: Span, module: Namespace) -> None:
        self._source = form.source
        self._all: list[Comment] = []
        self._before: dict[int, list[Comment]] = {}  # by where the next code starts
        self._after: dict[int, list[Comment]] = {}
        run: list[tuple[int, int]] = []
        for start, end in _extents(form, module):
            if run and self._source.text[run[-1][1] : start].strip():
                self._add(run)
                run = []
            run.append((start, end))
        if run:
            self._add(run)
        self._starts = [comment.start for comment in self._all]
        self.unclaimed = set(self._all)
        self.floating: list[Comment] = []
        self._dissolved: dict[tuple[Node, bool], list[Span]] = {}  # by their first and last parts

    def _add(self, run: list[tuple[int, int]]) -> None:
        """Comments with no code between them."""
        text = self._source.text
        previous, following = run[0][0], _skip_space(text, run[-1][1])
        while text[previous - 1].isspace():
            previous -= 1
        line_of_code, separated = previous, text[previous - 1] in ";,"
        while text[previous - 1] in ";," or text[previous - 1].isspace():
            previous -= 1
        closing = re.compile(_CLOSING).match(text, following)
        for start, end in run:
            trails = "\n" not in text[line_of_code:start]
            inline = not closing and "\n" not in text[start:following]
            comment = Comment(start, end, _dedented(text, start, end), trails, inline)
            self._all.append(comment)
            self._before.setdefault(following, []).append(comment)
            if closing or (trails and not (inline and separated)):
                self._after.setdefault(previous, []).append(comment)

    def _claim(self, comments: Sequence[Comment]) -> list[Comment]:
        claimed = [comment for comment in comments if comment in self.unclaimed]
        self.unclaimed.difference_update(claimed)
        return claimed

    def _at(self, code: Node | Span, after: bool) -> list[Comment]:
        """Claim those at one end of a node or a fragment."""
        claimed: list[Comment] = []
        if isinstance(code, Node):
            for body in self._dissolved.pop((code, after), ()) if self._dissolved else ():
                claimed += self._at(body, after)
            code = code.span
        span = code if code.origin is None else code.written()
        here = self._after.get(span.end) if after else self._before.get(span.start)
        if here is not None and span.source is self._source and type(span) is not BodySpan:
            claimed += self._claim(here)
        return sorted(claimed) if claimed else claimed

    def within(self, start: int, end: int) -> list[Comment]:
        return self._all[bisect_left(self._starts, start) : bisect_left(self._starts, end)]

    def lie_in(self, span: Span) -> bool:
        """Whether it is the user's own text, and has any."""
        return bool(self.unclaimed and span.origin is None and self.within(span.start, span.end))

    def float_from(self, node: Node) -> None:
        span = node.span
        plain = span.origin is None and not self._dissolved
        if plain and span.start not in self._before and span.end not in self._after:
            return
        self.floating += self._at(node, after=False) + self._at(node, after=True)

    def hand_down(self, dissolved: Begin, inner: Sequence[Node]) -> None:
        """A body that is printed without its `begin` leaves its comments to its constituents."""
        for heir, after in ((inner[0], False), (inner[-1], True)):
            self._dissolved.setdefault((heir, after), []).append(dissolved.span)

    def instead_of(self, empty_body: Node) -> list[Doc]:
        """An empty body has the span of the word that ends it."""
        claimed = self._at(empty_body, after=False) if empty_body.span.origin is None else []
        return [Remarks([comment.text for comment in claimed])] if claimed else []

    def text_of(self, start: int, end: int) -> str:
        """A stretch of the source, without the comments that are printed elsewhere."""
        text, parts = self._source.text, []
        for comment in self.within(start, end):
            if not self._claim([comment]):
                parts.append(text[start : comment.start].rstrip())
                start = comment.end
        return "".join(parts) + text[start:end]

    def beside(
        self,
        items: Sequence[T],
        write: Callable[[T], Doc],
        ends: Sequence[tuple[Node | Span, Node | Span]],
        *,
        under_header: bool = False,
        mid_line: bool = False,
        inherited: Sequence[Comment] = (),
    ) -> list[Doc]:
        """The items' documents, with their comments.

        With `mid_line`, more may follow the last on its line, so no comment can.
        """
        afters = [self._at(last, after=True) for _, last in reversed(ends)][::-1]
        befores = [self._at(first, after=False) for first, _ in ends]
        docs: list[Doc] = []
        above = list(inherited)
        for item, (first, last), before, after in zip(items, ends, befores, afters, strict=True):
            mark = len(self.floating)
            doc = write(item)
            above += self.floating[mark:] + self._left_inside(first, last)
            del self.floating[mark:]
            if not (above or before or after):
                docs.append(doc)
                continue
            is_last, heading, trailing = len(docs) == len(items) - 1, None, None
            if before and before[-1].inline and not mid_line:
                doc = Row(before.pop().text + " ", doc)
            if before and before[0].trails and under_header and not docs:
                heading = before.pop(0).text
            if is_last and mid_line:
                above, after = above + after, []
            if after and after[0].trails:
                trailing = after.pop(0).text
            lines = [comment.text for comment in sorted(above + before)]
            below = [comment.text for comment in after] if is_last else []
            if heading or lines or trailing or below:
                doc = Commented(doc, heading, lines, trailing, below)
            docs.append(doc)
            above = [] if is_last else after
        self.floating += above
        return docs

    def _left_inside(self, first: Node | Span, last: Node | Span) -> list[Comment]:
        """Once a stretch that the user wrote is printed, nothing else will claim what is in it."""
        start, end = (each.span if isinstance(each, Node) else each for each in (first, last))
        if start.origin or end.origin or (type(first) is Begin and type(start) is not Invocation):
            return []
        if not self.unclaimed or start.source is not self._source:
            return []
        return self._claim(self.within(start.start, end.end))

    def strays(self) -> list[str]:
        """Those whose code was not printed at all."""
        return [comment.text for comment in sorted([*self.unclaimed, *self.floating])]


def comments_in(form: Span, module: Namespace) -> Comments | None:
    text = form.source.text
    if text.find("//", form.start, form.end) < 0 and text.find("/*", form.start, form.end) < 0:
        return None
    return Comments(form, module)


def _extents(form: Span, module: Namespace) -> Iterator[tuple[int, int]]:
    text, position = form.source.text, form.start
    while landmark := re.compile(_LANDMARK).search(text, position, form.end):
        start, position = landmark.span()
        if landmark[1] and _is_in_a_name(form, start, module):
            position = start + 1
        elif landmark[1]:
            position = (
                lexer.comment_end(text, position, form.end) if text[start + 1] == "*" else position
            )
            yield start, position


def _is_in_a_name(form: Span, slash: int, module: Namespace) -> bool:
    text, start = form.source.text, slash
    while start > form.start and re.compile(_NAME_CHARACTER).match(text, start - 1):
        start -= 1
    tokens = lexer.tokenize(form.source, start, slash + 2, module) if start < slash else ()
    return any(token.start < slash < token.end for token in tokens)


def _skip_space(text: str, position: int) -> int:
    space = _SPACE.match(text, position)
    assert space is not None
    return space.end()


def _dedented(text: str, start: int, end: int) -> str:
    first, *later = text[start:end].rstrip().split("\n")
    if not later:
        return first
    column = len(text[text.rfind("\n", 0, start) + 1 : start].expandtabs())
    later = [line.expandtabs().rstrip() for line in later]
    margin = min([column, *[len(line) - len(line.lstrip()) for line in later if line]])
    return "\n".join([first, *[line[margin:] for line in later]])
