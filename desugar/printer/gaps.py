"""What stands around a file's forms: its header, and the comments and blank lines between them."""

import re
from collections.abc import Sequence

from desugar.rewrite.units import Unit


def with_gaps(unit: Unit, texts: Sequence[str]) -> list[tuple[str, str]]:
    """For each form the text before it and its own, and last the text after them all."""
    record, source = unit.record, unit.record.source.text
    header = source[record.start : record.code_start]
    pieces: list[tuple[str, str]] = []
    gaps, position = [""], record.code_start  # there are several where forms have left no text

    def gap(before_form: bool) -> str:
        after_form = any(text for _, text in reversed(pieces))
        if unit.keeps_layout and len(gaps) == 1:
            text = gaps[0] if after_form else header + gaps[0]
            is_unended = not before_form and (after_form or text) and not text.endswith("\n")
            return text + "\n" if is_unended else text
        text = _tidied("".join(gaps), after_form, before_form)
        _, newline, indentation = gaps[-1].rpartition("\n")
        if unit.keeps_layout and before_form and newline and indentation.isspace():
            text += indentation
        if after_form or not header.strip():
            return text
        return f"{header.strip()}\n\n{text}" if text or before_form else header.lstrip()

    for form, text in zip(unit.forms, texts, strict=True):
        gaps[-1] += source[position : form.span.start]
        position = form.semicolon.end if form.semicolon else form.span.end
        ending = source[form.span.end : position]
        if not text:
            pieces.append(("", ""))
            gaps.append(ending[:-1].rstrip(" \t"))
        elif unit.keeps_layout:
            before = gap(before_form=True)
            has_grown = "\n" in text and "\n" not in source[form.span.start : form.span.end]
            pieces.append(
                ("\n" if has_grown and before == " " and pieces else before, text + ending)
            )
            gaps = [""]
        else:
            pieces.append((gap(before_form=True), text + ending[-1:]))
            gaps = [ending[:-1].rstrip(" \t")]
    gaps[-1] += source[position : record.end]
    return [*pieces, (gap(before_form=False), "")]


def _tidied(gap: str, after_form: bool, before_form: bool) -> str:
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
