"""The server's state: the open files, and what has been said of each."""

from __future__ import annotations

import asyncio
import gc
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from desugar.editor.places import Places, path_of
from desugar.editor.pointing import Point, point_at
from desugar.editor.problems import as_problem
from desugar.modules.bundled import PRELUDE
from desugar.modules.workspace import Workspace
from desugar.pipeline.documents import Analysis, Documents
from desugar.version import VERSION

_PAUSE = 0.015  # seconds: edits that are on their way are taken in before a file is checked
_CHECKS_BETWEEN_SWEEPS = 4
REQUEST_FAILED = -32803


class Server(LanguageServer):
    def __init__(self, workspace: Workspace) -> None:
        # pygls would count a form feed as the end of a line, if it had to apply partial changes.
        super().__init__("desugar", VERSION, types.TextDocumentSyncKind.Full)
        self.documents = Documents(workspace)
        self._scratch: list[TemporaryDirectory[str]] = []  # removed as the process ends
        self.is_shut_down = False
        self.status = 0
        self._unswept = 0
        self._published: dict[str, Analysis | None] = {}  # the file edited last comes last
        self._checking: asyncio.TimerHandle | None = None

    @property
    def places(self) -> Places:
        encoding = self.workspace.position_encoding or "utf-16"
        return Places(getattr(encoding, "value", encoding), list(self._published))

    def analysis(self, uri: str) -> Analysis:
        try:
            analysis = self.documents.analysis(path_of(uri))
        except OSError as error:
            raise JsonRpcException(f"{uri}: {error.strerror}", REQUEST_FAILED) from None
        if self._published.get(uri) not in (None, analysis):  # a file has changed on disk
            self.check_soon()
        return analysis

    def point(self, params: Any) -> Point | None:
        analysis = self.analysis(params.text_document.uri)
        return point_at(analysis, self.places.offset(analysis.source, params.position))

    def new_folder(self) -> Path:
        """For a file that a command shows: an editor would not read an open one again."""
        self._scratch.append(TemporaryDirectory(prefix="desugar-"))
        return Path(self._scratch[-1].name)

    def edited(self, uri: str) -> None:
        self.documents.edit(path_of(uri), self.workspace.get_text_document(uri).source)
        self._published.pop(uri, None)
        ours = [PRELUDE, *[Path(each.name) for each in self._scratch]]
        if set(ours).isdisjoint(path_of(uri).parents):  # those files are only to be read
            self._published[uri] = None
        self.check_soon()

    def closed(self, uri: str) -> None:
        self.documents.edit(path_of(uri), None)
        self._published.pop(uri, None)
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
        self.check_soon()

    def check_soon(self, pause: float = _PAUSE) -> None:
        if self._checking:
            self._checking.cancel()
        self._checking = asyncio.get_running_loop().call_later(pause, self._check_one)

    def _check_one(self) -> None:
        """Requests are answered between one file and the next."""
        for uri in reversed(self._published):
            analysis = self.documents.analysis(path_of(uri))
            if analysis is not self._published[uri]:
                self._published[uri] = analysis
                places, version = self.places, self.workspace.get_text_document(uri).version
                problems = [as_problem(d, analysis.source, places) for d in analysis.diagnostics]
                self.text_document_publish_diagnostics(
                    types.PublishDiagnosticsParams(uri, problems, version)
                )
                self._unswept += 1
                return self.check_soon()
        if self._unswept >= _CHECKS_BETWEEN_SWEEPS:  # a dropped library is full of cycles
            self._unswept = 0
            gc.collect()
