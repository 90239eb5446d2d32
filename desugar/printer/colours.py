"""Syntax colours for a terminal."""

from pygments import highlight
from pygments.formatters.terminal import TerminalFormatter
from pygments.lexers.dylan import DylanLexer


def highlighted(text: str) -> str:
    lexer = DylanLexer(stripnl=False, ensurenl=False)
    return str(highlight(text, lexer, TerminalFormatter(bg="dark")))
