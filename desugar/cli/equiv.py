"""`desugar equiv`"""

import os
import sys
from argparse import ArgumentParser, Namespace

from desugar.reader.decode import decode
from desugar.teach.equiv.report import report
from desugar.teach.equiv.verdict import decide

_STATUS = {"same": 0, "different": 1, "unknown": 3}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "fragments", nargs=2, metavar="CODE", help="an expression, or several forms"
    )


def main(options: Namespace) -> int:
    names = ("<A>", "<B>")
    a, b = (decode(n, os.fsencode(code)) for n, code in zip(names, options.fragments, strict=True))
    verdict = decide(a, b)
    sys.stdout.write(report(verdict, a.text, b.text))
    return _STATUS[verdict.answer]
