"""Methods. A Dylan function is a Python function, and its `info` says what Python cannot.

Keyword arguments are passed as Dylan passes them: a symbol and then a value, by position.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from types import FunctionType
from typing import ClassVar, Literal

from core.runtime.classes import FUNCTION, METHOD, OBJECT, Class, Function, Value
from core.runtime.faults import TypeFault
from core.runtime.signatures import Signature, check_keywords
from core.runtime.types import covers_type_of

ANONYMOUS = "an anonymous method"
_VARARGS = 0x04  # inspect.CO_VARARGS

NextMethod = Function | Literal[False]


class FunctionInfo:
    __slots__ = ("name", "signature")
    dylan_class: ClassVar[Class]

    def __init__(self, name: str, signature: Signature) -> None:
        self.name = name
        self.signature = signature


class MethodInfo(FunctionInfo):
    """`link(next)` gives the method's body for a generic function, which checks the arguments.

    Only a body that `uses_next` is given the next method; it must pass it all the arguments.
    With no `link`, the method is its own body.
    """

    __slots__ = ("link", "uses_next")
    dylan_class = METHOD

    def __init__(
        self,
        name: str,
        signature: Signature,
        link: Callable[[NextMethod], Function] | None = None,
        uses_next: bool = False,
    ) -> None:
        super().__init__(name, signature)
        self.link = link
        self.uses_next = uses_next


def with_info(function: Value, info: FunctionInfo) -> Function:
    function.info = info
    function.__qualname__ = info.name  # for Python's complaint about an argument count
    described: Function = function
    return described


def info_of(function: Value) -> FunctionInfo:
    """A function with no `info` is a method with no types and no keywords."""
    info: FunctionInfo | None = getattr(function, "info", None)
    if info is not None:
        return info
    code = function.__code__
    signature = Signature((OBJECT,) * code.co_argcount, rest=bool(code.co_flags & _VARARGS))
    return MethodInfo(function.__doc__ or ANONYMOUS, signature)


def method_info(method: Function) -> MethodInfo:
    info = info_of(method)
    assert isinstance(info, MethodInfo)
    return info


def checked_method(info: MethodInfo) -> Function:
    """The method as a function that can be called directly."""
    assert info.link is not None
    return with_info(checking(info.link(False), info.name, info.signature), info)


def checking(body: Function, name: str, signature: Signature) -> Function:
    """`body` behind a check of its arguments, which is skipped for Python types seen to pass."""
    count, is_fixed = len(signature.required), signature.fixed
    is_keyed, permitted = signature.keys is not None, None if signature.all_keys else signature.keys
    passes: dict[tuple[type, ...], bool] = {}  # whether all required arguments of these types do
    first: set[type] = set()
    second: set[type] = set()
    third: set[type] = set()

    def check(*arguments: Value) -> Value:
        types = (*map(type, arguments[:count]),)
        if not passes.get(types) or (len(arguments) > count and (is_fixed or is_keyed)):
            signature.check_call(name, arguments)
            if types not in passes:
                passes[types] = all(map(covers_type_of, signature.required, arguments))
                if passes[types]:
                    first.update(types[:1])
                    second.update(types[1:2])
                    third.update(types[2:3])
        return body(*arguments)

    chosen: Function
    match count, is_fixed:
        case 1, True:

            def chosen(a: Value) -> Value:
                return body(a) if type(a) in first else check(a)

        case 1, False:

            def chosen(a: Value, *more: Value) -> Value:
                if type(a) not in first:
                    return check(a, *more)
                if not more:
                    return body(a)
                if is_keyed:
                    check_keywords(name, more, permitted)
                return body(a, *more)

        case 2, True:

            def chosen(a: Value, b: Value) -> Value:
                return body(a, b) if type(a) in first and type(b) in second else check(a, b)

        case 2, False:

            def chosen(a: Value, b: Value, *more: Value) -> Value:
                has_passed = type(a) in first and type(b) in second
                return body(a, b) if has_passed and not more else check(a, b, *more)

        case 3, _:

            def chosen(a: Value, b: Value, c: Value, *more: Value) -> Value:
                has_passed = type(a) in first and type(b) in second and type(c) in third
                return body(a, b, c) if has_passed and not more else check(a, b, c, *more)

        case _:
            chosen = check
    chosen.__qualname__ = name
    return chosen


def callee(value: Value) -> Function:
    if type(value) is not FunctionType:
        raise TypeFault(value, FUNCTION, "anything that is called")
    return value


def next_method_value(following: NextMethod, original: Sequence[Value]) -> Value:
    """What `#next` binds: called with no arguments, it passes on the original ones."""
    if following is False:
        return False
    return lambda *arguments: following(*(arguments or original))
