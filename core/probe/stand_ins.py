"""Objects, classes and methods that a tool adds to the running program."""

from collections.abc import Callable, Sequence

from core.library.io.stream_errors import STREAM
from core.library.io.streams import emit
from core.runtime import signals
from core.runtime.builtins import generic_of
from core.runtime.classes import OBJECT, Class, Function, Object, Type, Value
from core.runtime.functions import MethodInfo, checked_method
from core.runtime.program import current
from core.runtime.signatures import Signature
from core.runtime.slots import builtin_class
from core.runtime.types import Singleton


@Class("<unknown>", OBJECT).represented_by
class StandIn(Object):
    """An object that has only the methods that it is given."""

    __slots__ = ()


def add_method(name: str, on_stand_in: Sequence[bool], body: Function) -> None:
    """Add to a built-in generic function. `on_stand_in` says which arguments it specializes."""
    _add(name, tuple([StandIn.dylan_class if own else OBJECT for own in on_stand_in]), body)


def takes_any_objects(name: str) -> bool:
    """Whether a built-in generic function leaves all of its arguments open to methods."""
    required = generic_of(current().builtins[name]).signature.required
    return bool(required) and all(type is OBJECT for type in required)


def print_stand_ins(text_of: Callable[[Value], str]) -> None:
    types = (StandIn.dylan_class, STREAM)
    _add("print-object", types, lambda value, stream: emit(stream, text_of(value)))


def new_class(name: str, make: Function) -> Value:
    cls = builtin_class(name, OBJECT)
    _add("make", (Singleton(cls),), make)
    return cls


def new_condition(class_name: str, message: str) -> Value:
    return signals.simple_condition(current().builtins[class_name], message)


def _add(name: str, types: tuple[Type, ...], body: Function) -> None:
    generic = generic_of(current().builtins[name])
    wanted = generic.signature
    signature = Signature(types, wanted.rest, wanted.keys, wanted.keys is not None)
    generic.add(checked_method(MethodInfo(name, signature, lambda following: body)))
