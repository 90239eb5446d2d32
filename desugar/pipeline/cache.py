"""Keeps the core of used libraries between runs, since they seldom change."""

from __future__ import annotations

import marshal
import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from hashlib import blake2b
from io import BytesIO
from pathlib import Path

import core
from core.syntax import Node
from desugar.diagnostics import DylanError
from desugar.macros.macro import Macro
from desugar.modules.bundled import BundledDefinition
from desugar.modules.files import identity
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding
from desugar.pipeline.libraries import lowered
from desugar.pipeline.storing import Reader, Writer, named_parts
from desugar.rewrite.units import Form, Unit

_MAX_FILES = 100
_DIGEST_SIZE = 16
_UNREADABLE = (EOFError, KeyError, RecursionError, pickle.UnpicklingError)
_UNWRITABLE = (DylanError, RecursionError, pickle.PicklingError)
_SUFFIX = ".lowered"
_BUILT_IN = "built-in" + _SUFFIX
_SMALL = 3_000  # characters: a library with fewer is lowered as quickly as it is fetched


class Cache:
    """One file for each `.lid`, which begins with a digest of all that its core depends on.

    A file that is missing, outdated or damaged, or that cannot be written, only costs time.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._compiler = _digest([sys.version, *_compilers_files()])

    def lower(
        self, library: Library, units: Sequence[Unit], lower: Callable[[Sequence[Unit]], bool]
    ) -> None:
        """Fill in the forms of all its units. `lower` does so, and says if there was no fault."""
        assert library.lid is not None
        if sum(unit.record.end - unit.record.start for unit in units) < _SMALL:
            lower(units)
            return
        name = _digest([str(identity(library.lid.path))]).hex() + _SUFFIX
        key = _digest(list(_inputs(library)))
        if not _restored(self._read(name, key), library, units):
            before, modules = _meanings(library), _defined_modules(library)
            if lower(units) and modules == _defined_modules(library):
                with suppress(*_UNWRITABLE):
                    self._write(name, key, _stored(library, units, before))

    def built_in(self, definitions: Sequence[BundledDefinition]) -> list[list[Node]]:
        """The core of each. Those of the built-in libraries are kept one by one, in one file."""
        known, parts = self._built_in, cache(named_parts)
        cores, count = [], len(known)
        for each in definitions:
            place, library = (each.record.source.name, each.record.start), each.module.library
            with suppress(*_UNREADABLE):
                cores.append(Reader(BytesIO(known[place]), parts(library)).load())
                continue
            cores += lowered([each])
            if each.binding:  # otherwise, lowering it may define names
                with suppress(*_UNWRITABLE):
                    Writer(file := BytesIO(), parts(library)).dump(cores[-1])
                    known[place] = file.getvalue()
        if len(known) > count:
            self._write(_BUILT_IN, b"", marshal.dumps(known))
        return cores

    @cached_property
    def _built_in(self) -> dict[tuple[str, int], bytes]:
        data = self._read(_BUILT_IN, b"")
        return dict(marshal.loads(data)) if data else {}

    def _read(self, name: str, key: bytes) -> bytes:
        with suppress(OSError):
            content = (self._folder / name).read_bytes()
            digest, data = content[:_DIGEST_SIZE], content[_DIGEST_SIZE:]
            if digest == _digest([self._compiler, key, data]):
                return data
        return b""

    def _write(self, name: str, key: bytes, data: bytes) -> None:
        with suppress(OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            unfinished = self._folder / f"{name}.{os.getpid()}"
            unfinished.write_bytes(_digest([self._compiler, key, data]) + data)
            unfinished.replace(self._folder / name)
            ours = self._folder.glob("[0-9a-f]" * 2 * _DIGEST_SIZE + _SUFFIX + "*")
            for old in sorted(ours, key=os.path.getmtime)[:-_MAX_FILES]:
                old.unlink()


def _restored(data: bytes, library: Library, units: Sequence[Unit]) -> bool:
    reader = Reader(BytesIO(data), named_parts(library))
    try:
        for module, name, kind in reader.load():
            module.declare(name, kind)
        files = reader.load()
    except _UNREADABLE:
        return False
    for unit, forms in zip(units, files, strict=True):
        unit.forms = [Form(*form) for form in forms]
    return True


Meanings = dict[ModuleBinding, tuple[str | None, object]]


def _meanings(library: Library) -> Meanings:
    modules = [m for used in library.with_all_used() if used.lid for m in used.modules.values()]
    return {b: (b.kind, b.macro) for module in modules for b in module.own.values() if b.defined}


def _defined_modules(library: Library) -> list[str]:
    return list(filter(library.defines_module, library.modules))


def _stored(library: Library, units: Sequence[Unit], before: Meanings) -> bytes:
    """The forms, after the definitions that lowering found and the survey had not."""
    declared = []
    for binding, (kind, macro) in _meanings(library).items():
        old_kind, old_macro = before.get(binding, (None, None))
        if _place(macro) != _place(old_macro):
            raise pickle.PicklingError(f"only lowering defines the macro `{binding.name}`")
        if kind != old_kind:
            declared.append((binding.module, binding.name, kind))
    file = BytesIO()
    writer = Writer(file, named_parts(library))
    writer.dump(declared)
    writer.dump([[(form.span, form.semicolon, form.core) for form in u.forms] for u in units])
    return file.getvalue()


def _place(macro: object) -> object:
    if not isinstance(macro, Macro):
        return None
    return [(span.source, span.start) for span in (macro.definition, macro.definition.written())]


def _inputs(library: Library) -> Iterator[str]:
    for used in sorted(library.with_all_used(), key=lambda used: used.name):
        if used.lid:
            yield used.name
            yield from (library.workspace.source(path).text for path in used.lid.files)


def _compilers_files() -> Iterator[str]:
    """A version's number would not show a change to a checkout."""
    for package in (Path(__file__).parent.parent, Path(core.__file__).parent):
        for folder, inner, names in os.walk(package):
            inner[:] = sorted(name for name in inner if name != "__pycache__")
            for name in sorted(names):
                status = os.stat(os.path.join(folder, name))
                yield f"{name} {status.st_mtime_ns} {status.st_size}"


def _digest(parts: Sequence[str | bytes]) -> bytes:
    digest = blake2b(digest_size=_DIGEST_SIZE)
    for part in parts:
        data = part if isinstance(part, bytes) else part.encode("utf-8", "surrogatepass")
        digest.update(b"%d:%b" % (len(data), data))
    return digest.digest()
