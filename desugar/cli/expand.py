"""`desugar expand`"""

import sys
from argparse import ArgumentParser, Namespace

from desugar.cli.console import add_inputs, add_library_path, colour, report
from desugar.cli.filters import add_filters, chosen_units, filter_of, no_form_at
from desugar.pipeline.expanding import lower
from desugar.printer.text import beside_their_source, print_units


def add_options(parser: ArgumentParser) -> None:
    add_inputs(parser)
    add_filters(parser)
    parser.add_argument(
        "--side-by-side", action="store_true", help="put each form beside its expansion"
    )
    add_library_path(parser)


def main(options: Namespace) -> int:
    units = chosen_units(options)
    lower(units, filter_of(options), report)
    line = options.line
    if line is not None and not any(form.covers(line) for form in units[0].forms):
        raise no_form_at(line, units[0])
    if options.side_by_side:
        from shutil import get_terminal_size

        from desugar.printer.columns import side_by_side

        text = side_by_side(units, line, get_terminal_size(fallback=(0, 0)).columns or None)
    elif line is not None:
        text = "".join(f"{after}\n" for _, _, after in beside_their_source(units, line) if after)
    else:
        text = print_units(units)
    if colour(sys.stdout) and not options.side_by_side:
        from desugar.printer.colours import highlighted

        text = highlighted(text)
    sys.stdout.write(text)
    return 0
