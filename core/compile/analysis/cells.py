"""Kinds that only grow. Whatever has read one is done again when it has grown."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable

from core.compile.analysis.kinds import NOTHING, Kind
from core.syntax import Node


class Cells:
    def __init__(self) -> None:
        self._kinds: dict[Hashable, Kind] = {}
        self._readers: dict[Hashable, dict[Node, None]] = defaultdict(dict)
        self._stale: dict[Node, None] = {}
        self._root: Node | None = None

    def read(self, cell: Hashable) -> Kind:
        if self._root is not None:
            self._readers[cell][self._root] = None
        return self._kinds.get(cell, NOTHING)

    def join(self, cell: Hashable, kind: Kind) -> None:
        old = self._kinds.get(cell, NOTHING)
        if kind & ~old:
            self._kinds[cell] = old | kind
            self._stale.update(self._readers.pop(cell, {}))

    def settle(self, roots: Iterable[Node], visit: Callable[[Node], None]) -> None:
        self._stale = dict.fromkeys(roots)
        while self._stale:
            stale, self._stale = self._stale, {}
            for self._root in stale:
                self._stale.pop(self._root, None)
                visit(self._root)
        self._root = None
