"""Which forms stand at top level, and what they define."""

from collections.abc import Iterable, Iterator

from core import syntax
from core.syntax import Global, Local, Node


def holds_definitions(node: Node) -> bool:
    pending = [node]
    while pending:
        node = pending.pop()
        if isinstance(node, syntax.Definition):
            return True
        if isinstance(node, syntax.Begin):
            pending += node.body
    return False


def top_level_forms(forms: Iterable[Node]) -> Iterator[Node]:
    """The forms, with each `Begin` that holds definitions opened up."""
    for form in forms:
        if isinstance(form, syntax.Begin) and holds_definitions(form):
            yield from top_level_forms(form.body)
        else:
            yield form


def defined_by(form: Node) -> Iterator[Local | Global]:
    """The variables that a top-level form binds or adds methods to."""
    match form:
        case syntax.DefineVariable() | syntax.Let():
            yield from (b.binding for b in (*form.variables.required, form.variables.rest) if b)
        case syntax.LocalMethods():
            yield from (binder.binding for binder in form.names)
        case syntax.DefineGeneric() | syntax.DefineMethod():
            yield form.name.binding
        case syntax.DefineClass():
            yield form.name.binding
            for slot in form.clauses:
                if isinstance(slot, syntax.Slot) and "inherited" not in slot.adjectives:
                    yield from (name.binding for name in (slot.getter, slot.setter) if name)


def named_methods(form: Node) -> list[tuple[Local | Global, syntax.Method]]:
    """The methods that a top-level form adds to a function, or binds for good to a name."""
    match form:
        case syntax.DefineMethod():
            return [(form.name.binding, form.method)]
        case syntax.DefineVariable(constant=True, value=syntax.Method() as method):
            return [(binder.binding, method) for binder in form.variables.required[:1]]
        case syntax.LocalMethods():
            bindings = [binder.binding for binder in form.names]
            pairs = zip(bindings, form.methods, strict=True)
            return [(b, method) for b, method in pairs if isinstance(b, Local) and not b.assigned]
    return []
