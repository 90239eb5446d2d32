"""The `Keyword: value` lines that open a source file and make up a `.lid` file."""

import re
from typing import NamedTuple

from core.source import Source, Span
from desugar.diagnostics import fault

_PREAMBLE = re.compile(r"(?:#![^\n]*\n?)?(?:[ \t\f]*\n)*")
_FIELD = re.compile(r"([A-Za-z][A-Za-z0-9-]*):(?![:=])(.*(?:\n[ \t]+\S.*)*)\n?")
_BLANK_LINE = re.compile(r"[ \t\f]*(?:\n|\Z)")
_STANDARD = {"module", "language", "author", "copyright", "version", "synopsis", "library"}
_MODULE_NAME = r"[^\s;,()]+"

# The expansion of several files is one text, in which this line opens each of them.
FILE_BANNER = "// ==> {} <=="
_BANNER = r"(?m)^// ==> .* <==\n"


class Record(NamedTuple):
    """One header with its code: usually a whole file."""

    source: Source
    module: str | None
    start: int
    code_start: int
    end: int


def records(source: Source) -> list[Record]:
    text = source.text
    if not (text.startswith("// ==> ") and re.match(_BANNER, text)):
        return [_record(source, 0, 0, len(text))]
    banners = list(re.finditer(_BANNER, text))
    ends = [banner.start() for banner in banners[1:]] + [len(text)]
    return [_record(source, b.start(), b.end(), end) for b, end in zip(banners, ends, strict=True)]


class Line(NamedTuple):
    text: str
    start: int


def lid_fields(text: str) -> dict[str, list[Line]]:
    """The lines of each field, by its keyword in lower case.

    In the older layout, there is no `Files:`, and they follow the first blank line.
    """

    def lines(start: int, end: int) -> list[Line]:
        found = re.finditer(r"\S(?:.*\S)?", text[start:end])
        return [Line(line[0], start + line.start()) for line in found]

    fields: dict[str, list[Line]] = {}
    end = 0
    for field in re.finditer("^" + _FIELD.pattern, text, re.MULTILINE):
        fields.setdefault(field[1].lower(), []).extend(lines(*field.span(2)))
        end = field.end()
    if fields and "files" not in fields:
        fields["files"] = [line for line in lines(end, len(text)) if line.text[0] not in "#/"]
    return fields


def _record(source: Source, start: int, position: int, end: int) -> Record:
    text = source.text
    preamble = _PREAMBLE.match(text, position, end)
    assert preamble is not None
    position = preamble.end()
    fields = {}
    while field := _FIELD.match(text, position, end):
        fields[field[1].lower()] = field
        position = field.end()
    closed = _BLANK_LINE.match(text, position, end)
    # Code can begin with a keyword too, as in `size: == x`.
    if not (_STANDARD & fields.keys() or (fields and closed and position < end)):
        return Record(source, None, start, preamble.end(), end)
    if not closed and not text.startswith(("//", "/*"), position):
        raise fault(
            Span(source, position, position, None),
            "expected a blank line between the header and the code",
        )
    if "module" not in fields:
        return Record(source, None, start, position, end)
    name = re.search(_MODULE_NAME, fields["module"][2])
    if name is None:
        place = fields["module"].end(1)
        raise fault(Span(source, place, place, None), "expected a name after `Module:`")
    return Record(source, name[0].lower(), start, position, end)
