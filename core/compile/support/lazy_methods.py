"""A method that is compiled when it is first called, or once it has been called often enough."""

from collections.abc import Callable
from functools import cache
from types import FunctionType

from core.runtime.classes import Function, Value
from core.runtime.functions import MethodInfo, NextMethod, method_info, with_info

# Compiling a method takes about as long as interpreting it so many times.
INTERPRETED_CALLS = 100


class LazyMethod:
    """Dispatch and direct calls take the body from `link`, so they never meet the stand-in."""

    def __init__(
        self,
        interpreted: Function,
        compile_method: Callable[[], Function],
        forget: Callable[[], None] | None,
        namespace: dict[str, Value],
    ) -> None:
        """With `forget`, which drops the bodies that callers have kept, it starts interpreted."""
        self._interpreted = interpreted
        self._compiled = cache(compile_method)
        self._forget = forget
        self._calls = 0
        known = method_info(interpreted)
        info = MethodInfo(known.name, known.signature, self._link, known.uses_next)
        self._stand_in = FunctionType(_stand_in.__code__, namespace)
        self._stand_in.__kwdefaults__ = {"find": self._for_stand_in}
        self.function = with_info(self._stand_in, info)

    def _for_one_call(self) -> Function:
        if forget := self._forget:
            self._calls += 1
            if self._calls <= INTERPRETED_CALLS:
                return self._interpreted
            self._forget = None
            forget()
        return self._compiled()

    def _link(self, following: NextMethod) -> Function:
        if self._forget:
            return lambda *arguments: _body(self._for_one_call(), following)(*arguments)
        return _body(self._compiled(), following)

    def _for_stand_in(self) -> Function:
        """If it can, the stand-in becomes the compiled method."""
        real, own = self._for_one_call(), self._stand_in
        if real.__closure__ is None and real.__globals__ is own.__globals__:
            own.__code__ = real.__code__
        elif not self._forget:
            own.__kwdefaults__ = {"find": self._compiled}
        return real


def _body(method: Function, following: NextMethod) -> Function:
    link = method_info(method).link
    return method if link is None else link(following)


def _stand_in(*arguments: Value, find: Callable[[], Function]) -> Value:
    return find()(*arguments)
