"""Runs every check over the user's own files. All that they find are warnings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from core import syntax
from core.syntax import Node, Variable
from core.tree import children
from desugar.checks import bodies
from desugar.checks.calls import Calls
from desugar.checks.classes import keywords, slots, superclasses
from desugar.checks.classes.hierarchy import Hierarchy
from desugar.checks.generics import Generics
from desugar.checks.index import Index
from desugar.checks.namespaces import uses
from desugar.checks.namespaces.libraries import check_library
from desugar.checks.namespaces.modules import Modules, check_header
from desugar.checks.reach import may_import
from desugar.checks.redefinitions import Redefinitions
from desugar.checks.sealing import Sealing
from desugar.checks.signatures import Shapes
from desugar.diagnostics import Diagnostic
from desugar.modules.homes import home
from desugar.modules.imports import names_of
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding
from desugar.reader.sugar import Nothing
from desugar.rewrite.units import Unit

Check = Callable[[Any], Iterable[Diagnostic]]


def review(units: Sequence[Unit], index: Index) -> Iterator[Diagnostic]:
    """What is wrong in the template of another library's macro is left to that library."""
    for library in dict.fromkeys(unit.module.library for unit in units):
        own = {record.source for record in library.surveyed}
        checks = _checks(library, index)
        for unit in [unit for unit in units if unit.module.library is library]:
            yield from check_header(unit.record, library, index)
            for node in (node for form in unit.forms for node in _compound_nodes(form.core)):
                for check in checks.get(type(node), ()):
                    for found in check(node):
                        if found.span.source in own:
                            yield found


def _compound_nodes(form: Node) -> list[Node]:
    """As `walk` gives them, but quickly: most nodes are calls, names and literals."""
    found, pending = list[Node](), [form]
    while pending:
        node = pending.pop()
        if type(node) is syntax.Call:
            found.append(node)
            pending += node.arguments[::-1]
            pending.append(node.function)
        elif type(node) is not Variable and type(node) is not syntax.Literal:
            found.append(node)
            pending += children(node)[::-1]
    return found


def _checks(library: Library, index: Index) -> dict[type[Node], list[Check]]:
    shapes, hierarchy = Shapes(index), Hierarchy(index)
    calls, modules = Calls(index, shapes), Modules(index)
    generics, sealing = Generics(index, shapes), Sealing(index, hierarchy)
    redefinitions = Redefinitions(index)
    make = library.workspace.builtins.binding("make")

    def call(node: syntax.Call) -> Iterable[Diagnostic]:
        if type(node.function) is Variable and node.function.binding is make:
            return [*calls.check(node), *keywords.check_make(node, hierarchy, index)]
        return calls.check(node)

    def cls(node: syntax.DefineClass) -> Iterator[Diagnostic]:
        yield from superclasses.check_class(node, hierarchy, shapes)
        if (known := hierarchy.named_by(node.name)) and known.definition is node:
            yield from slots.check_inheritance(node, known)
            yield from keywords.check_keywords(node, known, hierarchy)

    def namespace(node: syntax.DefineNamespace) -> Iterator[Diagnostic]:
        if node.kind == "module":
            return modules.check(node, library)
        return check_library(node, library, index)

    return {
        syntax.Call: [call],
        syntax.Begin: [lambda node: bodies.check_uncalled(node, calls)],
        syntax.Method: [bodies.check_signature],
        **dict.fromkeys((syntax.Let, syntax.LocalMethods, syntax.Block), [calls.declare]),
        **dict.fromkeys((syntax.DefineVariable, Nothing), [redefinitions.check]),
        syntax.DefineGeneric: [redefinitions.check, generics.check_generic, bodies.check_signature],
        syntax.DefineMethod: [redefinitions.check, generics.check_methods, sealing.check],
        syntax.DefineClass: [redefinitions.check, cls, generics.check_methods, sealing.check],
        syntax.Slot: [slots.check_slot],
        syntax.InitArgument: [keywords.check_init_argument],
        syntax.DefineDomain: [generics.check_domain],
        syntax.DefineNamespace: [uses.check_spelling, namespace],
    }


def surely_undefined(
    uses: Iterable[Variable], units: Sequence[Unit], index: Index
) -> list[Variable]:
    """The uses of names that no missing library, unread file or unexpanded call could define."""
    libraries = {unit.module.library for unit in units}
    verdicts: dict[tuple[object, object], bool] = {}

    def is_undefined(variable: Variable, binding: ModuleBinding) -> bool:
        owner = binding.module
        if binding.defined or owner.library not in libraries or ":" in binding.name:
            return False
        if owner.definition is None and owner.library.lid and owner.name != "dylan-user":
            return False  # the header has the warning
        if may_import(home(variable.name), variable.name.key) or may_import(owner, binding.name):
            return False
        created = bool(owner.definition and binding.name in names_of(owner.definition, "create"))
        return index.is_undefined(binding, anywhere=created)

    found = []
    for variable in uses:
        binding = variable.binding
        if isinstance(binding, ModuleBinding) and not binding.defined:
            key = (binding, variable.name.module)
            if key not in verdicts:
                verdicts[key] = is_undefined(variable, binding)
            if verdicts[key]:
                found.append(variable)
    return found
