"""`desugar playground`"""

import sys
from argparse import ArgumentParser, Namespace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from desugar.cli.console import UsageError

if TYPE_CHECKING:
    from http.server import HTTPServer

ON_MAIN_THREAD = True

_USUAL_PORT = 8000  # a browser keeps a reader's work by the address


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help="where to write the site")
    add("--serve", action="store_true", help="then serve it on 127.0.0.1, until Ctrl-C")
    add("--port", type=int, metavar="N", help=f"for --serve: {_USUAL_PORT}, or else any free port")


def main(options: Namespace) -> int:
    if options.port is not None and not (options.serve and 0 <= options.port < 65536):
        raise UsageError("--port goes with --serve, and takes a number from 0 to 65535")
    if not options.serve:
        _build(options.folder)
        print(f"The playground is in {options.folder}. Copy it to any web host, or add --serve.")
        return 0
    with _server(options.folder, options.port) as server:
        _build(options.folder)
        address = f"http://{server.server_address[0]!s}:{server.server_port}/"
        print(f"The playground is at {address} (Ctrl-C stops serving it)", flush=True)
        server.serve_forever()
    return 0


def _build(folder: Path) -> None:
    from desugar.playground.site import STAGES, BuildError, build

    numbers = count(1)
    try:
        build(folder, lambda stage: print(f"[{next(numbers)}/{STAGES}] {stage}", file=sys.stderr))
    except BuildError as error:
        raise UsageError(error) from None


def _server(folder: Path, port: int | None) -> "HTTPServer":
    from desugar.playground.serving import server_for

    try:
        return server_for(folder, _USUAL_PORT if port is None else port)
    except OSError as error:
        if port is None:
            return server_for(folder)
        raise UsageError(f"cannot serve on port {port}: {error.strerror}") from None
