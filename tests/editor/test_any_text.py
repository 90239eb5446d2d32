"""Whatever is half typed, every question has an answer or none, and asking changes nothing."""

import os
import random

import pytest
from lsprotocol import types
from pygls.workspace import Workspace as OpenTexts

from core.host.stack import with_deep_stack
from desugar.editor import actions, questions
from desugar.editor.places import path_of
from desugar.editor.problems import as_problem
from desugar.editor.server import Server
from desugar.modules.workspace import Workspace
from tests.support import CASES

ROUNDS = int(os.environ.get("DESUGAR_FUZZ_ROUNDS", "1"))
SCRAPS = ["", "(", ")", "end", "{", '"', "/*", ";", "define ", "?x", "😀", "\n", ".", "[", "\\"]


def half_typed(chance):
    text = chance.choice([case for case in CASES if case.stat().st_size < 1500]).read_text("utf-8")
    at = chance.randrange(len(text))
    return text[:at] + chance.choice(SCRAPS) + text[at + chance.choice([0, 0, 1, 9, 9999]) :]


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_every_question_is_answered(seed, tmp_path):
    chance, uri = random.Random(seed), (tmp_path / "typed.dylan").as_uri()
    text, document, server = (
        half_typed(chance),
        types.TextDocumentIdentifier(uri),
        Server(Workspace()),
    )
    server.protocol._workspace, server.protocol.client_capabilities = (
        OpenTexts(None),
        types.ClientCapabilities(),
    )
    server.workspace.put_text_document(types.TextDocumentItem(uri, "dylan", 1, text))
    server.documents.edit(path_of(uri), text)
    lines = text.split("\n")

    def ask():
        analysis = server.analysis(uri)
        problems = [as_problem(d, analysis.source, server.places) for d in analysis.diagnostics]
        assert all(problem.range.end.line < len(lines) for problem in problems)
        symbols = questions.symbols(server, types.DocumentSymbolParams(document))
        answers = {}
        for line in chance.choices(range(len(lines)), k=12):
            at = types.Position(line, chance.randrange(len(lines[line]) + 2))
            answers[at.line, at.character] = questions.hover(
                server, types.HoverParams(document, at)
            )
            questions.definition(server, types.DefinitionParams(document, at))
            questions.completion(server, types.CompletionParams(document, at))
            chosen, context = types.Range(at, at), types.CodeActionContext([])
            actions.actions(server, types.CodeActionParams(document, chosen, context))
        assert questions.symbols(server, types.DocumentSymbolParams(document)) == symbols
        for at, answer in answers.items():
            assert (
                questions.hover(server, types.HoverParams(document, types.Position(*at))) == answer
            )

    with_deep_stack(ask)
