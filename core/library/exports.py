"""Which built-in module exports which names. It is plain data, so expanding loads no built-in.

Each folder's `index.py` is generated from the declarations in its files. Its `__init__.py` has
what a `define library` would say, as tables of words:

- `LIBRARIES`: the modules that each library exports. A module belongs to the first that lists it.
- `REEXPORTED_MODULES` and `REEXPORTED_NAMES`: what a module exports besides its own names.
- `UNSUPPORTED`: for a module that is not implemented, its subject and the names that say so.

Macros are added by the prelude, not listed here.
"""

from functools import cache
from typing import Any, NamedTuple

from core.library import common, dylan, io, system
from core.library.common import index as common_index
from core.library.dylan import index as dylan_index
from core.library.io import index as io_index
from core.library.system import index as system_index

_FOLDERS = {dylan: dylan_index, common: common_index, io: io_index, system: system_index}


def _tables(name: str) -> list[tuple[str, Any]]:
    return [row for folder in _FOLDERS for row in getattr(folder, name, {}).items()]


def _words(table: str) -> dict[str, tuple[str, ...]]:
    """Several folders may add to one row."""
    merged: dict[str, tuple[str, ...]] = {}
    for key, text in _tables(table):
        merged[key] = (*merged.get(key, ()), *text.split())
    return merged


LIBRARIES = _words("LIBRARIES")
REEXPORTED_MODULES = _words("REEXPORTED_MODULES")
REEXPORTED_NAMES = {module: " ".join(names) for module, names in _words("REEXPORTED_NAMES").items()}
UNSUPPORTED: dict[str, str] = {module: subject for module, (subject, _) in _tables("UNSUPPORTED")}

# What a file sees when its module is not defined.
DEFAULT_MODULES: tuple[str, ...] = (
    "common-dylan",
    "simple-format",
    "simple-profiling",
    "simple-random",
    "simple-timers",
    "transcendentals",
    *("format", "format-out", "pprint", "print", "standard-io", "streams"),
)

# For each built-in: its module, its Python file under `core.library`, and the rest of its line.
INDEX: dict[str, list[str]] = {
    parts[0]: parts[1:]
    for index in _FOLDERS.values()
    for line in index.NAMES.splitlines()
    for parts in [line.split(" ", 3)]
}

# The module that owns each name, including those that are not supported.
OWNERS: dict[str, str] = {
    **{name: module for module, (_, names) in _tables("UNSUPPORTED") for name in names.split()},
    **{name: parts[0] for name, parts in INDEX.items()},
}


def owner_of(name: str) -> str | None:
    return OWNERS.get(name)


class Shape(NamedTuple):
    """What a built-in name stands for, as far as that can be said without loading it."""

    kind: str  # "class", "type", "constant", "variable", "thread-variable", "function", "generic"
    required: int = 0
    rest: bool = False
    keys: frozenset[str] | None = None  # None without #key; those of a generic's methods too
    all_keys: bool = False
    adjectives: frozenset[str] = frozenset()  # of a class: "abstract", "sealed" and "primary"
    superclasses: tuple[str, ...] = ()  # the direct ones
    slots: frozenset[str] = frozenset()  # its own getters


@cache
def shape_of(name: str) -> Shape | None:
    if name not in INDEX:
        return None
    kind, *parameters = INDEX[name][2].split()
    if kind == "class":
        return Shape(
            kind,
            adjectives=frozenset(word for word in parameters if word.isalpha()),
            superclasses=tuple(word for word in parameters if word in INDEX),
            slots=frozenset(word[1:] for word in parameters if word[0] == "."),
        )
    if not parameters:
        return Shape(kind)
    keys = frozenset(word[:-1] for word in parameters if word.endswith(":"))
    has = parameters.__contains__
    return Shape(
        kind, int(parameters[0]), has("#rest"), keys if has("#key") else None, has("#all-keys")
    )


@cache
def method_files() -> dict[str, list[str]]:
    """For each generic function, the files that must be loaded before it is called."""
    files: dict[str, list[str]] = {}
    for index in _FOLDERS.values():
        for file, generic in map(str.split, index.METHODS.splitlines()):
            files.setdefault(generic, []).append(file)
    return files
