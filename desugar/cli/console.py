"""What the commands share: their input, their diagnostics and their use of colour."""

import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO, TypeVar

from desugar.diagnostics import Diagnostic
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import Input
from desugar.reader.decode import decode

T = TypeVar("T")

INPUT = "INPUT is one or more .dylan files, a .lid file, - for standard input, or -e CODE."


class UsageError(Exception):
    """A wrong command line."""


def colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def report(diagnostic: Diagnostic) -> None:
    sys.stdout.flush()
    print(diagnostic.render(colour(sys.stderr)), file=sys.stderr)


def add_inputs(parser: ArgumentParser) -> None:
    parser.description = f"{parser.description}\n{INPUT}"
    add = parser.add_argument
    add("inputs", nargs="*", metavar="INPUT", help="the files to read")
    add("-e", dest="code", metavar="CODE", help="take the program from the command line")


def inputs_of(options: Namespace) -> list[Input]:
    if (options.code is None) == (not options.inputs):
        problem = "give either files or -e CODE" if options.inputs else "there is nothing to read"
        raise UsageError(f"{problem}\nINPUT is .dylan files, a .lid file, - or -e CODE")
    if options.code is not None:
        return [decode("<command line>", os.fsencode(options.code))]
    return [_input(name) for name in options.inputs]


def _input(name: str) -> Input:
    if name == "-":
        return decode("<stdin>", sys.stdin.buffer.read())
    if os.path.isdir(name):
        raise UsageError(f"{name} is a folder\nname its files or its .lid, or use `desugar check`")
    if not os.path.exists(name) and not Path(name).suffix:
        raise UsageError(
            f"`{name}` is neither a command nor a file\n"
            "for code, write -e CODE; for the commands, see `desugar --help`"
        )
    return Path(name)


def add_engine(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--engine", choices=("compiled", "reference"), help="the default is compiled"
    )


def add_library_path(parser: ArgumentParser) -> None:
    help = "look here for used libraries; may be repeated"
    parser.add_argument(
        "--library-path", type=Path, action="append", default=[], metavar="DIR", help=help
    )


def workspace_of(options: Namespace, running: bool = False) -> Workspace:
    for folder in options.library_path:
        if not folder.is_dir():
            raise UsageError(f"--library-path {folder} is not a folder")
    return Workspace(options.library_path, running, home=Path())


def cache_folder() -> Path | None:
    """Where the core of used libraries is kept between runs, if anywhere."""
    if "DESUGAR_CACHE" in os.environ:
        return Path(os.environ["DESUGAR_CACHE"]) if os.environ["DESUGAR_CACHE"] else None
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(caches, "desugar") if os.path.isabs(caches) else None


@contextmanager
def lasting(load: Callable[[], T]) -> Iterator[T]:
    """A program's trees last as long as it runs, so the garbage collector need not search them."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        loaded = load()
    finally:
        if was_collecting:
            gc.enable()
    gc.freeze()
    try:
        yield loaded
    finally:
        gc.unfreeze()
