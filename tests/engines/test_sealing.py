import pytest

import desugar
from tests.engines.harness import ENGINES

DEFINITIONS = """
    define sealed generic closed (x);
    define method closed (x :: <string>) end;
    define generic partly (x);
    define sealed domain partly (<later>);
    define sealed method partly (x :: <number>) end;
    define sealed class <later> (<object>) end;
    define class <known> (<later>) end;
"""


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("change", "allowed"),
    [
        ("add-method(closed, method (x) end)", False),
        ("remove-method(closed, first(generic-function-methods(closed)))", False),
        ("add-method(partly, method (x :: <known>) end)", False),
        ("add-method(partly, method (x :: <integer>) end)", False),
        ("add-method(partly, method (x :: <string>) end)", True),
        ("make(<class>, superclasses: list(<later>))", False),
        ("make(<class>, superclasses: list(<object>))", True),
    ],
)
def test_what_is_sealed_cannot_be_changed_at_run_time(engine, change, allowed):
    attempt = f"block () {change}; #t exception (<sealed-object-error>) #f end"
    assert desugar.run(DEFINITIONS + attempt, engine=engine) == (allowed,)
