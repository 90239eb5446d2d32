"""Which names a module has, and which it might have if every library were at hand."""

from core.library import exports
from desugar.modules.imports import Use, names_of
from desugar.modules.library import BootLibrary, Library
from desugar.modules.module import Module, ModuleBinding

# Open Dylan's modules of these names export much that the built-in ones lack.
_PARTLY_BUILT_IN = ("dylan-extensions", "simple-debugging", "machine-words", "memory-manager")
# And its libraries have these modules, besides those named `dylan-*` and `*-internals`.
_NOT_BUILT_IN = {
    "dylan": ("threads-primitives", "dispatch-engine", "machine-word-lowlevel"),
    "common-dylan": ("byte-storage",),
    "system": ("settings", "simple-xml"),
    "c-ffi": ("unix-core",),
}


def is_built_in(library: Library) -> bool:
    return library is library.workspace.builtins.libraries.get(library.name)


def may_be_one(first: Library, second: Library) -> bool:
    """Whether a built-in library stands in for the other, or for one that that is made from."""
    if isinstance(first, BootLibrary) or isinstance(second, BootLibrary):
        return True
    names = first.workspace.builtins.libraries
    mixed = is_built_in(first) != is_built_in(second)
    return mixed and first.name in names and second.name in names


def is_partial(module: Module | None) -> bool:
    """Whether the names that the module itself exports are not all known."""
    if module is None or isinstance(module.library, BootLibrary):
        return True
    name = module.name
    lacking = name in _PARTLY_BUILT_IN or name in exports.UNSUPPORTED or name.endswith("-internals")
    return lacking and is_built_in(module.library)


def may_import(module: Module, key: str) -> bool:
    """Whether the name could come from a module that is not wholly at hand."""
    sources = [(used, use.source_of(key)) for use, used in module.imports]
    return any(may_export(used, there) for used, there in sources if there)


def may_export(module: Module | None, key: str) -> bool:
    pending, seen = [(module, key)], set()
    while pending:
        module, key = pending.pop()
        if module is None or is_partial(module):
            return True
        if (module, key) not in seen:
            seen.add((module, key))
            sources = [
                (used, use.source_of(key)) for use, used in module.imports if use.passes_on(key)
            ]
            pending += [(used, there) for used, there in sources if there]
    return False


def may_have_module(library: Library | None, name: str, depth: int = 0) -> bool:
    """Whether it could export a module of this name that is not at hand."""
    if library is None or isinstance(library, BootLibrary):
        return True
    if is_built_in(library):
        is_internal = name.startswith("dylan-") or name.endswith("-internals")
        return is_internal or name in _NOT_BUILT_IN.get(library.name, ())
    if name in library.exports:
        return True
    uses = library.used_libraries() if depth < len(library.workspace.loaded) else []
    sources = [(used, use.source_of(name)) for use, used in uses if use.passes_on(name)]
    return any(may_have_module(used, there, depth + 1) for used, there in sources if there)


def imported_as(module: Module, key: str) -> dict[ModuleBinding, str]:
    """Each binding that the module surely imports under this name, with where it comes from."""
    found: dict[ModuleBinding, str] = {}
    for use, used in module.imports:
        there = use.source_of(key)
        if used and there and (binding := used.exported(there)) and not may_export(used, there):
            found.setdefault(binding, use.name)
    return found


Origins = dict[str, tuple[Module, str]]  # for each name, the module that first exports it, as what


class Exports(dict[Module, Origins]):
    """What each module exports, but for the names of modules that have no definition."""

    def __missing__(self, module: Module) -> Origins:
        names = self[module] = Origins()  # which ends a circle of uses
        if module.definition:
            for use, used in module.imports:
                if used and use.exports != set():
                    arrived = self.through(use, used)
                    passed = arrived.keys() & use.exports if use.exports else None
                    names.update(arrived if passed is None else {n: arrived[n] for n in passed})
            own = names_of(module.definition, "export") | names_of(module.definition, "create")
            names.update((name, (module, name)) for name in own)
        return names

    def through(self, use: Use, used: Module) -> Origins:
        theirs = self[used]
        if use.everything and not use.hidden and not use.prefix:
            return theirs
        sources = {name: use.source_of(name) or name for name in use.arrivals(theirs.keys())}
        return {name: theirs.get(there) or (used, there) for name, there in sources.items()}
