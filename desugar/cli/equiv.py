"""`desugar equiv`"""

import os
import sys
from argparse import ArgumentParser, Namespace
from string import ascii_uppercase as LETTERS

from desugar.cli.console import UsageError
from desugar.reader.decode import decode
from desugar.teach.equiv.several import compare

_STATUS = {"same": 0, "different": 1, "unknown": 3}


def add_options(parser: ArgumentParser) -> None:
    help = "two or more fragments, each an expression or several forms"
    parser.add_argument("fragments", nargs="+", metavar="CODE", help=help)


def main(options: Namespace) -> int:
    if not 2 <= len(options.fragments) <= len(LETTERS):
        raise UsageError(f"give from 2 to {len(LETTERS)} fragments, each in its own quotes")
    lettered = zip(LETTERS, options.fragments, strict=False)
    answer, text = compare([decode(f"<{letter}>", os.fsencode(code)) for letter, code in lettered])
    sys.stdout.write(text)
    return _STATUS[answer]
