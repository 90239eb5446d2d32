"""The requests that ask about a file, answered in the protocol's terms."""

from __future__ import annotations

from lsprotocol import types

from desugar.editor.completion import name_so_far, names_in_scope
from desugar.editor.declarations import declarations_at, namespace_at
from desugar.editor.hover import as_plain_text, hover_text
from desugar.editor.outline import Entry, outline
from desugar.editor.server import Server

# By the word after `define`: the protocol's kind of symbol, and its kind of completion.
_KINDS = {
    "class": ("Class", "Class"),
    "constant": ("Constant", "Constant"),
    "function": ("Function", "Function"),
    "generic": ("Function", "Function"),
    "library": ("Package", "Module"),
    "local": ("Variable", "Variable"),
    "macro": ("Operator", "Keyword"),
    "method": ("Method", "Function"),
    "module": ("Module", "Module"),
    "slot": ("Field", "Field"),
    "variable": ("Variable", "Variable"),
}
_OTHER_KIND = ("Object", "Value")


def hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    point = ls.point(params)
    if point is None or not (text := hover_text(point)):
        return None
    content = types.MarkupContent(types.MarkupKind.Markdown, text)
    client = ls.client_capabilities.text_document
    formats = client and client.hover and client.hover.content_format
    if formats and types.MarkupKind.Markdown not in formats:
        content = types.MarkupContent(types.MarkupKind.PlainText, as_plain_text(text))
    return types.Hover(content, ls.places.range(point.token))


def definition(ls: Server, params: types.DefinitionParams) -> list[types.Location] | None:
    point = ls.point(params)
    if point is None:
        return None
    namespace = namespace_at(point)
    spans = [namespace] if namespace else [each.place for each in declarations_at(point)]
    distinct = {(span.source, span.start): span for span in spans}
    return list(filter(None, map(ls.places.location, distinct.values()))) or None


def symbols(ls: Server, params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    def symbol(entry: Entry) -> types.DocumentSymbol:
        return types.DocumentSymbol(
            name=entry.name,
            kind=types.SymbolKind[_KINDS.get(entry.kind, _OTHER_KIND)[0]],
            range=places.range(entry.whole),
            selection_range=places.range(entry.place),
            detail=entry.detail or entry.kind,
            children=[symbol(part) for part in entry.parts],
        )

    places = ls.places
    return [symbol(entry) for entry in outline(ls.analysis(params.text_document.uri))]


def completion(ls: Server, params: types.CompletionParams) -> types.CompletionList:
    analysis, places = ls.analysis(params.text_document.uri), ls.places
    typed = name_so_far(analysis.source, places.offset(analysis.source, params.position))
    # An editor's idea of a word may stop at a hyphen, so each item says what it replaces.
    replaced = places.range(typed)
    start = analysis.source.text[typed.start : typed.end].lower()[:1]
    items = [
        types.CompletionItem(
            name,
            kind=types.CompletionItemKind[_KINDS.get(kind, _OTHER_KIND)[1]],
            sort_text=f"{int(kind != 'local')}{name}",
            text_edit=types.TextEdit(replaced, name),
        )
        for name, kind in names_in_scope(analysis, typed).items()
        if start in name
    ]
    return types.CompletionList(is_incomplete=False, items=items)
