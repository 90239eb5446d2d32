"""The two fragments as core, and what their free names are taken to be."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from core import syntax
from core.forms import defined_by, top_level_forms
from core.source import Source
from core.syntax import Global, Node
from core.tree import walk
from desugar.diagnostics import DylanError
from desugar.modules.module import ModuleBinding
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.pipeline.program import Program
from desugar.pipeline.running import runnable
from desugar.reader.header import Record
from desugar.rewrite.units import Unit
from desugar.teach.spelling import is_class_name

# Built-in functions that are taken to leave the free variables alone, whatever methods they have.
QUIET = (
    *("+", "-", "*", "/", "^", "negative", "=", "<", ">", "<=", ">=", "~=", "abs", "min"),
    *("max", "modulo", "remainder", "floor/", "truncate/", "even?", "odd?", "zero?"),
    *("positive?", "negative?", "element", "element-setter", "aref", "aref-setter", "size"),
    *("empty?", "first", "second", "third", "last", "head", "tail", "head-setter"),
    *("tail-setter", "list", "vector", "pair", "format-out"),
)


class Fragment:
    def __init__(self, source: Source) -> None:
        """Raises `DylanError` for a fault in the source."""
        self.source = source
        self.forms = _lowered(source)
        self.nodes = [node for form in self.forms for node in walk(form)]
        self.globals = dict.fromkeys(_globals(self.nodes))
        self.definitions = [
            form for form in top_level_forms(self.forms) if isinstance(form, syntax.Definition)
        ]
        self.defined = dict.fromkeys(
            binding
            for form in self.definitions
            for binding in defined_by(form)
            if isinstance(binding, Global)
        )


class Fragments:
    """A and B. They are lowered apart, so they share module variables by `name_of` alone."""

    def __init__(self, a: Fragment, b: Fragment) -> None:
        self.a, self.b = a, b
        self.nodes = a.nodes + b.nodes
        self.globals = [*a.globals, *b.globals]
        self.builtins = sorted({binding.name for binding in self.globals if binding.builtin})
        calls = [node.function for node in self.nodes if isinstance(node, syntax.Call)]
        self.called = set(map(name_of, _globals(calls)))
        targets = [node.variable for node in self.nodes if isinstance(node, syntax.Assign)]
        self.assigned = set(map(name_of, _globals(targets)))
        self.variables = sorted({name_of(g) for g in self.globals if self._may_change(g)})

    def has(self, kind: type[Node]) -> bool:
        return any(isinstance(node, kind) for node in self.nodes)

    def _may_change(self, binding: Global) -> bool:
        name = name_of(binding)
        if isinstance(binding, ModuleBinding) and binding.defined:
            return binding.kind == "variable"
        looks_constant = name in self.called or is_class_name(name) or name.startswith("$")
        return name in self.assigned or not looks_constant


def name_of(binding: Global) -> str:
    if (
        binding.builtin
        or not isinstance(binding, ModuleBinding)
        or binding.module.name == "dylan-user"
    ):
        return binding.name
    return f"{binding.name}:{binding.module.name}"


def _globals(nodes: Sequence[Node]) -> Iterator[Global]:
    for node in nodes:
        if isinstance(node, syntax.Variable | syntax.Binder) and isinstance(node.binding, Global):
            yield node.binding


def _lowered(source: Source) -> list[Node]:
    units = units_of([source], Workspace(running=True))
    program = Program(running=True)
    program.lower(units)
    if program.errors:  # the warnings are about free names, which are welcome here
        raise DylanError(*program.errors)
    forms = [form for unit in units for form in runnable(unit)]
    if forms and isinstance(forms[-1], syntax.DECLARATIONS):
        rest = _rest_of_body(units[-1])
        program.lower([rest])
        forms += runnable(rest)
    return forms


def _rest_of_body(unit: Unit) -> Unit:
    """A declaration does nothing in itself, so an unknown call stands for what would follow it."""
    names = sorted("\\" + key for key, mark in unit.scope if mark is None)
    source = Source(unit.record.source.name, f"rest-of-body({', '.join(names)})")
    rest = Unit(Record(source, unit.record.module, 0, 0, len(source.text)), unit.module)
    rest.scope = unit.scope
    return rest
