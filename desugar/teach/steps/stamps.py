"""Marks in printed text that take no room.

The layout joins small documents into plain strings, which forget where they came from. So the
first and last character of a node's text are swapped for stamps: unassigned characters, each of
which hides one character, perhaps another stamp, and has a meaning.
"""

from __future__ import annotations

import re
import sys

_FIRST = 0x40000
_STAMP = re.compile("[\U00040000-\U0010ffff]")

# A meaning from 0 up opens the place of that number. One below these two is a focus.
CLOSES, _NOTHING = -1, -2


class Stamps:
    def __init__(self, source: str) -> None:
        self.hidden: list[str] = []  # by each stamp, in order
        self.meanings: list[int] = []
        self._unusable = frozenset(() if source.isascii() else _STAMP.findall(source))
        self._made: dict[tuple[str, int], str] = {}
        self._plain: dict[int, str] = {}
        self._bearers: dict[int, list[str]] = {}  # the stamps that have each focus, or hide it
        self._foci: dict[str, list[int]] = {}

    def new_focus(self) -> int:
        """A meaning whose stamps `extent` can find."""
        focus = _NOTHING - 1 - len(self._bearers)
        self._bearers[focus] = []
        return focus

    def around(self, text: str, meaning: int) -> str:
        if not text:
            return text
        if text[0].isspace() or text[-1].isspace():  # lines must stay lines
            core = text.strip()
            return text.replace(core, self.around(core, meaning), 1)
        first = self._made.get((text[0], meaning)) or self._make(text[0], meaning)
        key = first if len(text) == 1 else text[-1], CLOSES if meaning >= 0 else meaning
        last = self._made.get(key) or self._make(*key)
        return last if len(text) == 1 else first + text[1:-1] + last

    def plain(self, text: str) -> str:
        return _STAMP.sub(lambda stamp: stamp[0].translate(self._plain), text)

    def extent(self, text: str, focus: int) -> tuple[int, int] | None:
        """From the first stamp that bears `focus` to the last, if there is any."""
        found = [(at, stamp) for stamp in self._bearers[focus] if (at := text.find(stamp)) >= 0]
        if not found:
            return None
        return min(found)[0], max([text.rfind(stamp) for _, stamp in found]) + 1

    def _make(self, character: str, meaning: int) -> str:
        while (code := _FIRST + len(self.hidden)) <= sys.maxunicode and chr(code) in self._unusable:
            self.hidden.append(chr(code))
            self.meanings.append(_NOTHING)
        if code > sys.maxunicode:  # the rest of so large a form goes unmarked
            return character
        stamp = self._made[character, meaning] = chr(code)
        self.hidden.append(character)
        self.meanings.append(meaning)
        self._plain[code] = self._plain.get(ord(character), character)
        if meaning < _NOTHING or character in self._foci:
            self._foci[stamp] = self._foci.get(character, []) + [meaning] * (meaning < _NOTHING)
            for focus in self._foci[stamp]:
                self._bearers[focus].append(stamp)
        return stamp
