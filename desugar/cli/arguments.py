"""What each command accepts."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from desugar.version import VERSION

_INPUT = "INPUT is one or more .dylan files, a .lid file, - for standard input, or -e CODE."
_COMMANDS = {
    "expand": (
        "print the expansion (the default command)",
        ["shapes.dylan", "-e 'f(x) := v'", "--only assign,slot --side-by-side shapes.dylan"],
    ),
    "run": (
        "run a program",
        ["run shapes.dylan", "run -e 'floor/(7, 2)'", "run app.lid -- first-argument"],
    ),
    "check": (
        "expand files or folders, and print only diagnostics and a summary",
        ["check sources/", "check --library-path packages/ sources/"],
    ),
    "steps": (
        "show the expansion one rewrite at a time",
        ["steps -e 'a[i] := b | c'", "steps --html lesson.html shapes.dylan"],
    ),
    "explain": ("show the lesson for a rule, or list the lessons", ["explain", "explain ':='"]),
    "equiv": (
        "say whether two fragments mean the same",
        ["equiv 'f(x) := g()' 'f-setter(g(), x)'"],
    ),
    "repl": ("start a listener", ["repl"]),
}


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """The result's `parser` is the command's own, for reporting a wrong command line."""
    arguments, passed_on = _joined(arguments), []
    command = next((word for word in arguments[:1] if word in _COMMANDS), None)
    if command is None and arguments[:1] in ([], ["-h"], ["--help"], ["--version"]):
        overview = _overview()
        overview.parse_args(arguments)
        overview.exit(2, overview.format_help())
    if command == "run" and "--" in arguments:
        index = arguments.index("--")
        arguments, passed_on = arguments[:index], arguments[index + 1 :]
    parser = _parser(command or "expand")
    options: argparse.Namespace = parser.parse_intermixed_args(
        arguments[1:] if command else arguments
    )
    options.command, options.parser, options.arguments = command or "expand", parser, passed_on
    return options


def _joined(arguments: Sequence[str]) -> list[str]:
    """Code such as `- a` or `-1` would otherwise be taken for an option."""
    result = list(arguments)
    stop = result.index("--") if "--" in result else len(result)
    for index in range(1, stop):
        is_code = result[index - 1] == "-e" or (
            result[0] == "equiv" and result[index] not in ("-h", "--help")
        )
        if is_code and result[index].startswith("-") and not result[index].startswith("--"):
            result[index] = " " + result[index]
    return result


def _new_parser(name: str, description: str, examples: Sequence[str], **more: Any) -> Any:
    return argparse.ArgumentParser(
        prog=name,
        description=description,
        epilog="examples:\n" + "\n".join(f"  desugar {example}" for example in examples),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
        **more,
    )


def _overview() -> Any:
    commands = "\n".join(f"  {name:9}{summary}" for name, (summary, _) in _COMMANDS.items())
    parser = _new_parser(
        "desugar",
        "Lowers Dylan to a small core calculus, shows the result and runs it.\n\n"
        f"commands:\n{commands}\n\n{_INPUT}\n`desugar COMMAND --help` lists a command's options.",
        [
            examples[index]
            for _, examples in _COMMANDS.values()
            for index in range(len(examples))[:2]
        ],
        usage="desugar [COMMAND] INPUT [OPTIONS]",
    )
    parser.add_argument("--version", action="version", version=f"desugar {VERSION}")
    return parser


def _parser(command: str) -> Any:
    summary, examples = _COMMANDS[command]
    takes_input = command in ("expand", "run", "steps")
    description = f"{summary[0].upper()}{summary[1:]}." + f"\n{_INPUT}" * takes_input
    parser = _new_parser(f"desugar {command}", description, examples)
    add = parser.add_argument
    if takes_input:
        add("inputs", nargs="*", metavar="INPUT", help="the files to read")
        add("-e", dest="code", metavar="CODE", help="take the program from the command line")
    if command in ("expand", "steps"):
        names = {"metavar": "NAMES", "action": "append"}
        add("--only", **names, help="apply only these rules or macros, separated by commas")
        add("--keep", **names, help="leave these rules or macros unapplied")
        add("--line", type=int, metavar="N", help="show only the top-level form at this line")
    if command == "expand":
        add("--side-by-side", action="store_true", help="put each form beside its expansion")
    if command == "steps":
        output = parser.add_mutually_exclusive_group()
        output.add_argument("--json", action="store_true", help="print the steps as a JSON array")
        output.add_argument("--html", type=Path, metavar="FILE", help="write them as one web page")
    if command in ("run", "repl"):
        add("--engine", choices=("compiled", "reference"), help="the default is compiled")
    if command == "run":
        add(
            "--trace",
            action="store_true",
            help="show calls, assignments and signals as they happen",
        )
    if command == "check":
        add("paths", nargs="+", type=Path, metavar="PATH", help="a file, a .lid file or a folder")
    if command == "explain":
        add("rule", nargs="?", metavar="RULE", help="a rule's name, or a spelling such as := or []")
    if command == "equiv":
        add("fragments", nargs=2, metavar="CODE", help="an expression, or several forms")
    if command not in ("explain", "equiv"):
        folders = {"type": Path, "action": "append", "default": [], "metavar": "DIR"}
        add("--library-path", **folders, help="look here for used libraries; may be repeated")
    return parser
