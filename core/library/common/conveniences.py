"""Markers for missing values, small predicates, a few more types, and aids to debugging."""

from core.library.dylan.collections.access import Marker, element, missing, set_element
from core.library.io.printing import format_text
from core.library.io.stream_errors import UNSUPPLIED
from core.library.io.streams import emit
from core.runtime.classes import (
    BYTE_CHARACTER,
    CHARACTER,
    COLLECTION,
    FUNCTION,
    INTEGER,
    OBJECT,
    STRING,
    Class,
    Value,
)
from core.runtime.containers import string
from core.runtime.declare import Declarations
from core.runtime.functions import ANONYMOUS, info_of
from core.runtime.iteration import text_of
from core.runtime.program import current
from core.runtime.types import LimitedInteger, Union

library = Declarations("common-extensions")
extensions = Declarations("dylan-extensions")

library.constant("<bottom>", Union(()))
library.classes(BYTE_CHARACTER)
extensions.constant("<unicode-character>", CHARACTER)
extensions.constant("<abstract-integer>", INTEGER)
extensions.constant("<bit>", LimitedInteger(0, 1))
extensions.constant("<double-byte>", LimitedInteger(0, 65535))


def _declare_marker(name: str, marker: Marker) -> None:
    library.constant(f"$un{name}", marker)
    library.function(f"un{name}")(lambda: marker)
    library.function(f"un{name}?")(lambda value: value is marker)
    library.function(f"{name}?")(lambda value: value is not marker)


_declare_marker("supplied", UNSUPPLIED)
_declare_marker("found", Marker("unfound"))

extensions.constant("element-no-bounds-check", element)
extensions.constant("element-no-bounds-check-setter", set_element)
extensions.function("element-range-error", COLLECTION)(lambda source, key: missing(source, key))

library.function("true?")(lambda value: value is not False)
library.function("false?")(lambda value: value is False)
library.function("ignore")(lambda *variables: ())
library.function("ignorable")(lambda *variables: ())


@library.method(library.generic("debug-name", OBJECT))
def _(value: Value) -> Value:
    if isinstance(value, Class):
        return string(value.name)
    if FUNCTION.contains(value) and info_of(value).name != ANONYMOUS:
        return string(info_of(value).name)
    return False


@library.function("debug-message", STRING)
def _(control: Value, *arguments: Value) -> Value:
    text = format_text(text_of(control), arguments)
    return emit(current().builtins["*standard-error*"], text.removesuffix("\n") + "\n")
