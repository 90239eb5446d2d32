"""A method that is compiled when it is first called."""

from collections.abc import Callable
from functools import cache
from types import FunctionType

from core.runtime.classes import Function, Value
from core.runtime.functions import MethodInfo, NextMethod, method_info, with_info


def lazy_method(
    info: MethodInfo, compile_method: Callable[[], Function], namespace: dict[str, Value]
) -> Function:
    """Dispatch and direct calls take the body from `link`, so they never meet the stand-in."""
    compiled = cache(compile_method)

    def link(following: NextMethod) -> Function:
        own = method_info(compiled()).link
        return compiled() if own is None else own(following)

    def first_call() -> Function:
        real = compiled()
        if real.__closure__ is None and real.__globals__ is namespace:
            method.__code__ = real.__code__
        else:
            method.__kwdefaults__ = {"find": compiled}
        return real

    info.link = link
    method = FunctionType(_stand_in.__code__, namespace)
    method.__kwdefaults__ = {"find": first_call}
    return with_info(method, info)


def _stand_in(*arguments: Value, find: Callable[[], Function]) -> Value:
    return find()(*arguments)
