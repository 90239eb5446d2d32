"""Runs each line of examples/*.dylan that ends in `// ⇒ RESULT`, after that file's definitions.

A result is the values as `%=` prints them, or a condition class and a part of its message.
"""

import re
from pathlib import Path

import pytest

import desugar

ARROW = " // ⇒ "
SHOW_VALUES = """
let (#rest results) = begin %s end;
join(results, ", ", key: curry(format-to-string, "%%="))
"""
SHOW_CONDITION = """
block () %s "no condition" exception (c :: %s) format-to-string("signalled: %%s", c) end
"""


def examples():
    for path in sorted(Path(__file__).with_name("examples").glob("*.dylan")):
        lines = path.read_text(encoding="utf-8").splitlines()
        definitions = "\n".join(line for line in lines if ARROW not in line)
        for number, line in enumerate(lines, 1):
            if ARROW in line:
                yield pytest.param(definitions, *line.split(ARROW), id=f"{path.stem}:{number}")


@pytest.mark.parametrize("engine", ["compiled", "reference"])
@pytest.mark.parametrize(("definitions", "code", "expected"), list(examples()))
def test_example(definitions, code, expected, engine):
    condition = re.fullmatch(r"(<\S*(?:error|able)>) ?(.*)", expected)
    if condition is None:
        assert desugar.run(definitions + SHOW_VALUES % code, engine=engine) == (expected,)
    else:
        (text,) = desugar.run(definitions + SHOW_CONDITION % (code, condition[1]), engine=engine)
        assert text.startswith("signalled: ")
        assert condition[2] in text
