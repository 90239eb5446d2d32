"""Top-level forms run in order, except that a definition runs early if something needs it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from core import syntax
from core.environments import Environment
from core.runtime import control
from core.runtime.classes import Value
from core.runtime.literals import intern_symbols
from core.runtime.variables import Binding
from core.syntax import Node
from core.toplevel.definitions import Definitions
from core.toplevel.engine import Engine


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


def defined_by(form: Node) -> Iterator[Binding]:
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


class TopLevel:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._definitions = definitions = Definitions(engine)
        self._definers: dict[str, list[Node]] = defaultdict(list)
        self._waiting: set[Node] = set()  # the definitions that have not begun to run
        self._depth = 0  # of definitions that are running
        engine.variables.define_early = self._define_early
        definitions.define_methods_early = self._define_early
        definitions.define_initializers_early = self._define_initializers_early
        definitions.define_generic_early = self._define_generic_early

    def run(self, files: Sequence[Sequence[Node]], final: bool) -> Value:
        forms = [form for file in files for form in top_level_forms(file)]
        for form in forms:
            intern_symbols(form)
        self._definers.clear()
        self._waiting = {form for form in forms if isinstance(form, syntax.Definition)}
        for form in forms:
            for binding in defined_by(form):
                self._definers[self._engine.variables.key(binding)].append(form)
        self._definitions.replaceable = set(self._engine.variables.namespace)
        self._engine.prepare(forms, final)
        results = ()
        for file in files:
            results = self._run_body(file)
        return results

    def _run_body(self, forms: Sequence[Node]) -> Value:
        results = ()
        for index, form in enumerate(forms):
            results = ()
            if isinstance(form, syntax.LetHandler):
                scope = Environment(self._engine.variables)
                handler = self._engine.at(form, self._engine.evaluator.handler, form, scope)
                return control.handling(handler, self._run_body, forms[index + 1 :])
            if isinstance(form, syntax.Let | syntax.LocalMethods) or form in self._waiting:
                self._define(form)
            elif isinstance(form, syntax.Begin) and holds_definitions(form):
                results = self._run_body(form.body)
            elif not isinstance(form, syntax.Definition):
                results = self._engine.at(form, self._engine.evaluate, form)
        return results

    def _define(self, form: Node) -> None:
        """Classes are finished only outside all definitions, as these may depend on each other."""
        self._waiting.discard(form)
        self._depth += 1
        try:
            self._engine.at(form, self._definitions.run, form)
            if self._depth == 1:
                self._finish_classes()
        finally:
            self._depth -= 1

    def _finish_classes(self) -> None:
        unfinished = self._definitions.unfinished
        while unfinished:
            unfinished.pop(0).complete()

    def _define_early(self, key: str) -> bool:
        """Run the waiting definitions of a variable, and say whether there were any."""
        waiting = [form for form in self._definers.get(key, ()) if form in self._waiting]
        for form in waiting:
            if form in self._waiting:
                self._define(form)
        if key not in self._engine.variables.namespace:  # it may be the getter of a slot
            self._finish_classes()
        return bool(waiting)

    def _define_generic_early(self, key: str) -> None:
        for form in self._definers.get(key, ()):
            is_binder = isinstance(form, syntax.DefineGeneric | syntax.DefineVariable)
            if is_binder and form in self._waiting:
                self._define(form)

    def _define_initializers_early(self) -> None:
        """A definition that makes an instance needs `initialize` methods from further down."""
        variables = self._engine.variables
        for form in self._definers.get("initialize#", ()) if self._depth else ():
            if isinstance(form, syntax.DefineMethod) and form in self._waiting:
                types = [binder.type for binder in form.method.parameters.required]
                if all(
                    isinstance(t, syntax.Variable) and variables.is_defined(t.binding)
                    for t in types
                ):
                    self._define(form)
