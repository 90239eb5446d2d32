"""What the server answers, and with which function."""

from __future__ import annotations

from typing import Any

from lsprotocol import types

from desugar.editor import actions, questions
from desugar.editor.server import Server
from desugar.modules.workspace import Workspace


def opened(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.documents.look_again()
    ls.edited(params.text_document.uri)


def changed(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    ls.edited(params.text_document.uri)


def closed(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.closed(params.text_document.uri)


def saved(ls: Server, params: Any) -> None:
    ls.documents.look_again()
    ls.check_soon()


def ignored(ls: Server, params: Any) -> None:
    pass


def shut_down(ls: Server, params: Any) -> None:
    ls.is_shut_down = True


def told_to_exit(ls: Server, params: Any) -> None:
    ls.status = 0 if ls.is_shut_down else 1


def new_server(workspace: Workspace) -> Server:
    server = Server(workspace)
    kinds = [types.CodeActionKind.RefactorInline, types.CodeActionKind.Source]
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(opened)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(changed)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(closed)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(saved)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(saved)
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(ignored)
    server.feature(types.SHUTDOWN)(shut_down)
    server.feature(types.EXIT)(told_to_exit)
    server.feature(types.TEXT_DOCUMENT_HOVER)(questions.hover)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(questions.definition)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(questions.symbols)
    server.feature(types.TEXT_DOCUMENT_COMPLETION)(questions.completion)
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(kinds))(actions.actions)
    for name, command in actions.COMMANDS.items():
        server.command(name)(actions.handler_of(command))
    return server
