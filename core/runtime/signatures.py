"""Parameter lists: what a function accepts and returns, and congruency (chapter 6)."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cache

from core.runtime.classes import OBJECT, Type, Value
from core.runtime.faults import Fault, TypeFault
from core.runtime.types import is_subtype
from core.runtime.values import Symbol, spread, symbol, values


class Results:
    """A result declaration. `rest` is None if it has no `#rest`."""

    __slots__ = ("required", "rest")

    def __init__(self, required: tuple[Type, ...], rest: Type | None = None) -> None:
        self.required = required
        self.rest = rest

    def fit(self, results: Value, name: str) -> Value:
        """What a body returned, padded or cut to the declared number and checked."""
        given = spread(results)
        count = len(self.required)
        given += (False,) * (count - len(given))
        if self.rest is None:
            given = given[:count]
        for index, value in enumerate(given):
            expected = self.required[index] if index < count else self.rest
            if expected is not None and not expected.contains(value):
                raise TypeFault(value, expected, result_role(name))
        return values(*given)


ANY_RESULTS = Results((), OBJECT)
ONE_RESULT = Results((OBJECT,))


def result_role(name: str) -> str:
    return f"a result of {name}"


def argument_role(name: str) -> str:
    return f"this argument of {name}"


class Signature:
    """`keys` is None without `#key`."""

    __slots__ = ("all_keys", "keys", "required", "rest", "results")

    def __init__(
        self,
        required: tuple[Type, ...],
        rest: bool = False,
        keys: tuple[str, ...] | None = None,
        all_keys: bool = False,
        results: Results = ANY_RESULTS,
    ) -> None:
        self.required = required
        self.rest = rest
        self.keys = keys
        self.all_keys = all_keys
        self.results = results

    @property
    def fixed(self) -> bool:
        return self.keys is None and not self.rest

    @property
    def shape(self) -> str:
        """What congruent parameter lists have in common, in words."""
        extra = " and #key" if self.keys is not None else " and #rest" if self.rest else ""
        return count_of(len(self.required), "required parameter") + extra

    def check_count(self, name: str, given: int) -> None:
        needed = len(self.required)
        if given < needed or (given > needed and self.fixed):
            raise wrong_count(name, needed, given)

    def check_call(self, name: str, arguments: Sequence[Value]) -> None:
        """Check the arguments of a method that is called directly."""
        if len(arguments) != len(self.required):
            self.check_count(name, len(arguments))
        for index, expected in enumerate(self.required):
            if expected is not OBJECT and not expected.contains(arguments[index]):
                raise TypeFault(arguments[index], expected, argument_role(name))
        if self.keys is not None:
            permitted = None if self.all_keys else self.keys
            check_keywords(name, arguments[len(self.required) :], permitted)


def count_of(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def wrong_count(name: str, needed: int, given: int) -> Fault:
    if given < needed:
        return Fault("too few arguments in this call of %s: it needs %d more", name, needed - given)
    return Fault("too many arguments in this call of %s: it takes %d, not %d", name, needed, given)


def check_keywords(name: str, options: Sequence[Value], permitted: Collection[str] | None) -> None:
    """Check the arguments after the required ones. With `permitted` None, any keyword will do."""
    for keyword in options[::2]:
        if type(keyword) is not Symbol:
            raise Fault("%s was given %= where a keyword belongs", name, keyword)
        if permitted is not None and keyword.key not in permitted:
            known = ", ".join(f"{key}:" for key in sorted(permitted)) or "none"
            message = "%s does not take the keyword %s: (it takes %s)"
            raise Fault(message, name, keyword.name, known)
    if len(options) % 2:
        raise Fault("%s was given the keyword %s: with no value", name, options[-1].name)


def keyword_values(options: Sequence[Value]) -> dict[str, Value]:
    """Checked keyword arguments by name. Of two with one keyword, the leftmost counts."""
    given, index = {}, len(options)
    while index:
        index -= 2
        given[options[index].key] = options[index + 1]
    return given


def keyword_indexes(keywords: Sequence[Value]) -> dict[str, int]:
    """Where the value of each of these keywords is, among the keyword arguments."""
    return {keyword.key: 2 * n + 1 for n, keyword in reversed(list(enumerate(keywords)))}


def keywords(**options: Value) -> list[Value]:
    """Keyword arguments for a call of a Dylan function: `f(x, *keywords(size=3))`."""
    arguments: list[Value] = []
    for name, value in options.items():
        arguments += symbol(keyword_of(name)), value
    return arguments


@cache
def keyword_of(parameter: str) -> str:
    """The keyword for a Python name: `from_` is `from:`, and `remove_if_p` is `remove-if?:`."""
    name = parameter.removesuffix("_").replace("_", "-")
    return name[:-2] + "?" if name.endswith("-p") else name


def incongruence(generic: Signature, method: Signature) -> tuple[Value, ...] | None:
    """Why a method does not fit a generic function, as a format string and its arguments."""
    return parameter_incongruence(generic, method) or result_incongruence(
        generic.results, method.results
    )


def parameter_incongruence(generic: Signature, method: Signature) -> tuple[Value, ...] | None:
    if generic.shape != method.shape:
        return "the method has %s, and the generic function has %s", method.shape, generic.shape
    for own, allowed in zip(method.required, generic.required, strict=True):
        if not is_subtype(own, allowed):
            return "its parameter type %= is not a subtype of %=", own, allowed
    for key in generic.keys or ():
        if key not in (method.keys or ()) and not method.all_keys:
            return "it does not take the mandatory keyword %s:", key
    return None


def result_incongruence(generic: Results, method: Results) -> tuple[Value, ...] | None:
    if method is ANY_RESULTS:  # as in Open Dylan, it takes the generic function's declaration
        return None
    extra = len(method.required) - len(generic.required)
    if extra < 0 or (generic.rest is None and (extra or method.rest is not None)):
        return "the generic function declares %s", count_of(len(generic.required), "result")
    declared = method.required + (() if method.rest is None else (method.rest,))
    for index, own in enumerate(declared):
        allowed = generic.required[index] if index < len(generic.required) else generic.rest
        if allowed is not None and not is_subtype(own, allowed):
            return "its result type %= is not a subtype of %=", own, allowed
    return None
