"""What the compiler assumes of a built-in function's result is so."""

import pytest

import desugar
from core.compile.analysis.builtin_results import ALIKE

CALLS = {"add": "add(x, 'a')", "remove": "remove(x, 'a')", "concatenate": "concatenate(x, #['c'])"}
LIKENESS = {
    "#('b', 'a')": "<list>",
    "#()": "<list>",
    "#['b', 'a']": "<simple-object-vector>",
    '"ba"': "<byte-string>",
}


@pytest.mark.parametrize("name", ALIKE)
def test_the_result_is_like_the_first_argument(name):
    call = CALLS.get(name, f"{name}(x)")
    tests = [f"begin let x = {x}; instance?({call}, {cls}) end" for x, cls in LIKENESS.items()]
    assert desugar.run(f"list({', '.join(tests)})", engine="reference") == ([True] * len(tests),)
