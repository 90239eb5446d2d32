"""Finds the description of a library by its name, and that of a file by its path."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from desugar.diagnostics import DylanError
from desugar.modules import packages
from desugar.modules.files import absolute, files_under, identity, short
from desugar.modules.lid import SUFFIXES, Lid, Read, existing, readable_lid
from desugar.modules.platforms import best_suited, is_foreign, this_platform

_FROM_ROOT = "abstract://dylan/"

Doubt = Callable[[str, Sequence[str]], None]  # takes a warning's message and notes


class Finder:
    """It looks at each folder once, so a new one is needed to see what has changed."""

    def __init__(self, library_path: Sequence[Path], read: Read) -> None:
        self._library_path = library_path
        self._read = read
        self._lid = cache(lambda path: readable_lid(short(path), read))
        self._root = cache(packages.root_of)
        self.beside = cache(self._beside)
        self._own = cache(lambda root: self._scan([root], packages.holds_own_sources))
        self._installed = cache(lambda root: self._scan(packages.installed_packages(root, read)))
        self._under = cache(lambda folder: self._scan([folder]))
        self._registries = cache(self._registries_for)

    def library(self, name: str, folders: Sequence[Path], doubt: Doubt) -> Lid | None:
        """`folders` are those of the libraries that led here, beginning with the program's own."""

        def first(places: Iterable[list[Lid]]) -> list[Lid]:
            named = ([lid for lid in lids if lid.library == name] for lids in places)
            return next(filter(None, named), [])

        def registered(registries: Sequence[Path]) -> list[Lid]:
            return self._registered(name, registries, doubt)

        def in_project(folder: Path) -> list[Lid]:
            return registered(self._registries(folder)) or first(self._near(folder))

        def on_path(folder: Path) -> list[Lid]:
            return registered([folder / "registry"]) or first([self._under(folder)])

        found = registered(_user_registries()) or next(filter(None, map(in_project, folders)), [])
        if not found or packages.INSTALLED in found[0].path.parts:
            given = next(filter(None, map(on_path, self._library_path)), [])
            # The path comes before an installed package, unless it merely leads to that.
            if given and _identities(given).isdisjoint(_identities(found)):
                found = given
        above = (self.beside(parent) for folder in folders for parent in folder.parents)
        return one_of(found or first(above), doubt)

    def listing(self, file: Path) -> Lid | None:
        """The description that lists a file: beside or above it, or else in its workspace."""
        path = absolute(file)

        def places() -> Iterator[list[Lid]]:
            yield from map(self.beside, dict.fromkeys([*path.parents, *identity(file).parents]))
            if root := self._root(path.parent):
                yield self._own(root)

        listing = ([lid for lid in lids if lid.lists(file)] for lids in places())
        return next((best_suited(lids)[0] for lids in listing if lids), None)

    def _beside(self, folder: Path) -> list[Lid]:
        return sorted(self._scan([folder], lambda inner: False), key=is_foreign)

    def _near(self, folder: Path) -> Iterator[list[Lid]]:
        yield self.beside(folder)
        if root := self._root(folder):
            yield self._own(root)
            yield self._installed(root)

    def _registries_for(self, folder: Path) -> list[Path]:
        """Those beside or above a folder, as far up as the root of its workspace."""
        above = [folder, *folder.parents]
        if root := self._root(folder):
            above = [root] if packages.INSTALLED in folder.parts else above[: above.index(root) + 1]
        return [each / "registry" for each in above if os.path.isdir(each / "registry")]

    def _registered(self, name: str, registries: Sequence[Path], doubt: Doubt) -> list[Lid]:
        for platform in (this_platform(), "generic"):
            for registry in registries:
                with suppress(OSError, DylanError):
                    entry = self._read(short(registry / platform / name))
                    target = entry.text.strip().partition("\n")[0].strip()
                    path = existing(absolute(registry).parent, target.removeprefix(_FROM_ROOT))
                    if lid := self._lid(path):
                        return [lid]
                    doubt(
                        f"{entry.name} is ignored: it names {short(path)}, which is not there", ()
                    )
        return []

    def _scan(
        self, folders: Iterable[Path], enter: Callable[[Path], bool] = lambda inner: True
    ) -> list[Lid]:
        paths = [path for folder in folders for path in files_under(folder, SUFFIXES, enter)]
        return [lid for path in paths if (lid := self._lid(path))]


def one_of(lids: Sequence[Lid], doubt: Doubt) -> Lid | None:
    """The best of one library's descriptions, with a warning if nothing decides between them."""
    best = best_suited(lids)
    if len(best) > 1:
        least = min(map(_borrowings, best))
        best = [lid for lid in best if _borrowings(lid) == least]
    if others := [lid for lid in best[1:] if lid.sources != best[0].sources]:
        name = best[0].library
        notes = [f"it is also in {lid.path}" for lid in others]
        notes.append(f"to choose one, put its path in `registry/generic/{name}`")
        doubt(f"library `{name}` is found more than once, and {best[0].path} is taken", notes)
    return best[0] if best else None


def _identities(lids: Iterable[Lid]) -> set[Path]:
    return {identity(lid.path) for lid in lids}


def _borrowings(lid: Lid) -> int:
    return sum(map(packages.is_borrowed, absolute(lid.path).parents))


def _user_registries() -> list[Path]:
    listed = os.environ.get("OPEN_DYLAN_USER_REGISTRIES", "")
    return [Path(folder) for folder in listed.split(os.pathsep) if folder]
