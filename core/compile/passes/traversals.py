"""A call of `do`, `map`, `reduce` or their kin on a function that is in sight becomes a loop.

That function may be a method expression, a function's name, or a `curry`, `rcurry`, `compose` or
`complement` of such names. No closure is then made, and a method expression is not even called.
"""

from collections.abc import Callable, Sequence

from core import syntax
from core.closures import is_named
from core.compile.analysis import kinds
from core.compile.analysis.nodes import (
    Advance,
    Current,
    Elements,
    Inlined,
    Iteration,
    Loop,
    NextState,
    Not,
    Or,
    Python,
    Repeat,
    boolean_at,
)
from core.compile.analysis.static_types import typed_binders
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import body_of
from core.compile.passes.inlining import Inliner
from core.runtime.functions import ANONYMOUS
from core.syntax import Begin, Binder, Call, If, Let, Local, Node, Variable

Applier = Callable[[Sequence[Node]], Node]  # the call of a function on some arguments

# How many arguments each takes, and how many it passes to its function.
_COUNTS = {
    **dict.fromkeys(("do", "map", "choose", "any?", "every?"), (2, 1)),
    "map-as": (3, 1),
    "reduce": (3, 2),
    "reduce1": (2, 2),
}

_READ_AS_THEY_GO = ("do", "any?", "every?")
_READ_WHOLE = ((kinds.VECTOR, "a.items"), (kinds.PAIR, "list_items(a)"))
_MAKE_ALIKE = ((kinds.VECTOR, "Vector(b)"), (kinds.LIST, "make_list(b)"))
_SHORTCUTS: dict[tuple[str, str], tuple[tuple[kinds.Kind, str], ...]] = {
    **{("source", name): _READ_WHOLE for name in ("map", "map-as", "choose", "reduce")},
    **{("source", name): _READ_WHOLE[:1] for name in _READ_AS_THEY_GO},
    **{("result", name): _MAKE_ALIKE for name in ("map", "choose")},
}


def find_traversal(call: Call, usage: Usage, world: World, inliner: Inliner) -> Node | None:
    name = world.builtin(call.function)
    if name not in _COUNTS or _COUNTS[name][0] != len(call.arguments) or world.is_customised(name):
        return None
    if name == "map-as" and not world.types.is_class(call.arguments[0]):
        return None
    return _Traversal(call, usage, world, inliner).as_loop(name)


class _Traversal:
    def __init__(self, call: Call, usage: Usage, world: World, inliner: Inliner) -> None:
        assert isinstance(call.function, Variable)
        self._call, self._span, self._token = call, call.span, call.function.name
        self._usage, self._world, self._inliner = usage, world, inliner
        self._before: list[Node] = []  # what is evaluated ahead of the loop, in order

    def as_loop(self, name: str) -> Node | None:
        call, span, arguments = self._call, self._span, list(self._call.arguments)
        target = [self._let(arguments.pop(0))] if name == "map-as" else []
        function = arguments.pop(0)
        applied = self._in_place(function, _COUNTS[name][1]) or self._by_name(function)
        if applied is None:
            return None
        starts: list[Node] = [*map(self._let, arguments[:-1])]
        collection = self._let(arguments[-1])
        shown = function if isinstance(function, Variable) else self._python("anonymous", name)
        given = [collection, call.function, *target, shown, *starts]
        reading = self._python(f"source({_holes(given)})", name, *given)
        state, total = self._variable("state"), self._variable("total")
        assert isinstance(state.binding, Local)
        iteration = Iteration(collection, state.binding, Local("item"))
        if name in _READ_AS_THEY_GO:
            source = self._let(Elements(span, iteration, collection, reading))
        else:
            source = self._let(reading)
        if name == "reduce1":
            starts = [self._python("next(a)", name, source)]
        label, item, false = Local(name), Current(span, iteration), boolean_at(call, False)
        again = Repeat(span, label, (NextState(span, iteration),))
        turn: Node
        end: Node
        match name:
            case "do":
                turn, end = body_of(call, [applied([item]), again]), false
            case "any?":
                turn, end = Or(span, applied([item]), again), false
            case "every?":
                turn, end = If(span, applied([item]), again, false), boolean_at(call, True)
            case "reduce" | "reduce1":
                turn, end = Repeat(span, label, (*again.arguments, applied([total, item]))), total
            case "choose":
                kept = self._let(self._python("[]", name))
                keep = self._python("a.append(b)", name, kept, item)
                turn = Begin(span, (If(span, applied([item]), keep, false), again))
                end = self._python("result(a, b)", name, collection, kept)
            case _:
                made = self._let(self._python("[]", name))
                add = self._python("a.append(b)", name, made, applied([item]))
                turn = Begin(span, (add, again))
                given = [collection, made, source, *target]
                end = self._python(f"result({_holes(given)})", name, *given)
        body = If(span, Advance(span, iteration), turn, end)
        binders = tuple(map(self._binder, [state, total] if starts else [state]))
        return body_of(
            call, [*self._before, Loop(span, label, binders, (source, *starts), body, False)]
        )

    def _in_place(self, method: Node, count: int) -> Applier | None:
        is_class = self._world.types.is_class  # no other type is sure to be one
        match method:
            case syntax.Method(
                parameters=syntax.Parameters(required=binders, next=None, rest=None, keys=None),
            ) if len(binders) == count and all(
                is_class(each.type) for each in typed_binders(method)
            ):
                parts = method.results, method.body, ANONYMOUS if is_named(method) else None
                return lambda given: Inlined(self._span, None, binders, (*given,), *parts)
        return None

    def _by_name(self, function: Node) -> Applier | None:
        if isinstance(function, Variable):
            world, binding = self._world, function.binding
            if not (world.is_function(function) or binding in self._usage.methods):
                return None
            if world.definers(binding) and not world.variables.is_defined(binding):
                self._before.append(function)  # reading it runs its definition
            return lambda given: self._call_of(function, given)
        if not (isinstance(function, Call) and function.arguments):
            return None
        maker, (first, *others) = self._world.builtin(function.function), function.arguments
        if maker not in ("curry", "rcurry", "compose", "complement"):
            return None
        outer = self._by_name(first)
        if outer is None:
            return None
        if maker in ("curry", "rcurry"):
            fixed = [*map(self._let, others)]
            return lambda given: outer([*fixed, *given] if maker == "curry" else [*given, *fixed])
        if maker == "complement" and not others:
            return lambda given: Not(self._span, outer(given))
        if maker == "compose" and len(others) == 1 and (inner := self._by_name(others[0])):
            return lambda given: outer([inner(given)])
        return None

    def _call_of(self, function: Variable, arguments: Sequence[Node]) -> Node:
        call = Call(self._span, function, (*arguments,))
        return self._inliner.inlined(call) or call

    def _python(self, template: str, name: str, *arguments: Node) -> Node:
        step, kind = template.partition("(")[0], None
        if step != "result" or name == "map-as":
            kind = kinds.ANY if step in ("result", "next") else kinds.OTHER
        return Python(self._span, template, name, arguments, kind, _SHORTCUTS.get((step, name), ()))

    def _variable(self, name: str) -> Variable:
        return Variable(self._span, self._token, Local(name))

    def _binder(self, variable: Variable) -> Binder:
        return Binder(self._span, self._token, variable.binding)

    def _let(self, value: Node) -> Variable:
        variable = self._variable("temp")
        variables = syntax.Variables(self._span, (self._binder(variable),))
        self._before.append(Let(self._span, variables, value))
        return variable


def _holes(arguments: Sequence[Node]) -> str:
    return ", ".join("abcd"[: len(arguments)])
