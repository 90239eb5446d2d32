"""`desugar explain`"""

import sys
from argparse import ArgumentParser, Namespace

from desugar.cli.console import UsageError, colour
from desugar.teach.lessons.text import explanation


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "rule", nargs="?", metavar="RULE", help="a rule's name, or a spelling such as := or []"
    )


def main(options: Namespace) -> int:
    try:
        text = explanation(options.rule, colour(sys.stdout))
    except LookupError as unknown:
        raise UsageError(unknown) from None
    sys.stdout.write(text)
    return 0
