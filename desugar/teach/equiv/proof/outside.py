"""Everything beyond the fragment: what it is shown, and what it may do in return.

Two runs are the same if the outside sees the same `trace`. It sees an object of the fragment's own
as a number, given in the order in which such objects are passed out.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING

from core import syntax
from core.syntax import Local, Node
from core.tree import children, walk
from desugar.teach.equiv.proof import terms
from desugar.teach.equiv.proof.cases import Case
from desugar.teach.equiv.proof.renaming import is_collection, literal_key
from desugar.teach.equiv.proof.terms import Cell, Own, Results, Term, Unknown, Values
from desugar.teach.equiv.worlds import Point

if TYPE_CHECKING:
    from desugar.teach.equiv.proof.prover import Prover


class Leaving(Exception):
    """A non-local exit. With no `target`, it goes to a block outside the fragment."""

    def __init__(self, target: terms.ExitProcedure | None, values: Values) -> None:
        self.target = target
        self.values = values


class Halted(Exception):
    """An error that no handler took. It runs no cleanup clause."""


class Outside:
    """`depth` counts the methods that are being compared around this run."""

    def __init__(self, prover: Prover, case: Case, depth: int) -> None:
        self.prover = prover
        self.case = case
        self.depth = depth
        self.trace: list[object] = []
        self.handlers: tuple[object, ...] = ()
        self.literals: dict[Hashable, Term] = {}
        self.cells: dict[Hashable, Cell] = {}
        self.numbers: dict[Own, Unknown] = {}
        self._calls = 0
        self._turns: Counter[str] = Counter()
        for name in prover.variables:
            self.share(name, None).point = Point("name", name)
        self._forget_variables()

    def share(self, key: Hashable, type: Term | None) -> Cell:
        """A variable that was there before this run."""
        return self.cells.setdefault(key, Cell(Unknown((self.depth, "variable", key)), type, key))

    def literal(self, node: Node) -> Term:
        return self.literals.setdefault(self.literal_identity(node), terms.Collection(node))

    def literal_identity(self, node: Node) -> Hashable:
        return literal_key(node) if self.prover.assumptions.equal_literals_are_one else node

    def call(self, name: str, *parts: object, quiet: bool = False, returns: bool = True) -> Results:
        """Let unknown code run. `name` only helps the search to find the same call."""
        self.record(*parts, self.handlers)
        self._calls += 1
        call = Unknown((self.depth, "call", self._calls), Point("call", name, self._turns[name]))
        self._turns[name] += 1
        self._forget_variables(quiet)
        for exit in self._live_exits():
            if self.case.decide("exits by", call, self.numbers[exit]):
                raise Leaving(exit, Values((), Results(Unknown((call, "exit")))))
        if self.prover.has_cleanups and self.case.decide("exits", call):
            raise Leaving(None, Values(()))
        if not returns:
            raise Halted
        return Results(call)

    def gives_new_value(self, name: str, arguments: Sequence[Term]) -> bool:
        is_setter = name.endswith("-setter") and len(arguments) > 0
        return is_setter and self.prover.assumptions.setters_give_the_new_value

    def record(self, *parts: object) -> None:
        """Show `parts` to the outside, with all else that it could look at now."""
        shown = self._shown(parts)
        variables: list[object] = []
        while len(variables) < len(self.cells):  # a value may bring more variables into view
            cells = list(self.cells.values())[len(variables) :]
            variables += [(cell.key, self.passed_out(cell.value)) for cell in cells]
        exits = tuple([self.numbers[exit] for exit in self._live_exits()])
        self.trace.append((shown, tuple(variables), exits))

    def passed_out(self, term: Term) -> Term:
        if not isinstance(term, Own):
            return term
        if term not in self.numbers:
            self.numbers[term] = Unknown((self.depth, "own", len(self.numbers)))
            self.trace.append((type(term), self._description(term)))
        return self.numbers[term]

    def code(
        self, node: Node, environment: terms.Environment, types: Mapping[syntax.Binder, Term]
    ) -> terms.Code:
        bound = {each.binding for each in walk(node) if isinstance(each, syntax.Binder)}
        captured: dict[Local | Node, Term | terms.Shared] = {}
        for each in walk(node):
            local = each.binding if isinstance(each, syntax.Variable) else None
            if isinstance(local, Local) and local not in bound:
                captured[local] = self._captured(local, terms.cell_of(local, environment))
        for literal in sorted(_literals(node), key=lambda each: repr(literal_key(each))):
            captured[literal] = self.passed_out(self.literal(literal))
        return terms.Code(node, captured, {b: self.passed_out(t) for b, t in types.items()})

    def _captured(self, local: Local, cell: Cell) -> Term | terms.Shared:
        if not local.assigned:
            return self.passed_out(cell.value)
        is_new = cell.key is None
        if is_new:
            cell.key = (self.depth, len(self.cells))
            self.cells[cell.key] = cell
        shared = terms.Shared(cell.key, cell.type and self.passed_out(cell.type))
        if is_new:
            self.trace.append(shared)
        return shared

    def _description(self, term: Own) -> object:
        match term:
            case terms.Closure():
                return self.code(term.node, term.environment, term.types)
            case terms.Collection():
                return literal_key(term.node)
            case terms.RestVector():
                return self._shown(term.contents)
            case terms.Singleton():
                return self.passed_out(term.value)
        return None

    def _shown(self, part: object) -> object:
        if isinstance(part, tuple):
            return tuple([self._shown(each) for each in part])
        return self.passed_out(part) if isinstance(part, Own) else part

    def _live_exits(self) -> list[terms.ExitProcedure]:
        return [own for own in self.numbers if isinstance(own, terms.ExitProcedure) and own.live]

    def _forget_variables(self, quiet: bool = False) -> None:
        """Even a quiet call may reach a method of the fragment's, such as a handler."""
        has_methods = self.depth or any(isinstance(own, terms.Closure) for own in self.numbers)
        for key, cell in self.cells.items():
            is_assigned = cell.point is None or key in self.prover.fragments.assigned
            if not quiet or (has_methods and is_assigned):
                cell.value = Unknown((self.depth, "variable", key, self._calls), cell.point)


def _literals(node: Node) -> list[Node]:
    if is_collection(node):
        return [node]
    return [literal for child in children(node) for literal in _literals(child)]
