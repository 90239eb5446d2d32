"""Where a built-in stream's elements come from and go to.

The stream's generic functions check its direction and then ask its medium. A medium need only
move single elements. It overrides the other methods to be faster, or to have a position.
"""

from __future__ import annotations

from io import SEEK_END, StringIO
from itertools import islice, repeat

from core.library.dylan.collections.access import ABSENT
from core.library.dylan.collections.building import build, copy_type, like
from core.runtime.classes import BYTE_CHARACTER, BYTE_STRING, CHARACTER, Type, Value
from core.runtime.containers import (
    MAX_SIZE,
    PLAIN_ITEMS,
    StretchyVector,
    String,
    checked_size,
    string,
)
from core.runtime.faults import Fault
from core.runtime.iteration import characters, items_of
from core.runtime.types import element_type
from core.runtime.values import character


class Medium:
    element_type: Type = CHARACTER
    index: int  # of the next element, in whatever `look` reads from
    outlasts_closing = False
    guard: object = None  # a Python lock, for a stream that all threads share

    def look(self) -> Value:
        """The next element, or `ABSENT`."""
        raise NotImplementedError

    def take(self) -> Value:
        item = self.look()
        self.index += item is not ABSENT
        return item

    def untake(self, item: Value) -> None:
        raise NotImplementedError

    def take_many(self, count: int | None) -> Value:
        """A sequence of so many elements, or of all that are left."""
        return self.sequence(list(islice(iter(self.take, ABSENT), count)))

    def take_line(self) -> str | None:
        """The next line with its ending, "" at the end, or None if there is no quick way."""
        return None

    def take_through(self, mark: str) -> str | None:
        """The text up to and with the next `mark` or the end, or None if there is no quick way."""
        return None

    def sequence(self, items: list[Value]) -> Value:
        return build(self.sequence_class(), items)

    def sequence_class(self) -> Type:
        return BYTE_STRING

    def put(self, items: list[Value]) -> None:
        self.write("".join(characters(items)))

    def write(self, text: str, /) -> object:
        raise NotImplementedError

    def flush(self) -> None:
        """Most media hold nothing back."""

    def close(self) -> None:
        self.flush()

    def is_terminal(self) -> bool:
        return False

    def tell(self) -> int:
        raise Fault("this stream has no position")

    def seek(self, position: int) -> None:
        """Go to a position that is not past the end."""
        raise Fault("this stream has no position")

    def _previous(self) -> int:
        if self.tell() == 0:
            raise Fault("nothing can be unread at the start of a stream")
        return self.tell() - 1

    def size(self) -> int | None:
        return None

    def pad(self, count: int) -> None:
        """Write the elements that stand for those which a move past the end has left out."""
        self.write(" " * count)

    def contents(self) -> Value:
        position = self.tell()
        self.seek(0)
        everything = self.take_many(None)
        self.seek(position)
        return everything

    def clear(self) -> None:
        """Only a sequence is cleared by reading its contents."""


class _Elements(dict[str, Value]):
    def __missing__(self, text: str) -> Value:
        return self.setdefault(text, character(text) if text else ABSENT)


_ELEMENTS = _Elements()


class TextMedium(Medium):
    """A string, held in a Python text file that does not translate line endings."""

    element_type: Type = BYTE_CHARACTER
    outlasts_closing = True

    def __init__(self, file: StringIO) -> None:
        self.file = file
        self.write = file.write  # type: ignore[method-assign]

    def take(self) -> Value:
        return _ELEMENTS[self.file.read(1)]

    def take_line(self) -> str:
        return self.file.readline()

    def look(self) -> Value:
        position = self.file.tell()
        item = self.take()
        self.file.seek(position)
        return item

    def untake(self, item: Value) -> None:
        position = self.file.seek(self._previous())
        self.write(CHARACTER.check(item, "an element of this stream"))
        self.seek(position)

    def take_many(self, count: int | None) -> Value:
        return string(self.file.read(-1 if count is None else count))

    def tell(self) -> int:
        return self.file.tell()

    def seek(self, position: int) -> None:
        self.file.seek(position)

    def size(self) -> int:
        position = self.file.tell()
        size = self.file.seek(0, SEEK_END)
        self.file.seek(position)
        return size

    def contents(self) -> String:
        return string(self.file.getvalue())

    def clear(self) -> None:
        self.file.seek(0)
        self.file.truncate()


class TextSource(TextMedium):
    """A string that is only read. Parsers ask it about each character, so it answers directly."""

    def __init__(self, text: str) -> None:
        self.text = text
        file = self.file = StringIO(text, newline="")
        self.write = file.write  # type: ignore[method-assign]
        self.take = map(_ELEMENTS.__getitem__, map(file.read, repeat(1))).__next__  # type: ignore[method-assign]

    def look(self) -> Value:
        try:
            return _ELEMENTS[self.text[self.file.tell()]]
        except IndexError:
            return ABSENT

    def take_through(self, mark: str) -> str:
        position = self.file.tell()
        found = self.text.find(mark, position)
        return self.file.read(-1 if found < 0 else found + 1 - position)

    def untake(self, item: Value) -> None:
        super().untake(item)
        if self.look() is not item:
            self.text = self.file.getvalue()

    def clear(self) -> None:
        super().clear()
        self.text = ""


class SequenceMedium(Medium):
    """The elements of `source` from `start` to `end`.

    A vector is written in place while there is room, and a stretchy vector always is.
    """

    outlasts_closing = True

    def __init__(self, source: Value, start: int, end: int) -> None:
        self.source = source
        self.element_type = element_type(source)
        self.is_shared = type(source) in PLAIN_ITEMS and not isinstance(source, String)
        self.items = source.items if self.is_shared else list(items_of(source))
        self.start = self.index = start
        # A stream over a whole stretchy vector also sees what others add to it.
        is_whole = isinstance(source, StretchyVector) and end == len(self.items)
        self.limit = MAX_SIZE if is_whole else end

    @property
    def end(self) -> int:
        return min(self.limit, len(self.items))

    def look(self) -> Value:
        return self.items[self.index] if self.index < self.end else ABSENT

    def untake(self, item: Value) -> None:
        self.seek(self._previous())
        self.put([item])
        self.index -= 1

    def sequence(self, items: list[Value]) -> Value:
        return like(self.source, items)

    def sequence_class(self) -> Type:
        return copy_type(self.source)

    def put(self, items: list[Value]) -> None:
        for item in items:
            self.element_type.check(item, "an element of this stream")
        after = checked_size(self.index + len(items))
        if self.is_shared and after > len(self.items):
            self.is_shared = isinstance(self.source, StretchyVector)
            self.items = self.items if self.is_shared else self.items.copy()
        self.items[self.index : after] = items
        self.index, self.limit = after, max(after, self.limit)

    def write(self, text: str, /) -> None:
        """A character stands for its code in a stream of bytes."""
        self.put(list(map(ord if self._holds_only_numbers() else character, text)))

    def _holds_only_numbers(self) -> bool:
        return self.element_type.contains(0) and not self.element_type.contains(character(" "))

    def tell(self) -> int:
        return self.index - self.start

    def seek(self, position: int) -> None:
        self.index = self.start + position

    def size(self) -> int:
        return max(self.end - self.start, 0)

    def pad(self, count: int) -> None:
        fill = next(filter(self.element_type.contains, (False, character(" "))), 0)
        self.put([fill] * count)

    def clear(self) -> None:
        """The vector keeps what was written, so later writing goes elsewhere."""
        self.items, self.is_shared = [], False
        self.start = self.index = self.limit = 0
