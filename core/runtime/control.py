"""The forms with a dynamic extent: exits, cleanups and handlers.

Each of them signals any fault from its body before it is itself undone: see `faults.py`.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from core.host.frames import note_faults
from core.runtime import signals
from core.runtime.classes import FUNCTION, SEQUENCE, TYPE, Function, Value
from core.runtime.faults import Fault, Unwind
from core.runtime.functions import ANONYMOUS
from core.runtime.program import current
from core.runtime.signals import Handler
from core.runtime.signatures import wrong_count
from core.runtime.values import values

Tag = list[bool]  # one entry into a block; it holds whether the block is still running

_HANDLER_ROOM = 500  # Python frames that the handler of a stack overflow can count on
_MAX_NESTED_FAULTS = 100


class Escape(Unwind):
    """A non-local exit on its way. Its `args` are the block's tag and the block's values."""


def leave(tag: Tag, results: Value) -> NoReturn:
    if not tag[0]:
        raise Fault("this exit procedure was called after its block had ended")
    raise Escape(tag, results)


def exit_procedure(tag: Tag) -> Function:
    return lambda *results: leave(tag, values(*results))


def signalling(body: Function, *arguments: Value) -> Value:
    try:
        return body(*arguments)
    except Exception as raised:
        intercept(raised)


def catching(tag: Tag, body: Function, *arguments: Value) -> Value:
    try:
        try:
            return body(*arguments)
        except Exception as raised:
            intercept(raised)
    except Escape as escape:
        if escape.args[0] is not tag:
            raise
        return escape.args[1]
    finally:
        tag[0] = False


def protecting(cleanup: Callable[[], Value], body: Function, *arguments: Value) -> Value:
    try:
        return body(*arguments)
    except Exception as raised:
        intercept(raised)
    finally:
        if not current().halted:
            cleanup()


def handling(handler: Handler, body: Function, *arguments: Value) -> Value:
    program = current()
    outer = program.handlers
    program.handlers = (outer, Handler, *handler)
    try:
        return body(*arguments)
    except Exception as raised:
        intercept(raised)
    finally:
        program.handlers = outer


def new_handler(kind: Value, options: dict[str, Value], function: Value) -> Handler:
    """A handler from the evaluated parts of a `let handler`."""
    TYPE.check(kind, "the condition type of a handler")
    FUNCTION.check(function, "a handler")
    if "test" in options:
        FUNCTION.check(options["test"], "the test of a handler")
    if "init-arguments" in options:
        SEQUENCE.check(options["init-arguments"], "the init-arguments of a handler")
    return Handler(kind, function, options.get("test"), options.get("init-arguments"))


def intercept(raised: Exception) -> NoReturn:
    """Signal a Python exception as a Dylan error, unless it is ending the program."""
    faults: list[Exception] = []
    while not isinstance(raised, Unwind | OSError):
        is_overflow = isinstance(raised, RecursionError)
        if is_overflow:
            _descend(_HANDLER_ROOM)  # too near the limit, this leaves it to a form further out
        condition = signals.condition_for(_explain(raised))
        if len(faults) >= _MAX_NESTED_FAULTS or (
            is_overflow and any(isinstance(fault, RecursionError) for fault in faults)
        ):
            signals.halt(condition, " (again, in a handler for it)")
        faults.append(raised)
        try:
            signals.error(condition)
        except Exception as further:  # a handler's own fault arises inside this form too
            raised = further
    current().halted = True
    note_faults(raised, faults)
    raise raised


def _descend(depth: int) -> None:
    """Some of the calls go through C, whose depth Python 3.12 limits apart."""
    if depth > _HANDLER_ROOM // 10:
        _descend(depth - 1)
    elif depth:
        partial(_descend, depth - 1)()


def _explain(raised: Exception) -> Exception:
    """Python checks argument counts and callability for nothing, but in its own words."""
    if type(raised) is not TypeError:
        return raised
    text = str(raised)
    if found := re.fullmatch(r"(.*)\(\) takes (\d+) positional .* but (\d+) w\w+ given", text):
        return wrong_count(_dylan_name(found[1]), int(found[2]), int(found[3]))
    if found := re.match(r"(.*)\(\) missing (\d+) required positional", text):
        return wrong_count(_dylan_name(found[1]), int(found[2]), 0)
    if text.endswith("object is not callable"):
        return Fault("something that is not a function was called")
    return raised


def _dylan_name(qualified: str) -> str:
    name = qualified.rpartition("<locals>.")[2].partition("#")[0]
    return ANONYMOUS if name == "<lambda>" else name
