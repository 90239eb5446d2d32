"""A lesson as its parts, each with what the file states and what really happens.

Its first line is its title. Among the comments, these lines state something that tests check:

    // expand: CODE         // same: CODE       // different: CODE      // prints: LINE
    //     to: CORE         //   as: CODE       //      from: CODE      // => VALUES

`to:` may be left out. The last two follow the form that they are about.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from core.machine import Machine
from core.source import Source
from desugar.modules.workspace import Workspace
from desugar.pipeline.expanding import lower
from desugar.pipeline.inputs import units_of
from desugar.pipeline.program import Program
from desugar.pipeline.running import execute
from desugar.printer.text import print_units
from desugar.reader.sugar import Nothing
from desugar.rewrite.catalog import EVERYTHING
from desugar.rewrite.units import Form
from desugar.teach.equiv.report import headline
from desugar.teach.equiv.verdict import decide

_COMMENTS = re.compile(
    r"""^//\ expand:\ (?P<code>.*)(?:\n//\ +to:\ (?P<core>.*))?
      | ^//\ (?P<answer>same|different):\ (?P<a>.*)\n//\ +(?:as|from):\ (?P<b>.*)
      | (?P<prose>(?:^//\ (?!expand:|same:|different:|prints:|=>).*\n?)+)""",
    re.VERBOSE | re.MULTILINE,
)
_RESULTS = re.compile(r"(?:\n// (?:prints:|=>) .*)*")


class Prose(NamedTuple):
    text: str


class Expansion(NamedTuple):
    code: str
    stated: str | None
    live: str


class Equivalence(NamedTuple):
    a: str
    b: str
    stated: str
    live: str  # the checker's answer, and then its reason


class Example(NamedTuple):
    """The results are lines that begin with `prints:` or `=>`."""

    code: str
    stated: list[str]
    live: list[str]


Part = Prose | Expansion | Equivalence | Example


def read_lesson(name: str, text: str, engine: str = "reference") -> Iterator[Part]:
    source = Source(f"{name}.dylan", text)
    (unit,) = units_of([source], Workspace(running=True))
    program = Program(running=True)
    program.lower([unit])
    program.finish(lambda warning: None)
    output = io.StringIO()
    machine = Machine(engine, stdout=output, stderr=output, stdin=io.StringIO())
    position = 0
    for form in unit.forms:
        yield from _comments(text[position : form.span.start])
        position = (form.semicolon or form.span).end
        stated = _RESULTS.match(text, position)
        lines = stated[0].split("\n// ")[1:] if stated else []
        yield Example(text[form.span.start : position], lines, _results(form, machine, output))
    yield from _comments(text[position:])


def _comments(text: str) -> Iterator[Part]:
    for found in _COMMENTS.finditer(text):
        if found["code"]:
            yield Expansion(found["code"], found["core"], _expansion(found["code"]))
        elif found["answer"]:
            verdict = decide(Source("<A>", found["a"]), Source("<B>", found["b"]))
            yield Equivalence(found["a"], found["b"], found["answer"], headline(verdict))
        else:
            yield Prose(re.sub(r"(?m)^// ", "", found["prose"]).strip())


def _expansion(code: str) -> str:
    units = units_of([Source("<source>", code)], Workspace())
    lower(units, EVERYTHING, lambda warning: None)
    return print_units(units).strip()


def _results(form: Form, machine: Machine, output: io.StringIO) -> list[str]:
    start = output.tell()
    values = () if isinstance(form.core, Nothing) else execute(machine, [[form.core]], final=False)
    lines = [f"prints: {line}" for line in output.getvalue()[start:].splitlines()]
    return lines + [f"=> {', '.join(map(machine.show, values))}"] * bool(values)
