"""Whole forms and files as text."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from core import syntax
from core.syntax import Node
from desugar.printer import bodies, declarations, expressions, shorthand
from desugar.printer.calls import CallWriter, kept, macro_call
from desugar.printer.clashes import namer_for
from desugar.printer.comments import Comments, comments_in
from desugar.printer.definitions import definition
from desugar.printer.expressions import ExpressionWriter
from desugar.printer.layout import WIDTH, Doc, Page, render
from desugar.printer.naming import Namer
from desugar.printer.pieces import Pieces
from desugar.reader.fragments import Fragments
from desugar.reader.header import FILE_BANNER
from desugar.reader.sugar import Kept, MacroCall
from desugar.rewrite.units import Form, Unit

_CASES: dict[type, Callable[[ExpressionWriter, Any], Doc]] = {
    **expressions.CASES,
    **declarations.CASES,
    **shorthand.CASES,
    **dict.fromkeys(syntax.Definition.__subclasses__(), definition),
    MacroCall: macro_call,
    Kept: kept,
}


class Writer(ExpressionWriter):
    """Gives the document for a node of any stage."""

    def __init__(self, namer: Namer, comments: Comments | None = None, width: int = WIDTH) -> None:
        super().__init__(namer, comments)
        self.width = width
        self.cases.unbound = _CASES

    def form(self, node: Node, column: int = 0) -> str:
        """One top-level form, which may have become several or none, without its last `;`."""
        parts = bodies.top_level(node, self.dissolved)
        docs = self.lines(parts, mid_line=True)
        endings = [";"] * (len(docs) - 1) + [""]
        texts = [self.laid_out(*each, column) for each in zip(docs, endings, strict=False)]
        line = "\n" + " " * column
        strays = self.comments.strays() if self.comments and parts else []
        result = [comment.replace("\n", line) + line for comment in strays] + texts[:1]
        for part, before, text in zip(parts[1:], texts, texts[1:], strict=False):
            spaced = bodies.defines(part) and ("\n" in before or "\n" in text)
            result += ["\n" * spaced, line, text]
        return "".join(result)

    def laid_out(self, doc: Doc, ending: str = "", column: int = 0) -> str:
        page = Page(self.width)
        page.column = column
        page.put(doc, 1)
        page.write(ending)
        page.flush()
        return "".join(page.parts)


def in_scope_together(forms: Sequence[Form]) -> list[Sequence[Form]]:
    """Each form by itself, but from the first top-level declaration on, all the rest as one."""
    first = next((i for i, form in enumerate(forms) if bodies.declares([form.core])), len(forms))
    return [*[[form] for form in forms[:first]], *filter(None, [forms[first:]])]


def namers_of(unit: Unit) -> list[Namer]:
    """The spellings in each of a file's top-level forms."""
    namers: list[Namer] = []
    for forms in in_scope_together(unit.forms):
        namers += [namer_for(forms, unit.module)] * len(forms)
    return namers


def print_form(form: Form, namer: Namer, column: int = 0, width: int = WIDTH) -> str:
    return Writer(namer, comments_in(form.span, namer.module), width).form(form.shown, column)


def form_texts(unit: Unit, width: int = WIDTH) -> list[str]:
    """The text of each of a file's top-level forms."""
    texts = []
    for forms in in_scope_together(unit.forms):
        known = [form.view.text if form.view and width == WIDTH else None for form in forms]
        namer = namer_for(forms, unit.module) if None in known else Namer(unit.module)
        for form, text in zip(forms, known, strict=True):
            texts.append(print_form(form, namer, 0, width) if text is None else text)
    return texts


def beside_their_source(
    units: Sequence[Unit], line: int | None, width: int = WIDTH
) -> list[tuple[int, str, str]]:
    """The first line, the source and the expansion of each form, or of those at one `line`."""
    found = []
    for unit in units:
        for form, text in zip(unit.forms, form_texts(unit, width), strict=True):
            if line is None or form.covers(line):
                span, ending = form.span, ";" * bool(form.semicolon)
                written = span.source.text[span.start : span.end] + ending
                found.append((span.line, written, text and text + ending))
    return found


def pieces_of(unit: Unit) -> list[tuple[str, str]]:
    """For each form the text before it and its own, and last the text after them all.

    The header and the comments between forms stay.
    """
    record, source = unit.record, unit.record.source.text
    between = _as_it_was if unit.keeps_layout else _between
    pieces: list[tuple[str, str]] = []
    gaps, position, started = [""], record.code_start, False
    for form, text in zip(unit.forms, form_texts(unit), strict=True):
        gaps[-1] += source[position : form.span.start]
        if text:
            pieces.append((between(gaps, started, True), text + ";" * bool(form.semicolon)))
            gaps, started = [""], True
        else:
            pieces.append(("", ""))
            gaps.append("")
        position = form.span.end
        if form.semicolon is not None:
            gaps[-1] += source[position : form.semicolon.start].rstrip(" \t")
            position = form.semicolon.end
    gaps[-1] += source[position : record.end]
    pieces.append((between(gaps, started, False), ""))
    header = source[record.start : record.code_start].lstrip()
    first = next((index for index, piece in enumerate(pieces) if any(piece)), None)
    if first is None:
        return [*pieces[:-1], (header, "")]
    header = f"{header.rstrip()}\n\n" if header.strip() else header
    pieces[first] = (header + pieces[first][0], pieces[first][1])
    return pieces


def print_unit(unit: Unit) -> str:
    return "".join([text for piece in pieces_of(unit) for text in piece])


def print_units(units: Sequence[Unit]) -> str:
    """Several files make one text, in which a comment marks where each begins."""
    if len(units) == 1:
        return print_unit(units[0])
    texts = []
    for unit in units:
        text = print_unit(unit)
        banner = FILE_BANNER.format(unit.record.source.name)
        marked = text.startswith(FILE_BANNER.partition("{")[0])
        texts.append(text if marked else f"{banner}\n{text}")
    return "\n".join(texts)


def _between(gaps: Sequence[str], after_form: bool, before_form: bool) -> str:
    """The comments between two forms, with at most one blank line anywhere."""
    gap = "".join(gaps)
    if gap in ("\n", "\n\n") and after_form and before_form:
        return gap
    first, *later = [line.rstrip() for line in gap.split("\n")]
    if not after_form:
        first, later = "", [first, *later]
    trailing = re.sub(r"^[\s;]*", " ", first).rstrip()
    if later and not later[-1]:
        later.pop()
    later = [line if line.strip("; \t\f") else "" for line in later]
    comments = re.sub(r"\n{3,}", "\n\n", "".join(["\n" + line for line in later]) + "\n")
    if not before_form:
        comments = comments.rstrip() + "\n"
    return trailing + comments if after_form else comments.lstrip("\n")


def _as_it_was(gaps: Sequence[str], after_form: bool, before_form: bool) -> str:
    if len(gaps) == 1 and after_form and before_form:
        return gaps[0]
    text = _between(gaps, after_form, before_form)
    indentation = gaps[-1].rpartition("\n")[2]
    return text + indentation if before_form and indentation.isspace() else text


def print_fragments(fragments: Fragments, namer: Namer) -> str:
    """What a pattern variable is bound to."""
    return render(CallWriter(Writer(namer), Pieces()).fragments(fragments))
