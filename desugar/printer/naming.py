"""Chooses each name's spelling, so that the text means without marks what the tree means with them.

The printer tells a `Namer` of each binder and reference as it goes. If that shows a clash, it
prints the form again with the new spellings.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import count
from typing import NamedTuple

from core.source import Token
from desugar.modules.homes import binding_of
from desugar.modules.module import Module
from desugar.reader.fragments import renamed

_OPERATOR_WORDS = {
    **{"+": "plus", "-": "minus", "*": "times", "/": "divide", "^": "power", "~": "not"},
    **{"=": "equal", "==": "identical", "~=": "unequal", "~==": "distinct"},
    **{"<": "less", ">": "greater", "<=": "at-most", ">=": "at-least"},
}


class Bound(NamedTuple):
    number: int  # binders are counted in the order met, the same in each printing
    name: Token


class Renaming(NamedTuple):
    """`binder` is printed as `spelling`, since it would have been confused with `other`."""

    binder: Token
    spelling: str
    other: Token

    @property
    def in_vain(self) -> bool:
        """Whether the binder keeps its spelling after all, and `other` is qualified instead."""
        return self.spelling == self.binder.text


class Namer:
    def __init__(self, module: Module, renamings: dict[int, Renaming] | None = None) -> None:
        self.module = module
        self.renamings = renamings or {}
        self._in_scope: dict[str, list[Bound]] = {}
        self._history: list[list[Bound]] = []
        self._count = 0
        self._spellings: set[str] = set()
        self._pinned: set[int] = set()
        self._clashes: dict[tuple[int, int], tuple[Bound, Bound | Token]] = {}

    def mark(self) -> int:
        return len(self._history)

    def leave(self, mark: int) -> None:
        """End the scope of everything bound since `mark`."""
        while len(self._history) > mark:
            self._history.pop().pop()

    def bind(self, name: Token, together_since: int | None = None) -> str:
        """Binders that stand together, as parameters do, must differ even if they are unused."""
        self._count += 1
        bound = Bound(self._count, name)
        stack = self._in_scope.setdefault(name.key, [])
        if stack and together_since is not None:
            siblings = sum([each is stack for each in self._history[together_since:]])
            for other in stack[len(stack) - siblings :]:
                if other.name.origin is not name.origin:
                    self._clash(bound, other)
        if name.module is not self.module and self.module.lookup(name.key).macro is not None:
            self._clash(bound, name)
        stack.append(bound)
        self._history.append(stack)
        self._spellings.add(name.key)
        return self._local(bound, name)

    def is_bound(self, name: Token) -> bool:
        return any(bound.name.origin is name.origin for bound in self._in_scope.get(name.key, ()))

    def pin(self, name: Token) -> None:
        """Shorthand in a kept call reaches `name` unseen, so a local of that name must keep it."""
        stack = self._in_scope.get(name.key, ())
        self._pinned.update(bound.number for bound in stack if bound.name.origin is name.origin)

    def use(self, name: Token, surely_a_variable: bool = True) -> str:
        self._spellings.add(name.key)
        stack = self._in_scope.get(name.key)
        if stack:
            for depth in range(len(stack) - 1, -1, -1):
                if stack[depth].name.origin is name.origin:
                    for nearer in stack[depth + 1 :]:
                        self._clash(nearer, stack[depth])
                    return self._local(stack[depth], name)
        text = name.text
        if name.module is not self.module:
            if surely_a_variable or binding_of(name).defined:
                text = self.module_variable(name)
            key = text.lower().removeprefix("\\")
            self._spellings.add(key)
            stack = self._in_scope.get(key)
        for local in stack or ():
            self._clash(local, name)
            if local.number in self.renamings and self.renamings[local.number].in_vain:
                return _qualified(name)
        return text

    def module_variable(self, name: Token) -> str:
        """A template's name may have another spelling here, or none but `name:module:library`."""
        if name.module is self.module or name.key == "next-method":
            return name.text
        binding = binding_of(name)
        if self.module.lookup(name.key) is binding:
            return name.text
        spelling = self.module.name_for(binding)
        return _qualified(name) if spelling is None else renamed(name, spelling).text

    def _local(self, bound: Bound, name: Token) -> str:
        renaming = self.renamings.get(bound.number)
        return name.text if renaming is None else renaming.spelling

    def _clash(self, local: Bound, other: Bound | Token) -> None:
        self._clashes.setdefault((local.number, getattr(other, "number", 0)), (local, other))

    def resolve_clashes(self) -> dict[int, Renaming]:
        """Rename as few as will do: a macro's variable before the user's, then the inner one."""
        losers: dict[int, tuple[Bound, Token]] = {}
        rivals: dict[int, set[int]] = defaultdict(set)
        for _, (local, other) in sorted(self._clashes.items(), key=lambda item: item[0]):
            if isinstance(other, Token):
                losers.setdefault(local.number, (local, other))
                continue
            rivals[local.number].add(other.number)
            rivals[other.number].add(local.number)
            if local.number not in losers and other.number not in losers:
                loser, keeper = (other, local) if local.name.origin is None else (local, other)
                losers[loser.number] = loser, keeper.name
        renamings: dict[int, Renaming] = {}
        for number, (bound, other_name) in sorted(losers.items()):
            taken = {renamings[n].spelling.lower() for n in rivals[number] if n in renamings}
            pinned = number in self._pinned and not rivals[number]
            spelling = bound.name.text if pinned else self._fresh(bound.name, taken)
            renamings[number] = Renaming(bound.name, spelling, other_name)
        return renamings

    def _fresh(self, name: Token, taken: set[str]) -> str:
        stem = _OPERATOR_WORDS.get(name.key, name.text.removeprefix("\\"))
        candidates = (f"{stem}-{number}" for number in count(1))
        return next(
            spelling
            for spelling in candidates
            if (key := spelling.lower()) not in taken
            and key not in self._spellings
            and self.module.lookup(key).macro is None
        )


def _qualified(name: Token) -> str:
    binding = binding_of(name)
    stem = name.text if name.key == binding.name else renamed(name, binding.name).text
    owner = binding.module
    return stem if ":" in stem[3:] else f"{stem}:{owner.name}:{owner.library.name}"
