"""Streams that read from and write to a string or another sequence."""

from __future__ import annotations

from io import StringIO

from core.library.dylan.collections.access import size
from core.library.dylan.collections.arguments import SPAN, bounds
from core.library.dylan.instances import initialize, make
from core.library.io.media import SequenceMedium, TextMedium, TextSource
from core.library.io.positions import BASIC_POSITIONABLE_STREAM, PositionableStream
from core.runtime import classes
from core.runtime.classes import OBJECT, SEQUENCE, STRING, Class, Function, Type, Value
from core.runtime.containers import String, Vector
from core.runtime.declare import Declarations
from core.runtime.iteration import check_bounded
from core.runtime.signatures import check_keywords
from core.runtime.types import Singleton

library = Declarations("streams")

SEQUENCE_STREAM = Class("<sequence-stream>", BASIC_POSITIONABLE_STREAM)
STRING_STREAM = Class("<string-stream>", SEQUENCE_STREAM)
BYTE_STRING_STREAM = Class("<byte-string-stream>", STRING_STREAM)
UNICODE_STRING_STREAM = Class("<unicode-string-stream>", STRING_STREAM)

library.classes(SEQUENCE_STREAM, STRING_STREAM, BYTE_STRING_STREAM, UNICODE_STRING_STREAM)

type_for_stream = library.generic("type-for-sequence-stream", OBJECT)

_KEYS = {"contents": SEQUENCE, **SPAN}
_PERMITTED = frozenset((*_KEYS, "direction", "element-type", "stream-lock"))


@SEQUENCE_STREAM.stored_in
class SequenceStream(PositionableStream):
    __slots__ = ()

    def open(self, contents: Value, direction: Value, start: int, end: Value) -> None:
        """For output alone, `contents` only gives the class, and perhaps the room."""
        self.direct(direction)
        if contents is None and STRING_STREAM in self.dylan_class.ancestors:
            self.medium = _text_to_write("", self.readable)
            return
        if type(contents) is String:
            text = contents.text
            if start or end is not False:
                text = text[slice(*bounds(len(text), start, end))]
            if self.writable:
                self.medium = _text_to_write(text, self.readable)
            else:
                self.medium = TextSource(text)
            return
        contents = Vector() if contents is None else contents
        check_bounded(contents)
        start, end = bounds(size(contents), start, end)
        self.medium = SequenceMedium(contents, start, end if self.readable else start)


def _text_to_write(text: str, is_read: bool) -> TextMedium:
    """Noting each kind of line ending slows every write, and only a reader needs it."""
    return TextMedium(StringIO(text, newline="") if is_read else StringIO())


_FORMS: dict[Type, type[SequenceStream]] = {
    cls: cls.represented_by(type(cls.name, (SequenceStream,), {"__slots__": ()}, direct=True))
    for cls in (SEQUENCE_STREAM, STRING_STREAM, BYTE_STRING_STREAM, UNICODE_STRING_STREAM)
}
SEQUENCE_STREAMS = frozenset(_FORMS.values())  # compiled code goes straight to their media


def _writing_to(file: StringIO, cls: Class) -> SequenceStream:
    stream = _FORMS[cls]()
    stream.medium, stream.readable, stream.writable = TextMedium(file), False, True
    return stream


def text_stream(text: str | None = None) -> SequenceStream:
    """One that reads the text, or with none, one to write to."""
    if text is None:
        return _writing_to(StringIO(), STRING_STREAM)
    stream = _FORMS[STRING_STREAM]()
    stream.medium = TextSource(text)
    return stream


def captured(write: Function) -> str:
    """What a function writes to the stream that it is given."""
    file = StringIO()
    write(_writing_to(file, BYTE_STRING_STREAM))
    return file.getvalue()


@library.method(type_for_stream)
def _(contents: Value) -> Class:
    if classes.UNICODE_STRING.contains(contents):
        return UNICODE_STRING_STREAM
    if classes.BYTE_STRING.contains(contents):
        return BYTE_STRING_STREAM
    return STRING_STREAM if STRING.contains(contents) else SEQUENCE_STREAM


def _make(
    cls: Class,
    *options: Value,
    contents: Value = None,
    direction: Value = None,
    start: int = 0,
    end: Value = False,
    stream_lock: Value = False,
) -> Value:
    if len(options) > 2 * ((contents is not None) + (direction is not None)):
        check_keywords(f"make({cls.name})", options, _PERMITTED)
    if cls is SEQUENCE_STREAM:
        cls = type_for_stream(False if contents is None else contents)
    if cls not in _FORMS:
        return make(cls, *options)
    stream = _FORMS[cls]()
    stream.open(contents, direction, start, end)
    stream.lock = stream_lock
    return stream


for _form in _FORMS:
    library.method(make, Singleton(_form), keys=_KEYS)(_make)


@library.method(initialize, SEQUENCE_STREAM, keys=_KEYS)
def _(
    next_method: Value,
    stream: SequenceStream,
    *,
    contents: Value = None,
    direction: Value = None,
    start: int = 0,
    end: Value = False,
) -> Value:
    stream.open(contents, direction, start, end)
    return next_method()
