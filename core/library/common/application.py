"""The running program's name, its arguments and its end."""

import re

from core.runtime.classes import FUNCTION, INTEGER, STRING, Function, Value
from core.runtime.containers import Vector, string
from core.runtime.declare import Declarations
from core.runtime.faults import Exit
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.values import values

library = Declarations("common-extensions")

library.function("application-name")(lambda: string(current().name))
library.function("application-filename")(lambda: False)  # there is no executable file
library.function("application-arguments")(lambda: Vector(list(map(string, current().arguments))))


@library.function("exit-application", INTEGER)
def _(status: int) -> Value:
    raise Exit(status % 256)


@library.function("register-application-exit-function", FUNCTION)
def _(function: Function) -> Value:
    current().exit_functions.append(function)
    return ()


@library.function("tokenize-command-line", STRING)
def _(line: Value) -> Value:
    """Double quotes group. Backslashes are special only before one, where each pair gives one."""
    words: list[str] = []
    in_quotes = in_word = False
    for slashes, quote, other in re.findall(r'(?s)(\\*)(")|(.)', text_of(line)):
        if other.isspace() and not in_quotes:
            in_word = False
            continue
        if not in_word:
            words.append("")
            in_word = True
        pairs, is_escaped = divmod(len(slashes), 2)
        words[-1] += other + "\\" * pairs + quote * is_escaped
        in_quotes ^= bool(quote) and not is_escaped
    return values(*map(string, words or [""]))
