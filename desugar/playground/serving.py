"""Serves a folder to this machine alone."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

HOST = "127.0.0.1"


class _Handler(SimpleHTTPRequestHandler):
    # The system's own table of types may be wrong about these, as Windows' often is.
    extensions_map = {".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm"}

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # the site may be built again
        super().end_headers()

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:
            self.close_connection = True  # the page was closed while it was loading

    def log_message(self, format: str, *arguments: object) -> None:
        pass


def server_for(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """Port 0 is any that is free. Raises OSError if the port cannot be had."""
    return ThreadingHTTPServer((HOST, port), partial(_Handler, directory=str(folder)))
