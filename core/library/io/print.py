"""The print and pprint modules. Blocks are never laid out: only mandatory newlines break a line."""

from core.library.io.directives import plain_text
from core.library.io.printer import (
    Printer,
    bound,
    captured,
    condition_to_string,
    print_message,
    print_object,
)
from core.library.io.streams import STREAM, UNSUPPLIED, emit
from core.runtime.classes import FUNCTION, INTEGER, OBJECT, SYMBOL, Function, Value, class_of
from core.runtime.containers import string
from core.runtime.declare import Declarations
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.signals import CONDITION, describe
from core.runtime.signatures import ANY_RESULTS

library = Declarations("print")
pprint = Declarations("pprint")

print_value = library.generic("print", OBJECT, OBJECT, keys=(), results=ANY_RESULTS)

pprint.variable("*default-line-length*", lambda: 80)
pprint.variable("*print-miser-width*", lambda: False)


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
    given = {
        "level": level,
        "length": length,
        "circle?": circle_p,
        "pretty?": pretty_p,
        "escape?": escape_p,
    }
    with bound({f"*print-{key}*": v for key, v in given.items() if v is not UNSUPPLIED}):
        return emit(stream, _printer().text(value))


@library.function("print-to-string")
def _(value: Value, *options: Value) -> Value:
    return string(captured(lambda stream: print_value(value, stream, *options)))


@library.method(print_object, OBJECT, STREAM)
def _(value: Value, stream: Value) -> Value:
    return emit(stream, _printer().builtin_text(value))


@library.method(print_message, OBJECT, STREAM)
def _(value: Value, stream: Value) -> Value:
    return emit(stream, plain_text(value))


@library.method(condition_to_string, CONDITION)
def _(condition: Value) -> Value:
    return string(describe(condition))


class _Identities(dict[object, tuple[int, Value]]):
    """A number for each object that has been printed with one. It keeps the object alive."""


@library.function("do-printing-object", OBJECT, STREAM, FUNCTION)
def _(
    value: Value, stream: Value, body: Function, *, type_p: Value = True, identity_p: Value = True
) -> Value:
    emit(stream, "{" if type_p is False else f"{{{class_of(value).name} ")
    body(stream)
    if identity_p is False:
        return emit(stream, "}")
    known = current().state(_Identities)
    number, _ = known.setdefault(id(value), (len(known) + 1, value))
    return emit(stream, f" {number}}}")


@pprint.function("pprint-logical-block", STREAM, keys={"body": FUNCTION})
def _(
    stream: Value,
    *,
    body: Function,
    prefix: Value = False,
    per_line_prefix: Value = False,
    suffix: Value = False,
    column: Value = 0,
) -> Value:
    for opening in prefix, per_line_prefix:
        emit(stream, "" if opening is False else text_of(opening))
    body(stream)
    return emit(stream, "" if suffix is False else text_of(suffix))


@pprint.function("pprint-newline", SYMBOL, STREAM)
def _(kind: Value, stream: Value) -> Value:
    return emit(stream, "\n" if kind.key == "mandatory" else "")


pprint.function("pprint-indent", SYMBOL, INTEGER, STREAM)(lambda kind, count, stream: ())
pprint.function("pprint-tab", SYMBOL, INTEGER, INTEGER, STREAM)(lambda kind, at, by, stream: ())
