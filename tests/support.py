"""What many tests share."""

import io
import re
import warnings
from pathlib import Path

import pytest

import desugar
from core.syntax import Node
from core.tree import walk
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.pipeline.program import Program
from desugar.reader.decode import from_text
from desugar.reader.sugar import Nothing

ROOT = Path(__file__).parent.parent
CASES = sorted((ROOT / "tests" / "cases").rglob("*.dylan"))
VALID_CASES = [case for case in CASES if case.with_suffix(".out").exists()]


def case_id(case):
    return f"{case.parent.name}/{case.stem}"


def squeezed(text):
    """Text with its layout taken out."""
    return re.sub(r"\(\s+", "(", " ".join(text.split()))


def expansion(source, **options):
    return squeezed(desugar.expand(source, **options))


def output(source, **options):
    printed = io.StringIO()
    desugar.run(source, stdout=printed, **options)
    return printed.getvalue()


def value(source, **options):
    """The one value of a program, which its expansion must give too."""
    (result,) = desugar.run(source, **options)
    assert desugar.run(desugar.expand(source, **options), **options) == (result,)
    return result


def error(source, **options):
    with pytest.raises(desugar.DylanError) as caught:
        desugar.expand(source, **options)
    return caught.value


def warnings_of(function, source):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            function(source)
        except desugar.DylanError as failure:
            assert function is desugar.run, failure
    return [str(warning.message) for warning in caught]


def is_core(text):
    """Whether the pass finds nothing in `text` to rewrite, and nothing that it cannot."""
    rewrites = []

    class Observer:
        def form(self, unit, node):
            pass

        rewrite = staticmethod(rewrites.append)

    units = units_of([from_text("expansion", text)], Workspace())
    Program(observer=Observer()).lower(units)
    nodes = [node for unit in units for form in unit.forms for node in walk(form.core)]
    kinds = {type(node) for node in nodes} - {Nothing}
    return not rewrites and all(kind.__module__ == Node.__module__ for kind in kinds)
