"""Writing Python statements in order: temporaries, branches, and jumps out of nested loops."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from core.compile.analysis.kinds import FALSE, MANY, Kind, kind_of_value
from core.compile.emit import templates
from core.syntax import Node

NO_SITE = 1  # the line of code that no Dylan expression stands behind


@dataclass(slots=True, eq=False, repr=False)
class Operand:
    """A Python expression that has yet to be evaluated, and what is known of its value."""

    code: ast.expr
    kind: Kind
    stable: bool = False  # it is a name or constant that gives the same value at any later time
    type: Node | None = None  # a static type that it is known to have
    count: int | None = None  # how many values it has, if that is known and not 1
    is_pure: bool = False  # whether nothing shows if it is not evaluated
    unboxed: ast.expr | None = None  # the same value without the `Single` that `code` makes

    @property
    def name(self) -> str | None:
        return self.code.id if isinstance(self.code, ast.Name) else None

    @property
    def is_atom(self) -> bool:
        return type(self.code) is ast.Name or type(self.code) is ast.Constant


@dataclass(eq=False, repr=False)
class Label:
    """A Python loop, or with `is_cleanup`, the body that a cleanup clause protects."""

    is_cleanup: bool = False
    used: set[str] = field(default_factory=set)  # of "break" and "continue"
    passing: dict[tuple[Label, str], str] = field(default_factory=dict)  # jumps beyond it: flags


@dataclass(eq=False, repr=False)
class Branch:
    statements: list[ast.stmt] = field(default_factory=list)
    falls_through: bool = True


class Emitter:
    def __init__(self, numbers: Iterator[int] | None = None) -> None:
        self.line = NO_SITE
        self.statements: list[ast.stmt] = []
        self.reachable = True
        self.labels: list[Label] = []
        self.facts: dict[str, Kind] = {}  # kinds that guards have shown stable names to have
        self._older_facts: list[tuple[str, Kind | None]] = []
        self._numbers = numbers or count()

    def fresh(self, name: str = "temp") -> str:
        """No Dylan name, and no helper's, has a `#` in it."""
        return f"{name}#{next(self._numbers)}"

    def code(self, template: str, /, **holes: Any) -> ast.expr:
        return templates.expression(template, self.line, _unwrapped(holes))

    def build(self, template: str, /, **holes: Any) -> list[ast.stmt]:
        return templates.statements(template, self.line, _unwrapped(holes))

    def emit(self, template: str, /, **holes: Any) -> None:
        self.add(self.build(template, **holes))

    def add(self, statements: Sequence[ast.stmt]) -> None:
        if self.reachable:
            self.statements += statements

    def end_with(self, template: str, /, **holes: Any) -> None:
        """Emit a statement that control does not come back from."""
        self.emit(template, **holes)
        self.reachable = False

    def literal(self, value: bool | int | float) -> Operand:
        return Operand(templates.constant(value, self.line), kind_of_value(value), stable=True)

    def text(self, text: str) -> ast.expr:
        return templates.constant(text, self.line)

    def named(self, name: str, kind: Kind, stable: bool = True) -> Operand:
        code = ast.Name(name, ast.Load(), lineno=self.line, col_offset=0)
        return Operand(code, kind & self.facts.get(name, kind), stable)

    def starred(self, name: str) -> ast.expr:
        return ast.Starred(self.code("x", x=name), ast.Load(), lineno=self.line, col_offset=0)

    def values(self, operands: list[Operand]) -> Operand:
        """Dylan's `values`."""
        if len(operands) == 1:
            return operands[0]
        kind = MANY | (operands[0].kind if operands else FALSE)
        return Operand(self.code("(each,)", each=operands), kind, count=len(operands))

    def spill(self, operand: Operand, into: list[ast.stmt] | None = None) -> Operand:
        """Evaluate an operand now, into a temporary."""
        if operand.stable:
            return operand
        name = self.fresh()
        assignment = self.build("name = value", name=name, value=operand)
        if into is None:
            self.add(assignment)
        else:
            into += assignment
        spilled = self.named(name, operand.kind)
        spilled.type, spilled.count = operand.type, operand.count
        return spilled

    def atoms(self, operands: Sequence[Operand]) -> list[Operand]:
        """Operands that the next statement may read in any order, and any number of times."""
        last = max((n for n, operand in enumerate(operands) if not operand.is_atom), default=-1)
        return [self.spill(each) if n <= last else each for n, each in enumerate(operands)]

    def discard(self, operand: Operand) -> None:
        if not (operand.stable or operand.is_pure):
            self.add([ast.Expr(operand.code, lineno=self.line, col_offset=0)])

    def assign_all(self, names: Sequence[str], values: Sequence[ast.expr]) -> None:
        """Assign in parallel."""
        pairs = zip(names, values, strict=True)
        changed = {n: v for n, v in pairs if not (isinstance(v, ast.Name) and v.id == n)}
        if len(changed) == 1:
            self.emit("name = value", name=[*changed][0], value=[*changed.values()][0])
        elif changed:
            together = self.code("(items,)", items=[*changed.values()])
            self.add([templates.assignment([*changed], together, self.line)])

    def learn(self, operand: Operand, kind: Kind) -> Operand:
        """Note that an atom has passed a guard."""
        kind &= operand.kind
        if operand.stable and isinstance(operand.code, ast.Name):
            self._older_facts.append((operand.code.id, self.facts.get(operand.code.id)))
            self.facts[operand.code.id] = kind
        return Operand(operand.code, kind, operand.stable, operand.type)

    @contextmanager
    def branch(self, label: Label | None = None) -> Iterator[Branch]:
        """Collect statements that may not run, or not to their end, so what they show is lost."""
        branch, outer, reachable = Branch(), self.statements, self.reachable
        known, self.statements = len(self._older_facts), branch.statements
        if label is not None:
            self.labels.append(label)
        yield branch
        if label is not None:
            self.labels.pop()
        branch.falls_through = self.reachable
        self.statements, self.reachable = outer, reachable
        while len(self._older_facts) > known:
            name, kind = self._older_facts.pop()
            if kind is None:
                del self.facts[name]
            else:
                self.facts[name] = kind

    def can_jump(self, label: Label) -> bool:
        """A flag for a jump would be left set if a cleanup clause on the way went elsewhere."""
        crossed = self.labels[self.labels.index(label) + 1 :]
        return len({each.is_cleanup for each in crossed}) < 2

    def jump(self, label: Label, how: str) -> None:
        """`break` or `continue` a loop. Through inner loops, it breaks each with a flag set."""
        innermost = next(each for each in reversed(self.labels) if not each.is_cleanup)
        if not self.reachable:
            return
        if innermost is label:
            label.used.add(how)
            self.end_with(how)
        else:
            flag = innermost.passing.setdefault((label, how), self.fresh("jumping"))
            self.end_with("flag = True; break", flag=flag)

    def add_loop(self, label: Label, loop: list[ast.stmt], falls_through: bool = False) -> None:
        for flag in label.passing.values():
            self.emit("flag = False", flag=flag)
        self.add(loop)
        for (target, how), flag in label.passing.items():
            with self.branch() as onward:
                self.jump(target, how)
            self.emit("if flag: onward", flag=flag, onward=onward)
        self.reachable &= falls_through or "break" in label.used


def _unwrapped(holes: dict[str, Any]) -> dict[str, Any]:
    for name, filling in holes.items():
        if type(filling) is Operand:
            holes[name] = filling.code
        elif type(filling) is Branch:
            holes[name] = filling.statements
        elif type(filling) is list:
            holes[name] = [item.code if type(item) is Operand else item for item in filling]
    return holes
