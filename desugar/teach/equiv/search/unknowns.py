"""Real Dylan objects and functions to stand for the unknown ones, behaving as a world says."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from core.probe import stand_ins
from core.probe.values import (
    Function,
    Unwind,
    Value,
    arity_of,
    builtin,
    is_a,
    spread,
    values,
)
from desugar.teach.equiv.fragments import QUIET, Fragments
from desugar.teach.equiv.search.log import Kind, Line, Log
from desugar.teach.equiv.worlds import IS_FUNCTION, IS_TRUE, UNNAMED, Choice, Point, World
from desugar.teach.spelling import function_name, is_class_name

_OPERATORS = ("+", "-", "*", "/", "^", "=", "<")
# Methods on these would have to give something in particular, so unknown objects have none.
_NO_METHODS = ("as", "make", "initialize", "default-handler", "limited", "print-object")
_COLLECTION_LAST = ("choose", "choose-by", "reduce", "reduce1", "member?")


class Asked(NamedTuple):
    """A point that a run came upon after `line` lines. `sort` says which choices suit it."""

    label: str
    sort: str
    line: int


class OuterExit(Unwind):
    """A non-local exit to a block around the fragment."""


class Unknowns:
    def __init__(self, fragments: Fragments, world: World, log: Log) -> None:
        self.asked: dict[Point, Asked] = {}
        self.assign: Callable[[str, Value], None] = lambda name, value: None
        self.signalled: Value = None  # the latest condition from an unknown function
        self._fragments = fragments
        self._world = world
        self._log = log
        self._turns: Counter[str] = Counter()
        self._given: list[Function] = []  # the fragment's functions that unknown ones were passed
        self._made: set[Function] = set()
        self._callbacks = 0
        for name in dict.fromkeys([*fragments.builtins, "=", "<"]):
            self._adopt(name, builtin(name))
        stand_ins.print_stand_ins(log.text)

    def free_name(self, name: str) -> Value:
        point, label = Point("name", name), function_name(name)
        if is_class_name(name):
            choice = self._ask(point, label, "class")
            return (
                choice.make()
                if choice and choice.make
                else stand_ins.new_class(name, self._method("make"))
            )
        if name in self._fragments.called:
            return self._value(point, label, "function", IS_FUNCTION)
        return self._value(point, label)

    def logged(self, name: str) -> Function:
        """A built-in function whose calls are seen."""

        def function(*arguments: Value) -> Value:
            self._log.add(Line("call", f"calls {name}({self._log.arguments(arguments)})", name))
            return builtin(name)(*arguments)

        self._made.add(function)
        self._log.label(function, name)
        return function

    def probe(self, function: Function, occasion: str, name: str = "{method}") -> None:
        """Call a function of the fragment's, since nothing else can tell two of them apart."""
        self._callbacks += 1
        arity = arity_of(function)
        count = max(arity.required, arity.rest and not arity.keyed)
        arguments = [
            self._value(Point("argument", "", self._callbacks, i), self._argument_label(i))
            for i in range(count)
        ]
        self._log.add(Line("callback", f"{occasion}: {name}({self._log.arguments(arguments)})"))
        results = self._log.values(spread(function(*arguments)))
        self._log.add(Line("callback", f"gives back {results}"))

    def is_fragments(self, value: Value) -> bool:
        return is_a(value, "<function>") and value not in self._made

    def _argument_label(self, position: int) -> str:
        return f"arg{position + 1}" + (f"#{self._callbacks}" if self._callbacks > 1 else "")

    def _ask(self, point: Point, label: str, sort: str) -> Choice | None:
        self.asked[point] = Asked(label, sort, len(self._log.lines))
        return self._world.get(point)

    def _value(
        self, point: Point, label: str, sort: str = "value", default: Choice = IS_TRUE
    ) -> Value:
        choice = self._ask(point, label, sort) or default
        if choice.make is not None:
            return choice.make()
        if sort == "boolean":
            return True
        if IS_FUNCTION not in (choice, default):
            return self._log.label(stand_ins.StandIn(), label)
        name = point.name if point.kind == "name" else UNNAMED

        def function(*arguments: Value) -> Value:
            return self._call(name, label, arguments, is_method=False)

        self._made.add(function)
        return self._log.label(function, label)

    def _call(self, name: str, function: str, arguments: Sequence[Value], is_method: bool) -> Value:
        written = self._log.arguments(arguments)
        label = self._log.call_label(function, written)
        kind: Kind = "method" if is_method else "call"
        self._log.add(Line(kind, f"calls {function}({written})", function))
        self._given += [a for a in arguments if self.is_fragments(a) and a not in self._given]
        point = Point("call", name, self._turns[name])
        self._turns[name] += 1
        is_test = is_method and (name in ("=", "<") or name.endswith("?"))
        choice = self._ask(point, label, "quiet call" if name in QUIET and is_method else "call")
        count = self._act(choice, point, function) if choice else 1
        return values(
            *[
                self._value(
                    point._replace(kind="result", position=index),
                    f"value {index + 1} of {label}" if index else label,
                    "boolean" if is_test else "value",
                )
                for index in range(count)
            ]
        )

    def _act(self, choice: Choice, point: Point, caller: str) -> int:
        """Do as the world says of a call. The result is how many values it is to give."""
        match choice.act:
            case "count":
                return int(choice.detail)
            case "exit":
                raise OuterExit
            case "signal":
                self.signalled = stand_ins.new_condition(choice.detail, f"from {caller}")
                builtin("error" if is_a(self.signalled, "<error>") else "signal")(self.signalled)
            case "call":
                for function in self._given[-2:]:
                    self.probe(function, f"is called back by {caller}")
            case "assign":
                new = point._replace(kind="result", position=-1)
                self.assign(choice.detail, self._value(new, f"the new {choice.detail}"))
        return 1

    def _method(self, name: str) -> Function:
        return lambda *arguments: self._call(name, function_name(name), arguments, is_method=True)

    def _adopt(self, name: str, value: Value) -> None:
        """Give unknown objects methods on a built-in generic function, as any class may have."""
        if value is None or not is_a(value, "<function>"):
            return
        self._made.add(value)
        self._log.label(value, function_name(name))
        if not is_a(value, "<generic-function>") or name in _NO_METHODS or "protocol" in name:
            return
        if not stand_ins.takes_any_objects(name):
            return
        if name in _OPERATORS:
            for positions in ((True, True), (True, False), (False, True)):
                stand_ins.add_method(name, positions, self._method(name))
            return
        count = arity_of(value).required
        place = count - 1 if name in _COLLECTION_LAST else int(name.endswith("-setter"))
        stand_ins.add_method(name, [i == place for i in range(count)], self._method(name))
