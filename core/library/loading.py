"""One program's view of the built-in names. A file is imported when something in it is needed."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from importlib import import_module

from core.library import exports
from core.runtime.builtins import Generics
from core.runtime.classes import Value
from core.runtime.declare import Declarations
from core.runtime.program import current


class Builtins(dict[str, Value]):
    """The library, as `core.runtime.program.BuiltinNames` wants it."""

    def __init__(self) -> None:
        self.generics = Generics(_load_methods)

    def __contains__(self, name: object) -> bool:
        return name in exports.INDEX

    def __iter__(self) -> Iterator[str]:
        return iter(exports.INDEX)

    def __missing__(self, name: str) -> Value:
        _, file, kind = exports.INDEX[name]
        if kind != "thread-variable":
            return self.setdefault(name, _declared_in(file)[name]())
        own = current().thread_values
        return own[name] if name in own else own.setdefault(name, _declared_in(file)[name]())

    def __setitem__(self, name: str, value: Value) -> None:
        if exports.INDEX[name][2] == "thread-variable":
            current().thread_values[name] = value
        else:
            super().__setitem__(name, value)

    def unsupported_subject(self, name: str) -> str | None:
        return exports.UNSUPPORTED.get(exports.OWNERS.get(name, ""))

    def format_message(self, format_string: str, arguments: Sequence[Value]) -> str:
        from core.library.io.printing import format_text

        return format_text(format_string, arguments)


def declarations_in(file: str) -> list[Declarations]:
    variables = vars(import_module(f"core.library.{file}"))
    return [value for value in variables.values() if type(value) is Declarations]


@cache
def _declared_in(file: str) -> dict[str, Callable[[], Value]]:
    return {name: create for each in declarations_in(file) for name, create in each.names.items()}


def _load_methods(generic: str) -> None:
    for file in exports.method_files().get(generic, ()):
        _declared_in(file)


def import_all() -> None:
    """For a caller that cannot have a file imported in the middle of a run."""
    files = {parts[1] for parts in exports.INDEX.values()}.union(*exports.method_files().values())
    for file in sorted(files):
        _declared_in(file)
