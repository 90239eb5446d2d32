"""The names in compiled code's namespace that stand for something worked out on first use.

Python looks for a missing global in `__builtins__`, and that is a `LateNames`. So a definition
that is further down, a built-in, or a cache costs nothing once it has been found.
"""

from collections.abc import Callable

from core.runtime.classes import Value
from core.runtime.variables import ModuleVariables


class LateNames(dict[str, Value]):
    def __init__(self, variables: ModuleVariables) -> None:
        self.finders: dict[str, Callable[[], Value]] = {}
        self._variables = variables
        variables.namespace["__builtins__"] = self

    def __missing__(self, name: str) -> Value:
        value = self.finders[name]()
        if name not in self._variables.per_thread:
            self._variables.namespace[name] = value
        return value
