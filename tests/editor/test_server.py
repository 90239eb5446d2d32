"""Drives the language server over real pipes. One server answers every test here."""

import asyncio
import os
import sys
from pathlib import Path

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.uris import to_fs_path

from tests.support import ROOT, output, squeezed

pytestmark = pytest.mark.asyncio(loop_scope="module")

LIBRARY = """Module: dylan-user

define library app use common-dylan; use io; end;
define module tools use common-dylan; export \\swap!, area, <shape>, counter-definer; end;
define module app use common-dylan; use format-out; use tools, rename: { area => size-of }; end;
"""
TOOLS = """Module: tools

// Exchanges two places.
define macro swap!
  { swap!() } => { #f }
  { swap!(?a:expression, ?b:expression) } => { let tmp = ?a; set!(?a, ?b); ?b := tmp }
end;
define macro set! { set!(?a:expression, ?b:expression) } => { ?a := ?b } end;
define macro counter-definer
  { define counter ?:name } => { define variable ?name = 0;
                                 define function "bump-" ## ?name (by) ?name := ?name + by end }
end;
define class <shape> (<object>) slot side = 1; end;
// How much of the plane a <shape> covers.
define generic area (shape) => (area :: <real>);
define method area (shape :: <shape>)
 => (area :: <real>)
  shape.side ^ 2
end;
"""
MAIN = """Module: app

define counter hits;
define method size-of (n :: <integer>) => (n :: <real>) n end;
define function main (first)
  let tmp = 1; let other = 2;
  swap!(tmp, other);
  bump-hits(size-of(other));
  list(tmp, other)
end;
"""
FILES = {
    "app.lid": "Library: app\nFiles: library tools main\n",
    "library.dylan": LIBRARY,
    "tools.dylan": TOOLS,
    "main.dylan": MAIN,
}
SERVER = "import sys; from desugar.cli.lsp import command; sys.exit(command())"


@pytest_lsp.fixture(
    scope="module",
    loop_scope="module",
    config=pytest_lsp.ClientServerConfig(
        [sys.executable, "-c", SERVER, "--debug-server", "--debug-opendylan"],
        server_env={**os.environ, "PYTHONPATH": str(ROOT)},
    ),
)
async def client(lsp_client: pytest_lsp.LanguageClient):
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    await lsp_client.initialize_session(types.InitializeParams(capabilities))
    yield
    await lsp_client.shutdown_session()
    assert lsp_client._server.returncode == 0


class Editor:
    """Files are named from the project's folder. A place is the text that begins there."""

    def __init__(self, client, folder):
        self.client, self.folder, self.texts = client, folder, {}

    def uri(self, name):
        return name if ":" in name else (self.folder / name).as_uri()

    def put(self, name, text=None):
        uri, text = self.uri(name), FILES[name] if text is None else text
        if name in self.texts:
            change = types.TextDocumentContentChangeWholeDocument(text)
            document = types.VersionedTextDocumentIdentifier(2, uri)
            self.client.text_document_did_change(
                types.DidChangeTextDocumentParams(document, [change])
            )
        else:
            item = types.TextDocumentItem(uri, "dylan", 1, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[name] = text

    def close(self, name):
        del self.texts[name]
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.document(name)))

    def document(self, name):
        return types.TextDocumentIdentifier(self.uri(name))

    def position(self, name, place):
        before = self.texts[name][: self.texts[name].index(place)]
        column = len(before.rpartition("\n")[2].encode("utf-16-le")) // 2
        return types.Position(before.count("\n"), column)

    async def problems(self, name, count):
        """Waits until there are that many."""
        async with asyncio.timeout(60):
            while (found := self.client.diagnostics.get(self.uri(name))) is None or len(
                found
            ) != count:
                await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return found

    async def hover(self, name, place):
        params = types.HoverParams(self.document(name), self.position(name, place))
        answer = await self.client.text_document_hover_async(params)
        return answer and squeezed(answer.contents.value)

    async def definitions(self, name, place):
        params = types.DefinitionParams(self.document(name), self.position(name, place))
        found = await self.client.text_document_definition_async(params) or []
        return sorted((each.uri.rpartition("/")[2], each.range.start.line + 1) for each in found)

    async def completions(self, name, place):
        params = types.CompletionParams(self.document(name), self.position(name, place))
        return {
            item.label for item in (await self.client.text_document_completion_async(params)).items
        }

    async def actions(self, name, place, only=None):
        at = self.position(name, place)
        context = types.CodeActionContext([], only)
        params = types.CodeActionParams(self.document(name), types.Range(at, at), context)
        return await self.client.text_document_code_action_async(params)

    def applied(self, name, action):
        def offset(position):
            lines = self.texts[name].split("\n")
            units = lines[position.line].encode("utf-16-le")[: 2 * position.character]
            return sum(len(s) + 1 for s in lines[: position.line]) + len(units.decode("utf-16-le"))

        (edit,) = action.edit.changes[self.uri(name)]
        text = self.texts[name]
        return text[: offset(edit.range.start)] + edit.new_text + text[offset(edit.range.end) :]

    async def command(self, command, name):
        params = types.ExecuteCommandParams(command, [self.uri(name)])
        return await self.client.workspace_execute_command_async(params)


@pytest.fixture
def editor(client, tmp_path, write):
    write(FILES)
    editor = Editor(client, tmp_path)
    editor.put("main.dylan")
    yield editor
    for name in list(editor.texts):
        editor.close(name)


async def test_hover_on_a_macro_shows_its_expansion_and_its_rule(editor):
    text = await editor.hover("main.dylan", "swap!")
    assert "tmp := other; other := tmp-1" in text
    assert "Rule 2 of `swap!` matched, at tools.dylan:6" in text
    assert "{ swap!(?a:expression, ?b:expression) }" in text
    assert "Exchanges two places." in text
    assert "define function bump-hits" in await editor.hover("main.dylan", "counter")


@pytest.mark.parametrize(
    ("code", "place", "lowering"),
    [
        ("f(a[1]) := b + 1", ":=", "let temp = b + 1; f-setter(temp, a[1]); temp"),
        ("f(a[b + 1])", "[", "element(a, b + 1)"),
        ("a[1] := 2", "[", "element-setter(temp, a, 1)"),
        ("a.b.c", ".c", "c(a.b)"),
        ("a & b.c", "&", "if (a) b.c else #f end"),
        ("a | b", "|", "let temp = a;"),
        ("a + b * c", "+", "\\+(a, b * c)"),
        ("- a", "-", "negative(a)"),
        ("unless (a) b[0] end", "unless", "b[0]"),
        ("for (x in xs) f(x) end", "for", "forward-iteration-protocol"),
        ("if (a) 1 elseif (b) 2 end", "elseif", "if (b) 2 end"),
        ("when (a) b | c end", "|", "let temp = b;"),
        ('define macro m { m(?e:*) } => { f(?e, ?"e") } end; m(a[0])', "[", "element(a, 0)"),
        ("begin let x = 1; x := 2 end", ":=", "core form"),
    ],
)
async def test_hover_on_sugar_shows_one_step_and_the_manuals_section(editor, code, place, lowering):
    editor.put("loose.dylan", code)
    text = await editor.hover("loose.dylan", place)
    assert lowering in text
    assert "Reference Manual*, chapter" in text


async def test_hover_on_a_name_shows_its_signature_and_comment(editor):
    text = await editor.hover("main.dylan", "size-of(other")
    assert "define generic area (shape) => (area :: <real>) ``` How much of the plane" in text
    assert "define method area (shape :: <shape>) => (area :: <real>) ```" in text
    assert (
        "made by define counter hits define constant bump-hits = method (by) `"
        in await editor.hover("main.dylan", "bump-hits")
    )
    assert "define function main (first) ```" in await editor.hover("main.dylan", "main")
    assert "define function list (#rest _)" in await editor.hover("main.dylan", "list")
    assert "let other = 2" in await editor.hover("main.dylan", "other));")
    assert await editor.hover("main.dylan", "  let tmp") is None


@pytest.mark.parametrize(
    ("place", "found"),
    [
        ("size-of(other", [("main.dylan", 4), ("tools.dylan", 15), ("tools.dylan", 16)]),
        ("bump-hits", [("main.dylan", 3)]),
        ("swap!", [("tools.dylan", 4)]),
        ("counter", [("tools.dylan", 9)]),
        ("tmp, other);", [("main.dylan", 6)]),
        ("list", []),
    ],
)
async def test_definition(editor, place, found):
    assert await editor.definitions("main.dylan", place) == found


async def test_definition_from_a_module_clause_and_from_a_template(editor):
    editor.put("library.dylan")
    editor.put("tools.dylan")
    assert await editor.definitions("library.dylan", "tools, rename") == [("library.dylan", 4)]
    assert await editor.definitions("library.dylan", "<shape>") == [("tools.dylan", 13)]
    assert await editor.definitions("tools.dylan", "set!(?a, ") == [("tools.dylan", 8)]
    editor.put("tools.dylan", TOOLS + "define function f (a, b) swap!(a, b) end;")
    assert await editor.definitions("tools.dylan", "tmp }") == [("tools.dylan", 6)]
    assert await editor.definitions("tools.dylan", "side ^") == [("tools.dylan", 13)]


async def test_symbols_include_what_macros_make_and_what_is_broken(editor):
    editor.put(
        "main.dylan", MAIN + "define method broken (x) 1 + end;\n" + "define constant $c = 1"
    )
    params = types.DocumentSymbolParams(editor.document("main.dylan"))
    symbols = await editor.client.text_document_document_symbol_async(params)
    assert [s.name for s in symbols] == ["hits", "bump-hits", "size-of", "main", "broken", "$c"]


@pytest.mark.parametrize("line", ["f(o@);", "o@", "let x = list(1, @"])
async def test_completion_offers_the_names_in_scope(editor, line):
    code = f"begin let gone = 1; gone end;\n  {line}\n  let later = 3;\n  swap!"
    text = MAIN.replace("swap!", code)
    editor.put("main.dylan", text.replace("@", "\t"))
    names = await editor.completions("main.dylan", "\t")
    assert names >= {"other", "size-of", "format-out"}
    assert names.isdisjoint({"gone", "later", "area", "set!", "n"})


SWAPPING = """define macro swap!
  { swap!(?a:name, ?b:name) } => { let t = ?a; put!(?a, ?b); ?b := t } end;
define macro put! { put!(?a:name, ?b:expression) } => { ?a := ?b } end;
begin
\tlet t = 1; let u = 2;
\tformat-out("😀😀"); swap!(t, u); format-out("%d %d", t, u)
end
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
async def test_an_expansion_in_place_means_the_same(editor, newline):
    editor.put("loose.dylan", SWAPPING.replace("\n", newline))
    one, every = [
        editor.applied("loose.dylan", a) for a in await editor.actions("loose.dylan", "u);")
    ]
    assert output(one) == output(every) == "😀😀2 1"
    assert [text.partition("begin")[2].count("put!") for text in (one, every)] == [1, 0]
    assert "swap!" not in one.partition("begin")[2]
    assert one.count("\n") == one.count(newline)


async def test_positions_count_as_the_protocol_does(editor):
    editor.put("loose.dylan", '\f\r\n"\u2028";\r\n\tlist("😀", missing, 1)\r\n')
    (problem,) = await editor.problems("loose.dylan", 1)
    assert problem.range == types.Range(types.Position(2, 12), types.Position(2, 19))


async def test_a_diagnostic_relates_the_templates_that_it_came_through(editor):
    editor.put("tools.dylan", TOOLS.replace("{ ?a := ?b }", "{ list(?a, ?b, nowhere) }"))
    (problem,) = await editor.problems("main.dylan", 1)
    assert "`nowhere` is not defined" in problem.message
    assert problem.range.start.line == 6
    related = [(r.location.uri, r.location.range.start.line) for r in problem.related_information]
    assert related == [(editor.uri("tools.dylan"), 5), (editor.uri("tools.dylan"), 7)]


async def test_editing_a_macro_or_a_module_updates_the_other_files(editor):
    await editor.problems("main.dylan", 0)
    editor.put("tools.dylan", TOOLS.replace("?b := tmp", "?b := tmp + 0"))
    assert "+ 0" in await editor.hover("main.dylan", "swap!")
    editor.put("tools.dylan", TOOLS.replace("swap!", "exchange!"))
    assert "`swap!` is not defined" in (await editor.problems("main.dylan", 1))[0].message
    editor.close("tools.dylan")
    await editor.problems("main.dylan", 0)
    editor.put("library.dylan", LIBRARY.replace("\\swap!,", ""))
    await editor.problems("main.dylan", 1)


async def test_a_broken_or_runaway_form_leaves_the_rest(editor):
    runaway = "define macro m { m() } => { m() } end;\nm();\n"
    editor.put("untitled:One", f"define method f () (1 + end;\n{runaway}list(1)[0];\n")
    first, second = await editor.problems("untitled:One", 2)
    assert (first.range.start.line, second.range.start.line) == (0, 2)
    assert "does not end" in second.message
    assert "element(list(1), 0)" in await editor.hover("untitled:One", "[0]")


async def test_the_program_is_never_run(editor):
    editor.put("loose.dylan", 'format-out("Content-Length: 1"); exit-application(1); 1 + 1')
    await editor.problems("loose.dylan", 0)
    assert "\\+(1, 1)" in await editor.hover("loose.dylan", "+")


async def test_the_commands_show_the_unsaved_text(editor):
    editor.put("main.dylan", MAIN.replace("= 2", "= 20 + 1"))
    actions = await editor.actions("main.dylan", "Module", [types.CodeActionKind.Source])
    assert len(actions) == 3
    names = ("showMacroExpansion", "showExpansion", "showSteps")
    macros, whole, steps = [await editor.command(f"desugar.{name}", "main.dylan") for name in names]
    assert "20 + 1" in macros["text"] and "swap!" not in macros["text"]
    assert "\\+(20, 1)" in whole["text"]
    assert "<html" in Path(to_fs_path(steps["uri"])).read_text("utf-8")
    await editor.hover("main.dylan", "Module")  # the requests to show them have arrived by now
    assert editor.client.shown_documents[-1].uri == steps["uri"]
    editor.put("main.dylan", "Module: app\n\n1 +")
    with pytest.raises(JsonRpcException, match="main.dylan:3"):
        await editor.command("desugar.showExpansion", "main.dylan")
