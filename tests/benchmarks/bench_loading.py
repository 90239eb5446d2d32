"""How long a small suite takes on the real Testworks, which is nearly all loading."""

import os
import shutil
import sys

from tests.benchmarks.measuring import DESUGAR, Table, best_runs, checkout

YARDSTICK = "import parsimonious, pyrsistent"
DEPENDENCIES = ("testworks", "command-line-parser", "strings")
NEWER_DEPENDENCIES = ("columnist", "uncommon-dylan")  # of command-line-parser, in some versions


def tables(options):
    folders = [checkout(options, name) for name in ("json", *DEPENDENCIES)]
    if None in folders:
        return
    json, *used = folders
    used += [f for name in NEWER_DEPENDENCIES if (f := options.checkouts / name).is_dir()]
    real = workspace(options.scratch / "real", json, used)
    built_in = workspace(options.scratch / "built-in", json, [options.checkouts / "strings"])
    commands = {
        f"`{YARDSTICK}`": [sys.executable, "-c", YARDSTICK],
        "`desugar test` of json, real Testworks": [*DESUGAR, "test", real],
        "the same, with no cache": ["env", "DESUGAR_CACHE=", *DESUGAR, "test", real],
        "with the built-in Testworks": [*DESUGAR, "test", built_in],
    }
    os.environ["DESUGAR_CACHE"] = str(options.scratch / "cache")
    runs = best_runs(commands.values(), 2 * options.repeat)
    rows = [
        [name, f"{run.seconds:.3f}", f"{run.seconds / runs[0].seconds:.1f}"]
        for name, run in zip(commands, runs, strict=True)
    ]
    yield Table(["command", "time (s)", "÷ the import"], rows)


def workspace(root, package, dependencies):
    """A copy of a package, laid out as after `deft update`."""
    hidden = shutil.ignore_patterns(".*")
    shutil.copytree(package, root, ignore=hidden)
    for folder in dependencies:
        shutil.copytree(folder, root / "_packages" / folder.name / "1.0.0" / "src", ignore=hidden)
    return root
