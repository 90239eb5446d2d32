"""Whole forms and files as text."""

from __future__ import annotations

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
from desugar.printer.gaps import with_gaps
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
        self.writers = _CASES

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
    writer = Writer(namer, comments_in(form.span, namer.module), width)
    writer.keeps_blank_lines = form.view is not None and form.view.keeps_layout
    return writer.form(form.shown, column)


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
    return with_gaps(unit, form_texts(unit))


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


def print_fragments(fragments: Fragments, namer: Namer) -> str:
    """What a pattern variable is bound to."""
    return render(CallWriter(Writer(namer), Pieces()).fragments(fragments))
