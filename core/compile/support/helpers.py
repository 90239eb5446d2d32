"""What compiled code calls, by these names, for the work that is not worth writing out in place."""

import math
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from itertools import repeat
from types import FunctionType

from core.compile.support.delayed import Delayed, failing, improper
from core.compile.support.unboxed import Wrapped, boxed_call, unboxed_call
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, TYPE, Function, Type, Value
from core.runtime.containers import (
    EMPTY,
    MAX_SIZE,
    Deque,
    Pair,
    Range,
    StretchyVector,
    String,
    Table,
    Vector,
    make_list,
    string,
)
from core.runtime.control import Escape, exit_procedure, intercept, leave, new_handler
from core.runtime.faults import Fault
from core.runtime.functions import NextMethod, callee, method_info, next_method_value
from core.runtime.iteration import list_items
from core.runtime.literals import literal_value
from core.runtime.program import current
from core.runtime.signals import Handler
from core.runtime.signatures import Results, check_keywords
from core.runtime.types import Singleton
from core.runtime.values import CHARACTERS, ROUNDER, Single, identical, one, spread


def identity(value: Value) -> Value:
    return value


def stuck_at(start: int, stop: int) -> Iterable[int]:
    """What `range` would be with a step of zero."""
    return repeat(start) if start < stop else ()


def as_type(value: Value) -> Value:
    return TYPE.check(value, "a type")


def padded_values(results: Value, count: int) -> tuple[Value, ...]:
    return (spread(results) + (False,) * count)[:count]


def split_values(results: Value, count: int) -> tuple[Value, ...]:
    """So many values, and then a tuple of the others."""
    return *padded_values(results, count), spread(results)[count:]


def fit_values(results: Value, name: str, rest: Type, *required: Type) -> Value:
    return Results(required, rest).fit(results, name)


def handler_from(keywords: Sequence[str], kind: Value, *parts: Value) -> Handler:
    return new_handler(kind, dict(zip(keywords, parts, strict=False)), parts[-1])


def unchecked_next(following: NextMethod) -> Function:
    """The next method, for arguments that are known to suit it."""
    if following is False:
        return lambda *arguments: callee(False)
    unchecked: Function = getattr(following, "unchecked", following)
    return unchecked


def body_of(method: Function) -> Function:
    link = method_info(method).link
    return method if link is None else link(False)


def leads_to(body: Function, function: Function, *arguments: Value) -> bool:
    """Whether a call would run `body`. If so, its arguments have been checked."""
    if GENERIC_FUNCTION.contains(function):
        return generic_of(function).select_body(arguments) is body
    if body_of(function) is not body:
        return False
    info = method_info(function)
    info.signature.check_call(info.name, arguments)
    return True


_BY_OWN_NAME = (
    *(identity, as_type, padded_values, split_values, fit_values, handler_from, unchecked_next),
    *(leads_to, literal_value, make_list, exit_procedure, intercept, leave, callee, one),
    *(next_method_value, Pair, Vector, Singleton, Escape),
    *(String, StretchyVector, Deque, Table, Range, str, list),
    *(type, tuple, len, abs, divmod, iter, next, range, chr, ord, int, float, round),
    *(list_items, enumerate, string, Delayed, failing, improper, check_keywords, reversed),
    *(stuck_at, identical, Handler, Single, Wrapped, boxed_call, unboxed_call),
    *(Exception, Fault, AttributeError, IndexError, KeyError, TypeError, ValueError),
)

# All of Python that compiled code can name. Each Dylan name has a `#` in it, so is none of these.
HELPERS: dict[str, Value] = {
    **{helper.__name__: helper for helper in _BY_OWN_NAME},
    "CHARACTERS": CHARACTERS,
    "KeyOrTypeError": (LookupError, TypeError),  # a string that has been changed is no key
    "NotUnboxed": (TypeError, ValueError),
    "rounder": ROUNDER,
    "FLOATS": frozenset({float, Single}),
    "FunctionType": FunctionType,
    "MAX_SIZE": MAX_SIZE,
    "math": math,
    "anonymous": lambda: False,  # in a message, for a method that was never made
    "EMPTY": EMPTY,
}


def _from_io(file: str, name: str) -> Callable[[], Value]:
    return lambda: getattr(import_module(f"core.library.io.{file}"), name)


# These wait for their first use, as most programs need not import them.
LATE_HELPERS: dict[str, Callable[[], Value]] = {
    "ABSENT": _from_io("media", "ABSENT"),
    "SEQUENCE_STREAMS": _from_io("sequence_streams", "SEQUENCE_STREAMS"),
    "text_stream": _from_io("sequence_streams", "text_stream"),
    "NotQuick": _from_io("directives", "NOT_QUICK"),
    "quick_formats": lambda: current().state(_from_io("quick_formats", "QuickFormats")()),
}
