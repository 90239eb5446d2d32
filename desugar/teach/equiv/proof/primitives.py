"""What the prover knows of the built-in functions. The others are unknown calls like any other."""

from __future__ import annotations

from collections.abc import Sequence

from core.probe.values import (
    Fault,
    arity_of,
    builtin,
    is_a,
    literal_value,
    spread,
)
from desugar.teach.equiv.fragments import QUIET
from desugar.teach.equiv.proof import terms
from desugar.teach.equiv.proof.outside import Outside
from desugar.teach.equiv.proof.terms import FALSE, Constant, Term, Unknown, Values, constant, single
from desugar.teach.equiv.worlds import UNNAMED
from desugar.teach.spelling import is_class_name

# No program can change what these do with numbers.
_ARITHMETIC = (
    *("+", "-", "*", "negative", "=", "<", "<=", "abs", "zero?", "positive?", "negative?"),
    *("even?", "odd?", "min", "max", "modulo", "remainder", "floor/", "truncate/"),
)
_ONE_VALUE = (
    *("<=", "min", "max", "list", "vector", "pair", "head", "tail", "first", "second"),
    *("third", "random"),
)
_MIRRORED = {">": "<", ">=": "<="}
_MAX_OPERAND = 2**64


class Primitives:
    def __init__(self, outside: Outside) -> None:
        self._outside = outside
        self._case = outside.case
        self._builtin = outside.prover.builtin

    def is_true(self, term: Term) -> bool:
        return isinstance(term, terms.Own) or not self._case.identical(term, FALSE)

    def call(self, function: Constant, arguments: Sequence[Term]) -> Values:
        match function.name, [self._case.resolve(argument) for argument in arguments]:
            case "values", given:
                return Values(tuple(given))
            case "identity", [value]:
                return single(value)
            case "~", [value]:
                return _boolean(not self.is_true(value))
            case "==", [left, right]:
                return _boolean(self._identical(left, right))
            case "~==", [left, right]:
                return _boolean(not self._identical(left, right))
            case "~=", [_, _]:
                return _boolean(not self.is_true(self.call(self._builtin("="), arguments).at(0)))
            case (">" | ">=") as name, [left, right]:
                return self.call(self._builtin(_MIRRORED[name]), [right, left])
            case "instance?", [value, type]:
                self.check_is_type(type)
                return _boolean(self._is_instance(value, type))
            case name, given if name in _ARITHMETIC and (folded := _folded(function, given)):
                return folded
        return self._unknown_call(function, arguments)

    def check(self, value: Term, type: Term | None) -> None:
        if type is not None and not self._is_instance(value, type):
            self._outside.call(UNNAMED, "type error", value, type, returns=False)

    def check_is_type(self, type: Term) -> None:
        point = type.point if isinstance(type, Unknown) else None
        if not (point and point.kind == "name" and is_class_name(point.name)):
            self.check(type, self._builtin("<type>"))

    def _unknown_call(self, function: Constant, arguments: Sequence[Term]) -> Values:
        name = function.name or UNNAMED
        results = self._outside.call(
            name, function, *arguments, quiet=name in QUIET, returns=name != "error"
        )
        if self._outside.gives_new_value(name, arguments):
            return single(arguments[0])
        if name in ("=", "<", "<="):  # the manual has their methods give a boolean
            return _boolean(self.is_true(results.at(0)))
        if name in _ONE_VALUE or arity_of(function.value).gives_one_value:
            return single(results.at(0))
        return Values((), results)

    def _identical(self, left: Term, right: Term) -> bool:
        if not isinstance(left, terms.Own) and not isinstance(right, terms.Own):
            return self._case.identical(left, right)
        if left is not right and {type(left), type(right)} == {terms.Collection}:
            raise terms.NoProof("equal literals may or may not be one object")
        if Unknown not in (type(left), type(right)):
            return left is right
        left, right = map(self._outside.passed_out, (left, right))
        return self._case.identical(left, right, may_be_floats=False)

    def _is_instance(self, value: Term, type: Term) -> bool:
        value, type = self._case.resolve(value), self._case.resolve(type)
        if isinstance(type, terms.Singleton):
            return self._identical(value, type.value)
        if isinstance(type, Constant) and is_a(type.value, "<type>"):
            if type.value is builtin("<object>"):
                return True
            if isinstance(value, Constant):
                return bool(type.value.contains(value.value))
            if isinstance(value, terms.Closure):
                return bool(type.value.covers(builtin("<method>")))
            if isinstance(value, terms.Collection):
                return bool(type.value.contains(literal_value(value.node)))
        passed_out = self._outside.passed_out
        return not self._case.decide("is not of type", passed_out(value), passed_out(type))


def _boolean(truth: bool) -> Values:
    return single(constant(truth))


def _folded(function: Constant, arguments: Sequence[Term]) -> Values | None:
    numbers = [each.value for each in arguments if isinstance(each, Constant)]
    if len(numbers) < len(arguments) or not all(is_a(n, "<real>") for n in numbers):
        return None
    if not all(abs(number) < _MAX_OPERAND for number in numbers):
        return None
    try:
        return Values(tuple(map(constant, spread(function.value(*numbers)))))
    except (Fault, ArithmeticError, TypeError):  # a call that fails is left as a call
        return None
