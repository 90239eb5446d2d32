"""Methods. A Dylan function is a Python function, and its `info` says what Python cannot.

Keyword arguments are passed as Dylan passes them: a symbol and then a value, by position.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from types import FunctionType
from typing import ClassVar, Literal

from core.runtime.classes import FUNCTION, METHOD, OBJECT, Class, Function, Value
from core.runtime.faults import TypeFault
from core.runtime.signatures import ANY_RESULTS, Signature, check_keywords
from core.runtime.types import covers_type_of, remembering_test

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


def without_keywords(body: Function) -> Function:
    """What does the same as a method's body for a call that has only the required arguments."""
    return getattr(body, "without_keywords", body)


def checking(body: Function, name: str, signature: Signature) -> Function:
    """`body` behind a check of its arguments, which is skipped for Python types seen to pass."""
    count, is_fixed = len(signature.required), signature.fixed
    is_keyed, permitted = signature.keys is not None, None if signature.all_keys else signature.keys
    plain = without_keywords(body) if is_keyed else body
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
                    return plain(a)
                if is_keyed:
                    check_keywords(name, more, permitted)
                return body(a, *more)

        case 2, True:

            def chosen(a: Value, b: Value) -> Value:
                return body(a, b) if type(a) in first and type(b) in second else check(a, b)

        case 2, False:

            def chosen(a: Value, b: Value, *more: Value) -> Value:
                has_passed = type(a) in first and type(b) in second
                return plain(a, b) if has_passed and not more else check(a, b, *more)

        case 3, _:

            def chosen(a: Value, b: Value, c: Value, *more: Value) -> Value:
                has_passed = type(a) in first and type(b) in second and type(c) in third
                return plain(a, b, c) if has_passed and not more else check(a, b, c, *more)

        case _:
            chosen = check
    chosen.__qualname__ = name
    return chosen


def checking_next(body: Function, method: FunctionInfo) -> Function:
    """A next method, which may be given other arguments than those that chose it.

    A caller that knows its arguments to be good may call the result's `unchecked` instead.
    """
    own = method.signature
    lenient = Signature(own.required, own.rest, own.keys, all_keys=True)
    check = checking(body, method.name, lenient)
    vars(check)["unchecked"] = body
    return check


def fitting_results(body: Function, generic: FunctionInfo) -> Function:
    """A method's body, made to give the results that its generic function declares."""
    results, name = generic.signature.results, generic.name
    count = len(generic.signature.required) if generic.signature.fixed else None
    if results is ANY_RESULTS:
        return body
    passed: set[type] = set()  # the Python types of single values that fit as they are
    is_single = len(results.required) == 1
    fits = remembering_test(results.required[0], passed) if is_single else None

    def fit(returned: Value) -> Value:
        if type(returned) is not tuple and fits is not None and fits(returned):
            return returned
        return results.fit(returned, name)

    if count == 1:
        return lambda a: r if type(r := body(a)) in passed else fit(r)
    if count == 2:
        return lambda a, b: r if type(r := body(a, b)) in passed else fit(r)
    if count == 3:
        return lambda a, b, c: r if type(r := body(a, b, c)) in passed else fit(r)
    return lambda *arguments: r if type(r := body(*arguments)) in passed else fit(r)


def checking_keywords(
    body: Function, generic: FunctionInfo, permitted: frozenset[str] | None
) -> Function:
    name, count = generic.name, len(generic.signature.required)

    def check(*arguments: Value) -> Value:
        if len(arguments) > count:
            check_keywords(name, arguments[count:], permitted)
        return body(*arguments)

    plain = without_keywords(body)
    if count == 1:
        return lambda a, *more: check(a, *more) if more else plain(a)
    if count == 2:
        return lambda a, b, *more: check(a, b, *more) if more else plain(a, b)
    return check


def callee(value: Value) -> Function:
    if type(value) is not FunctionType:
        raise TypeFault(value, FUNCTION, "anything that is called")
    return value


def next_method_value(following: NextMethod, original: Sequence[Value]) -> Value:
    """What `#next` binds: called with no arguments, it passes on the original ones."""
    if following is False:
        return False
    return lambda *arguments: following(*(arguments or original))
