"""How a file of built-ins declares its Dylan names.

A Python signature gives the Dylan one: keyword-only parameters are `#key`, `*rest` is `#rest`,
and `**others` is `#all-keys`. A method whose first parameter is `next_method` is given one.
Declaring only takes notes, to keep start-up short: a function is made when it is used.
After a change to what a file declares, run `python -m core.library.indexing`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import add, eq, ge, gt, le, lt, mul, ne, sub
from threading import RLock
from typing import TypeVar
from weakref import WeakSet

from core.runtime.classes import GENERIC_FUNCTION, OBJECT, Class, Function, Type, Value
from core.runtime.dispatch import Advice, Generic, no_advice
from core.runtime.faults import Fault
from core.runtime.functions import (
    FunctionInfo,
    MethodInfo,
    NextMethod,
    checked_method,
    next_method_value,
    with_info,
)
from core.runtime.program import current
from core.runtime.signatures import (
    ANY_RESULTS,
    ONE_RESULT,
    Results,
    Signature,
    keyword_indexes,
    keyword_of,
)
from core.runtime.values import NUMBER_TYPES

F = TypeVar("F", bound=Function)

_VARARGS, _VARKEYWORDS = 0x04, 0x08  # as in `inspect`

# As the manual says, a program cannot change what these do with built-in numbers.
SEALED_ON_NUMBERS = ("+", "-", "*", "=", "<", "negative", "abs", "zero?", "positive?", "negative?")

# So on two numbers these are Python's operators.
ON_NUMBERS: dict[str, Function] = {
    **{"+": add, "-": sub, "*": mul},
    **{"=": eq, "~=": ne, "<": lt, ">": gt, "<=": le, ">=": ge},
}


class SharedGeneric(FunctionInfo):
    """A built-in generic function. Each program has its own `Generic` for it."""

    __slots__ = ("_copies", "advise", "methods")
    dylan_class = GENERIC_FUNCTION
    _lock = RLock()  # one thread may import a file while another runs a program

    def __init__(self, name: str, signature: Signature) -> None:
        super().__init__(name, signature)
        self.methods: list[Callable[[], Function]] = []
        self.advise: Advice = no_advice
        self._copies: WeakSet[Generic] | None = None

    def add(self, create: Callable[[], Function]) -> None:
        with self._lock:
            self.methods.append(create)
            for generic in self._copies or ():
                generic.add_builtin(create())

    def supply(self, generic: Generic) -> None:
        """Give a program's copy the methods so far, and those of files that are imported later."""
        generic.is_builtin, generic.advise = True, self.advise
        with self._lock:
            for create in self.methods:
                generic.add_builtin(create())
            self._copies = self._copies or WeakSet()
            self._copies.add(generic)


def shared_generic(
    name: str,
    *required: Type,
    rest: bool = False,
    keys: Sequence[str] | None = None,
    all_keys: bool = False,
    results: Results = ONE_RESULT,
) -> Function:
    """A built-in generic function, which Python can call."""
    mandatory = None if keys is None and not all_keys else tuple(keys or ())
    shared = SharedGeneric(name, Signature(required, rest, mandatory, all_keys, results))
    return with_info(_dispatcher(shared), shared)


class Declarations:
    """What one file declares for one Dylan module. The file keeps it in a global variable."""

    def __init__(self, module: str) -> None:
        self.module = module
        self.names: dict[str, Callable[[], Value]] = {}
        self.variables: dict[str, str] = {}  # the kind of each
        self.methods: list[tuple[SharedGeneric, Callable[[], Function]]] = []

    def constant(self, name: str, value: Value) -> None:
        self.names[name] = lambda: value

    def variable(self, name: str, create: Callable[[], Value], per_thread: bool = False) -> None:
        """A name whose value is made for each program, or each thread, when it is first used."""
        self.names[name] = create
        self.variables[name] = "thread-variable" if per_thread else "variable"

    def classes(self, *classes: Class) -> None:
        for cls in classes:
            self.constant(cls.name, cls)

    def generics(self, *functions: Value) -> None:
        """Declare generic functions that the object system made."""
        for function in functions:
            self.constant(function.info.name, function)

    def function(
        self, name: str, *types: Type, keys: Mapping[str, Type] | None = None
    ) -> Callable[[F], F]:
        """Declare a function that is not generic. Parameters beyond `types` take any object."""

        def declare(python: F) -> F:
            self.names[name] = partial(builtin_method, name, python, types, keys)
            return python

        return declare

    def generic(
        self,
        name: str,
        *required: Type,
        rest: bool = False,
        keys: Sequence[str] | None = None,
        all_keys: bool = False,
        results: Results = ONE_RESULT,
    ) -> Function:
        """Declare a generic function, and return it for Python to call."""
        function = shared_generic(
            name, *required, rest=rest, keys=keys, all_keys=all_keys, results=results
        )
        self.constant(name, function)
        return function

    def method(
        self, generic: Value, *types: Type, keys: Mapping[str, Type] | None = None
    ) -> Callable[[F], F]:
        """Declare a method. Parameters beyond `types` have the generic function's types."""

        def declare(python: F) -> F:
            shared = generic.info
            create = partial(builtin_method, shared.name, python, types, keys, shared.signature)
            shared.add(create)
            self.methods.append((shared, create))
            return python

        return declare


def advice(generic: Value) -> Callable[[F], F]:
    """Declare, in a generic function's own file, what it advises when no method applies."""

    def declare(python: F) -> F:
        generic.info.advise = python
        return python

    return declare


def _dispatcher(shared: SharedGeneric) -> Function:
    if operate := ON_NUMBERS.get(shared.name):
        return lambda a, b: (
            operate(a, b)
            if type(a) in NUMBER_TYPES and type(b) in NUMBER_TYPES
            else current().generics[shared].cache[type(a)][type(b)](a, b)
        )
    match len(shared.signature.required), shared.signature.fixed:
        case 1, True:
            return lambda a: current().generics[shared].cache[type(a)](a)
        case 2, True:
            return lambda a, b: current().generics[shared].cache[type(a)][type(b)](a, b)
        case 3, True:
            return lambda a, b, c: (
                current().generics[shared].cache[type(a)][type(b)][type(c)](a, b, c)
            )
        case 1, False:
            return lambda a, *more: current().generics[shared].cache[type(a)](a, *more)
        case 2, False:
            return lambda a, b, *more: (
                current().generics[shared].cache[type(a)][type(b)](a, b, *more)
            )
    return lambda *arguments: current().generics[shared].lookup(arguments)(*arguments)


def builtin_method(
    name: str,
    python: Function,
    types: tuple[Type, ...] = (),
    key_types: Mapping[str, Type] | None = None,
    generic: Signature | None = None,
) -> Function:
    """A Python function as a Dylan method."""
    code = python.__code__
    uses_next = code.co_argcount > 0 and code.co_varnames[0] == "next_method"
    count = code.co_argcount - uses_next
    names = code.co_varnames[code.co_argcount : code.co_argcount + code.co_kwonlyargcount]
    parameters = {keyword_of(parameter): parameter for parameter in names}
    rest, all_keys = bool(code.co_flags & _VARARGS), bool(code.co_flags & _VARKEYWORDS)
    keyed = bool(parameters) or all_keys or (generic is not None and generic.keys is not None)
    signature = Signature(
        types + (generic.required if generic else (OBJECT,) * count)[len(types) :],
        rest,
        tuple(parameters) if keyed else None,
        all_keys,
        generic.results if generic else ANY_RESULTS,
    )
    body = python
    if keyed and (parameters or all_keys or not rest):
        body = KeywordBody(name, python, parameters, key_types or {}).function()

    def link(following: NextMethod) -> Function:
        if not uses_next:
            return body
        return lambda *arguments: body(next_method_value(following, arguments), *arguments)

    info = MethodInfo(name, signature, link, uses_next)
    if not (generic or keyed or types):
        return with_info(_copy(python), info)
    return checked_method(info)


def _copy(python: Value) -> Function:
    copied: Function = type(python)(python.__code__, python.__globals__, closure=python.__closure__)
    return copied


class KeywordBody:
    """Passes Dylan's keyword arguments to Python's. A `*rest` parameter gets all of them too."""

    def __init__(
        self, name: str, python: Function, parameters: Mapping[str, str], types: Mapping[str, Type]
    ) -> None:
        self.name = name
        self.python = python
        self.parameters = parameters  # by keyword
        self.types = types
        self.count = python.__code__.co_argcount
        self.takes_rest = bool(python.__code__.co_flags & _VARARGS)
        self.needed = [
            key for key, p in parameters.items() if p not in (python.__kwdefaults__ or ())
        ]

    def role(self, key: str) -> str:
        return f"the {key}: argument of {self.name}"

    def function(self) -> Function:
        python, count, is_optional = self.python, self.count, not self.needed
        plans: dict[tuple[Value, ...], list[tuple[int, str, Type | None]]] = {}

        def body(*arguments: Value) -> Value:
            if len(arguments) == count and is_optional:
                return python(*arguments)
            keywords = arguments[count::2]
            if keywords not in plans:
                plans[keywords] = self._plan(keywords)
            options = {}
            for index, parameter, expected in plans[keywords]:
                value = options[parameter] = arguments[index]
                if expected is not None and not expected.contains(value):
                    expected.check(value, self.role(keyword_of(parameter)))
            return python(*(arguments if self.takes_rest else arguments[:count]), **options)

        vars(body).update(keyword_body=self, without_keywords=python if is_optional else body)
        return body

    def _plan(self, keywords: Sequence[Value]) -> list[tuple[int, str, Type | None]]:
        """For each parameter that these keywords give: its argument's index, its name and type."""
        indexes = keyword_indexes(keywords)
        for key in self.needed:
            if key not in indexes:
                raise Fault("%s needs the keyword argument %s:", self.name, key)
        return [
            (self.count + indexes[key], parameter, self.types.get(key))
            for key, parameter in self.parameters.items()
            if key in indexes
        ]
