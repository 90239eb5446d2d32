"""The variables that outlast a top-level form: module variables, and those of a top-level `let`."""

from collections.abc import Callable

from core.runtime.classes import Type, Value
from core.runtime.faults import Fault
from core.runtime.program import BuiltinNames, current
from core.syntax import Global, Local

Binding = Local | Global


def variable_role(name: str) -> str:
    return f"the variable {name}"


class ModuleVariables:
    """Their values are in `namespace`, which compiled code has as its Python globals."""

    def __init__(self, builtins: BuiltinNames) -> None:
        self.builtins = builtins
        self.namespace: dict[str, Value] = {}
        self.types: dict[str, Type] = {}
        self.define_early: Callable[[str], object] = lambda key: None
        self.keys: dict[Binding, str] = {}
        self.per_thread: set[str] = set()  # the keys of those in the program's `thread_values`

    def key(self, binding: Binding) -> str:
        """A name for `binding` that no other has. All built-ins of one name are one variable."""
        if binding not in self.keys:
            number = "" if is_builtin(binding) else f"#{len(self.keys)}"
            self.keys[binding] = f"{binding.name}#{number}"
        return self.keys[binding]

    def is_defined(self, binding: Binding) -> bool:
        key = self.key(binding)
        if key in self.namespace or key in self.per_thread:
            return True
        return is_builtin(binding) and binding.name in self.builtins

    def get(self, binding: Binding) -> Value:
        key = self.keys.get(binding) or self.key(binding)
        if key in self.namespace:
            return self.namespace[key]
        if not self.is_defined(binding):
            self.define_early(key)
            if not self.is_defined(binding):
                raise self._undefined(binding)
            return self.get(binding)
        if key in self.per_thread:
            program = current()  # a thread may be older than the variable
            return program.thread_values.setdefault(key, program.initial_thread_values[key])
        if not is_builtin_variable(binding):
            self.namespace[key] = self.builtins[binding.name]
        return self.builtins[binding.name]

    def define(
        self, binding: Binding, value: Value, declared: Type | None = None, per_thread: bool = False
    ) -> None:
        key = self.key(binding)
        self.types.pop(key, None)
        if declared is not None:
            self.types[key] = declared
        if per_thread:
            self.namespace.pop(key, None)
            self.per_thread.add(key)
            current().thread_values[key] = current().initial_thread_values[key] = value
        else:
            self.per_thread.discard(key)
            self.namespace[key] = value

    def assign(self, binding: Binding, value: Value) -> None:
        self.get(binding)
        key = self.key(binding)
        if key in self.types:
            self.types[key].check(value, variable_role(binding.name))
        if key in self.namespace:
            self.namespace[key] = value
        elif key in self.per_thread:
            current().thread_values[key] = value
        else:
            self.builtins[binding.name] = value

    def _undefined(self, binding: Binding) -> Fault:
        name = binding.name
        if is_builtin(binding) and (subject := self.builtins.unsupported_subject(name)):
            return Fault("`%s` cannot be used: there is no support for %s", name, subject)
        return Fault("`%s` is not defined", name)


def is_builtin(binding: Binding) -> bool:
    return isinstance(binding, Global) and binding.builtin


def is_builtin_variable(binding: Binding) -> bool:
    """Such as `*standard-output*`, which programs and built-ins both assign."""
    return is_builtin(binding) and len(binding.name) > 1 and binding.name.startswith("*")
