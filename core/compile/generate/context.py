"""What the generator knows at a point: the function being written, and where variables are."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from core.compile.analysis.nodes import Iteration
from core.compile.emit.emitter import Branch, Emitter, Label, Operand
from core.compile.generate.destinations import Destination
from core.compile.passes.study import Study
from core.compile.support.links import Links
from core.host.frames import TOP_LEVEL, Frame
from core.runtime.variables import Binding
from core.syntax import Binder, Local, Method, Node


@dataclass(eq=False, repr=False)
class PythonFunction:
    """A Python function being written."""

    name: str  # as Dylan knows it
    python_name: str = ""
    method: Method | None = None
    own_variable: Binding | None = None  # the one that it is defined as, or is a method of
    parameters: list[str] = field(default_factory=list)
    rest: str | None = None
    keys: list[str] = field(default_factory=list)  # those that a caller may pass by name
    trusts_caller: bool = False
    start: Label = field(default_factory=Label)  # where a self tail call goes
    captured: dict[str, PythonFunction] = field(default_factory=dict)  # names, and whose they are
    assigned_globals: dict[str, None] = field(default_factory=dict)
    rounds: bool = False  # whether it needs `own_rounder`: a local is quicker to reach
    scratch: str = "scratch"  # for a value that is used again at once


@dataclass(eq=False, repr=False)
class Place:
    """Where a variable is. A closure copies it, so one that is shared and assigned is in a box."""

    operand: Operand
    owner: PythonFunction | None  # None if closures can reach it anyway
    binder: Binder | None = None
    boxed: bool = False
    unboxed: bool = False  # it holds a number in the way of `singles.py`


@dataclass(eq=False, repr=False)
class BlockExit:
    """A block whose body is being written."""

    function: PythonFunction
    destination: Destination | None  # None if no jump can reach it
    tag: str
    needs_tag: bool = False


class Turn(NamedTuple):
    """What a `Repeat` must do for its loop to go round again."""

    label: Label
    names: list[str | None]  # of the variables to assign; None where a `for` does that
    unboxed: list[bool]


class Context(Emitter):
    def __init__(self, study: Study, links: Links, root: Node) -> None:
        super().__init__(links.numbers)
        self.world = study.world
        self.inference = study.inference
        self.usage = study.usage
        source = root.span.written().source
        self.expects_doubles = source in self.world.survey.with_doubles
        with_singles = set() if self.expects_doubles else self.world.survey.with_singles
        self.expects_singles = root in with_singles
        self.file_has_singles = source in with_singles
        self.links = links
        self.definitions: list[ast.stmt] = []  # at module level
        self.function = PythonFunction(TOP_LEVEL)
        self.frame_name = TOP_LEVEL
        self.inlined: tuple[Frame, ...] = ()  # the callers of the loop being written
        self.places: dict[object, Place] = {}  # by variable, or by binder for a computed type
        self.exits: dict[Binding, BlockExit] = {}
        self.loops: dict[Local, Turn] = {}
        self.along_pairs: set[Iteration] = set()  # those whose state is the rest of a list
        self.delayed: set[Iteration] = set()  # those whose item may be a `Delayed`
        self.next_methods: dict[Binding, PythonFunction] = {}

    def at(self, node: Node) -> None:
        """Make `node` the place that backtraces give for the code that follows."""
        self.line = self.links.site((*self.inlined, Frame(self.frame_name, node.span)))

    def discard(self, operand: Operand) -> None:
        """Only reading a module variable that is not yet defined has an effect."""
        name = operand.name
        is_global = name in self.links.global_names
        if name is None or (is_global and name not in self.world.variables.namespace):
            super().discard(operand)

    def keep(self, key: object, operand: Operand) -> None:
        """Remember a stable operand, which closures may capture."""
        code = operand.code
        if isinstance(code, ast.Name) and code.id not in self.links.global_names:
            self.places[key] = Place(operand, self.function.captured.get(code.id, self.function))
        else:
            self.places[key] = Place(operand, None)

    def read(self, key: object) -> Operand:
        """The Python variable at a place, captured if it is an outer function's."""
        place = self.places[key]
        operand = place.operand
        if not isinstance(operand.code, ast.Name):
            return operand
        if place.owner is not None:
            self.capture(operand.code.id, place.owner)
        return replace(self.named(operand.code.id, operand.kind, operand.stable), type=operand.type)

    def capture(self, name: str, owner: PythonFunction) -> None:
        if owner is not self.function:
            self.function.captured[name] = owner

    @contextmanager
    def in_frame(self, name: str | None, call: Node) -> Iterator[None]:
        """Let backtraces show what is written in place as a call of `name`, if there is one."""
        outer = self.inlined, self.frame_name
        if name is not None:
            self.inlined, self.frame_name = (*self.inlined, Frame(self.frame_name, call.span)), name
        yield
        self.inlined, self.frame_name = outer

    @contextmanager
    def inside(self, function: PythonFunction, frame_name: str) -> Iterator[Branch]:
        outer = self.function, self.frame_name, self.inlined, self.labels, self.line
        self.function, self.frame_name, self.inlined, self.labels = function, frame_name, (), []
        with self.branch(function.start) as body:
            self.reachable = True
            yield body
        self.function, self.frame_name, self.inlined, self.labels, self.line = outer
