"""Measures speed and memory, each against a yardstick in the same run.

    python -m tests.benchmarks [--sources DIR] [--checkouts DIR] [--mindy DIR] [SECTION ...]

A section is a file `bench_NAME.py` here, whose `tables(options)` yields `Table`s. It may add
options of its own in `add_options(parser)`.
"""

import argparse
import os
import platform
import tempfile
from importlib import import_module
from pathlib import Path

from tests.benchmarks.measuring import use_fresh_bytecode_cache


def main():
    files = sorted(Path(__file__).parent.glob("bench_*.py"))
    sections = {
        f.stem.removeprefix("bench_"): import_module(f"{__package__}.{f.stem}") for f in files
    }
    parser = argparse.ArgumentParser(
        prog="python -m tests.benchmarks",
        description=__doc__.split("\n")[0],
        conflict_handler="resolve",
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of: {', '.join(sections)}")
    parser.add_argument("--repeat", type=int, default=5, help="how many runs to take the best of")
    parser.add_argument("--sources", type=Path, metavar="DIR", help="Open Dylan's sources/")
    parser.add_argument(
        "--checkouts", type=Path, metavar="DIR", help="a folder of published packages, by name"
    )
    for section in sections.values():
        if hasattr(section, "add_options"):
            section.add_options(parser)
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in sections]:
        parser.error(f"there is no section {unknown[0]}")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch:
        options.scratch = Path(scratch)
        use_fresh_bytecode_cache(options.scratch)
        for name in options.sections or sections:
            for table in sections[name].tables(options):
                print(f"\n{table.as_markdown()}", flush=True)


if __name__ == "__main__":
    main()
