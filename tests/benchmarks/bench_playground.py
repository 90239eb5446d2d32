"""The playground in Chromium: its start against bare Pyodide's, and an edit against the API.

These are times on the clock, so they need a quiet machine. Each start is a first visit.
"""

import shutil
import statistics
import time
from pathlib import Path
from urllib.parse import quote

import desugar
from tests.benchmarks.measuring import Table

PROGRAMS = Path(__file__).parent / "programs"
SAMPLE = "".join((PROGRAMS / f"{name}.dylan").read_text("utf-8") for name in ("closures", "exits"))
EDITS = 40

BARE_WORKER = 'import { loadPyodide } from "./pyodide.mjs"; await loadPyodide(); postMessage(0);'
BARE_PAGE = """<script>new Worker("bare.js", { type: "module" }).onmessage =
  () => (window.shown = [performance.now()]);</script>"""
# `shown` has the time of the first change to the expansion, once that is laid out.
WATCH = """
addEventListener("keydown", () => {
  [window.pressed, window.shown] = [performance.now(), null];
}, true);
addEventListener("DOMContentLoaded", () => {
  const pane = document.getElementById("expansion");
  const note = () => (window.shown ??= [(pane.scrollHeight, performance.now())]);
  if (pane) new MutationObserver(note).observe(pane, { childList: true });
});"""


def tables(options):
    from desugar.playground.site import build, install
    from tests.browser import CHROMIUM, chromium, hosting

    if not (CHROMIUM and shutil.which("npm")):
        print("\nA table is left out: the playground needs Chromium and npm.")
        return
    root = options.scratch / "host"
    build(root / "playground")
    bare = install(root) / "pyodide"
    (bare / "bare.js").write_text(BARE_WORKER)
    (bare / "index.html").write_text(BARE_PAGE)
    with hosting(root) as host, chromium() as browser:
        addresses = (host + "playground/", host + "node_modules/pyodide/")
        rounds = [[start(browser, each) for each in addresses] for _ in range(options.repeat)]
        starts = [min(times) for times in zip(*rounds, strict=True)]
        edits = edit(browser, addresses[0])
    yield Table(
        ["playground", "time (ms)", "yardstick", "time (ms)", "ratio"],
        [
            [what, f"{ours:,.0f}", against, f"{theirs:,.1f}", f"{ours / theirs:.2f}"]
            for what, against, (ours, theirs) in (
                ("the first expansion", "bare Pyodide starts", starts),
                (f"an edit to {len(SAMPLE.splitlines())} lines", "`desugar.expand`", edits),
            )
        ],
    )


def visit(browser, address):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(120_000)
    page.add_init_script(WATCH)
    page.goto(address)
    return page


def when_shown(page):
    return page.wait_for_function("window.shown", polling=100).json_value()[0]


def start(browser, address):
    with visit(browser, address) as page:
        return when_shown(page)


def edit(browser, address):
    """The medians from a key to the new text, and of the same expansion in this process."""
    code = SAMPLE + "x"
    ours, native = [], []
    with visit(browser, f"{address}#code={quote(code, safe='')}") as page:
        page.focus("#editor .cm-content")
        page.keyboard.press("Control+End")
        for _ in range(EDITS):
            page.wait_for_selector("#expansion[aria-busy=false]")
            page.keyboard.press("x")
            ours.append(when_shown(page) - page.evaluate("pressed"))
            page.wait_for_selector("#expansion[aria-busy=false]")
            code += "x"
            began = time.perf_counter()
            desugar.expand(code)
            native.append(1000 * (time.perf_counter() - began))
    return statistics.median(ours), statistics.median(native)
