"""A call of `do`, `map`, `reduce` or their kin becomes a loop.

Its function must be a variable, a method expression or one of `known_functions.py`. No closure is
then made, and a method expression is not even called.
"""

from dataclasses import replace

from core import syntax
from core.closures import is_named
from core.compile.analysis import kinds
from core.compile.analysis.kinds import Gives
from core.compile.analysis.nodes import (
    Advance,
    Current,
    Elements,
    Inlined,
    Iteration,
    Loop,
    NextState,
    Or,
    Python,
    Repeat,
    boolean_at,
)
from core.compile.analysis.static_types import typed_binders
from core.compile.analysis.world import World
from core.compile.passes.bodies import binder_of, body_of, let_of, temporary
from core.compile.passes.known_functions import Applier, KnownFunctions
from core.compile.passes.loops import map_tails
from core.runtime.functions import ANONYMOUS
from core.syntax import Begin, Call, If, Local, Node, Variable

# How many arguments are not collections, and how many collections there may be.
_SHAPES = {
    **dict.fromkeys(("do", "map", "any?", "every?"), (1, 2)),
    **dict.fromkeys(("choose", "reduce1", "find-key", "find-element"), (1, 1)),
    "map-as": (2, 2),
    "reduce": (2, 1),
}
_SEARCHES = ("find-key", "find-element")  # these have the function last
_READ_AS_THEY_GO = ("do", "any?", "every?", *_SEARCHES)

Shortcuts = tuple[tuple[kinds.Kind, str], ...]
_READ_IN_PLACE: Shortcuts = (
    (kinds.STRING, "a.listed or a.letters()"),
    (kinds.VECTOR | kinds.STRETCHY, "a.items"),
)
_READ_WHOLE: Shortcuts = (
    (kinds.DEQUE, "list(a.items)"),
    *_READ_IN_PLACE,
    (kinds.LIST, "list_items(a)"),
)
_MAKE_ALIKE: Shortcuts = ((kinds.VECTOR, "Vector(b)"), (kinds.LIST, "make_list(b)"))
_MAKE_VECTOR: Shortcuts = ((kinds.VECTOR | kinds.LIST, "Vector(b)"),)
_JOIN = kinds.STRING, "string(''.join(b))"
_SHORTCUTS: dict[tuple[str, str], Shortcuts] = {
    **{("source", name): _READ_WHOLE for name in ("map", "map-as", "choose", "reduce")},
    **{("source", name): _READ_IN_PLACE for name in ("do", "any?", "every?")},
    **{
        ("source", name): tuple((kind, f"enumerate({code})") for kind, code in _READ_IN_PLACE)
        for name in _SEARCHES
    },
    **{("result", name): _MAKE_ALIKE for name in ("map", "map two")},
    ("result", "choose"): (_JOIN, *_MAKE_ALIKE),
}
# Those that cannot tell a list from a vector as their last argument, with how many they then have.
_READERS = {
    **dict.fromkeys(("do", "any?", "every?"), range(2, 3)),
    **dict.fromkeys(("reduce", "map-as"), range(3, 4)),
    **dict.fromkeys(("size", "empty?"), range(1, 2)),
    "apply": range(2, 6),
}


def with_vectors(call: Call, world: World) -> Call:
    """A list that a loop makes only to be read at once is made as a vector, which is quicker."""
    name = world.builtin(call.function) or ""
    if len(call.arguments) not in _READERS.get(name, ()) or world.is_customised(name):
        return call
    if name == "empty?" and world.is_customised("size"):
        return call

    def as_vector(node: Node) -> Node:
        if isinstance(node, Python) and node.shortcuts[-2:] == _MAKE_ALIKE:
            shortcuts = node.shortcuts[:-2] + _MAKE_VECTOR
            return replace(node, gives=_vector_or_like, shortcuts=shortcuts)
        return node

    *others, last = call.arguments
    return Call(call.span, call.function, (*others, map_tails(last, as_vector)))


def _vector_or_like(collection: kinds.Kind) -> kinds.Kind:
    return kinds.like(collection & ~kinds.LIST) | (kinds.VECTOR if collection & kinds.LIST else 0)


def find_traversal(call: Call, known: KnownFunctions, world: World) -> Node | None:
    name = world.builtin(call.function)
    if name not in _SHAPES or world.is_customised(name):
        return None
    leading, most = _SHAPES[name]
    if not leading < len(call.arguments) <= leading + most:
        return None
    if name == "map-as" and not world.types.is_class(call.arguments[0]):
        return None
    return _Traversal(call, name, len(call.arguments) - leading == 2, known, world).as_loop()


class _Traversal:
    def __init__(
        self, call: Call, name: str, is_double: bool, known: KnownFunctions, world: World
    ) -> None:
        """`is_double` if it goes through two collections, side by side."""
        assert isinstance(call.function, Variable)
        self._call, self._span, self._builtin = call, call.span, call.function
        self._name, self._is_double = name, is_double
        self._known, self._world = known, world
        self._before: list[Node] = []  # what is evaluated ahead of the loop, in order

    def as_loop(self) -> Node | None:
        call, span, name, arguments = self._call, self._span, self._name, list(self._call.arguments)
        target = [self._let(arguments.pop(0))] if name == "map-as" else []
        if name in _SEARCHES:
            arguments = [arguments[1], self._let(arguments[0])]
        function = arguments.pop(0)
        applied = self._applier(function, 2 if self._is_double or "reduce" in name else 1)
        if applied is None and not isinstance(function, Variable):
            return None
        function = function if applied else self._let(function)
        starts: list[Node] = [self._let(arguments.pop(0))] if name == "reduce" else []
        collection, *second = map(self._let, arguments)
        if applied is None:
            written = [*target, function, *starts, collection, *second]
            applied = self._checked(function, written[::-1] if name in _SEARCHES else written)
        is_name = isinstance(function, Variable) and not self._known.holds_closure(function)
        shown = function if is_name else self._python("anonymous")
        given = [collection, call.function, *target, shown, *starts, *second]
        reading = self._python(f"source({_holes(given)})", *given)
        state, total = temporary(self._builtin, "state"), temporary(self._builtin, "total")
        assert isinstance(state.binding, Local)
        iteration = Iteration(collection, state.binding, Local("item"))
        items = [Current(span, iteration)]
        if second:  # the first element of each row goes where a loop would have a key
            iteration = replace(iteration, collection=second[0], key=Local("item"))
            items = [Current(span, iteration, is_key=True), Current(span, iteration)]
        elif name in _SEARCHES:
            iteration = replace(iteration, key=Local("key"))
            items = [Current(span, iteration)]
        if name in _READ_AS_THEY_GO:
            source = self._let(Elements(span, iteration, collection, reading))
        else:
            source = self._let(reading)
        if name == "reduce1":
            starts = [self._python("next(a)", source, gives=kinds.ANY)]
        label, false = Local(name), boolean_at(call, False)
        again = Repeat(span, label, (NextState(span, iteration),))
        turn: Node
        end: Node
        match name:
            case "do":
                turn, end = body_of(call, [applied(items), again]), false
            case "any?":
                turn, end = Or(span, applied(items), again), false
            case "every?":
                turn, end = If(span, applied(items), again, false), boolean_at(call, True)
            case "find-key" | "find-element":
                found = Current(span, iteration, is_key=name == "find-key")
                turn, end = If(span, applied(items), found, again), false
            case "reduce" | "reduce1":
                turn, end = Repeat(span, label, (*again.arguments, applied([total, *items]))), total
            case "choose":
                kept = self._let(self._python("[]"))
                keep = self._python("a.append(b)", kept, *items)
                turn = Begin(span, (If(span, applied(items), keep, false), again))
                end = self._python("result(a, b)", collection, kept, gives=kinds.like)
            case _:
                made = self._let(self._python("[]"))
                turn = Begin(span, (self._python("a.append(b)", made, applied(items)), again))
                given = [collection, made, source, *target]
                gives = kinds.MADE.get(self._world.builtin(call.arguments[0]), kinds.ANY)
                template = f"result({_holes(given)})"
                end = self._python(template, *given, gives=gives if target else kinds.like)
        body = If(span, Advance(span, iteration), turn, end)
        binders = tuple(map(binder_of, [state, total] if starts else [state]))
        return body_of(
            call, [*self._before, Loop(span, label, binders, (source, *starts), body, False)]
        )

    def _applier(self, function: Node, count: int) -> Applier | None:
        if self._known.is_known(function):
            return self._known.applier(self._known.prepared(function, self._before), self._call)
        is_class = self._world.types.is_class  # no other type is sure to be one
        match function:
            case syntax.Method(
                parameters=syntax.Parameters(required=binders, next=None, rest=None, keys=None),
            ) if len(binders) == count and all(
                is_class(each.type) for each in typed_binders(function)
            ):
                parts = function.results, function.body, ANONYMOUS if is_named(function) else None
                return lambda given: Inlined(self._span, None, binders, (*given,), *parts)
        return None

    def _checked(self, function: Node, arguments: list[Node]) -> Applier:
        """For a variable that may hold anything. If that is no function, the built-in says so."""
        holes = "bcde"[: len(arguments)]
        own = holes[arguments.index(function)]
        template = f"{own} if type({own}) is FunctionType else a({', '.join(holes)})"
        checked = self._let(self._python(template, self._builtin, *arguments, gives=kinds.FUNCTION))
        return lambda given: Call(self._span, checked, (*given,))

    def _python(self, template: str, *arguments: Node, gives: Gives = kinds.OTHER) -> Node:
        traversal = self._name + " two" * self._is_double
        shortcuts = _SHORTCUTS.get((template.partition("(")[0], traversal), ())
        return Python(self._span, template, traversal, arguments, gives, shortcuts)

    def _let(self, value: Node) -> Variable:
        variable = temporary(self._builtin)
        self._before.append(let_of(variable, value))
        return variable


def _holes(arguments: list[Node]) -> str:
    return ", ".join("abcde"[: len(arguments)])
