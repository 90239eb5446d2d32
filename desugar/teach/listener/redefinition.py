"""A class that is defined again is a new class. What was built on the old one moves over to it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from core import syntax
from core.forms import defined_by, named_methods, top_level_forms
from core.syntax import Node
from core.tree import walk
from desugar.teach.spelling import is_class_name

_STANDING = (syntax.Definition, syntax.Let, syntax.LocalMethods)


class Revision(NamedTuple):
    again: list[Node]  # to run again
    retyped: list[Node]  # whose values stay, but whose types are to be evaluated again


class StandingDefinitions:
    """The definitions and declarations of earlier entries that nothing has replaced."""

    def __init__(self) -> None:
        self.forms: list[Node] = []

    def add(self, forms: Sequence[Node]) -> Revision:
        """Note an entry that has run, and give what it has made stale."""
        new = [form for form in top_level_forms(forms) if isinstance(form, _STANDING)]
        self.forms = [old for old in self.forms if not any(_replaces(n, old) for n in new)]
        changed: set[object] = set()
        stale: list[Node] = []
        found: Sequence[Node] = new
        while types := set(_types_defined(found)):
            changed |= types
            found = [f for f in self.forms if f not in stale and types & _names_in(_made_of(f))]
            stale += found
        generics = {form.name.binding for form in stale if isinstance(form, syntax.DefineGeneric)}
        again = [form for form in self.forms if form in stale or _is_method_of(form, generics)]
        # A generic function that is made again loses its methods, even those of this entry.
        again += [form for form in new if _is_method_of(form, generics)]
        retyped = [f for f in self.forms if f not in stale and changed & _names_in(_declared(f))]
        self.forms += new
        return Revision(sorted(again, key=lambda form: not any(_types_defined([form]))), retyped)


def classes_defined(forms: Sequence[Node]) -> list[syntax.Local | syntax.Global]:
    return [f.name.binding for f in top_level_forms(forms) if isinstance(f, syntax.DefineClass)]


def _types_defined(forms: Iterable[Node]) -> Iterator[object]:
    for form in forms:
        if isinstance(form, syntax.DefineClass) or _names_a_type(form):
            yield next(defined_by(form))


def _names_a_type(form: Node) -> bool:
    """As in `define constant <maybe-pet> = false-or(<pet>)`."""
    if not (isinstance(form, syntax.DefineVariable) and form.constant):
        return False
    names = [binding.name for binding in defined_by(form)]
    return len(names) == 1 and is_class_name(names[0])


def _is_method_of(form: Node, generics: set[syntax.Local | syntax.Global]) -> bool:
    return isinstance(form, syntax.DefineMethod) and form.name.binding in generics


def _replaces(new: Node, old: Node) -> bool:
    if isinstance(new, syntax.DefineMethod) and isinstance(old, syntax.DefineMethod):
        a, b = new.method.parameters.required, old.method.parameters.required
        is_same_function = new.name.binding is old.name.binding
        return is_same_function and (len(a) != len(b) or _spelled(a) == _spelled(b))
    if isinstance(new, syntax.DefineMethod):
        return isinstance(old, syntax.DefineVariable) and new.name.binding in defined_by(old)
    names = [new.name.binding] if isinstance(new, syntax.DefineClass) else list(defined_by(new))
    return next(defined_by(old), None) in names


def _spelled(parameters: Sequence[syntax.Binder]) -> list[str]:
    spans = [binder.type and binder.type.span for binder in parameters]
    return [span.source.text[span.start : span.end] if span else "<object>" for span in spans]


def _made_of(form: Node) -> Sequence[Node | None]:
    """The types that are part of what a form makes."""
    match form:
        case syntax.DefineClass():
            return form.superclasses
        case syntax.DefineGeneric():
            return [form.parameters, form.results]
        case syntax.DefineVariable() if _names_a_type(form):
            return [form.value]
    return [
        part for _, method in named_methods(form) for part in (method.parameters, method.results)
    ]


def _declared(form: Node) -> Sequence[Node | None]:
    """The types that a form gives to its variables or slots."""
    if isinstance(form, syntax.DefineClass):
        options = [o for clause in form.clauses for o in clause.options if o.keyword == "type"]
        return [*options, *[slot.type for slot in form.clauses if isinstance(slot, syntax.Slot)]]
    if isinstance(form, syntax.DefineVariable | syntax.Let):
        return [binder.type for binder in form.variables.required]
    return []


def _names_in(parts: Sequence[Node | None]) -> set[object]:
    nodes = (node for part in parts if part for node in walk(part))
    return {node.binding for node in nodes if isinstance(node, syntax.Variable)}
