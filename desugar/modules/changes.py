"""Brings a workspace up to date, by dropping the libraries that a change may bear on."""

from collections.abc import Set
from pathlib import Path

from desugar.modules.files import identity
from desugar.modules.finding import Finder
from desugar.modules.library import Library
from desugar.modules.lid import Lid
from desugar.modules.workspace import Workspace


def follow_files(workspace: Workspace) -> Set[Path]:
    """Follow what has been edited, saved or deleted, and give the identities of those files."""
    changed = workspace.files.changed()
    stale = [each for each in workspace.loaded if each.lid and each.lid.sources & changed]
    workspace.forget(stale)
    return changed


def follow_layout(workspace: Workspace) -> None:
    """Look for every library again: a `.lid`, a registry or a package may have come or gone."""
    workspace.finder = Finder(workspace.library_path, workspace.files.source)
    workspace.forget([library for library in workspace.loaded if _is_outdated(library)])
    workspace.take_warnings()


def same_description(old: Lid | None, new: Lid | None) -> bool:
    if old is None or new is None:
        return old is new
    return identity(old.path) == identity(new.path) and list(old.files) == list(new.files)


def _is_outdated(library: Library) -> bool:
    return not all(
        same_description(used.lid if used else None, library.workspace.lid_for(name, library))
        for name, used in library.found.items()
    )
