"""`desugar steps`"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from desugar.cli.console import UsageError, add_inputs, add_library_path, colour, report
from desugar.cli.filters import add_filters, chosen_units, filter_of, no_form_at
from desugar.modules.lid import SUFFIXES
from desugar.teach.steps.recording import Recording, record
from desugar.teach.steps.text import write_text


def add_options(parser: ArgumentParser) -> None:
    add_inputs(parser)
    add_filters(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the steps as a JSON array")
    output.add_argument("--html", type=Path, metavar="FILE", help="write them as one web page")
    add_library_path(parser)


def main(options: Namespace) -> int:
    if options.html is not None and options.html.suffix.lower() in (".dylan", ".dyl", *SUFFIXES):
        raise UsageError(
            f"--html takes the page to write, and {options.html} looks like a source file\n"
            f"write `desugar steps --html {options.html.stem}.html {options.html}`"
        )
    units = chosen_units(options)
    recording = record(units, filter_of(options), report, options.line)
    if options.line is not None and not recording.histories and recording.error is None:
        raise no_form_at(options.line, units[0])
    if options.html is not None:
        _write_page(recording, options.html)
    elif options.json:
        from desugar.teach.steps.data import write_json

        write_json(recording, sys.stdout)
    else:
        write_text(recording, sys.stdout, colour(sys.stdout))
    if recording.error is not None:
        raise recording.error
    return 0


def _write_page(recording: Recording, path: Path) -> None:
    from desugar.teach.steps.page import page

    if sys.stderr.isatty():
        from shutil import get_terminal_size

        from tqdm import tqdm

        width, height = get_terminal_size()  # tqdm shows nothing if a terminal gives no size
        total = recording.length
        with tqdm(total=total, unit=" steps", leave=False, ncols=width - 1, nrows=height) as bar:
            html = page(recording, bar.update)
    else:
        html = page(recording)
    if str(path) == "-":
        sys.stdout.write(html)
    else:
        path.write_text(html, encoding="utf-8", errors="backslashreplace")
