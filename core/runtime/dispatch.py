"""Generic functions: their methods, the order of those, and caches of the choice (chapter 6)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from types import FunctionType
from typing import Any

from core.runtime import classes
from core.runtime.classes import OBJECT, Class, Function, Type, Value, class_of
from core.runtime.faults import Fault, SealingFault
from core.runtime.functions import FunctionInfo, NextMethod, info_of, method_info, with_info
from core.runtime.signatures import ANY_RESULTS, Signature, check_keywords, incongruence
from core.runtime.types import Singleton, Subclass, is_equivalent, is_subtype

Cache = defaultdict[type, Any]  # one level for each argument; the last holds functions


class Generic(FunctionInfo):
    """One program's methods of one generic function."""

    dylan_class = classes.GENERIC_FUNCTION

    def __init__(self, name: str, signature: Signature) -> None:
        super().__init__(name, signature)
        self.methods: list[Function] = []
        self.own_methods: list[Function] = []  # those that are not built in
        self.sealed_domains: Sequence[tuple[Type, ...]] = ()
        self.find_more_methods: Callable[[], bool] = lambda: False
        self._caches: list[Cache] = []
        self._chains: dict[tuple[Function, ...], Function] = {}
        self.cache = self.new_cache(range(len(signature.required)))

    def add(self, method: Function) -> Function | None:
        """Add a program's method, and return the one that it replaces."""
        signature = info_of(method).signature
        if reason := incongruence(self.signature, signature):
            text, *arguments = reason
            raise Fault("this method is not congruent with %s: " + text, self.name, *arguments)
        self._refuse_sealed(signature.required)
        replaced = self.find(signature.required)
        if replaced is not None:
            self.remove(replaced)
        self.own_methods.append(method)
        self.add_builtin(method)
        return replaced

    def add_builtin(self, method: Function) -> None:
        self.methods.append(method)
        self._forget()

    def remove(self, method: Function) -> None:
        self._refuse_sealed(specializers(method))
        self.methods.remove(method)
        if method in self.own_methods:
            self.own_methods.remove(method)
        self._forget()

    def find(self, types: Sequence[Type]) -> Function | None:
        if len(types) != len(self.signature.required):
            return None
        matches = (m for m in self.methods if all(map(is_equivalent, specializers(m), types)))
        return next(matches, None)

    def applicable(self, arguments: Sequence[Value]) -> list[Function]:
        return [method for method in self.methods if is_applicable(method, arguments)]

    def new_cache(self, positions: Sequence[int]) -> Cache:
        """A cache of the function to call, by the Python types of the arguments at `positions`.

        At each other position, the caller always passes one type, or no method specializes.
        """

        def miss(*arguments: Value) -> Value:
            entry = self._entry(arguments)
            level = cache
            for position in positions[:-1]:
                level = level[type(arguments[position])]
            level[type(arguments[positions[-1]]) if positions else object] = entry
            return entry(*arguments)

        def new_level(depth: int) -> Cache:
            return defaultdict(lambda: miss if depth <= 1 else new_level(depth - 1))

        cache = new_level(len(positions))
        self._caches.append(cache)
        return cache

    def lookup(self, arguments: Sequence[Value]) -> Function:
        """The function that carries out a call with these arguments."""
        self.signature.check_count(self.name, len(arguments))
        entry: Any = self.cache
        for argument in arguments[: len(self.signature.required)]:
            entry = entry[type(argument)]
        found: Function = entry if self.signature.required else entry[object]
        return found

    def _refuse_sealed(self, types: Sequence[Type]) -> None:
        if any(all(map(is_subtype, types, domain)) for domain in self.sealed_domains):
            text = "the methods of %s on (" + ", ".join(["%="] * len(types)) + ") are sealed"
            raise SealingFault(text, self.name, *types)

    def _forget(self) -> None:
        self._chains.clear()
        for cache in self._caches:
            cache.clear()

    def _entry(self, arguments: Sequence[Value]) -> Function:
        """The function to call for all arguments that have the Python types of these."""
        open_tests = [
            (position, specializer)
            for method in self.methods
            for position, specializer in _open_tests(method, arguments)
        ]
        if not open_tests:
            return self._chain(arguments)
        chains: dict[object, Function] = {}
        key_of = _distinguisher(open_tests, arguments)

        def by_value(*arguments: Value) -> Value:
            key = key_of(arguments)
            if key not in chains:
                chains[key] = self._chain(arguments)
            return chains[key](*arguments)

        return by_value

    def _chain(self, arguments: Sequence[Value]) -> Function:
        """The applicable methods, linked together, behind a check of the keywords."""
        applicable = self.applicable(arguments)
        if not applicable:
            return self._no_method
        ordered, ambiguous = sort_methods(applicable, arguments)
        key = (*ordered, self._no_method, *ambiguous)
        if key not in self._chains:
            chain = self._link(ordered, ambiguous)
            assert chain is not False
            self._chains[key] = self._checking_keywords(chain, applicable)
        return self._chains[key]

    def _link(self, ordered: Sequence[Function], ambiguous: Sequence[Function]) -> NextMethod:
        if not ordered:
            return self._ambiguity(ambiguous) if ambiguous else False
        info = method_info(ordered[0])
        following = self._link(ordered[1:], ambiguous) if info.uses_next else False
        if following is not False and len(ordered) > 1:
            following = _checking_arguments(following, ordered[1])
        body = info.link(following)
        results, name = self.signature.results, self.name
        if results is ANY_RESULTS or info.signature.results is not ANY_RESULTS:
            return body
        return lambda *arguments: results.fit(body(*arguments), name)

    def _checking_keywords(self, chain: Function, applicable: Sequence[Function]) -> Function:
        if self.signature.keys is None:
            return chain
        signatures = [self.signature, *(info_of(method).signature for method in applicable)]
        permitted = permitted_keywords(signatures)
        name, count = self.name, len(self.signature.required)

        def check(*arguments: Value) -> Value:
            if len(arguments) > count:
                check_keywords(name, arguments[count:], permitted)
            return chain(*arguments)

        return check

    def _no_method(self, *arguments: Value) -> Value:
        if self.find_more_methods():
            return self.lookup(arguments)(*arguments)
        required = arguments[: len(self.signature.required)]
        slots = ", ".join(["%="] * len(required))
        text = f"no method of %s is applicable to ({slots}), of class ({slots})"
        raise Fault(text, self.name, *required, *map(class_of, required))

    def _ambiguity(self, methods: Sequence[Function]) -> Function:
        slots = "(" + ", ".join(["%="] * len(self.signature.required)) + ")"
        text = f"the call of %s on {slots} is ambiguous between the methods on "
        text += " and ".join([slots] * len(methods))
        types = [specializer for method in methods for specializer in specializers(method)]

        def refuse(*arguments: Value) -> Value:
            raise Fault(text, self.name, *arguments[: len(self.signature.required)], *types)

        return refuse


def generic_function(generic: Generic) -> Function:
    """The generic function as a value."""
    cache, signature = generic.cache, generic.signature
    by_count: dict[int, Function] = {
        1: lambda a: cache[type(a)](a),
        2: lambda a, b: cache[type(a)][type(b)](a, b),
        3: lambda a, b, c: cache[type(a)][type(b)][type(c)](a, b, c),
    }
    if signature.fixed and len(signature.required) in by_count:
        return with_info(by_count[len(signature.required)], generic)
    return with_info(lambda *arguments: generic.lookup(arguments)(*arguments), generic)


def specializers(function: Function) -> tuple[Type, ...]:
    return info_of(function).signature.required


def is_applicable(method: Function, arguments: Sequence[Value]) -> bool:
    pairs = zip(specializers(method), arguments, strict=False)
    return all(specializer.contains(argument) for specializer, argument in pairs)


def permitted_keywords(signatures: Sequence[Signature]) -> frozenset[str] | None:
    if any(signature.all_keys for signature in signatures):
        return None
    return frozenset(key for signature in signatures for key in signature.keys or ())


def sort_methods(
    applicable: Sequence[Function], arguments: Sequence[Value]
) -> tuple[list[Function], list[Function]]:
    """Those that precede all that follow them, and the rest from the first ambiguity on."""
    ordered, rest = [], list(applicable)
    while rest:
        best = rest[0]
        for method in rest[1:]:
            if _more_specific(method, best, arguments):
                best = method
        if not all(other is best or _more_specific(best, other, arguments) for other in rest):
            break
        ordered.append(best)
        rest.remove(best)
    return ordered, rest


def _more_specific(method: Function, other: Function, arguments: Sequence[Value]) -> bool:
    own, others = specializers(method), specializers(other)
    return any(map(_precedes, own, others, arguments)) and not any(
        map(_precedes, others, own, arguments)
    )


def _precedes(own: Type, other: Type, argument: Value) -> bool:
    if is_subtype(other, own):
        return False
    if isinstance(own, Class) and isinstance(other, Class):
        order = class_of(argument).precedence
        return order.index(own) < order.index(other)
    if isinstance(own, Subclass) and isinstance(other, Subclass):
        return bool(argument.precedence.index(own.base) < argument.precedence.index(other.base))
    return is_subtype(own, other)


def covers_type_of(specializer: Type, value: Value) -> bool | None:
    """Whether all values of the same Python type as `value` are of a type; None if some are."""
    if type(value) is not FunctionType:
        return specializer.covers(class_of(value))
    answer = specializer.covers(classes.METHOD)
    return answer if answer is specializer.covers(classes.GENERIC_FUNCTION) else None


def _open_tests(method: Function, arguments: Sequence[Value]) -> list[tuple[int, Type]]:
    """The specializers that the arguments' classes do not settle, unless one rules it out."""
    types = specializers(method)
    answers = list(map(covers_type_of, types, arguments))
    if False in answers:
        return []
    return [(index, types[index]) for index, answer in enumerate(answers) if answer is None]


def _distinguisher(
    tests: Sequence[tuple[int, Type]], arguments: Sequence[Value]
) -> Callable[[Sequence[Value]], object]:
    """A function of the arguments whose result settles all these tests."""
    first = tests[0][0]
    if all(position == first for position, _ in tests):
        if isinstance(arguments[first], Class):
            return lambda arguments: arguments[first]
        objects = [test.object for _, test in tests if isinstance(test, Singleton)]
        if len(objects) == len(tests):
            known = frozenset(objects)
            return lambda arguments: arguments[first] if arguments[first] in known else None
    return lambda arguments: tuple([test.contains(arguments[index]) for index, test in tests])


def _checking_arguments(body: Function, method: Function) -> Function:
    """A next method. It may be given other arguments than those that chose it."""
    info = info_of(method)
    own = info.signature
    lenient = Signature(own.required, own.rest, own.keys, all_keys=True)
    if own.fixed and all(specializer is OBJECT for specializer in own.required):
        return body

    def check(*arguments: Value) -> Value:
        lenient.check_call(info.name, arguments)
        return body(*arguments)

    check.unchecked = body  # type: ignore[attr-defined]
    return check
