"""The medium of a `<file-stream>`: bytes, or characters in UTF-8 with stray bytes kept."""

from __future__ import annotations

import codecs
import errno
import os
import stat
from contextlib import suppress
from pathlib import Path
from typing import Any

from core.library.dylan.collections.access import ABSENT
from core.library.dylan.collections.building import build
from core.library.dylan.collections.limited import BYTE, BYTE_VECTOR
from core.library.io.media import Medium
from core.library.io.streams import BasicStream
from core.library.system.outside import REFUSALS, outside, report, reporting
from core.runtime.classes import Function, Type, Value
from core.runtime.containers import checked_size, string
from core.runtime.declare import Declarations
from core.runtime.program import current
from core.runtime.values import Character, Symbol, character

library = Declarations("system-primitives")

_CHUNK = 1 << 16
_MODES = {
    (True, False): (os.O_RDONLY, "rb"),
    (False, True): (os.O_WRONLY, "wb"),
    (True, True): (os.O_RDWR, "r+b"),
}


class CharacterFile(Medium):
    """Positions count elements. What has been decoded but not taken is `ahead[index:]`."""

    encoding = "utf-8"

    def __init__(self, file: Any, path: str, fail: Function) -> None:
        self.file = file
        self.path = path
        self.fail = fail
        self.decoder = codecs.getincrementaldecoder(self.encoding)("surrogateescape")
        self.ahead = ""
        self.index = 0
        self.passed = 0  # the position of the start of `ahead`
        self._measured = (0, 0)  # the file's size in bytes, and in elements

    def _element(self, letter: str) -> Value:
        return character(letter)

    def _sequence_of(self, text: str) -> Value:
        return string(text)

    def _encoded(self, text: str) -> bytes:
        return text.encode(self.encoding, "surrogateescape")

    # Reading

    def _refill(self) -> bool:
        """Replace `ahead`, which has all been taken, unless the file has ended."""
        read = self.file.read if self.file.seekable() else self.file.read1  # a pipe must not wait
        with reporting(self.fail):
            while chunk := read(_CHUNK):
                if text := self.decoder.decode(chunk):
                    break
            else:
                text = self.decoder.decode(b"", final=True)
        if text:
            self.passed, self.ahead, self.index = self.passed + self.index, text, 0
        return bool(text)

    def look(self) -> Value:
        has_more = self.index < len(self.ahead) or self._refill()
        return self._element(self.ahead[self.index]) if has_more else ABSENT

    def untake(self, item: Value) -> None:
        self.seek(self._previous())

    def _take_text(self, count: int | None, last: str | None = None) -> str:
        """At most so many elements, and none after `last`."""
        start, parts = self.tell(), []
        while self.tell() - start != count and (self.index < len(self.ahead) or self._refill()):
            end = len(self.ahead) if count is None else start + count - self.passed
            found = self.ahead.find(last, self.index, end) if last else -1
            parts.append(self.ahead[self.index : end if found < 0 else found + 1])
            self.index += len(parts[-1])
            checked_size(self.tell() - start)
            if found >= 0:
                break
        return "".join(parts)

    def take_many(self, count: int | None) -> Value:
        return self._sequence_of(self._take_text(count))

    def take_line(self) -> str | None:
        line = self._take_text(None, "\n")
        lone_return = line.find("\r") + 1
        if lone_return and line[lone_return:] not in ("", "\n"):
            self.seek(self.tell() - len(line) + lone_return)
            return line[:lone_return]
        return line

    # Writing

    def write(self, text: str, /) -> None:
        try:
            if self.ahead:
                unread = self._encoded(self.ahead[self.index :]) + self.decoder.getstate()[0]
                self._restart(self.tell(), self.file.tell() - len(unread))
            self.file.write(self._encoded(text))
        except REFUSALS as refusal:
            report(refusal, self.fail)
        self.passed += len(text)
        self._measured = (0, 0)

    def flush(self) -> None:
        with reporting(self.fail):
            self.file.flush()

    def close(self) -> None:
        current().state(_OpenFiles).discard(self.file)
        with reporting(self.fail):
            self.file.close()

    def is_terminal(self) -> bool:
        return not self.file.closed and bool(self.file.isatty())

    # Positions

    def _restart(self, position: int, offset: int) -> None:
        self.file.seek(offset)
        self.decoder.reset()
        self.passed, self.ahead, self.index = position, "", 0

    def _whole_text(self) -> str:
        return Path(self.path).read_bytes().decode(self.encoding, "surrogateescape")

    def _count(self, size_in_bytes: int) -> int:
        return len(self._whole_text())

    def tell(self) -> int:
        return self.passed + self.index

    def size(self) -> int | None:
        with reporting(self.fail):
            self.file.flush()
            status = os.fstat(self.file.fileno())
            if status.st_size != self._measured[0]:
                self._measured = (status.st_size, self._count(status.st_size))
        return self._measured[1] if stat.S_ISREG(status.st_mode) else None

    def seek(self, position: int) -> None:
        if self.passed <= position <= self.passed + len(self.ahead):
            self.index = position - self.passed
            return
        is_plain = self.size() == self._measured[0]  # each element is one byte
        with reporting(self.fail):
            offset = position if is_plain else len(self._encoded(self._whole_text()[:position]))
            self._restart(position, offset)


class ByteFile(CharacterFile):
    """Each byte is held as the character with that code."""

    encoding = "latin-1"
    element_type = BYTE

    def _element(self, letter: str) -> Value:
        return ord(letter)

    def _sequence_of(self, text: str) -> Value:
        return self.sequence(list(self._encoded(text)))

    def _count(self, size_in_bytes: int) -> int:
        return size_in_bytes

    def take_line(self) -> None:
        return None

    def sequence(self, items: list[Value]) -> Value:
        return build(BYTE_VECTOR, items)

    def sequence_class(self) -> Type:
        return BYTE_VECTOR

    def put(self, items: list[Value]) -> None:
        role = "an element of this stream"
        self.write("".join(i if type(i) is Character else chr(BYTE.check(i, role)) for i in items))

    def pad(self, count: int) -> None:
        self.write("\0" * count)


class _OpenFiles(set[Any]):
    """What the program leaves open is written out and closed when it ends."""

    def __init__(self) -> None:
        current().at_end.insert(0, self._close_all)

    def _close_all(self) -> None:
        while self:
            with suppress(OSError):
                self.pop().close()


@library.function("%open-file")
def _(
    fail: Function,
    name: Value,
    stream: BasicStream,
    of_bytes: bool,
    if_exists: Symbol,
    may_create: bool,
    fail_later: Function,
) -> Value:
    path = outside().path(name)
    flags, mode = _MODES[stream.readable, stream.writable]
    flags |= getattr(os, "O_BINARY", 0) | os.O_CREAT * may_create
    with reporting(fail):
        lasting_name = os.path.abspath(path)
        if if_exists.key == "signal" and os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, 'it exists, and if-exists: is #"signal"')
        if if_exists.key == "signal" and may_create:
            flags |= os.O_EXCL
        elif if_exists.key in ("new-version", "replace", "truncate") and stream.writable:
            flags |= os.O_TRUNC
        file = open(path, mode, opener=lambda path, _: os.open(path, flags, 0o666))  # noqa: SIM115
    current().state(_OpenFiles).add(file)
    medium = (ByteFile if of_bytes else CharacterFile)(file, lasting_name, fail_later)
    stream.medium = medium
    if if_exists.key == "append" and stream.writable:
        medium.seek(medium.size() or 0)
    return ()
