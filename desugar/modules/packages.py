"""The layout that Open Dylan's package manager, deft, gives a workspace."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path

from desugar.diagnostics import DylanError
from desugar.modules.lid import Read

INSTALLED = "_packages"
_PACKAGE_FILES = ("dylan-package.json", "pkg.json")
_NOT_SOURCES = (INSTALLED, "_build", "_test")
# The files are seldom strict JSON, and only this much of them matters.
_DEPENDENCIES = r'"(?:dev-)?(?:dependencies|deps)"\s*:\s*\[([^\]]*)'
_PINNED = r'"([^"@]+)@([^"]+)"'


def root_of(folder: Path) -> Path | None:
    """The workspace that an absolute folder is in. A dependency is in that of its user."""
    above = [folder, *folder.parents]
    if installed := [each for each in above if each.name == INSTALLED]:
        return installed[0].parent
    for names in (("workspace.json",), _PACKAGE_FILES):
        for each in above:
            if any(os.path.isfile(each / name) for name in names):
                return each
    return None


def holds_own_sources(folder: Path) -> bool:
    return folder.name not in _NOT_SOURCES


def is_borrowed(folder: Path) -> bool:
    """Whether it holds another project's sources: installed packages, or a Git submodule."""
    return folder.name == INSTALLED or (
        os.path.exists(folder / ".git") and any(_package_file(each) for each in folder.parents)
    )


def installed_packages(root: Path, read: Read) -> list[Path]:
    """The folder of each dependency: the version asked for, or if none is, all, newest first."""
    versions = {
        package.name.lower(): sorted(_folders(package), key=_numbers, reverse=True)
        for package in _folders(root / INSTALLED)
    }
    chosen: dict[str, Path] = {}
    pending = [root] if _package_file(root) else _folders(root)
    while pending:
        for name, version in _pinned(pending.pop(0), read):
            found = _satisfying(version, versions.get(name, []))
            # Where packages ask for different versions, the highest serves them all.
            if found and (name not in chosen or _numbers(found) > _numbers(chosen[name])):
                chosen[name] = found
                pending.append(found / "src")
    return [
        folder
        for name in versions
        for folder in ([chosen[name]] if name in chosen else versions[name])
    ]


def _satisfying(version: str, newest_first: list[Path]) -> Path | None:
    """A version is a branch's name, or else the least that will do."""
    least = _numbers(Path(version))
    named = [folder for folder in newest_first if folder.name == version]
    enough = [folder for folder in newest_first if least and _numbers(folder) >= least]
    return next(reversed(named or enough), None)


def _numbers(version: Path) -> list[int]:
    numbers = re.match(r"v?(\d{1,9}(?:\.\d{1,9})*)", version.name)
    return [int(part) for part in numbers[1].split(".")] if numbers else []


def _pinned(package: Path, read: Read) -> Iterator[tuple[str, str]]:
    try:
        text = read(file).text if (file := _package_file(package)) else ""
    except (OSError, DylanError):
        return
    for listed in re.findall(_DEPENDENCIES, text):
        yield from ((name.lower(), version) for name, version in re.findall(_PINNED, listed))


def _package_file(folder: Path) -> Path | None:
    return next(filter(os.path.isfile, (folder / name for name in _PACKAGE_FILES)), None)


def _folders(folder: Path) -> list[Path]:
    try:
        return sorted(filter(os.path.isdir, folder.iterdir()))
    except OSError:
        return []
