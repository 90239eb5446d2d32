"""How much faster `check` is on two cores than on one. It needs the machine to itself."""

import shutil
import subprocess
import time
from pathlib import Path

from tests.benchmarks.measuring import DESUGAR, Table

CASES = Path(__file__).parent.parent / "cases" / "language"
DEFAULT_BYTES = 4_000_000


def tables(options):
    tree = options.sources or copies_of_the_cases(options.scratch / "tree")
    timed([*DESUGAR, "check", CASES])  # which fills the bytecode cache
    commands = [[*DESUGAR, "check", "--jobs", jobs, tree] for jobs in ("1", "2")]
    rounds = [[timed(command) for command in commands] for _ in range(options.repeat)]
    if len({output for runs in rounds for _, output in runs}) > 1:
        raise SystemExit("`check` did not say the same each time")
    one, two = [min(runs)[0] for runs in zip(*rounds, strict=True)]
    files = [file for file in tree.rglob("*.dylan") if file.is_file()]
    lines = sum(file.read_bytes().count(b"\n") for file in files)
    yield Table(
        ["files", "lines", "`check` on one core (s)", "on two (s)", "times faster"],
        [[f"{len(files):,}", f"{lines:,}", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}"]],
    )


def copies_of_the_cases(folder):
    size = sum(file.stat().st_size for file in CASES.glob("*.dylan"))
    for number in range(DEFAULT_BYTES // size + 1):
        shutil.copytree(CASES, folder / str(number))
    return folder


def timed(command):
    """By the clock, since the point is to spend processor time in parallel."""
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True)
    if b" files, " not in done.stdout:
        raise SystemExit(done.stderr.decode())
    return time.perf_counter() - start, done.stderr + done.stdout
