"""Whole forms and files as text."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from core import syntax
from core.syntax import Node
from desugar.modules.module import Module
from desugar.printer import bodies, declarations, shorthand
from desugar.printer.calls import CallWriter, macro_call
from desugar.printer.definitions import definition
from desugar.printer.expressions import ExpressionWriter
from desugar.printer.layout import Doc, render
from desugar.printer.naming import Namer, Renaming
from desugar.reader.fragments import Fragments
from desugar.reader.header import FILE_BANNER
from desugar.reader.sugar import MacroCall
from desugar.rewrite.units import Unit

_CASES: dict[type, Callable[[ExpressionWriter, Any], Doc]] = {
    **declarations.CASES,
    **shorthand.CASES,
    **dict.fromkeys(syntax.Definition.__subclasses__(), definition),
    MacroCall: macro_call,
}


class Writer(ExpressionWriter):
    """Gives the document for a node of any stage."""

    def __init__(self, namer: Namer) -> None:
        super().__init__(namer)
        self.cases.update({kind: partial(case, self) for kind, case in _CASES.items()})

    def form(self, node: Node) -> str:
        """One top-level form, which may have become several or none, without its last `;`."""
        texts = [render(self.doc(part), trail=1) for part in bodies.top_level(node)]
        result = texts[:1]
        for before, text in zip(texts, texts[1:], strict=False):
            spaced = text.startswith("define") and "\n" in before + text
            result += [";\n\n" if spaced else ";\n", text]
        return "".join(result)


class Printed(NamedTuple):
    texts: list[str]
    renamings: list[Renaming]


def print_together(
    nodes: Sequence[Node], module: Module, writer_for: Callable[[Namer], Writer] = Writer
) -> Printed:
    """Top-level forms of which the later ones are in the scope of the earlier."""
    writer = writer_for(Namer(module))
    texts = [writer.form(node) for node in nodes]
    if renamings := writer.namer.resolve_clashes():
        writer = writer_for(Namer(module, renamings))
        texts = [writer.form(node) for node in nodes]
    return Printed(texts, [each for each in renamings.values() if not each.in_vain])


def first_declaration(nodes: Sequence[Node]) -> int:
    """From this top-level form on, names can clash across forms."""
    return next((i for i, node in enumerate(nodes) if bodies.declares([node])), len(nodes))


def print_forms(nodes: Sequence[Node], module: Module) -> list[str]:
    """The text of each of a file's top-level forms."""
    first = first_declaration(nodes)
    groups = [[node] for node in nodes[:first]] + [list(nodes[first:])]
    return [text for group in groups for text in print_together(group, module).texts]


def print_unit(unit: Unit) -> str:
    """The file with each form replaced. Its header and the comments between forms stay."""
    record = unit.record
    source = record.source.text
    header = source[record.start : record.code_start].lstrip()
    parts: list[str] = []
    gap, position = "", record.code_start
    texts = print_forms([form.core for form in unit.forms], unit.module)
    for form, text in zip(unit.forms, texts, strict=True):
        gap += source[position : form.span.start]
        if text:
            parts += [
                _between(gap, bool(parts), before_form=True),
                text,
                ";" * bool(form.semicolon),
            ]
            gap = ""
        position = form.span.end
        if form.semicolon is not None:
            gap += source[position : form.semicolon.start].rstrip(" \t")
            position = form.semicolon.end
    parts.append(_between(gap + source[position : record.end], bool(parts), before_form=False))
    code = "".join(parts)
    return f"{header.rstrip()}\n\n{code}" if header.strip() and code else header + code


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


def _between(gap: str, after_form: bool, before_form: bool) -> str:
    """The comments between two forms, with at most one blank line anywhere."""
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


def print_fragments(fragments: Fragments, module: Module) -> str:
    """What a pattern variable is bound to."""
    return render(CallWriter(Writer(Namer(module))).fragments(fragments, exposed=False))
