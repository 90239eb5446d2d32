"""Expansion against a lexer alone, views against the whole, and growth with the input."""

import sys
import warnings
from itertools import cycle
from pathlib import Path

import desugar
from desugar.reader.decode import decode
from desugar.reader.header import records
from tests.benchmarks.measuring import DESUGAR, Table, best_runs

CASES = Path(__file__).parent.parent / "cases" / "language"
SAMPLE_LINES = 80_000
LARGE_LINES = 25_000

# Each script takes the folder of the sample; with an empty one it gives the cost of starting.
TEXTS = (
    "import pathlib, sys\n"
    "texts = [f.read_text('utf-8') for f in pathlib.Path(sys.argv[1]).iterdir()]\n"
)
EXPAND = TEXTS + "import desugar\nfor text in ['x', *texts]: desugar.expand(text, {})"
VIEWS = {
    "`--macros`": "macros=True",
    "`--only assign`": "only='assign'",
    "`--keep for`": "keep='for'",
    "`--keep slot`": "keep='slot'",
}
TOKENISE = (
    f"{TEXTS}from pygments.lexers import DylanLexer\nlexer = DylanLexer()\n"
    "for text in ['x', *texts]:\n  for _ in lexer.get_tokens(text): pass"
)
# A process starts with its parent's peak memory, so a small parent must stand in between.
PEAK = (
    "import resource, subprocess, sys\n"
    "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)\n"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def tables(options):
    texts = sample(options.sources or CASES)
    yield from against_a_lexer(texts, options)
    codes = [code_of(text) for text in texts if "define macro" not in text]
    yield growth([code for code in codes if expands(code, on_warning="error")], options)


def sample(folder):
    """Files spread evenly over the tree, of those that expand by themselves."""
    texts = [decode(f.name, f.read_bytes()).text for f in sorted(folder.rglob("*.dylan"))]
    stride = max(round(sum(text.count("\n") for text in texts) / SAMPLE_LINES), 1)
    return [text for text in texts[::stride] if expands(text)]


def expands(text, on_warning="ignore"):
    with warnings.catch_warnings(action=on_warning):
        try:
            return bool(desugar.expand(text))
        except (desugar.DylanError, UserWarning):
            return False


def code_of(text):
    return text[records(decode("", text.encode()))[0].code_start :] + "\n;\n"


def against_a_lexer(texts, options):
    empty, full = options.scratch / "none", options.scratch / "sample"
    empty.mkdir()
    full.mkdir()
    for number, text in enumerate(texts):
        (full / f"{number}.dylan").write_text(text, "utf-8")
    commands = [
        [sys.executable, "-W", "ignore", "-c", script, folder]
        for script in (TOKENISE, *map(EXPAND.format, ["", *VIEWS.values()]))
        for folder in (full, empty)
    ]
    runs = best_runs(commands, options.repeat)
    net = [run.seconds - start.seconds for run, start in zip(runs[::2], runs[1::2], strict=True)]
    tokenising, expanding, *views = net
    lines = sum(text.count("\n") for text in texts)
    headings = ["files", "lines", "expand and print (lines/s)", "Pygments (lines/s)", "ratio"]
    speeds = [f"{lines / seconds:,.0f}" for seconds in (expanding, tokenising)]
    yield Table(
        headings, [[f"{len(texts)}", f"{lines:,}", *speeds, f"{expanding / tokenising:.2f}"]]
    )
    ratios = [f"{seconds / expanding:.2f}" for seconds in views]
    yield Table(["view", *VIEWS], [["against the whole expansion", *ratios]])


def growth(codes, options):
    short = cycle(code for code in codes if code.count("\n") < 300)
    small = ""
    while small.count("\n") < LARGE_LINES // 10:
        small += next(short)
    inputs = {"none": "x", "small": small, "large": small * 10}
    for name, text in inputs.items():
        (options.scratch / f"{name}.dylan").write_text(text, "utf-8")
    commands = [
        [sys.executable, "-c", PEAK, *DESUGAR, options.scratch / f"{name}.dylan"] for name in inputs
    ]
    start, one, ten = best_runs(commands, options.repeat)
    lines = small.count("\n")
    seconds = (ten.seconds - start.seconds) / (one.seconds - start.seconds)
    unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
    least, smaller, larger = [int(run.output) / unit for run in (start, one, ten)]
    megabytes = (larger - least) / (smaller - least)
    return Table(
        ["lines in one file", "time (s)", "peak memory (MB)"],
        [
            [f"{lines:,}", f"{one.seconds:.2f}", f"{smaller:.0f}"],
            [f"{10 * lines:,}", f"{ten.seconds:.2f}", f"{larger:.0f}"],
            ["ratio, net of start-up", f"{seconds:.1f}", f"{megabytes:.1f}"],
        ],
    )
