"""The files that an editor has open, each checked anew only when a change may bear on it."""

from __future__ import annotations

from pathlib import Path

from core.source import Source, record
from core.syntax import Node
from desugar.checks.index import Index
from desugar.diagnostics import Diagnostic, DylanError, diagnostics_of
from desugar.modules.changes import follow_files, follow_layout, same_description
from desugar.modules.files import identity
from desugar.modules.lid import SUFFIXES, Lid, read_lid
from desugar.modules.workspace import Workspace
from desugar.pipeline.checking import check_units
from desugar.pipeline.inputs import units_of
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Unit


@record
class Analysis:
    """What the pass made of one file."""

    source: Source
    lid: Lid | None
    units: list[Unit]  # a saved expansion has several, and a `.lid` none
    rewrites: list[Rewrite]
    diagnostics: list[Diagnostic]
    index: Index | None = None

    def unit_at(self, offset: int) -> Unit | None:
        return next((unit for unit in reversed(self.units) if unit.record.start <= offset), None)


class Documents:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._analyses: dict[Path, Analysis] = {}
        self._layout_is_stale = False

    def edit(self, path: Path, text: str | None) -> None:
        """`text` overrides the file, which need not exist. None closes it."""
        self.workspace.files.override(path, text)
        if text is None:
            self._drop(path)

    def look_again(self) -> None:
        """Say that files may have been made or removed."""
        self._layout_is_stale = True

    def analysis(self, path: Path) -> Analysis:
        """It is the same object for as long as nothing that it rests on changes."""
        self._catch_up()
        if path not in self._analyses:
            self._analyses[path] = self._analysed(path)
        return self._analyses[path]

    def _catch_up(self) -> None:
        workspace = self.workspace
        changed = follow_files(workspace)
        if any(path.suffix.lower() != ".dylan" for path in changed):
            self._layout_is_stale = True
        if self._layout_is_stale:
            follow_layout(workspace)
        for path, old in list(self._analyses.items()):
            is_moved = self._layout_is_stale and not (
                old.units and same_description(old.lid, workspace.lid_listing(path))
            )
            if is_moved or identity(path) in changed:
                self._drop(path)
        for path, old in list(self._analyses.items()):
            if any(unit.module.library not in workspace.loaded for unit in old.units):
                del self._analyses[path]
        self._layout_is_stale = False

    def _drop(self, path: Path) -> None:
        """A library has seen a file even if its `.lid` does not list it, so that must go too."""
        if old := self._analyses.pop(path, None):
            self.workspace.forget(unit.module.library for unit in old.units)

    def _analysed(self, path: Path) -> Analysis:
        workspace, watcher = self.workspace, _Watcher()
        source = Source(str(path), "")
        try:
            source = workspace.source(path)
            if path.suffix.lower() in SUFFIXES:
                return Analysis(source, None, [], [], read_lid(path, workspace.source).faults())
            units = units_of([path], workspace)
        except DylanError as error:
            return Analysis(source, None, [], [], list(diagnostics_of(error)))
        checked = check_units(units, watcher)
        lid = workspace.lid_listing(path)
        return Analysis(source, lid, units, watcher.rewrites, checked.diagnostics, checked.index)


class _Watcher:
    def __init__(self) -> None:
        self.rewrites: list[Rewrite] = []

    def form(self, unit: Unit, node: Node) -> None:
        pass

    def rewrite(self, rewrite: Rewrite) -> None:
        self.rewrites.append(rewrite)
