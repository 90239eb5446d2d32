"""Keeps the core of used libraries between runs, since they seldom change."""

from __future__ import annotations

import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from hashlib import blake2b
from io import BytesIO
from pathlib import Path

import core
from desugar.diagnostics import DylanError
from desugar.macros.macro import Macro
from desugar.modules.files import identity
from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding
from desugar.pipeline.storing import Reader, Writer
from desugar.rewrite.units import Form, Unit

_MAX_FILES = 100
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
        path = self._folder / _digest([str(identity(library.lid.path))]).hex()
        key = _digest([self._compiler.hex(), *_inputs(library)])
        if not _fetch(path, key, library, units):
            before, modules = _meanings(library), _defined_modules(library)
            if lower(units) and modules == _defined_modules(library):
                with suppress(OSError, pickle.PicklingError, RecursionError, DylanError):
                    self._keep(path, key, _stored(library, units, before))

    def _keep(self, path: Path, key: bytes, data: bytes) -> None:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        unfinished = path.with_suffix(f".{os.getpid()}")
        unfinished.write_bytes(_digest([key, data]) + data)
        unfinished.replace(path)
        files = sorted(self._folder.glob("[0-9a-f]" * len(path.name) + "*"), key=os.path.getmtime)
        for old in files[:-_MAX_FILES]:
            old.unlink()


def _fetch(path: Path, key: bytes, library: Library, units: Sequence[Unit]) -> bool:
    try:
        content = path.read_bytes()
        digest, data = content[: len(key)], content[len(key) :]
        if digest != _digest([key, data]):
            return False
        reader = Reader(BytesIO(data), library)
        for module, name, kind in reader.load():
            module.declare(name, kind)
        files = reader.load()
    except (OSError, KeyError, RecursionError, pickle.UnpicklingError):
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
    writer = Writer(file, library)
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
    digest = blake2b(digest_size=16)
    for part in parts:
        data = part if isinstance(part, bytes) else part.encode("utf-8", "surrogatepass")
        digest.update(b"%d:%b" % (len(data), data))
    return digest.digest()
