"""Loads the libraries that are written in Dylan, one definition at a time as a program needs it.

A definition is needed if needed code refers to its name. A method of a declared generic function
also waits for the classes that it specializes on, since nothing else could make it applicable.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from core.machine import Frame
from core.syntax import Binder, DefineClass, DefineGeneric, DefineMethod, Node, Slot, Variable
from core.tree import walk
from desugar.diagnostics import DylanError
from desugar.modules.bundled import PRELUDE_MARK, BundledDefinition
from desugar.modules.module import ModuleBinding
from desugar.modules.workspace import Workspace
from desugar.pipeline.program import Program
from desugar.rewrite.units import Unit

_REQUIRED_PARAMETERS = r"\((?:[^()#]|\([^()]*\))*"
_SPECIALIZER = r"(::|==)\s+(?:subclass\()?(<[^\s,()]+>)"

Lower = Callable[[Sequence[BundledDefinition]], list[list[Node]]]


class LibraryLoader:
    """What one machine has been given. Keep it for as long as more forms may follow."""

    def __init__(self, workspace: Workspace, lower: Lower | None = None) -> None:
        self._lower = lower or lowered
        self._libraries = workspace.builtins.bundled
        self._uses: Counter[object] = Counter()  # of each binding
        self._uses_as_type: Counter[object] = Counter()
        self._settled: set[BundledDefinition] = set()  # given, or replaced by the program's
        self._specializers = cache(_specializers)

    def needed_by(self, forms: Iterable[Node]) -> list[Node]:
        """The core of the definitions that must run before `forms`, and have not been given."""
        if not self._definitions():
            return []
        self._give_way_to(self._note_uses(forms))
        cores: dict[BundledDefinition, list[Node]] = {}
        while new := [each for each in self._definitions() if self._is_needed(each)]:
            self._settled.update(new)
            cores.update(zip(new, self._lower(new), strict=True))
            self._note_uses(form for each in new for form in cores[each])
        # A variable's value may call for any method, but no method runs until it is called.
        order = sorted(self._definitions(), key=lambda each: each.kind in ("constant", "variable"))
        return [form for each in order for form in cores.get(each, ())]

    def _definitions(self) -> list[BundledDefinition]:
        return [each for library in self._libraries for each in library.definitions]

    def _note_uses(self, forms: Iterable[Node]) -> list[DefineMethod | Slot]:
        """It gives the methods and slots that it came upon."""
        nodes: dict[type, list[Any]] = defaultdict(list)
        for form in forms:
            for node in walk(form):
                nodes[type(node)].append(node)
        types = [each.type for each in (*nodes[Binder], *nodes[Slot]) if each.type is not None]
        types += [name for each in nodes[DefineClass] for name in (each.name, *each.superclasses)]
        self._uses.update([variable.binding for variable in nodes[Variable]])
        self._uses_as_type.update(
            [v.binding for t in types for v in walk(t) if type(v) is Variable]
        )
        return nodes[DefineMethod] + nodes[Slot]

    def _give_way_to(self, methods: Sequence[DefineMethod | Slot]) -> None:
        """A program may have its own `sleep` or `release`, whose methods would not fit ours."""
        by_name: dict[object, list[BundledDefinition]] = {}
        for each in self._definitions():
            if each.binding and not each.binding.builtin:
                by_name.setdefault(each.binding, []).append(each)
        for method in methods:
            name = method.getter if isinstance(method, Slot) else method.name
            ours = by_name.get(name.binding, [])
            if ours and not self._fits(method, ours[0]):
                self._settled.update(ours)

    def _fits(self, method: DefineMethod | Slot, definition: BundledDefinition) -> bool:
        """Whether the definition makes a generic function that the method could be added to."""
        form = lowered([definition])[0][0]
        if isinstance(form, DefineMethod):
            theirs = form.method.parameters
        elif isinstance(form, DefineGeneric) and "open" in form.adjectives:
            theirs = form.parameters
            classes = (each.binding for each in self._definitions() if each.kind == "class")
            if _specializers(definition) and not any(map(self._uses.get, classes)):
                return False  # it takes only our classes, and the program has none of them
        else:
            return False
        shape = len(theirs.required), theirs.keys is not None
        if isinstance(method, Slot):
            return shape == (1, False)
        own = method.method.parameters
        return shape == (len(own.required), own.keys is not None)

    def _is_needed(self, definition: BundledDefinition) -> bool:
        binding, uses = definition.binding, self._uses
        if definition in self._settled:
            return False
        if binding is None:
            return True
        if definition.kind == "method" and _is_declared(binding):
            return (binding.builtin or binding in uses) and all(
                uses[cls] > (self._uses_as_type[cls] if is_singleton else 0)
                for cls, is_singleton in self._specializers(definition)
            )
        return binding in uses or any(
            accessor in uses and not _is_declared(accessor) for accessor in definition.accessors
        )


def _is_declared(function: ModuleBinding) -> bool:
    """Whether it is defined even if none of its methods is."""
    return function.builtin or function.kind == "generic"


def _specializers(function: BundledDefinition) -> list[tuple[ModuleBinding, bool]]:
    """The classes of these libraries that its required parameters name, and if by `==`."""
    record = function.record
    parameters = re.compile(_REQUIRED_PARAMETERS).search(record.source.text, record.start)
    found = re.findall(_SPECIALIZER, parameters[0] if parameters else "")
    named = [(function.module.lookup(name), mark == "==") for mark, name in found]
    return [(cls, alone) for cls, alone in named if cls.kind == "class" and not cls.builtin]


def lowered(definitions: Sequence[BundledDefinition]) -> list[list[Node]]:
    units = [Unit(each.record, each.module) for each in definitions]
    program = Program(running=True)
    program.lower(units)
    if program.errors:
        raise DylanError(*program.errors)
    return [[form.core for form in unit.forms] for unit in units]


def users_frames(frames: Sequence[Frame]) -> Sequence[Frame]:
    """A backtrace without the calls inside these libraries, which count as built in."""
    own = [f for f in frames if not f.span.written().source.name.startswith(PRELUDE_MARK)]
    return own or frames
