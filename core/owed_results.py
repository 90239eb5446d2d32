"""A tail call leaves a method before its results have been checked, so the check is owed."""

from core.closures import Closure
from core.runtime.classes import Value
from core.runtime.signatures import ANY_RESULTS, Results

# Result declarations with the names of their methods, the outermost first.
Owed = tuple[tuple[Results, str], ...]


def owing(owed: Owed, closure: Closure) -> Owed:
    """Between the outermost and the innermost, a repeated declaration has nothing to add."""
    new = closure.results
    if new is ANY_RESULTS:
        return owed
    kept = [
        (old, name)
        for old, name in owed[1:]
        if (old.required, old.rest) != (new.required, new.rest)
    ]
    return *owed[:1], *kept, (new, closure.name)


def settle(owed: Owed, returned: Value) -> Value:
    for results, name in reversed(owed):
        returned = results.fit(returned, name)
    return returned
