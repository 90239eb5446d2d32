"""Real Dylan objects and functions to stand for the unknown ones, behaving as a world says."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

from core.library.io.streams import STREAM, emit
from core.runtime import signals
from core.runtime.builtins import generic_of
from core.runtime.classes import FUNCTION, GENERIC_FUNCTION, OBJECT, Function, Type, Value
from core.runtime.faults import Unwind
from core.runtime.functions import MethodInfo, checked_method, info_of
from core.runtime.program import current
from core.runtime.signatures import Signature
from core.runtime.slots import builtin_class
from core.runtime.types import Singleton
from core.runtime.values import spread, values
from desugar.teach.equiv.fragments import QUIET, Fragments, is_class_name
from desugar.teach.equiv.search.log import Kind, Line, Log, UnknownObject
from desugar.teach.equiv.worlds import IS_FUNCTION, IS_TRUE, UNNAMED, Choice, Point, World
from desugar.teach.spelling import function_name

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
            if name in current().builtins:
                self._adopt(name, current().builtins[name])
        self._add_method("print-object", (UnknownObject.dylan_class, STREAM), self._print)

    def free_name(self, name: str) -> Value:
        point, label = Point("name", name), function_name(name)
        if is_class_name(name):
            choice = self._ask(point, label, "class")
            return choice.make() if choice and choice.make else self._class(name)
        if name in self._fragments.called:
            return self._value(point, label, "function", IS_FUNCTION)
        return self._value(point, label)

    def probe(self, function: Function, occasion: str, name: str = "{method}") -> None:
        """Call a function of the fragment's, since nothing else can tell two of them apart."""
        self._callbacks += 1
        signature = info_of(function).signature
        count = max(len(signature.required), signature.rest and signature.keys is None)
        arguments = [
            self._value(Point("argument", "", self._callbacks, i), self._argument_label(i))
            for i in range(count)
        ]
        self._log.add(Line("callback", f"{occasion}: {name}({self._log.arguments(arguments)})"))
        results = self._log.values(spread(function(*arguments)))
        self._log.add(Line("callback", f"gives back {results}"))

    def is_fragments(self, value: Value) -> bool:
        return FUNCTION.contains(value) and value not in self._made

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
            return self._log.label(UnknownObject(), label)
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
                cls = current().builtins[choice.detail]
                condition = signals.simple_condition(cls, f"from {caller}")
                self.signalled = condition
                (signals.error if cls is signals.SIMPLE_ERROR else signals.signal)(condition)
            case "call":
                for function in self._given[-2:]:
                    self.probe(function, f"is called back by {caller}")
            case "assign":
                new = point._replace(kind="result", position=-1)
                self.assign(choice.detail, self._value(new, f"the new {choice.detail}"))
        return 1

    def _print(self, unknown: Value, stream: Value) -> Value:
        return emit(stream, self._log.text(unknown))

    def _class(self, name: str) -> Type:
        cls = builtin_class(name, OBJECT)
        self._add_method("make", (Singleton(cls),))
        return cls

    def _adopt(self, name: str, builtin: Value) -> None:
        """Give unknown objects methods on a built-in generic function, as any class may have."""
        if not FUNCTION.contains(builtin):
            return
        self._made.add(builtin)
        self._log.label(builtin, function_name(name))
        if not GENERIC_FUNCTION.contains(builtin) or name in _NO_METHODS or "protocol" in name:
            return
        required = info_of(builtin).signature.required
        if not required or any(type is not OBJECT for type in required):
            return
        own = UnknownObject.dylan_class
        if name in _OPERATORS:
            for types in list(product((own, OBJECT), repeat=2))[:-1]:
                self._add_method(name, types)
            return
        place = len(required) - 1 if name in _COLLECTION_LAST else int(name.endswith("-setter"))
        self._add_method(name, tuple([own if i == place else t for i, t in enumerate(required)]))

    def _add_method(self, name: str, types: tuple[Type, ...], body: Function | None = None) -> None:
        generic = generic_of(current().builtins[name])
        wanted = generic.signature
        signature = Signature(types, wanted.rest, wanted.keys, wanted.keys is not None)

        def unknown(*arguments: Value) -> Value:
            return self._call(name, function_name(name), arguments, is_method=True)

        generic.add(checked_method(MethodInfo(name, signature, lambda following: body or unknown)))
