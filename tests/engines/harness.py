"""Ways of running Dylan text that the public API does not offer."""

import ast
import io
from unittest import mock

import desugar
from core.compile.emit import templates
from core.host.stack import with_deep_stack
from core.machine import Machine, Unhandled
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.pipeline.running import whole_program
from desugar.reader.decode import from_text

ENGINES = ["compiled", "reference"]


def core_of(source):
    """The top-level forms of a program."""

    def lower():
        workspace = Workspace([], True)
        units = units_of([from_text("<source>", source)], workspace)
        return whole_program(units, workspace, lambda warning: None)[-1]

    return with_deep_stack(lower)


class Running:
    """A machine that is given its forms in as many batches as a test likes."""

    def __init__(self, engine, **options):
        self.stdout, self.stderr = io.StringIO(), io.StringIO()
        streams = {"stdout": self.stdout, "stderr": self.stderr, "stdin": io.StringIO()}
        self.machine = Machine(engine, **streams, **options)

    def run(self, forms, final=False):
        """The values of the last form, as they print."""

        def work():
            return [self.machine.show(value) for value in self.machine.run([forms], final=final)]

        return with_deep_stack(work)


def output_of(source, engine, final=True):
    running = Running(engine)
    try:
        running.run(core_of(source), final)
    except Unhandled as unhandled:
        running.stdout.write(f"unhandled: {unhandled.message}")
    return running.stdout.getvalue()


def python_of(source):
    """The code that a program compiles to, and the values that it gives."""
    written, execute = [], templates.execute

    def spy(definitions, namespace):
        written.extend(map(ast.unparse, definitions))
        execute(definitions, namespace)

    with mock.patch.object(templates, "execute", spy):
        values = desugar.run(source)
    return "\n".join(written), values
