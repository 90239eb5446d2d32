"""The list of commands. Each has a file of its name, with `add_options` and `main`."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any

from desugar.cli.console import INPUT
from desugar.version import VERSION

_COMMANDS = {
    "expand": (
        "print the expansion (the default command)",
        [
            "--macros shapes.dylan",
            "-e 'f(x) := v'",
            "--only assign,slot --side-by-side shapes.dylan",
        ],
    ),
    "run": (
        "run a program",
        ["run shapes.dylan", "run -e 'floor/(7, 2)'", "run app.lid -- first-argument"],
    ),
    "test": (
        "run the test suites under a folder",
        ["test", "test tests/shapes-tests.lid -- --tag=fast"],
    ),
    "check": (
        "find the mistakes in files or folders, without running them",
        ["check sources/", "check --library-path packages/ sources/"],
    ),
    "steps": (
        "show the expansion one rewrite at a time",
        ["steps -e 'a[i] := b | c'", "steps --html lesson.html shapes.dylan"],
    ),
    "explain": ("show the lesson for a rule, or list the lessons", ["explain", "explain ':='"]),
    "equiv": (
        "say whether fragments mean the same",
        ["equiv 'f(x) := g()' 'f-setter(g(), x)'"],
    ),
    "repl": ("start a listener", ["repl"]),
    "lsp": ("start the language server, for an editor", ["lsp"]),
    "playground": ("write a static site that expands and runs Dylan", ["playground --serve site/"]),
}


def command_module(name: str) -> ModuleType:
    return import_module(f"desugar.cli.{name}")


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """The result's `parser` is the command's own, for reporting a wrong command line."""
    arguments, passed_on = _joined(arguments), []
    command = next((word for word in arguments[:1] if word in _COMMANDS), None)
    if command is None and arguments[:1] in ([], ["-h"], ["--help"], ["--version"]):
        overview = _overview()
        overview.parse_args(arguments)
        overview.exit(2, overview.format_help())
    parser = _parser(command or "expand")
    if parser.get_default("passes_arguments_on") and "--" in arguments:
        index = arguments.index("--")
        arguments, passed_on = arguments[:index], arguments[index + 1 :]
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
    commands = "\n".join(f"  {name:12}{summary}" for name, (summary, _) in _COMMANDS.items())
    parser = _new_parser(
        "desugar",
        "Lowers Dylan to a small core calculus, shows the result and runs it.\n\n"
        f"commands:\n{commands}\n\n{INPUT}\n`desugar COMMAND --help` lists a command's options.",
        [
            examples[index]
            for _, examples in _COMMANDS.values()
            for index in range(len(examples))[:2]
        ],
        usage="desugar [COMMAND] INPUT [OPTIONS]",
    )
    parser.add_argument("--version", action="version", version=f"desugar {VERSION}")
    return parser


def _parser(name: str) -> Any:
    summary, examples = _COMMANDS[name]
    parser = _new_parser(f"desugar {name}", f"{summary[0].upper()}{summary[1:]}.", examples)
    command_module(name).add_options(parser)
    return parser
