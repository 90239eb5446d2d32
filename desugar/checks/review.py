"""Runs every check over the user's own files. All that they find are warnings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from core import syntax
from core.syntax import Node, Variable
from core.tree import children
from desugar.checks import bodies
from desugar.checks.calls import Calls
from desugar.checks.index import Index
from desugar.checks.reach import may_import
from desugar.checks.redefinitions import Redefinitions
from desugar.checks.signatures import Shapes
from desugar.diagnostics import Diagnostic
from desugar.modules.homes import home
from desugar.modules.imports import names_of
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding
from desugar.reader.sugar import Nothing
from desugar.rewrite.units import Unit

Checks = dict[type[Node], list[Callable[[Any], Iterable[Diagnostic]]]]


def review(units: Sequence[Unit], index: Index) -> Iterator[Diagnostic]:
    """What is wrong in the template of another library's macro is left to that library."""
    for library in dict.fromkeys(unit.module.library for unit in units):
        own = {record.source for record in library.surveyed}
        mine = [unit for unit in units if unit.module.library is library]
        nodes = [
            node for unit in mine for form in unit.forms for node in _compound_nodes(form.core)
        ]
        checks = _checks_for({*map(type, nodes)}, library, index)
        if library.definition is not None:
            from desugar.checks.namespaces.modules import check_header

            yield from (
                found for unit in mine for found in check_header(unit.record, library, index)
            )
        for node in nodes:
            for check in checks[type(node)]:
                for found in check(node):
                    if found.span.source in own:
                        yield found


def _checks_for(kinds: set[type[Node]], library: Library, index: Index) -> Checks:
    """A small program starts sooner if the subjects that it does not touch are not imported."""
    shapes = Shapes(index)
    subjects = [_checks_of_code(index, shapes)]
    if syntax.DefineClass in kinds or library.uses:
        subjects.append(_checks_of_classes(index, shapes))
    if kinds & {syntax.DefineGeneric, syntax.DefineMethod, syntax.DefineClass, syntax.DefineDomain}:
        subjects.append(_checks_of_generics(index, shapes))
    if syntax.DefineNamespace in kinds:
        subjects.append(_checks_of_namespaces(library, index))
    return {kind: [check for each in subjects for check in each.get(kind, ())] for kind in kinds}


def _compound_nodes(form: Node) -> list[Node]:
    """As `walk` gives them, but quickly: most nodes are calls, names and literals."""
    found, pending = list[Node](), [form]
    while pending:
        node = pending.pop()
        if type(node) is syntax.Call:
            found.append(node)
            pending += node.arguments[::-1]
            pending.append(node.function)
        elif type(node) is syntax.If and type(node.test) is syntax.Literal and node.span.origin:
            # A template may choose between branches, of which only one need make sense.
            taken = node.alternate if node.test.value is False else node.consequent
            pending += [taken] if taken else []
        elif type(node) is not Variable and type(node) is not syntax.Literal:
            found.append(node)
            pending += children(node)[::-1]
    return found


def _checks_of_code(index: Index, shapes: Shapes) -> Checks:
    calls, redefinitions = Calls(index, shapes), Redefinitions(index)
    definitions = (syntax.DefineVariable, syntax.DefineMethod, syntax.DefineClass, Nothing)
    return {
        syntax.Call: [calls.check],
        syntax.Begin: [lambda node: bodies.check_uncalled(node, calls)],
        syntax.Method: [bodies.check_signature],
        syntax.DefineGeneric: [redefinitions.check, bodies.check_signature],
        **{kind: [calls.declare] for kind in (syntax.Let, syntax.LocalMethods, syntax.Block)},
        **{kind: [redefinitions.check] for kind in definitions},
    }


def _checks_of_generics(index: Index, shapes: Shapes) -> Checks:
    from desugar.checks.generics import Generics

    generics = Generics(index, shapes)
    return {
        syntax.DefineGeneric: [generics.check_generic],
        syntax.DefineMethod: [generics.check_methods],
        syntax.DefineClass: [generics.check_methods],
        syntax.DefineDomain: [generics.check_domain],
    }


def _checks_of_classes(index: Index, shapes: Shapes) -> Checks:
    from desugar.checks.classes import keywords, slots, superclasses
    from desugar.checks.classes.hierarchy import Hierarchy
    from desugar.checks.sealing import Sealing

    hierarchy = Hierarchy(index)
    sealing = Sealing(index, hierarchy)

    def check_class(node: syntax.DefineClass) -> Iterator[Diagnostic]:
        yield from superclasses.check_class(node, hierarchy, shapes)
        if (known := hierarchy.named_by(node.name)) and known.definition is node:
            yield from slots.check_inheritance(node, known)
            yield from keywords.check_keywords(node, known, hierarchy)

    def check_make(node: syntax.Call) -> Iterable[Diagnostic]:
        is_make = type(node.function) is Variable and node.function.binding.name == "make"
        return keywords.check_make(node, hierarchy, index) if is_make else ()

    return {
        syntax.Call: [check_make],
        syntax.DefineMethod: [sealing.check],
        syntax.DefineClass: [check_class, sealing.check],
        syntax.Slot: [slots.check_slot],
        syntax.InitArgument: [keywords.check_init_argument],
    }


def _checks_of_namespaces(library: Library, index: Index) -> Checks:
    from desugar.checks.namespaces import libraries, modules, uses

    check_module = modules.Modules(index).check

    def check(node: syntax.DefineNamespace) -> Iterator[Diagnostic]:
        if node.kind == "module":
            return check_module(node, library)
        return libraries.check_library(node, library, index)

    return {syntax.DefineNamespace: [uses.check_spelling, check]}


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
