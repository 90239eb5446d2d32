"""Dylan values as a tool sees them. Each function here needs a program to be running."""

from typing import NamedTuple

from core.library.io.printer import Printer
from core.library.io.printing import show
from core.runtime.classes import Function, Value
from core.runtime.containers import Pair, String, Vector, make_list, string
from core.runtime.faults import Fault, Unwind
from core.runtime.functions import ANONYMOUS, info_of
from core.runtime.literals import literal_value
from core.runtime.program import current
from core.runtime.values import Symbol, identical, spread, symbol, values

__all__ = [
    "ANONYMOUS",
    "Fault",
    "Function",
    "Unwind",
    "Value",
    "identical",
    "literal_value",
    "show",
    "spread",
    "values",
]


class Arity(NamedTuple):
    required: int
    rest: bool
    keyed: bool
    gives_one_value: bool  # by its declaration


def builtin(name: str) -> Value:
    """None if the name cannot be used in a running program."""
    builtins = current().builtins
    return builtins[name] if name in builtins else None  # noqa: SIM401


def is_a(value: Value, class_name: str) -> bool:
    return bool(builtin(class_name).contains(value))


def arity_of(function: Function) -> Arity:
    signature = info_of(function).signature
    is_one = len(signature.results.required) == 1 and signature.results.rest is None
    return Arity(len(signature.required), signature.rest, signature.keys is not None, is_one)


def keyword_name(value: Value) -> str | None:
    return value.key if isinstance(value, Symbol) else None


def literal_kind(value: Value) -> str | None:
    """The kind of literal that could have made this collection, if any could."""
    return {Pair: "list", Vector: "vector", String: "string"}.get(type(value))


def from_python(data: object) -> Value:
    """A tuple stands for a list, and a list for a vector."""
    if isinstance(data, tuple):
        return make_list([from_python(item) for item in data])
    if isinstance(data, list):
        return Vector([from_python(item) for item in data])
    return string(data) if type(data) is str else data


def adopted(constant: Value) -> Value:
    """Another program's constant, as this one has it."""
    return symbol(constant.key) if isinstance(constant, Symbol) else constant


def glimpse(value: Value, elements: int) -> str:
    """A value in short, and without the program's `print-object` methods."""
    printer = Printer(budget=elements)
    printer.is_customised = False
    return printer.text(value)
