"""Top-level forms run in order, except for the definitions that have already run early."""

from collections.abc import Sequence

from core import dialect, syntax
from core.environments import Environment
from core.forms import holds_definitions, top_level_forms
from core.runtime import control
from core.runtime.classes import Value
from core.runtime.program import current
from core.syntax import Node
from core.toplevel.definitions import Definitions
from core.toplevel.engine import Engine


class TopLevel:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._definitions = Definitions(engine)

    def run(self, files: Sequence[Sequence[Node]], final: bool) -> Value:
        forms = [form for file in files for form in top_level_forms(file)]
        if any(map(_is_of_users_library, forms)):
            current().has_library = True
        self._definitions.expect(forms)
        self._engine.prepare(forms, final)
        results = ()
        for file in files:
            results = self._run_body(file)
        return results

    def _run_body(self, forms: Sequence[Node]) -> Value:
        engine, results = self._engine, ()
        for index, form in enumerate(forms):
            results = ()
            match form:
                case syntax.LetHandler():
                    scope = Environment(engine.variables)
                    handler = engine.at(form, engine.evaluator.handler, form, scope)
                    return control.handling(handler, self._run_body, forms[index + 1 :])
                case syntax.Let() | syntax.LocalMethods():
                    self._definitions.run(form)
                case syntax.Definition():
                    if form in self._definitions.agenda.waiting:
                        self._definitions.run(form)
                case syntax.Begin() if holds_definitions(form):
                    results = self._run_body(form.body)
                case _:
                    results = engine.at(form, engine.evaluate, form)
        return results


def _is_of_users_library(form: Node) -> bool:
    """The libraries that come with the product do not count."""
    match form:
        case syntax.DefineMethod() | syntax.DefineClass():
            name = form.name.name
        case syntax.DefineVariable(variables=syntax.Variables(required=[first, *_])):
            name = first.name
        case _:
            return False
    return dialect.follows_open_dylan(name) and not name.source.name.startswith("<prelude>")
