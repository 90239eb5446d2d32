"""Runs both fragments in every case, and compares what the outside sees of them."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from core import syntax
from core.forms import defined_by, top_level_forms
from core.probe.sandbox import Sandbox
from core.probe.values import (
    builtin,
)
from core.syntax import Local, Node
from core.tree import walk
from desugar.teach.equiv.fragments import Fragment, Fragments
from desugar.teach.equiv.proof import terms
from desugar.teach.equiv.proof.cases import Case
from desugar.teach.equiv.proof.interpreter import Interpreter
from desugar.teach.equiv.proof.outside import Halted, Leaving, Outside
from desugar.teach.equiv.proof.renaming import alike
from desugar.teach.equiv.proof.terms import Cell, Code, Constant, NoProof, Unknown, Values

MAX_STEPS = 400_000
_MAX_STEPS_IN_A_CASE = 20_000
_DOUBTS_KEPT = 12

Run = Callable[[Interpreter], Values]


class Assumptions(NamedTuple):
    """Further ones, by which to tell a user what a proof would take."""

    free_names_are_constant: bool = False
    equal_literals_are_one: bool = False
    setters_give_the_new_value: bool = False


class Attempt(NamedTuple):
    """A proof by `cases` cases, unless there are `doubts`. `obstacle` is what stopped it."""

    cases: int
    doubts: list[Case]
    obstacle: str | None = None


def prove(fragments: Fragments, assumptions: Assumptions) -> Attempt:
    for fragment in (fragments.a, fragments.b):
        if obstacle := _unsupported_definition(fragment):
            return Attempt(0, [Case([])], obstacle)
    prover = Prover(fragments, assumptions)
    with Sandbox().running():
        return prover.compare(_whole(fragments.a), _whole(fragments.b), None, 0)


class Prover:
    def __init__(self, fragments: Fragments, assumptions: Assumptions) -> None:
        self.fragments = fragments
        self.assumptions = assumptions
        self.has_cleanups = fragments.has(syntax.Cleanup)
        self.variables = [
            name
            for name in fragments.variables
            if name in fragments.assigned or not assumptions.free_names_are_constant
        ]
        self._steps = self._case_start = 0

    def builtin(self, name: str) -> Constant:
        if (value := builtin(name)) is None:
            raise NoProof(f"`{name}` cannot be run")
        return terms.constant(value, name)

    def spend(self) -> None:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise NoProof(f"there are too many cases: the proof passed {MAX_STEPS:,} steps")
        if self._steps - self._case_start > _MAX_STEPS_IN_A_CASE:
            raise NoProof("a loop or recursion has no known end")

    def compare(self, a: Run, b: Run, outer: Case | None, depth: int) -> Attempt:
        """First pair the loops off as they stand. Failing that, unroll them."""
        attempt = self._every_case(a, b, outer, depth, unrolls=False)
        if attempt.doubts and self.fragments.has(syntax.LocalMethods):
            return self._every_case(a, b, outer, depth, unrolls=True)
        return attempt

    def _every_case(self, a: Run, b: Run, outer: Case | None, depth: int, unrolls: bool) -> Attempt:
        scripts: deque[list[bool]] = deque([[]])
        count, doubts = 0, list[Case]()
        while scripts and len(doubts) < (1 if depth else _DOUBTS_KEPT):
            case = Case(scripts.popleft(), outer)
            count += 1
            try:
                traces = [self._trace(run, case, depth, unrolls) for run in (a, b)]
            except NoProof as obstacle:
                return Attempt(count, [*doubts, case], str(obstacle))
            if not self._same(tuple(traces[0]), tuple(traces[1]), case, depth):
                doubts.append(case)
            scripts += case.alternatives()
        return Attempt(count, doubts)

    def _trace(self, run: Run, case: Case, depth: int, unrolls: bool) -> list[object]:
        self._case_start = self._steps
        outside = Outside(self, case, depth)
        try:
            outside.record("gives", run(Interpreter(outside, unrolls)))
        except Leaving:
            outside.record("exits")
        except Halted:
            outside.trace.append("halts")
        return outside.trace

    def _same(self, a: object, b: object, case: Case, depth: int) -> bool:
        if isinstance(a, tuple) and isinstance(b, tuple):
            pairs = zip(a, b, strict=False)
            return len(a) == len(b) and all(self._same(x, y, case, depth) for x, y in pairs)
        if isinstance(a, Code) and isinstance(b, Code):
            return self._same_code(a, b, case, depth)
        return _resolved(a, case) == _resolved(b, case)

    def _same_code(self, a: Code, b: Code, case: Case, depth: int) -> bool:
        """Two methods are the same if their bodies are, on unknown arguments at an unknown time.

        A loop's own name is one more unknown function then, which is induction on its turns.
        """
        if not self._same(_signature(a), _signature(b), case, depth):
            return False
        if alike(a.node, b.node, _meaning(a, case), _meaning(b, case)):
            return True
        if not (_is_plain_method(a.node) and _is_plain_method(b.node)):
            return False
        captured = [*a.captured.values(), *b.captured.values()]
        shared = [each for each in captured if isinstance(each, terms.Shared)]
        return not self.compare(_called(a, shared), _called(b, shared), case, depth + 1).doubts


def _resolved(part: object, case: Case) -> object:
    return case.resolve(part) if isinstance(part, Unknown) else part


def _meaning(code: Code, case: Case) -> Callable[[Local | Node], object]:
    return lambda key: _resolved(code.captured.get(key), case)


def _signature(code: Code) -> tuple[object, ...]:
    def shape(names: syntax.Variables | syntax.Parameters) -> tuple[object, ...]:
        rest = names.rest and (code.types.get(names.rest),)
        return rest, *map(code.types.get, names.required)

    if not isinstance(node := code.node, syntax.Method):
        return ()
    keys = [code.types.get(key.binder) for key in node.parameters.keys or ()]
    return shape(node.parameters), node.results and shape(node.results), *keys


def _is_plain_method(node: Node) -> bool:
    return isinstance(node, syntax.Method) and node.parameters.keys is None


def _whole(fragment: Fragment) -> Run:
    return lambda interpreter: interpreter.body(fragment.forms, {})


def _called(code: Code, shared: list[terms.Shared]) -> Run:
    """The body of a method, with an unknown value for each parameter."""

    def run(interpreter: Interpreter) -> Values:
        assert isinstance(code.node, syntax.Method)
        outside, parameters = interpreter.outside, code.node.parameters
        cells = {each: outside.share(*each) for each in shared}
        environment: terms.Environment = {}
        for key, meaning in code.captured.items():
            cell = cells[meaning] if isinstance(meaning, terms.Shared) else Cell(meaning)
            if isinstance(key, Local):
                environment[key] = cell
            else:
                outside.literals[outside.literal_identity(key)] = cell.value
        for place, binder in enumerate([parameters.next, parameters.rest, *parameters.required]):
            if binder is not None and isinstance(binder.binding, Local):
                argument = Unknown((outside.depth, "argument", place))
                environment[binder.binding] = Cell(argument, code.types.get(binder))
        return interpreter.values(code.node.body, environment)

    return run


def _unsupported_definition(fragment: Fragment) -> str | None:
    """The prover takes a defined name for a free one, which these kinds of definition belie."""
    if any(binding.builtin for binding in fragment.defined):
        return "a fragment adds a method to a built-in function"
    assigned = {n.variable.binding for n in fragment.nodes if isinstance(n, syntax.Assign)}
    ahead = set[object](fragment.defined)
    for form in top_level_forms(fragment.forms):
        is_variable = isinstance(form, syntax.DefineVariable)
        if isinstance(form, syntax.DefineVariable):
            if any(b.type and b.binding in assigned for b in form.variables.required):
                return "a typed module variable is assigned"
            is_variable = not isinstance(form.value, syntax.Method)
        if not is_variable:
            ahead.difference_update(defined_by(form))
        if any(isinstance(n, syntax.Variable) and n.binding in ahead for n in walk(form)):
            return "a name is used before its definition"
        ahead.difference_update(defined_by(form))
    return None
