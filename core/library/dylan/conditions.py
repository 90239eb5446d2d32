"""The functions that signal, handle and examine conditions (chapter 12)."""

from collections.abc import Sequence
from typing import NoReturn

from core.library.dylan.instances import make
from core.runtime import signals
from core.runtime.classes import FUNCTION, OBJECT, STRING, TYPE, Function, Type, Value
from core.runtime.containers import EMPTY, Vector
from core.runtime.control import Tag, catching, handling, leave
from core.runtime.declare import Declarations
from core.runtime.faults import Fault, TypeFault
from core.runtime.program import current
from core.runtime.signals import CONDITION, RESTART, Handler, default_handler, simple_condition
from core.runtime.signatures import ANY_RESULTS, keywords
from core.runtime.slots import InstanceClass
from core.runtime.types import union

library = Declarations("dylan")
common = Declarations("common-extensions")

library.classes(CONDITION, signals.SERIOUS_CONDITION, signals.ERROR, signals.SIMPLE_ERROR)
library.classes(signals.TYPE_ERROR, signals.SEALED_OBJECT_ERROR, signals.WARNING)
library.classes(signals.SIMPLE_WARNING, RESTART, signals.SIMPLE_RESTART, signals.ABORT)
library.generics(default_handler, *signals.GETTERS)
common.classes(signals.SIMPLE_CONDITION, signals.STACK_OVERFLOW_ERROR, signals.ARITHMETIC_ERROR)
common.classes(signals.DIVISION_BY_ZERO_ERROR, signals.ARITHMETIC_DOMAIN_ERROR)
common.classes(signals.ARITHMETIC_OVERFLOW_ERROR, signals.ARITHMETIC_UNDERFLOW_ERROR)
common.constant("<format-string-condition>", signals.SIMPLE_CONDITION)

restart_query = library.generic("restart-query", RESTART, results=ANY_RESULTS)
is_return_allowed = library.generic("return-allowed?", CONDITION)
library.generic("return-query", CONDITION, results=ANY_RESULTS)
library.generic("return-description", CONDITION)


def _condition(name: str, cls: InstanceClass, what: Value, arguments: Sequence[Value]) -> Value:
    """A condition as it stands, or one of class `cls` made from a format string."""
    if STRING.contains(what):
        return simple_condition(cls, what, arguments)
    if not CONDITION.contains(what):
        raise TypeFault(what, union([CONDITION, STRING]), f"this argument of {name}")
    if arguments:
        raise Fault("%s takes no format arguments after a condition", name)
    return what


def _report(kind: str, condition: Value) -> None:
    program = current()
    program.stdout.flush()
    program.stderr.write(f"{kind}: {signals.describe(condition)}\n")


@library.function("signal")
def _signal(what: Value, *arguments: Value) -> Value:
    return signals.signal(_condition("signal", signals.SIMPLE_WARNING, what, arguments))


@library.function("error")
def _error(what: Value, *arguments: Value) -> NoReturn:
    signals.error(_condition("error", signals.SIMPLE_ERROR, what, arguments))


@library.function("cerror", STRING)
def _cerror(description: Value, what: Value, *arguments: Value) -> Value:
    condition = _condition("cerror", signals.SIMPLE_ERROR, what, arguments)
    options = keywords(format_string=description, format_arguments=Vector([*arguments]))
    tag: Tag = [True]
    restart = Handler(
        signals.SIMPLE_RESTART, lambda restart, _: leave(tag, False), None, Vector(options)
    )
    return catching(tag, handling, restart, signals.error, condition)


@library.function("break")
def _break(*arguments: Value) -> bool:
    """With no debugger to enter, it reports and goes on."""
    if arguments:
        _report("break", _condition("break", signals.SIMPLE_WARNING, arguments[0], arguments[1:]))
    else:
        _report("break", simple_condition(signals.SIMPLE_WARNING, "a breakpoint was reached"))
    return False


@library.function("abort")
def _abort() -> NoReturn:
    signals.error(make(signals.ABORT))


@library.function("check-type", OBJECT, TYPE)
def _check_type(value: Value, expected: Type) -> Value:
    return expected.check(value)


@library.function("do-handlers", FUNCTION)
def _do_handlers(visit: Function) -> bool:
    for handler in signals.active_handlers():
        options = EMPTY if handler.init_arguments is None else handler.init_arguments
        visit(handler.type, handler.test or (lambda condition: True), handler.function, options)
    return False


@library.method(default_handler, CONDITION)
@library.method(is_return_allowed, CONDITION)
@library.method(restart_query, RESTART)
def _do_nothing(condition: Value) -> bool:
    return False


@library.method(default_handler, signals.SERIOUS_CONDITION)
def _halt(condition: Value) -> NoReturn:
    signals.halt(condition)


@library.method(default_handler, signals.WARNING)
def _warn(warning: Value) -> bool:
    _report("warning", warning)
    return False


@library.method(default_handler, RESTART)
def _refuse_restart(restart: Value) -> NoReturn:
    raise Fault("no handler is established for the restart %=", restart)
