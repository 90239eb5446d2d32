"""The print module."""

from core.library.io.directives import plain_message
from core.library.io.printer import (
    Printer,
    bracket,
    call_with,
    captured,
    condition_to_string,
    print_message,
    print_object,
)
from core.library.io.stream_errors import STREAM, UNSUPPLIED
from core.library.io.streams import emit
from core.runtime.classes import FUNCTION, OBJECT, Function, Value, class_of
from core.runtime.containers import string
from core.runtime.declare import Declarations
from core.runtime.program import current
from core.runtime.signals import CONDITION, describe
from core.runtime.signatures import ANY_RESULTS

library = Declarations("print")

print_value = library.generic("print", OBJECT, OBJECT, keys=(), results=ANY_RESULTS)


def _printer() -> Printer:
    return Printer(escape=current().builtins["*print-escape?*"] is not False)


@library.method(print_value, OBJECT, STREAM)
def _(
    value: Value,
    stream: Value,
    *,
    level: Value = UNSUPPLIED,
    length: Value = UNSUPPLIED,
    circle_p: Value = UNSUPPLIED,
    pretty_p: Value = UNSUPPLIED,
    escape_p: Value = UNSUPPLIED,
) -> Value:
    if level is length is circle_p is pretty_p is escape_p is UNSUPPLIED:
        _printer().write(value, stream)
        return ()
    given = {
        "level": level,
        "length": length,
        "circle?": circle_p,
        "pretty?": pretty_p,
        "escape?": escape_p,
    }
    variables = {f"*print-{key}*": each for key, each in given.items() if each is not UNSUPPLIED}
    call_with(variables, lambda: _printer().write(value, stream))
    return ()


@library.function("print-to-string")
def _(value: Value, *options: Value) -> Value:
    return string(captured(lambda stream: print_value(value, stream, *options)))


@library.method(print_object, OBJECT, STREAM)
def _(value: Value, stream: Value) -> Value:
    _printer().write_builtin(value, stream)
    return ()


@library.method(print_message, OBJECT, STREAM)
def _(value: Value, stream: Value) -> Value:
    piece = plain_message(value)
    if isinstance(piece, str):
        return emit(stream, piece)
    piece(stream)
    return ()


@library.method(condition_to_string, CONDITION)
def _(condition: Value) -> Value:
    return string(describe(condition))


class _Identities(dict[int, tuple[int, Value]]):
    """A number for each object that has been printed with one. It keeps the object alive."""


def _object_id(value: Value) -> int:
    known = current().state(_Identities)
    number, _ = known.setdefault(id(value), (len(known) + 1, value))
    return number


@library.function("do-printing-object", OBJECT, STREAM, FUNCTION)
def _(
    value: Value, stream: Value, body: Function, *, type_p: Value = True, identity_p: Value = True
) -> Value:
    def inside(inner: Value) -> None:
        emit(inner, "" if type_p is False else class_of(value).name + " ")
        body(inner)
        emit(inner, "" if identity_p is False else f" {_object_id(value)}")

    bracket(stream, "{", inside, "}")
    return ()
