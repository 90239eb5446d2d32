"""A class that is defined again is a new class. What was built on the old one moves over to it."""

from collections.abc import Iterator, Sequence

from core import syntax
from core.forms import defined_by, top_level_forms
from core.syntax import Node
from core.tree import walk


class StandingDefinitions:
    """The classes, functions and methods of earlier entries that nothing has replaced."""

    def __init__(self) -> None:
        self._forms: list[Node] = []

    def add(self, forms: Sequence[Node]) -> list[Node]:
        """Note an entry that has run, and give the earlier definitions that must run again."""
        new = [form for form in top_level_forms(forms) if isinstance(form, syntax.Definition)]
        self._forms = [old for old in self._forms if not any(_replaces(n, old) for n in new)]
        classes = {form.name.binding for form in new if isinstance(form, syntax.DefineClass)}
        stale: list[Node] = []
        while classes:
            found = [f for f in self._forms if f not in stale and classes & set(_built_on(f))]
            stale += found
            classes = {form.name.binding for form in found if isinstance(form, syntax.DefineClass)}
        generics = {form.name.binding for form in stale if isinstance(form, syntax.DefineGeneric)}
        again = [form for form in self._forms if form in stale or _is_method_of(form, generics)]
        # A generic function that is made again loses its methods, even those of this entry.
        again += [form for form in new if _is_method_of(form, generics)]
        self._forms += new
        return again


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


def _built_on(form: Node) -> Iterator[object]:
    """The variables in the types that a definition evaluates once and keeps."""
    parts: Sequence[Node | None] = ()
    match form:
        case syntax.DefineClass():
            types = [slot.type for slot in form.clauses if isinstance(slot, syntax.Slot)]
            parts = [*form.superclasses, *types]
        case syntax.DefineGeneric():
            parts = [form.parameters, form.results]
        case (
            syntax.DefineMethod(method=method)
            | syntax.DefineVariable(constant=True, value=syntax.Method() as method)
        ):
            parts = [method.parameters, method.results]
    for part in filter(None, parts):
        yield from (node.binding for node in walk(part) if isinstance(node, syntax.Variable))
