"""Core as bytes. What belongs to the workspace is written by name, and found again in the next."""

from __future__ import annotations

import pickle
from typing import IO, Any

from core.source import Origin, Source, Span, Token
from core.syntax import Node
from desugar.modules.library import Library
from desugar.modules.module import Module, ModuleBinding

_HOMES_OF_TREES = ("core.source", "core.syntax", "desugar.reader.fragments", "desugar.reader.sugar")


Parts = dict[object, Source | Module]


def named_parts(library: Library) -> Parts:
    """The modules and sources that a library's core may refer to."""
    builtins = library.workspace.builtins
    parts: Parts = {each.name: each for each in (builtins.default, *builtins.modules.values())}
    if library.lid is None:  # it is built in
        return parts | {record.source.name: record.source for record in library.surveyed}
    for used in library.with_all_used():
        if used.lid:
            parts |= {(used.name, name): module for name, module in used.modules.items()}
            sources = map(library.workspace.source, used.lid.files)
            parts |= {(used.name, number): source for number, source in enumerate(sources)}
    return parts


def _part(name: object) -> Source | Module:
    raise NotImplementedError("a Reader puts its own table in this function's place")


def _binding(module: Module, name: str) -> ModuleBinding:
    binding = module.lookup(name)
    if binding.module is not module:
        raise pickle.UnpicklingError(f"`{name}` is no longer the module's own")
    return binding


class Writer(pickle.Pickler):
    def __init__(self, file: IO[bytes], parts: Parts) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)
        self._names = {part: name for name, part in parts.items()}

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, (Node, Token, Origin)):
            return type(thing), tuple([getattr(thing, field) for field in thing.__match_args__])
        if isinstance(thing, Span):  # the fragments that it was read from are of no more use
            return Span, (thing.source, thing.start, thing.end, thing.origin)
        if isinstance(thing, ModuleBinding):
            return _binding, (thing.module, thing.name)
        if isinstance(thing, (Source, Module)) and thing in self._names:
            return _part, (self._names[thing],)
        if isinstance(thing, Source):  # one of the prelude's
            return Source, (thing.name, thing.text)
        if isinstance(thing, Module):
            raise pickle.PicklingError(f"module `{thing.name}` is not of a used library")
        return NotImplemented


class Reader(pickle.Unpickler):
    def __init__(self, file: IO[bytes], parts: Parts) -> None:
        super().__init__(file)
        self._own = {"_part": parts.__getitem__, "_binding": _binding}

    def find_class(self, module: str, name: str) -> Any:
        if module == __name__:
            return self._own[name]
        found = super().find_class(module, name) if module in _HOMES_OF_TREES else None
        if not isinstance(found, type) or found.__module__ != module:
            raise pickle.UnpicklingError(f"{module}.{name} is no part of a tree")
        return found
