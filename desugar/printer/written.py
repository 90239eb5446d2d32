"""Documents for the user's own text, which keeps its lines and comments around what changes."""

from __future__ import annotations

from collections.abc import Iterator

from core.source import Token
from core.syntax import Node
from desugar.printer.expressions import ExpressionWriter
from desugar.printer.kept_layout import Break, Inset, Lines
from desugar.printer.layout import Doc, token
from desugar.printer.pieces import Pieces, Run, run_at
from desugar.reader import kinds, lines
from desugar.reader.fragments import Fragments, Group, Invocation

Change = tuple[int, int, "Doc | Run"]  # a stretch of the source, and what stands there instead


def as_written(writer: ExpressionWriter, fragments: Fragments, pieces: Pieces, quoted: bool) -> Doc:
    """In a macro's rules, which are `quoted`, names refer to nothing yet."""
    source = fragments[0].source
    changes = list(_changes(writer, fragments, pieces, quoted, None, None))
    starts = [fragments[0].start, *[end for _, end, _ in changes]]
    ends = [*[start for start, _, _ in changes], fragments[-1].end]
    comments = writer.comments
    texts = [
        comments.text_of(start, end) if comments else source.text[start:end]
        for start, end in zip(starts, ends, strict=True)
    ]
    if not changes and "\n" not in texts[0]:
        return texts[0]
    parts: list[Doc | Break] = []
    margin = lines.column(fragments[0])
    for index, text in enumerate(texts):
        same_line, *later = text.split("\n")
        parts.append(same_line)
        for number, line in enumerate(later, 1):
            code = line.lstrip()
            blanks = line[: len(line) - len(code)]
            is_empty = not code and number < len(later)
            indent = len(blanks.expandtabs())
            if not is_empty and not code.startswith("//"):
                margin = min(margin, indent)
            parts += [Break(indent, blanks, is_empty), code]
        if index < len(changes):
            change = changes[index][2]
            parts += _inset(writer, change, pieces) if isinstance(change, Run) else [change]
    return Lines([part for part in parts if part != ""], margin)


def _changes(
    writer: ExpressionWriter,
    fragments: Fragments,
    pieces: Pieces,
    quoted: bool,
    call: Invocation | None,
    header_of: str | None,
) -> Iterator[Change]:
    here, covered = pieces.among(fragments), -1
    for index, fragment in enumerate(fragments):
        if index <= covered:
            continue
        if index in here:
            run, covered = run_at(fragments, index, here[index], call, header_of), here[index].last
            yield fragment.start, run.last.end, run
        elif isinstance(fragment, Token):
            if fragment.kind == kinds.NAME and not quoted:
                if (spelling := writer.namer.spell(fragment)) != fragment.text:
                    yield fragment.start, fragment.end, spelling
            elif "\n" in fragment.text:
                yield fragment.start, fragment.end, token(fragment.text)
        elif isinstance(fragment, Group):
            word = fragments[index - 1].key if index else call.word.key if call else None
            yield from _changes(writer, fragment.items, pieces, quoted, None, word)
        elif isinstance(fragment, Invocation):
            yield from _changes(writer, fragment.items, pieces, quoted, fragment, None)


def _inset(writer: ExpressionWriter, run: Run, pieces: Pieces) -> list[Doc]:
    """What is put in must not join the token on either side of it."""
    text, start, end = run.first.source.text, run.first.start, run.last.end
    before = " " * (not text[start - 1].isspace() and text[start - 1] not in "([{~")
    after = " " * (not text[end : end + 1].isspace() and text[end : end + 1] not in "()[]{},;.")
    node = run.node
    assert isinstance(node, Node)
    if run.is_constituent():
        docs = writer.spliced(node)
    else:
        docs = writer.lines([node], lambda _: pieces.doc(writer, run), mid_line=True)
    return [before * bool(run.before), Inset(docs, run.is_constituent()), after * bool(run.after)]
