"""The program that a listener builds up, one entry at a time."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress

from core import syntax
from core.forms import defined_by, holds_definitions, top_level_forms
from core.machine import Machine, Tracer, Unhandled
from core.source import Source, Span, Token
from core.syntax import Node
from desugar.checks.telling import told_once
from desugar.diagnostics import Diagnostic, DylanError, diagnostics_of, warning
from desugar.modules.checkpoint import Checkpoint
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding
from desugar.modules.survey import survey_redefinitions
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import File, library_files, units_for
from desugar.pipeline.libraries import LibraryLoader
from desugar.pipeline.program import Program
from desugar.pipeline.running import execute, runnable, shown
from desugar.reader.header import records
from desugar.reader.nesting import Warn
from desugar.rewrite.scope import EMPTY_SCOPE
from desugar.rewrite.units import Unit
from desugar.teach.listener.redefinition import StandingDefinitions, classes_defined


class Session:
    """Call its methods inside `with_deep_stack`."""

    def __init__(self, workspace: Workspace, machine: Machine, warn: Warn) -> None:
        self._workspace = workspace
        self._machine = machine
        self._warn = warn
        self._library = workspace.new_library()
        self.module = self._library.module(None)
        self._scope = EMPTY_SCOPE
        self._local_spellings: dict[str, Token] = {}  # for the hints on a misspelt name
        self._libraries_run: set[Library] = set()
        self._bundled = LibraryLoader(workspace)
        self._definitions = StandingDefinitions()

    def names(self) -> set[str]:
        return self.module.known_names() | {key for key, mark in self._scope if mark is None}

    def evaluate(self, source: Source) -> list[str]:
        """The values of an entry as text. If it fails, only what it did define stays defined."""
        saved = Checkpoint(self._library)
        try:
            units = self._units(source)
            program = self._lowered(units)
            self._run_new_libraries()
        except BaseException:
            saved.restore()
            raise
        files = [runnable(unit) for unit in units]
        forms = [form for file in files for form in file]
        span = Span(source, 0, 0, None)
        try:
            with self._warning_of(program.diagnostics, forms):
                values = self._run_entry(files, forms)
        except BaseException:
            saved.undo_definitions(
                lambda b: b.kind != "macro" and self._machine.value_of(b) is None
            )
            self._keep(units[-1], [form for form in forms if self._has_run(form)])
            raise
        self._keep(units[-1], forms)
        return [shown(self._machine, value, span) for value in values]

    @contextmanager
    def trying(self, source: Source) -> Iterator[list[Unit]]:
        """The units of an entry that is only to be looked at."""
        saved = Checkpoint(self._library)
        try:
            yield self._units(source)
        finally:
            saved.restore()

    def tracing(self, tracer: Tracer) -> AbstractContextManager[None]:
        return self._machine.tracing(tracer, self._definitions.forms)

    def sources(self) -> list[Source]:
        return list(dict.fromkeys(f.span.written().source for f in self._definitions.forms))

    def _lowered(self, units: Sequence[Unit]) -> Program:
        program = Program(running=True)
        spellings = program.names.local_spellings
        spellings.update(self._local_spellings)
        program.lower(units)
        self._local_spellings = {k: spellings[k] for k, _ in units[-1].scope if k in spellings}
        if program.errors:
            program.finish(self._warn)
        return program

    def use(self, name: str) -> list[str] | None:
        """Import all the modules of a library, and give their names. None if it is not found."""
        library = self._workspace.library(name, self._library)
        if library is None:
            return None
        self._run_new_libraries()
        return self.module.use_library(library)

    def _units(self, source: Source) -> list[Unit]:
        """A file's header may name a module. Unless that is defined, it is the listener's own."""
        found = records(source)
        is_defined = self._library.defines_module
        found = [r if is_defined(r.module) else r._replace(module=None) for r in found]
        survey_redefinitions(self.module, found)
        units = units_for([File(self._library, record) for record in found])
        for unit in units:
            unit.scope = self._scope
        return units

    def _run_new_libraries(self) -> None:
        for library in self._workspace.loaded:
            if library.lid and library not in self._libraries_run:
                units = units_for(library_files(library))
                program = Program(running=True)
                program.lower(units)
                self._libraries_run.add(library)
                program.finish(self._warn)
                self._run([runnable(unit) for unit in units])

    @contextmanager
    def _warning_of(self, warnings: list[Diagnostic], forms: Sequence[Node]) -> Iterator[None]:
        if forms and isinstance(forms[-1], syntax.LetHandler):
            note = "write `begin let handler ... = ...; CODE end`"
            warnings = [*warnings, warning(forms[-1].span, "a handler ends with its entry", note)]
        with told_once(self._warn) as warn:
            for each in warnings:
                warn(each)
            try:
                yield
            except DylanError as failure:
                raise DylanError(*map(_with_age, diagnostics_of(failure))) from None

    def _keep(self, unit: Unit, forms: Sequence[Node]) -> None:
        """The latest meaning of a name wins, be it a `let`, a definition or a macro."""
        bound = [binding for form in top_level_forms(forms) for binding in defined_by(form)]
        scope = self._scope
        for binding in bound:
            if isinstance(binding, ModuleBinding):
                scope = scope.discard((binding.name, None))
        scope = scope.update({key: local for key, local in unit.scope.items() if local in bound})
        for key in [key for key in scope if self.module.lookup(key[0]).macro]:
            scope = scope.discard(key)
        self._scope = scope

    def _run(self, files: Sequence[Sequence[Node]]) -> tuple[object, ...]:
        needed = self._bundled.needed_by(form for file in files for form in file)
        return execute(self._machine, [needed, *files], final=False)

    def _run_entry(self, files: Sequence[Sequence[Node]], forms: list[Node]) -> tuple[object, ...]:
        """What follows an entry's last definition already sees any class that it has replaced."""
        replaced = self._present_classes(forms)
        rest: list[Node] = []
        if replaced and not any(isinstance(form, syntax.LetHandler) for form in forms):
            stop = max(index for index, form in enumerate(forms) if holds_definitions(form)) + 1
            forms, rest = forms[:stop], forms[stop:]
            files = [forms]
        values = self._run(files)
        again, retyped = self._definitions.add(forms)
        self._machine.retire([*replaced, *self._present_classes(again)])
        if again:
            self._run([again])
        for form in retyped:
            with suppress(Unhandled):  # a type that has since become something else
                self._machine.retype(form)
        return self._run_entry([rest], rest) if rest else values

    def _present_classes(self, forms: Sequence[Node]) -> list[object]:
        return list(filter(None, map(self._machine.value_of, classes_defined(forms))))

    def _has_run(self, form: Node) -> bool:
        bound = [binding for part in top_level_forms([form]) for binding in defined_by(part)]
        return all(self._machine.value_of(binding) is not None for binding in bound)


def _with_age(error: Diagnostic) -> Diagnostic:
    if old := re.search(r"\{old (<.*?>)\}", error.message):
        hint = f"that instance was made before `{old[1]}` was defined again: make a new one"
        return error._replace(notes=[hint, *error.notes])
    return error
