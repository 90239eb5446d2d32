"""Where an entry ends."""

import re

from core.source import Source, Token
from desugar.diagnostics import DylanError
from desugar.modules.module import Module
from desugar.reader import kinds
from desugar.reader.errors.imbalance import Imbalance
from desugar.reader.lexer import tokenize
from desugar.reader.nesting import Nester

_NEEDS_MORE = (
    *(",", ".", "::", "=>", ":=", "=", "==", "~=", "~==", "<", ">", "<=", ">=", "+", "-"),
    *("*", "/", "^", "&", "|", "~", "define", "let", "local"),
)
_OPEN_TO_THE_END = re.compile(r'/\*|(?:#[rR]?)?"""')
_DECLARES_ONLY = re.compile(r"(let|define (\S+ )?(constant|variable)) (?!(.* )?=( |$))")


def is_incomplete(text: str, module: Module) -> bool:
    """Whether a bracket, statement, comment or multi-line string is open, or an operand is due."""
    # A last token that is never at fault tells a wrong closer from a missing one.
    source = Source("", text + "\n0")
    tokens = tokenize(source, 0, len(source.text), module)
    invalid = next((token for token in tokens if token.kind == kinds.INVALID), None)
    if invalid is not None:
        return _OPEN_TO_THE_END.match(text, invalid.start) is not None
    nester = Nester(tokens, 0, to_next_definition=False)
    try:
        nester.run()
    except DylanError as error:
        return isinstance(error, Imbalance) and nester.position == len(tokens)
    return _stops_short(tokens[:-1])


def _stops_short(tokens: list[Token]) -> bool:
    last_part = " ".join([token.text.lower() for token in tokens]).rpartition(";")[2].strip()
    is_outermost = not any(token.kind == kinds.END for token in tokens)
    return last_part.rpartition(" ")[2] in _NEEDS_MORE or bool(
        is_outermost and _DECLARES_ONLY.match(last_part)
    )
