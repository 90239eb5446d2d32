"""Loads the libraries that are written in Dylan, one definition at a time as a program needs it.

A definition is needed if needed code refers to its name. A method of a declared generic function
also waits for the classes that it specializes on, since nothing else could make it applicable.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from core.machine import Frame
from core.syntax import Node, Variable
from core.tree import walk
from desugar.diagnostics import DylanError
from desugar.modules.bundled import PRELUDE_MARK, BundledDefinition
from desugar.modules.module import ModuleBinding
from desugar.modules.workspace import Workspace
from desugar.pipeline.program import Program
from desugar.rewrite.units import Unit

_REQUIRED_PARAMETERS = re.compile(r"\((?:[^()#]|\([^()]*\))*")
_SPECIALIZER = re.compile(r"(?:::|==)\s+(?:subclass\()?(<[^\s,()]+>)")


class LibraryLoader:
    """What one machine has been given. Keep it for as long as more forms may follow."""

    def __init__(self, workspace: Workspace) -> None:
        self._libraries = workspace.builtins.bundled
        self._reached: set[object] = set()  # bindings
        self._given: set[BundledDefinition] = set()

    def needed_by(self, forms: Iterable[Node]) -> list[Node]:
        """The core of the definitions that must run before `forms`, and have not been given."""
        units: dict[BundledDefinition, Unit] = {}
        while any(library.definitions for library in self._libraries):
            for form in forms:
                self._reached.update(n.binding for n in walk(form) if type(n) is Variable)
            new = {each: _unit(each) for each in self._definitions() if self._is_needed(each)}
            if not new:
                break
            self._given.update(new)
            units.update(new)
            forms = _lowered(list(new.values()))
        # A variable's value may call for any method, but no method runs until it is called.
        order = sorted(self._definitions(), key=lambda each: each.kind in ("constant", "variable"))
        return [form.core for each in order if each in units for form in units[each].forms]

    def _definitions(self) -> list[BundledDefinition]:
        return [each for library in self._libraries for each in library.definitions]

    def _is_needed(self, definition: BundledDefinition) -> bool:
        binding, reached = definition.binding, self._reached
        if definition in self._given:
            return False
        if binding is None:
            return True
        if definition.kind == "method" and _is_declared(binding):
            is_callable = binding.builtin or binding in reached
            return is_callable and reached.issuperset(_specializers(definition))
        return binding in reached or any(
            accessor in reached and not _is_declared(accessor) for accessor in definition.accessors
        )


def _is_declared(function: ModuleBinding) -> bool:
    """Whether it is defined even if none of its methods is."""
    return function.builtin or function.kind == "generic"


def _specializers(method: BundledDefinition) -> list[ModuleBinding]:
    """The classes of these libraries that a method's required parameters name."""
    parameters = _REQUIRED_PARAMETERS.search(method.record.source.text, method.record.code_start)
    names = _SPECIALIZER.findall(parameters[0] if parameters else "")
    bindings = map(method.module.lookup, names)
    return [binding for binding in bindings if binding.kind == "class" and not binding.builtin]


def _unit(definition: BundledDefinition) -> Unit:
    return Unit(definition.record, definition.module)


def _lowered(units: Sequence[Unit]) -> list[Node]:
    program = Program(running=True)
    program.lower(units)
    if program.errors:
        raise DylanError(*program.errors)
    return [form.core for unit in units for form in unit.forms]


def users_frames(frames: Sequence[Frame]) -> Sequence[Frame]:
    """A backtrace without the calls inside these libraries, which count as built in."""
    own = [f for f in frames if not f.span.written().source.name.startswith(PRELUDE_MARK)]
    return own or frames
