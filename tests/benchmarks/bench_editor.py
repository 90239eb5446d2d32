"""How quickly the language server answers, against `desugar FILE`, and whether it grows."""

import asyncio
import re
import statistics
import time
from pathlib import Path

from tests.benchmarks.measuring import DESUGAR, Table, checkout, run

FILE = "parse.dylan"  # of dylan-lang/regular-expressions: 900 lines
MARKS = re.compile(
    r"(?<= )(:=|for |unless |when |\| |& |\+ )|(?<=\w)[.[](?=\w)|(?<=^define )\w", re.M
)


def add_options(parser):
    parser.add_argument("--edits", type=int, default=1000, help="how many edits the editor makes")


def tables(options):
    if package := checkout(options, "regular-expressions"):
        yield from asyncio.run(measured(package.absolute() / FILE, options))


async def measured(file, options):
    from lsprotocol import types
    from pytest_lsp import client_capabilities, make_test_lsp_client

    text, uri = file.read_text("utf-8"), file.as_uri()
    client = make_test_lsp_client()
    await client.start_io(*DESUGAR, "lsp")
    await client.initialize_session(types.InitializeParams(client_capabilities("neovim")))

    async def edit(number):
        edited = f"{text}\ndefine function added-{number} (x) x + {number} end;\n"
        client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(number + 1, uri),
                [types.TextDocumentContentChangeWholeDocument(edited)],
            )
        )
        await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)

    async def hover(offset):
        at = types.Position(text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset) - 1)
        return await client.text_document_hover_async(
            types.HoverParams(types.TextDocumentIdentifier(uri), at)
        )

    async def expand():
        run([*DESUGAR, file])

    item = types.TextDocumentItem(uri, "dylan", 0, text)
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    command = min([await seconds(expand()) for _ in range(options.repeat + 1)])
    hovers = [await seconds(hover(mark.start())) for mark in MARKS.finditer(text)]
    edits, memory = [], []
    for number in range(options.edits):
        edits.append(await seconds(edit(number)))
        await asyncio.sleep(0.03)  # as between keys
        memory.append(megabytes(client._server.pid))
    await client.shutdown_session()
    await client.stop()

    times = {
        f"`desugar FILE`, {text.count(chr(10)):,} lines": command,
        f"hover, median of {len(hovers)}": statistics.median(hovers),
        "hover, slowest": max(hovers),
        f"diagnostics after an edit, median of {len(edits):,}": statistics.median(edits),
    }
    rows = [[name, f"{1000 * each:.0f}", f"{each / command:.2f}"] for name, each in times.items()]
    tenth = max(options.edits // 10, 1)
    peaks = [f"{max(part):.0f}" for part in (memory[:tenth], memory[-tenth:])]
    return [
        Table(["language server", "elapsed (ms)", "÷ the command"], rows),
        Table(["peak memory (MB), first tenth of the edits", "last tenth"], [peaks]),
    ]


async def seconds(work):
    start = time.perf_counter()
    await work
    return time.perf_counter() - start


def megabytes(process):
    """Resident, as Linux reports it. Elsewhere there is no figure."""
    status = Path(f"/proc/{process}/status")
    found = status.exists() and re.search(r"VmRSS:\s*(\d+)", status.read_text())
    return int(found[1]) / 1024 if found else float("nan")
