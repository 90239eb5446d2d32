"""Checks many expressions in one run, since loading a library takes longer than they do."""

import pytest

from tests.support import output

both_engines = pytest.mark.parametrize("engine", ["compiled", "reference"])


def program(modules, code):
    uses = "".join(f" use {name};" for name in ["common-dylan", "format-out", *modules.split()])
    return f"define module dylan-user{uses} end;\n{code}"


def check_table(modules, table, setup="", **options):
    """Each line is `expression --> its values`, or `expression --> <class>: part of a message`."""
    rows = [line.strip().split(" --> ") for line in table.strip().split("\n") if line.strip()]
    code = (
        """
        define function show (compute)
          block ()
            let (#rest results) = compute();
            format-out("%s\\n", join(map(curry(format-to-string, "%="), results), ", "))
          exception (problem :: <serious-condition>)
            format-out("%s: %s\\n", problem.object-class.debug-name, problem)
          end
        end;
    """
        + setup
        + "".join(f"\nshow(method () {expression} end);" for expression, _ in rows)
    )
    printed = output(program(f"simple-format {modules}", code), **options).splitlines()
    assert len(printed) == len(rows)
    wrong = [
        (expression, expected, got)
        for (expression, expected), got in zip(rows, printed, strict=True)
        if got != expected and not _is_that_error(got, expected)
    ]
    assert not wrong, "\n".join(map(str, wrong))


def _is_that_error(got, expected):
    cls, colon, part = expected.partition(">: ")
    return bool(colon) and got.startswith(cls + colon) and part in got
