"""Generic functions: their methods, and caches of the choice among them (chapter 6)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from core.runtime import classes
from core.runtime.classes import Function, Type, Value, class_of
from core.runtime.faults import DispatchFault, Fault, SealingFault
from core.runtime.functions import (
    FunctionInfo,
    NextMethod,
    checking_keywords,
    checking_next,
    fitting_results,
    info_of,
    method_info,
    with_info,
)
from core.runtime.signatures import (
    ANY_RESULTS,
    Signature,
    check_keywords,
    incongruence,
    parameter_incongruence,
    result_incongruence,
)
from core.runtime.specificity import is_applicable, sort_methods, specializers
from core.runtime.types import is_equivalent, is_subtype
from core.runtime.value_dispatch import Distinction, by_value, distinguish

Cache = defaultdict[type, Any]  # one level for each argument; the last holds functions
Adapter = Callable[[Function], Function]
Advice = Callable[..., str | None]  # what to write instead of a call that no method applies to


def no_advice(*arguments: Value) -> None:
    return None


class Selection(NamedTuple):
    """What a generic function does with the arguments to which certain methods apply."""

    body: Function  # the first method's, linked to the next
    fitted: Function  # the same, giving the results that the generic function declares
    entry: Function  # that, behind a check of the keywords
    keywords: frozenset[str] | None  # those that the methods permit; None for all


# The selections made so far for arguments of certain Python types, and what tells them apart.
_Choices = tuple[Distinction | None, dict[object, Selection]]


class Generic(FunctionInfo):
    """One program's methods of one generic function."""

    dylan_class = classes.GENERIC_FUNCTION

    def __init__(self, name: str, signature: Signature) -> None:
        super().__init__(name, signature)
        self.methods: list[Function] = []
        self.own_methods: list[Function] = []  # those that are not built in
        self.sealed_domains: Sequence[tuple[Type, ...]] = ()
        self.define_later_methods: Callable[[], bool] = lambda: False
        self.may_be_a_method = False  # to reflection, while it has just one: see `core.dialect`
        self.is_builtin = False  # if so, a method may declare any results, and they are fitted
        self.advise: Advice = no_advice
        self.on_change: list[Callable[[], None]] = []
        self._count = len(signature.required)
        self._choices: dict[type | tuple[type, ...], _Choices] = {}
        self.cache = self.new_cache(range(self._count))

    def add(self, method: Function) -> Function | None:
        """Add a program's method, and return the one that it replaces."""
        signature = info_of(method).signature
        compare = parameter_incongruence if self.is_builtin else incongruence
        if reason := compare(self.signature, signature):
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
        self.forget()

    def remove(self, method: Function) -> None:
        self._refuse_sealed(specializers(method))
        self.methods.remove(method)
        if method in self.own_methods:
            self.own_methods.remove(method)
        self.forget()

    def find(self, types: Sequence[Type]) -> Function | None:
        if len(types) != self._count:
            return None
        matches = (m for m in self.methods if all(map(is_equivalent, specializers(m), types)))
        return next(matches, None)

    def applicable(self, arguments: Sequence[Value]) -> list[Function]:
        return [method for method in self.methods if is_applicable(method, arguments)]

    def sort(
        self, applicable: Sequence[Function], arguments: Sequence[Value]
    ) -> tuple[list[Function], list[Function]]:
        """The methods in order, and those that are ambiguous.

        How the built-in methods divide their work is no concern of a program's. So its own method
        wins a tie with one of them, except in a domain that is sealed against it.
        """
        favoured = self.own_methods
        for domain in self.sealed_domains:
            if all(each.contains(value) for each, value in zip(domain, arguments, strict=False)):
                favoured = [method for method in applicable if method not in self.own_methods]
        return sort_methods(applicable, arguments, favoured)

    def select(self, arguments: Sequence[Value]) -> Selection:
        """Choose the methods for a call, or signal that there are none."""
        if len(arguments) != self._count:
            self.signature.check_count(self.name, len(arguments))
        distinction, selections = self._choices_for(arguments)
        key = distinction and distinction.key_of(arguments)
        if key in selections:
            return selections[key]
        applicable = self.applicable(arguments)
        if applicable:
            return selections.setdefault(key, self._combine(applicable, arguments))
        if self.define_later_methods():
            return self.select(arguments)
        fault = self._no_method(arguments[: self._count])
        if cure := self.advise(*arguments[: self._count]):
            fault.format_string += "; %s"
            fault.arguments += (cure,)
        raise fault

    def select_body(self, arguments: Sequence[Value]) -> Function:
        """The body to run for a call, once its keywords have been checked."""
        selection = self.select(arguments)
        if self.signature.keys is not None:
            permitted = None if self.signature.all_keys else selection.keywords
            check_keywords(self.name, arguments[self._count :], permitted)
        return selection.body

    def lookup(self, arguments: Sequence[Value]) -> Function:
        """The function that carries out a call with these arguments."""
        return self.select(arguments).entry

    def new_cache(self, positions: Sequence[int], adapt: Adapter | None = None) -> Cache:
        """A cache of the function to call, by the Python types of the arguments at `positions`.

        No method may specialize on any other position. A caller that always passes the same
        keywords gives `adapt`: they are then checked once, and it may improve on the body.
        """

        def entry_for(arguments: Sequence[Value]) -> Function:
            if adapt is None:
                return self.select(arguments).entry
            self.select_body(arguments)
            return adapt(self.select(arguments).fitted)

        def miss(*arguments: Value) -> Value:
            entry = entry_for(arguments)
            distinction = self._choices_for(arguments)[0]
            level = cache
            for position in positions[:-1]:
                level = level[type(arguments[position])]
            level[type(arguments[positions[-1]])] = (
                entry if distinction is None else by_value(distinction, entry_for, self.signature)
            )
            return entry(*arguments)

        def new_level(depth: int) -> Cache:
            return defaultdict(lambda: miss if depth <= 1 else new_level(depth - 1))

        cache = new_level(len(positions))
        self.on_change.append(cache.clear)
        return cache

    def _refuse_sealed(self, types: Sequence[Type]) -> None:
        if any(all(map(is_subtype, types, domain)) for domain in self.sealed_domains):
            text = f"the methods of %s on {_slots(types)} are sealed"
            raise SealingFault(text, self.name, *types)

    def forget(self) -> None:
        """Drop all that has been worked out from the methods."""
        self._choices.clear()
        for clear in self.on_change:
            clear()

    def _choices_for(self, arguments: Sequence[Value]) -> _Choices:
        types = type(arguments[0]) if self._count == 1 else (*map(type, arguments[: self._count]),)
        if types not in self._choices:
            self._choices[types] = distinguish(self.methods, arguments), {}
        return self._choices[types]

    def _combine(self, applicable: Sequence[Function], arguments: Sequence[Value]) -> Selection:
        ordered, ambiguous = self.sort(applicable, arguments)
        body = self._link(ordered, ambiguous)
        assert body is not False
        signatures = [info_of(method).signature for method in applicable]
        keywords = None
        if not any(signature.all_keys for signature in signatures):
            keywords = frozenset(key for signature in signatures for key in signature.keys or ())
        declared = info_of(ordered[0]).signature.results if ordered else self.signature.results
        if result_incongruence(self.signature.results, declared):
            body = fitting_results(body, self)
        fitted = entry = body
        if declared is ANY_RESULTS:
            fitted = entry = fitting_results(body, self)
        if self.signature.keys is not None:
            entry = checking_keywords(entry, self, None if self.signature.all_keys else keywords)
        return Selection(body, fitted, entry, keywords)

    def _link(self, ordered: Sequence[Function], ambiguous: Sequence[Function]) -> NextMethod:
        if not ordered:
            return self._ambiguity(ambiguous) if ambiguous else False
        info = method_info(ordered[0])
        following = self._link(ordered[1:], ambiguous) if info.uses_next else False
        if following is not False and len(ordered) > 1:
            following = checking_next(following, info_of(ordered[1]))
        return ordered[0] if info.link is None else info.link(following)

    def _no_method(self, required: Sequence[Value]) -> Fault:
        text = f"no method of %s is applicable to {_slots(required)}"
        expected = specializers(self.methods[0]) if len(self.methods) == 1 else ()
        for types in (self.signature.required, expected):
            for specializer, argument in zip(types, required, strict=False):
                if not specializer.contains(argument):
                    return DispatchFault(argument, specializer, Fault(text, self.name, *required))
        text += f", of class {_slots(required)}"
        return Fault(text, self.name, *required, *map(class_of, required))

    def _ambiguity(self, methods: Sequence[Function]) -> Function:
        slots = _slots(self.signature.required)
        text = f"the call of %s on {slots} is ambiguous between the methods on "
        text += " and ".join([slots] * len(methods))
        types = [specializer for method in methods for specializer in specializers(method)]

        def refuse(*arguments: Value) -> Value:
            raise Fault(text, self.name, *arguments[: self._count], *types)

        return refuse


def _slots(items: Sequence[object]) -> str:
    return "(" + ", ".join(["%="] * len(items)) + ")"


def generic_function(generic: Generic, adapt: Adapter | None = None) -> Function:
    """The generic function as a value. For `adapt`, see `Generic.new_cache`."""
    signature = generic.signature
    cache = generic.new_cache(range(len(signature.required)), adapt) if adapt else generic.cache
    quick: dict[tuple[int, bool], Function] = {
        (1, True): lambda a: cache[type(a)](a),
        (2, True): lambda a, b: cache[type(a)][type(b)](a, b),
        (3, True): lambda a, b, c: cache[type(a)][type(b)][type(c)](a, b, c),
        (1, False): lambda a, *more: cache[type(a)](a, *more) if more else cache[type(a)](a),
        (2, False): lambda a, b, *more: (
            cache[type(a)][type(b)](a, b, *more) if more else cache[type(a)][type(b)](a, b)
        ),
    }

    def general(*arguments: Value) -> Value:
        return generic.lookup(arguments)(*arguments)

    return with_info(quick.get((len(signature.required), signature.fixed), general), generic)
