"""`desugar explain`"""

import sys
from argparse import ArgumentParser, Namespace
from textwrap import wrap

from desugar.cli.console import UsageError, colour
from desugar.diagnostics import did_you_mean
from desugar.rewrite.catalog import built_in_rules, rule_name
from desugar.teach.lessons.shelf import lesson_name, lessons
from desugar.teach.lessons.text import contents, lesson_text


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "rule", nargs="?", metavar="RULE", help="a rule's name, or a spelling such as := or []"
    )


def main(options: Namespace) -> int:
    if options.rule is None:
        sys.stdout.write(contents())
    elif name := lesson_name(options.rule):
        sys.stdout.write(lesson_text(name, colour(sys.stdout)))
    else:
        sys.stdout.write(_without_lesson(options.rule))
    return 0


def _without_lesson(spelling: str) -> str:
    """A library's macro has only the reason that `steps` gives for it."""
    name = rule_name(spelling)
    if rule := built_in_rules().get(name):
        hint = "It has no lesson. `desugar steps` shows how a call of it expands."
        return f"{name}: {rule.reason}\n{hint}\n"
    known = wrap("the lessons are: " + ", ".join(lessons()), 78, break_on_hyphens=False)
    lines = [f"there is no lesson for `{spelling}`", *did_you_mean(name, lessons()), *known]
    raise UsageError("\n".join(lines))
