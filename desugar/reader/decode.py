"""Bytes to text, however an editor saved them."""

import codecs
import re

from core.source import Source, Span
from desugar.diagnostics import over_limit

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def decode(name: str, data: bytes) -> Source:
    text = _text_of(data)
    sample = text[:_SAMPLE]
    if "\0" in text or len(_CONTROL.findall(sample)) > max(4, len(sample) // 50):
        raise over_limit(Span(Source(name, ""), 0, 0, None), "this is a binary file, not text")
    return from_text(name, text)


def from_text(name: str, text: str) -> Source:
    text = text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS ended a file with Ctrl-Z
    return Source(name, text.replace("\r\n", "\n").replace("\r", "\n"))


def _text_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    sample = data[:_SAMPLE]
    # Without a mark, UTF-16 shows as a zero in the high byte of nearly every character.
    for high_bytes, encoding in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if high_bytes.count(0) > len(high_bytes) * 0.7:
            return data.decode(encoding, "replace")
    for encoding in ("utf-8", "cp1252"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            pass
    return data.decode("latin-1")
