"""From simplified core to Python, one case for each form.

`value` gives an expression's code, after emitting any statements that must come first. `deliver`
sends its values to a destination, and `test` gives it as a Python condition.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Container, Sequence
from functools import partial, reduce

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.analysis.kinds import ANY, FALSE, MANY, NOTHING, UNKNOWN
from core.compile.analysis.static_types import literal_kind
from core.compile.emit.emitter import Operand
from core.compile.generate import (
    bindings,
    calls,
    control,
    functions,
    inlined_calls,
    iteration,
    loops,
    self_calls,
    singles,
)
from core.compile.generate.context import Context
from core.compile.generate.destinations import NOWHERE, Destination
from core.compile.generate.type_tests import learn_from, truth
from core.syntax import Node

MAX_HEIGHT = 16  # of nested expressions, which Python's compiler follows by recursion


class Generator(Context):
    _height = 0

    def value(self, node: Node, many: bool = False) -> Operand:
        """The first value of `node`, or with `many`, all its values."""
        beside, self._height = self._height, 0
        operand = self._value(node, many)
        if not many:
            operand = self.first(operand)
        if self._height >= MAX_HEIGHT:
            operand, self._height = self.spill(operand), 0
        self._height = max(beside, self._height + 1)
        return operand

    def _value(self, node: Node, many: bool) -> Operand:
        match node:
            case syntax.Variable():
                return bindings.reference(self, node)
            case syntax.Call() if singles.is_arithmetic(self, node):
                return singles.arithmetic(self, node, box=True)
            case syntax.Call() if singles.is_comparison(self, node):
                return singles.comparison(self, node)
            case syntax.Call():
                return calls.call(self, node, many)
            case syntax.Literal(kind="boolean" | "integer" | "double", value=int() | float() as n):
                return self.literal(n)
            case syntax.Literal(kind="ratio"):
                self.at(node)
                return Operand(self.code("literal_value(x)", x=self.links.constant(node)), NOTHING)
            case syntax.Literal() | syntax.ListLiteral() | syntax.VectorLiteral():
                return self.named(self.links.literal(node), literal_kind(node))
            case syntax.Begin():
                return self.value(self.leading_parts(node), many)
            case syntax.If(alternate=Node() as alternate):
                arm = partial(self.value, many=many)
                return self.choice(self.test(node.test), node.consequent, alternate, arm)
            case nodes.Not():
                return Operand(self.code("not test", test=self.test(node.operand)), kinds.BOOLEAN)
            case syntax.Assign():
                return bindings.assign(self, node)
            case syntax.Method():
                return functions.closure(self, node)
            case nodes.Outlined():
                self.at(node)
                outlined = functions.closure(self, node.method, hidden=True)
                return Operand(self.code("outlined()", outlined=outlined), UNKNOWN)
            case nodes.Inlined():
                return inlined_calls.inlined(self, node, many)
            case nodes.Python():
                return loops.python_step(self, node)
            case nodes.Elements():
                return iteration.elements(self, node)
            case nodes.Advance():
                return iteration.advance(self, node)
            case nodes.Current():
                return iteration.current(self, node)
            case nodes.NextState():
                return iteration.next_state(self, node)
        destination = Destination(name=self.fresh(), many=many)
        self.deliver(node, destination)
        return self.delivered(destination)

    def deliver(self, node: Node, destination: Destination) -> None:
        while True:
            match node:
                case syntax.Begin():
                    node = self.leading_parts(node)
                case syntax.If() | nodes.Or():
                    rest = self._deliver_first_branch(node, destination)
                    if rest is None:
                        return
                    node = rest
                case nodes.Loop():
                    return loops.loop(self, node, destination)
                case nodes.Repeat():
                    return loops.repeat(self, node)
                case syntax.Block() | syntax.Cleanup() | nodes.Handling():
                    return control.dynamic_form(self, node, destination)
                case nodes.Leave():
                    return control.leave(self, node, node.exit, node.value)
                case syntax.Call() if destination.is_tail and self_calls.is_self_call(self, node):
                    return self_calls.self_tail_call(self, node, destination)
                case _:
                    return self.send(
                        self.value(node, self.wants_many(destination)), destination, node
                    )

    def _deliver_first_branch(self, node: syntax.If | nodes.Or, to: Destination) -> Node | None:
        """If control does not come out of the first branch, the second is left to follow it."""
        test = node.test if isinstance(node, syntax.If) else node.left
        if isinstance(node, syntax.If):
            condition, second = self.test(node.test), node.alternate or nodes.false_at(node)
            with self.branch() as first:
                learn_from(self, node.test, True)
                self.deliver(node.consequent, to)
        else:
            left, second = self.value(node.left), node.right
            if kinds.is_within(left.kind, kinds.BOOLEAN):
                condition, left = truth(self, left), self.literal(True)
            else:
                left = self.spill(left)
                condition = truth(self, left)
            with self.branch() as first:
                self.send(self.learn(left, ~FALSE), to, node)
        if not first.falls_through:
            self.emit("if condition: first", condition=condition, first=first)
            learn_from(self, test, False)
            return second
        with self.branch() as other:
            learn_from(self, test, False)
            self.deliver(second, to)
        self.emit("if condition: first\nelse: other", condition=condition, first=first, other=other)
        return None

    def test(self, node: Node) -> ast.expr:
        if isinstance(node, syntax.Begin):
            return self.test(self.leading_parts(node))
        if not isinstance(node, syntax.If | nodes.Or):
            return truth(self, self.value(node))
        beside, self._height = self._height, 0
        arms: Sequence[Node | None] = (None, node.right) if isinstance(node, nodes.Or) else ()
        if isinstance(node, syntax.If):
            arms = node.consequent, node.alternate
        condition = self.test(node.left if isinstance(node, nodes.Or) else node.test)
        combined = self._combine_tests(condition, arms)
        if self._height >= MAX_HEIGHT:
            combined, self._height = self.spill(Operand(combined, kinds.BOOLEAN)).code, 0
        self._height = max(beside, self._height + 1)
        return combined

    def _combine_tests(self, condition: ast.expr, arms: Sequence[Node | None]) -> ast.expr:
        """Each arm is a test, or None for one that holds."""
        branches, tests = [], []
        for arm in arms:
            with self.branch() as branch:
                tests.append(self.literal(True).code if arm is None else self.test(arm))
            branches.append(branch)
        if not any(branch.statements for branch in branches):
            if arms[0] is None or nodes.is_false(arms[1]):
                template = "c or no" if arms[0] is None else "c and yes"
            else:
                template = "yes if c else no"
            return self.code(template, c=condition, yes=tests[0], no=tests[1])
        holds = self.fresh()
        for branch, test in zip(branches, tests, strict=True):
            if branch.falls_through:  # Python compares fastest when it jumps on the result
                branch.statements += self.build("holds = True if t else False", holds=holds, t=test)
        self.emit("if c: yes\nelse: no", c=condition, yes=branches[0], no=branches[1])
        return self.named(holds, kinds.BOOLEAN).code

    def choice(
        self, condition: ast.expr, consequent: Node, alternate: Node, arm: Callable[[Node], Operand]
    ) -> Operand:
        with self.branch() as first:
            yes = arm(consequent)
        with self.branch() as second:
            no = arm(alternate)
        if not (first.statements or second.statements):
            return Operand(self.code("a if c else b", a=yes, c=condition, b=no), yes.kind | no.kind)
        name = self.fresh()
        for branch, operand in (first, yes), (second, no):
            if branch.falls_through:
                branch.statements += self.build("name = value", name=name, value=operand)
        self.emit("if c: first\nelse: second", c=condition, first=first, second=second)
        return self.named(name, yes.kind | no.kind)

    def leading_parts(self, node: syntax.Begin) -> Node:
        """Emit all but the last part of a body, and return that."""
        for part in node.body[:-1]:
            if isinstance(part, syntax.Let):
                bindings.let(self, part)
            elif isinstance(part, syntax.LocalMethods):
                functions.local_methods(self, part)
            else:
                self.deliver(part, NOWHERE)
        return node.body[-1]

    def operands(
        self, arguments: Sequence[Node], after: Operand | None = None, unboxed: Container[Node] = ()
    ) -> list[Operand]:
        """Operands in order. Any that a later one's statements would overtake are spilled."""
        operands = [] if after is None else [after]
        settled = 0
        for argument in arguments:
            mark = len(self.statements)
            operand = (
                singles.unboxed(self, argument) if argument in unboxed else self.value(argument)
            )
            if len(self.statements) > mark:
                early: list[ast.stmt] = []
                operands[settled:] = [self.spill(each, early) for each in operands[settled:]]
                self.statements[mark:mark] = early
                settled = len(operands)
            operands.append(operand)
        return operands

    def first(self, operand: Operand) -> Operand:
        if not operand.kind & MANY:
            return operand
        if operand.count:
            code = self.code("results[0]", results=operand)
        else:
            template = "t if type(t := results) is not tuple else one(t)"
            code = self.code(template, t=self.function.scratch, results=operand)
        return Operand(code, operand.kind & ANY)

    def wants_many(self, destination: Destination) -> bool:
        declared = destination.results
        return destination.many and not (
            declared and len(declared.required) == 1 and not declared.rest
        )

    def send(self, operand: Operand, destination: Destination, place: Node) -> None:
        if not self.wants_many(destination):
            operand = self.first(operand)
        if destination.returns:
            if destination.results is not None:
                self.at(place)
                operand = functions.fitted(self, operand, destination.results, self.function.name)
            return self.end_with("return value", value=operand)
        if destination.name is None:
            self.discard(operand)
        else:
            destination.kinds.append(operand.kind)
            self.emit("name = value", name=destination.name, value=operand)
        if destination.then is not None:
            self.jump(destination.then, "break")

    def delivered(self, destination: Destination) -> Operand:
        assert destination.name is not None
        return self.named(destination.name, reduce(int.__or__, destination.kinds, NOTHING))
