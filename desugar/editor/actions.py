"""The code actions that expand a call in place, and the commands that show a whole file."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from core.source import Span
from desugar.diagnostics import DylanError
from desugar.editor.places import path_of
from desugar.editor.pointing import call_around, point_at, rewrite_at
from desugar.editor.server import REQUEST_FAILED, Server
from desugar.pipeline.expanding import lower
from desugar.pipeline.in_place import expand_in_place
from desugar.pipeline.inputs import units_of
from desugar.printer.text import print_units
from desugar.rewrite.catalog import EVERYTHING, Filter
from desugar.rewrite.units import Unit


def _expansion(units: list[Unit], filter: Filter) -> str:
    lower(units, filter, lambda warning: None)
    return print_units(units)


def _steps_page(units: list[Unit], filter: Filter) -> str:
    from desugar.teach.steps.page import page
    from desugar.teach.steps.recording import record

    return page(record(units, filter, lambda warning: None, None))


class Command(NamedTuple):
    title: str
    filter: Filter
    is_page: bool = False


COMMANDS = {
    "desugar.showMacroExpansion": Command(
        "Show this file with its macros expanded", Filter.of(None, (), macros=True)
    ),
    "desugar.showExpansion": Command("Show this file's whole expansion", EVERYTHING),
    "desugar.showSteps": Command("Show this file's expansion step by step", EVERYTHING, True),
}


def actions(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    uri, only = params.text_document.uri, params.context.only
    found = []
    if not only or {"refactor", types.CodeActionKind.RefactorInline} & set(only):
        found += _expansions(ls, uri, params.range)
    if only and types.CodeActionKind.Source in only:
        found += [
            types.CodeAction(
                title,
                types.CodeActionKind.Source,
                command=types.Command(title, name, arguments=[uri]),
            )
            for name, (title, *_) in COMMANDS.items()
        ]
    return found


def _expansions(ls: Server, uri: str, chosen: types.Range) -> list[types.CodeAction]:
    analysis, places = ls.analysis(uri), ls.places
    source, offset = analysis.source, places.offset(analysis.source, chosen.start)
    point, unit = point_at(analysis, offset), analysis.unit_at(offset)
    rewrite = (point and rewrite_at(point)) or call_around(analysis, offset)
    if not rewrite or not unit:
        return []
    span, name = rewrite.before.span, (rewrite.rule or "").removesuffix("-definer")
    newline = "\r\n" if "\r\n" in ls.workspace.get_text_document(uri).source else "\n"
    found = []
    for all_macros, how in ((False, "one step"), (True, "all macros")):
        expansion = expand_in_place(unit, span.start, span.end, all_macros)
        if expansion and expansion.edit:
            start, end, text = expansion.edit
            if text.split() != source.text[start:end].split():
                replaced = places.range(Span(source, start, end, None))
                edit = types.TextEdit(replaced, text.replace("\n", newline))
                found.append(
                    types.CodeAction(
                        f"Expand `{name}`: {how}",
                        types.CodeActionKind.RefactorInline,
                        edit=types.WorkspaceEdit(changes={uri: [edit]}),
                    )
                )
    return found


def _show(ls: Server, command: Command, uri: str) -> dict[str, str]:
    """Write the file and ask the editor to open it. The answer serves one that cannot."""
    path, is_page = path_of(uri), command.is_page
    ls.analysis(uri)  # which follows every change
    try:
        units = units_of([path], ls.documents.workspace.fresh())
        text = (_steps_page if is_page else _expansion)(units, command.filter)
    except DylanError as error:
        raise JsonRpcException(str(error), REQUEST_FAILED) from None
    shown = ls.new_folder() / (
        f"{path.stem}-steps.html" if is_page else f"{path.stem}-expanded.dylan"
    )
    shown.write_text(text, encoding="utf-8", errors="backslashreplace")
    window = ls.client_capabilities.window
    if window and window.show_document and window.show_document.support:
        ls.window_show_document(types.ShowDocumentParams(shown.as_uri(), is_page, take_focus=True))
    else:
        ls.window_show_message(types.ShowMessageParams(types.MessageType.Info, f"Wrote {shown}"))
    return {"uri": shown.as_uri()} if is_page else {"uri": shown.as_uri(), "text": text}


def handler_of(command: Command) -> Callable[[Server, str], dict[str, str]]:
    def run(ls: Server, uri: str) -> dict[str, str]:
        return _show(ls, command, uri)

    return run
