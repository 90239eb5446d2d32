"""Where a file's definitions lie, found without reading the file."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from core.source import Source
from desugar.modules.survey import definitions_in
from desugar.reader.header import Record
from desugar.reader.lexer import NAME_CHARACTER

# The keys of an outline that are not names.
EVERYTHING, MACRO_CALLS, DOMAINS = "(everything)", "(macro calls)", "(domains)"

_NAMED = ("method", "function", "generic", "class", "constant", "variable", "macro", "domain")
_ACCESSOR = rf"\b(?:slot|setter:|size-getter:)\s+\\?({NAME_CHARACTER}+)"
_CLASS_NAME = re.compile(r"<[^\s<>,()]+>")


class Entry(NamedTuple):
    """A top-level `define`, and the text from there to the next one."""

    kind: str  # the word after `define`, or "slot" under the name of a class's accessor
    start: int
    end: int


Key = str | tuple[str, str]
Outline = Mapping[Key, Sequence[Entry]]

_OUTLINES: WeakKeyDictionary[Source, dict[tuple[int, int], Outline]] = WeakKeyDictionary()


def outline(record: Record) -> Outline:
    """The entries that define each name.

    Methods and domains are also under `(name, class)` for each class that their head names.
    """
    known = _OUTLINES.setdefault(record.source, {})
    key = record.start, record.end
    if key not in known:
        known[key] = _outline(record)
    return known[key]


def _outline(record: Record) -> Outline:
    text, found = record.source.text, definitions_in(record)
    table: dict[Key, list[Entry]] = defaultdict(list)
    table[EVERYTHING] = [Entry("", record.code_start, found[0].start if found else record.end)]
    for _, (kind, *names), start, end in found:
        entry = Entry(kind, start, end)
        table[EVERYTHING].append(entry)
        if kind not in (*_NAMED, "module", "library"):
            table[MACRO_CALLS].append(entry)
        for name in names if kind in _NAMED else ():
            table[name].append(entry)
        if kind == "class":
            for name in re.findall(_ACCESSOR, text[start:end].lower()):
                table[name].append(Entry("slot", start, end))
                table[f"{name}-setter"].append(Entry("slot", start, end))
        elif kind in ("method", "domain") and names:
            for cls in _CLASS_NAME.findall(text[start : text.find(")", start, end) + 1].lower()):
                table[names[0], cls].append(entry)
                if kind == "domain":
                    table[DOMAINS, cls].append(entry)
    return dict(table)
