"""What the manual asks of `define library`."""

from collections.abc import Iterator

from core.syntax import DefineNamespace
from desugar.checks.index import Index
from desugar.checks.namespaces import uses
from desugar.checks.reach import is_built_in, may_be_one, may_have_module
from desugar.checks.wording import forbidden
from desugar.diagnostics import Diagnostic, did_you_mean, warning
from desugar.modules.imports import Use
from desugar.modules.library import Library
from desugar.modules.module import Module

_SECTION = "define library"


def check_library(node: DefineNamespace, library: Library, index: Index) -> Iterator[Diagnostic]:
    if library.definition is None or library.definition.span.start != node.span.start:
        if library.lid is not None:
            yield warning(node.span, "a library has one `define library`, and another follows this")
        return
    imported: dict[str, tuple[Use, Module]] = {}
    for use, used in library.used_libraries():
        if used is None:
            continue
        if (
            use.name == library.name
            and not is_built_in(used)
            or uses.leads_to(used, library, _used)
        ):
            yield uses.circle(use, library.name, "library")
            continue
        yield from _check_lists(use, used)
        for name in sorted(use.arrivals(_exported(used, set()))):
            for module in filter(None, map(used.exported, use.sources_of(name))):
                first, other = imported.setdefault(name, (use, module))
                if other is not module and not may_be_one(module.library, other.library):
                    yield uses.clash(use, name, first.name, "library")
    for name, (use, module) in imported.items():
        own = library.modules[name].definition if name in library.modules else None
        if own is not None and not may_be_one(module.library, library):
            message = f"module `{name}` is defined here, and also imported from `{use.name}`"
            cure = f"rename it, or write `use {use.name}, exclude: {{ {name} }};`"
            yield forbidden(own.span, message, "Libraries", cure)
    for token in uses.listed(node, "export"):
        if library.defines_module(token.key):
            continue
        if token.key in imported:
            source = imported[token.key][0].name
            message = (
                f"module `{token.text}` is imported from `{source}`, so `export` cannot name it"
            )
            cure = f"to pass it on, write `use {source}, export: {{ {token.text} }};`"
            yield forbidden(token, message, _SECTION, cure)
        elif index.is_complete(library):
            defined = [name for name in library.modules if library.defines_module(name)]
            message = f"module `{token.text}` is exported, but not defined"
            yield forbidden(token, message, _SECTION, *did_you_mean(token.key, defined))


def _check_lists(use: Use, used: Library) -> Iterator[Diagnostic]:
    def lacks(name: str) -> bool:
        return used.exported(name) is None and not may_have_module(used, name)

    return uses.check_lists(use, "library", lacks, lambda: _exported(used, set()))


def _used(library: Library) -> list[Library | None]:
    return [used for _, used in library.used_libraries()]


def _exported(library: Library, seen: set[Library]) -> set[str]:
    names = set(library.exports)
    seen.add(library)
    for use, used in library.used_libraries():
        if used and used not in seen and use.exports != set():
            names.update(filter(use.passes_on, use.arrivals(_exported(used, seen))))
    return names
