"""A method that is compiled when it is first called, or once it has been called often enough."""

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import NamedTuple

from core.runtime.classes import Function, Value
from core.runtime.functions import MethodInfo, NextMethod, method_info, with_info

# Compiling a method takes about as long as interpreting it so many times.
INTERPRETED_CALLS = 40


class Cold(NamedTuple):
    """How to do without compiling at first. `forget` drops the bodies that callers have kept."""

    interpret: Callable[[], Function]
    forget: Callable[[], None]


class LazyMethod:
    """Dispatch and direct calls take the body from `link`, so they never meet the stand-in."""

    def __init__(
        self,
        info: MethodInfo,
        namespace: dict[str, Value],
        compile_method: Callable[[], Function],
        cold: Cold | None,
    ) -> None:
        self._compiled = cache(compile_method)
        self._cold = cold and Cold(cache(cold.interpret), cold.forget)
        self._calls = 0
        info.link = self._link
        self._stand_in = FunctionType(_stand_in.__code__, namespace)
        self._stand_in.__kwdefaults__ = {"find": self._for_stand_in}
        self.function = with_info(self._stand_in, info)

    def _for_one_call(self) -> Function:
        if cold := self._cold:
            self._calls += 1
            if self._calls <= INTERPRETED_CALLS:
                return cold.interpret()
            self._cold = None
            cold.forget()
        return self._compiled()

    def _link(self, following: NextMethod) -> Function:
        if self._cold:
            return lambda *arguments: _body(self._for_one_call(), following)(*arguments)
        return _body(self._compiled(), following)

    def _for_stand_in(self) -> Function:
        """If it can, the stand-in becomes the compiled method."""
        real, own = self._for_one_call(), self._stand_in
        if real.__closure__ is None and real.__globals__ is own.__globals__:
            own.__code__ = real.__code__
        elif not self._cold:
            own.__kwdefaults__ = {"find": self._compiled}
        return real


def _body(method: Function, following: NextMethod) -> Function:
    link = method_info(method).link
    return method if link is None else link(following)


def _stand_in(*arguments: Value, find: Callable[[], Function]) -> Value:
    return find()(*arguments)
