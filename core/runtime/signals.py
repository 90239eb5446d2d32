"""The condition classes, and how a condition finds its handler (chapter 7)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, NoReturn

from core.runtime.builtins import call_builtin
from core.runtime.classes import OBJECT, SEQUENCE, STRING, TYPE, Function, Type, Value, class_of
from core.runtime.containers import Vector, string
from core.runtime.declare import shared_generic
from core.runtime.faults import DispatchFault, Fault, SealingFault, TypeFault, Unwind
from core.runtime.iteration import items_of, text_of
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS
from core.runtime.slots import Default, InstanceClass, Keyword, builtin_class, constant_slot
from core.runtime.values import one

CONDITION = builtin_class("<condition>", OBJECT, abstract=True)
SIMPLE_CONDITION = builtin_class("<simple-condition>", CONDITION)
SERIOUS_CONDITION = builtin_class("<serious-condition>", CONDITION, abstract=True)
ERROR = builtin_class("<error>", SERIOUS_CONDITION, abstract=True)
SIMPLE_ERROR = builtin_class("<simple-error>", ERROR, SIMPLE_CONDITION)
TYPE_ERROR = builtin_class("<type-error>", ERROR, SIMPLE_CONDITION)
DISPATCH_ERROR = builtin_class("<dispatch-error>", TYPE_ERROR, SIMPLE_ERROR)
SEALED_OBJECT_ERROR = builtin_class("<sealed-object-error>", ERROR, SIMPLE_CONDITION)
STACK_OVERFLOW_ERROR = builtin_class("<stack-overflow-error>", SIMPLE_ERROR)
ARITHMETIC_ERROR = builtin_class("<arithmetic-error>", SIMPLE_ERROR)
DIVISION_BY_ZERO_ERROR = builtin_class("<division-by-zero-error>", ARITHMETIC_ERROR)
ARITHMETIC_OVERFLOW_ERROR = builtin_class("<arithmetic-overflow-error>", ARITHMETIC_ERROR)
ARITHMETIC_UNDERFLOW_ERROR = builtin_class("<arithmetic-underflow-error>", ARITHMETIC_ERROR)
ARITHMETIC_DOMAIN_ERROR = builtin_class("<arithmetic-domain-error>", ARITHMETIC_ERROR)
WARNING = builtin_class("<warning>", CONDITION, abstract=True)
SIMPLE_WARNING = builtin_class("<simple-warning>", WARNING, SIMPLE_CONDITION)
RESTART = builtin_class("<restart>", CONDITION, abstract=True)
SIMPLE_RESTART = builtin_class("<simple-restart>", RESTART, SIMPLE_CONDITION)
ABORT = builtin_class("<abort>", RESTART)

default_handler = shared_generic("default-handler", CONDITION, results=ANY_RESULTS)

_NO_TEXT, _NO_ARGUMENTS = Default(function=lambda: string("")), Default(function=Vector)
GETTERS = (
    constant_slot(SIMPLE_CONDITION, "condition-format-string", "format-string", STRING, _NO_TEXT),
    constant_slot(
        SIMPLE_CONDITION, "condition-format-arguments", "format-arguments", SEQUENCE, _NO_ARGUMENTS
    ),
    constant_slot(TYPE_ERROR, "type-error-value", "value"),
    constant_slot(TYPE_ERROR, "type-error-expected-type", "type", TYPE),
)
RESTART.keywords["condition"] = Keyword()


class Handler(NamedTuple):
    """What `let handler` establishes.

    `Program.handlers` is None or `(outer, describe, *parts)`, where `describe(*parts)` is the
    innermost handler. So establishing one costs a tuple, and signalling pays for the rest.
    """

    type: Type
    function: Function
    test: Function | None = None
    init_arguments: Value = None


class Unhandled(Unwind, Exception):
    """A serious condition that no handler took. The machine fills in `frames`."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message
        self.frames: list[Any] = []


def active_handlers() -> Iterator[Handler]:
    link = current().handlers
    while link is not None:
        yield link[1](*link[2:])
        link = link[0]


def signal(condition: Value) -> Value:
    program = current()
    if program.on_signal is not None:
        program.on_signal(condition)
    return _offer(condition, program.handlers)


def _offer(condition: Value, link: Any) -> Value:
    while link is not None:
        handler: Handler = link[1](*link[2:])
        link = link[0]
        if handler.type.contains(condition) and (
            handler.test is None or one(handler.test(condition)) is not False
        ):
            break
    else:
        return default_handler(condition)
    return handler.function(condition, lambda: _offer(condition, link))


def error(condition: Value) -> NoReturn:
    signal(condition)
    halt(condition, " (a handler returned, but an error cannot be resumed)")


def halt(condition: Value, remark: str = "") -> NoReturn:
    """End the program, as there is no debugger to enter."""
    program = current()
    if program.halted:  # describing a condition has failed, and this is why
        reason = condition.format_string if SIMPLE_CONDITION.contains(condition) else string("")
        raise Unhandled(f"an unhandled condition could not be described: {text_of(reason)}")
    program.halted, program.handlers = True, None
    text = one(call_builtin("condition-to-string", condition))
    raise Unhandled((text_of(text) if STRING.contains(text) else describe(condition)) + remark)


def describe(condition: Value) -> str:
    """The message of a condition."""
    format_message = current().builtins.format_message
    if SIMPLE_CONDITION.contains(condition) and (text := text_of(condition.format_string)):
        return format_message(text, items_of(condition.format_arguments))
    if TYPE_ERROR.contains(condition) and hasattr(condition, "value") & hasattr(condition, "type"):
        return format_message("%= is not of type %=", [condition.value, condition.type])
    return f"a condition of class {class_of(condition).name}"


def simple_condition(cls: InstanceClass, text: Value, arguments: Sequence[Value] = ()) -> Value:
    """An instance of a built-in condition class. Python strings become Dylan strings."""
    condition: Value = cls.layout().python()
    condition.format_string, *items = (
        string(part) if type(part) is str else part for part in (text, *arguments)
    )
    condition.format_arguments = Vector(items)
    return condition


_FAULT_CLASSES = {
    TypeFault: TYPE_ERROR,
    DispatchFault: DISPATCH_ERROR,
    SealingFault: SEALED_OBJECT_ERROR,
}


def condition_for(raised: Exception) -> Value:
    """The condition that stands for a Python exception."""
    match raised:
        case Fault():
            cls = _FAULT_CLASSES.get(type(raised), SIMPLE_ERROR)
            condition = simple_condition(cls, raised.format_string, raised.arguments)
            if isinstance(raised, TypeFault):
                condition.value, condition.type = raised.value, raised.expected
            return condition
        case ZeroDivisionError():
            return simple_condition(DIVISION_BY_ZERO_ERROR, "division by zero")
        case OverflowError():
            return simple_condition(ARITHMETIC_OVERFLOW_ERROR, "a number is too large")
        case RecursionError():
            text = "stack overflow: calls are nested too deeply, so this recursion may have no end"
            return simple_condition(STACK_OVERFLOW_ERROR, text)
        case MemoryError():
            return simple_condition(SIMPLE_ERROR, "out of memory")
    return simple_condition(SIMPLE_ERROR, "a built-in function failed: %s", [str(raised)])
