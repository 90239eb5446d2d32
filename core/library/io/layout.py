"""Where a pretty-printing stream breaks its lines, by the rules of Waters' XP.

Output is kept as a flat list of text and marks. A *section* runs from a block's start or a
newline to the next newline that is not inside a block that began after it.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from core.runtime.containers import checked_size


class Open(NamedTuple):
    per_line_prefix: str  # it has just been written as text


class Close(NamedTuple):
    pass


class Newline(NamedTuple):
    kind: str  # "linear", "fill", "miser", "mandatory", or "literal" for one in the text


class Indent(NamedTuple):
    kind: str  # "block" or "current"
    amount: int


class Tab(NamedTuple):
    kind: str  # "line" or "section", perhaps with "-relative"
    column: int
    step: int

    def width(self, column: int, section_column: int) -> int:
        if self.kind.startswith("section"):
            column -= section_column
        if self.kind.endswith("relative"):
            return self.column + (-(column + self.column) % self.step if self.step > 1 else 0)
        if column < self.column:
            return self.column - column
        return self.step - (column - self.column) % self.step if self.step else 0


Item = str | Open | Close | Newline | Indent | Tab


@dataclass
class _Block:
    column: int
    prefix: str  # what each of its lines starts with, before any indentation
    indentation: int
    section_column: int
    section_line: int
    is_flat: bool = False


class Layout:
    """Gives each finished line to `write`. `line` is the unfinished one, from `first_column`."""

    def __init__(self, write: Callable[[str], object], width: int, first_column: int) -> None:
        self.write = write
        self.width = width
        self.first_column = first_column
        self.line = ""
        self.line_number = 0
        self.blocks = [_Block(0, "", 0, 0, 0)]

    @property
    def column(self) -> int:
        return self.first_column + len(self.line)

    def add(self, items: list[Item], miser_width: int | None) -> None:
        for index, item in enumerate(items):
            block, column = self.blocks[-1], self.column
            is_miser = miser_width is not None and self.width - block.column <= miser_width
            match item:
                case str():
                    self.line += item
                case Open(own):
                    prefix = block.prefix.ljust(column - len(own)) + own if own else block.prefix
                    is_flat = block.is_flat or self._fits(items, index, depth=1)
                    self.blocks.append(
                        _Block(column, prefix, column, column, self.line_number, is_flat)
                    )
                case Close():
                    self.blocks.pop()
                case Indent(kind, amount) if not is_miser:
                    block.indentation = amount + (block.column if kind == "block" else column)
                case Tab():
                    self.line += " " * checked_size(item.width(column, block.section_column))
                case Newline(kind):
                    if not block.is_flat and self._breaks(kind, is_miser, items, index):
                        self._end_line(is_literal=kind == "literal")
                    block.section_column = self.column

    def flush(self) -> None:
        self.write(self.line)
        self.first_column, self.line = self.column, ""

    def _breaks(self, kind: str, is_miser: bool, items: list[Item], index: int) -> bool:
        if kind == "fill":
            follows_a_break = self.line_number > self.blocks[-1].section_line
            return is_miser or follows_a_break or not self._fits(items, index, depth=0)
        return is_miser or kind != "miser"

    def _fits(self, items: list[Item], index: int, depth: int) -> bool:
        """Whether the section that starts with this item would fit on the line, unbroken."""
        column = start = self.column
        for position in range(index + 1, len(items)):
            match item := items[position]:
                case str():
                    column += len(item)
                case Tab():
                    column += item.width(column, start)
                case Open():
                    depth += 1
                case Close():
                    depth -= 1
                case Newline() if depth <= 0:
                    break
                case Newline("mandatory" | "literal"):
                    return False
            if column > self.width:
                return False
        return column <= self.width

    def _end_line(self, is_literal: bool) -> None:
        block = self.blocks[-1]
        self.write((self.line if is_literal else self.line.rstrip(" ")) + "\n")
        self.first_column = 0
        self.line_number += 1
        self.line = block.prefix
        if not is_literal:
            self.line = self.line.ljust(checked_size(max(block.indentation, 0)))
            block.section_line = self.line_number
