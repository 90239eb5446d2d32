"""What the page asks of Python. It runs in the page's worker, and takes and gives JSON.

A `view` may have `only` and `macros`, as a filter does. A problem's range counts code points.
"""

from __future__ import annotations

import io
import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from core.host.stack import with_deep_stack
from desugar.diagnostics import Diagnostic, DylanError, diagnostics_of
from desugar.modules.workspace import Workspace
from desugar.pipeline.expanding import lower
from desugar.pipeline.inputs import units_of
from desugar.printer.text import print_units
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import EVERYTHING, Filter, UnknownRule
from desugar.rewrite.units import Unit

if TYPE_CHECKING:
    from desugar.teach.steps.recording import Recording

MOST_OUTPUT = 100_000  # characters
_FILE = "program.dylan"

Json = dict[str, Any]


def answer(request: str, write: Callable[[str], object]) -> str:
    """`request` names a method of `Job`, with its arguments. `write` takes a program's output."""
    name, *arguments = json.loads(request)
    job = Job(write)
    try:
        result: Json = with_deep_stack(lambda: getattr(job, name)(*arguments))
    except DylanError as error:
        job.diagnostics += diagnostics_of(error)
        result = {"failed": True}
    problems = [_problem(diagnostic) for diagnostic in job.diagnostics]
    return json.dumps(result | {"problems": problems}, separators=(",", ":"), ensure_ascii=False)


class Job:
    def __init__(self, write: Callable[[str], object]) -> None:
        self.diagnostics: list[Diagnostic] = []
        self._write = write

    def expand(self, code: str, view: Json) -> Json:
        units = _units(code, Workspace())
        try:
            lower(units, _filter(view), self.diagnostics.append)
        except UnknownRule:
            return self.expand(code, _known(view, code))
        return {"text": print_units(units)}

    def link(self, code: str, view: Json) -> Json:
        """The expansion again, tied to the source, and the rules that a view could choose."""
        from desugar.teach.steps.page import expansion_data, rules_of

        recording = _recording(code, view)
        if recording.error is not None:
            raise recording.error
        whole = _recording(code, {}) if _filter(view) != EVERYTHING else recording
        return expansion_data(recording) | {"rules": rules_of(whole)}

    def steps(self, code: str, view: Json) -> Json:
        from desugar.teach.steps.page import page_data

        return page_data(_recording(code, view))

    def run(self, code: str) -> Json:
        from core.machine import Exit, Machine
        from desugar.pipeline.running import execute, whole_program

        workspace = Workspace(running=True)
        files = whole_program(_units(code, workspace), workspace, self.diagnostics.append)
        output = _Output(self._write)
        machine = Machine(name="program", stdout=output, stderr=output, stdin=io.StringIO())
        try:
            values = execute(machine, files, final=True)
            return {"values": [machine.show(value)[:MOST_OUTPUT] for value in values]}
        except Exit as exit:
            return {"ending": f"The program exited with status {exit.status}."}
        except _TooMuchOutput:
            return {"ending": f"Stopped after {MOST_OUTPUT:,} characters of output."}

    def compare(self, fragments: list[str]) -> Json:
        from desugar.teach.equiv.several import compare

        sources = [from_text(f"<{chr(ord('A') + i)}>", code) for i, code in enumerate(fragments)]
        verdict, text = compare(sources)
        return {"verdict": verdict, "text": text}


class _TooMuchOutput(KeyboardInterrupt):
    """As with Ctrl-C, no handler in the program can stop it."""


class _Output(io.StringIO):
    def __init__(self, write: Callable[[str], object]) -> None:
        super().__init__()
        self._write, self._room = write, MOST_OUTPUT

    def write(self, text: str) -> int:
        shown = text[: self._room]
        self._room -= len(shown)
        if shown:
            self._write(shown)
        if len(shown) < len(text):
            raise _TooMuchOutput
        return len(text)


def _units(code: str, workspace: Workspace) -> list[Unit]:
    return units_of([from_text(_FILE, code)], workspace)


def _filter(view: Json) -> Filter:
    return Filter.of(view.get("only"), (), view.get("macros", False))


def _recording(code: str, view: Json) -> Recording:
    from desugar.teach.steps.recording import record

    try:
        return record(_units(code, Workspace()), _filter(view), lambda warning: None)
    except UnknownRule:
        return _recording(code, _known(view, code))


def _known(view: Json, code: str) -> Json:
    """A chosen macro may have been renamed or deleted since. It then chooses nothing."""
    from desugar.teach.steps.page import rules_of

    names = {rule["name"] for rule in rules_of(_recording(code, {}))}
    known = [name for name in view["only"] if name in names]
    return view | {"only": known if known != view["only"] else []}


def _problem(diagnostic: Diagnostic) -> Json:
    place = diagnostic.span.written()
    return {
        "severity": diagnostic.severity,
        "message": "\n".join([diagnostic.message, *diagnostic.notes]),
        "report": diagnostic.render(),
        "range": (place.start, place.end) if place.source.name == _FILE else None,
    }
