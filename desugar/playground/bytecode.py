"""The part of the build that runs inside Pyodide, since only its Python can make its bytecode.

Pyodide ships its standard library as source, and compiling what it imports is much of its start.
"""

import compileall
import json
import py_compile
import sys
import tempfile
import zipfile
from pathlib import Path

_UNCHECKED = py_compile.PycInvalidationMode.UNCHECKED_HASH  # files get new dates in the browser
_SAMPLE = 'define function f (x) for (i in x) format-out("%=", i + 1.5) end; x end; f(#[1])[0]'


def compile_all(packages: str, library: str, new_library: str) -> None:
    """Compile `packages` in place, and copy `library` with bytecode for what the page imports."""
    if not compileall.compile_dir(packages, quiet=1, invalidation_mode=_UNCHECKED):
        raise SyntaxError("some of the package does not compile under Pyodide")
    _try_each_job()
    imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with zipfile.ZipFile(library) as old, zipfile.ZipFile(new_library, "w") as new:
        for entry in old.infolist():
            name, content = entry.filename, old.read(entry)
            if f"{library}/{name}" in imported:
                entry.filename, content = name + "c", _compiled(content, f"{library}/{name}")
            new.writestr(entry, content, zipfile.ZIP_DEFLATED)


def _try_each_job() -> None:
    from desugar.playground.service import answer

    views = [(job, _SAMPLE, {"macros": True}) for job in ("expand", "link", "steps")]
    for request in (*views, ("run", _SAMPLE), ("compare", ["a | b", "if (a) a else b end"])):
        result = json.loads(answer(json.dumps(request), len))
        if result.get("failed"):
            raise RuntimeError(result["problems"][0]["report"])


def _compiled(source: bytes, name: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "module.py")
        path.write_bytes(source)
        py_compile.compile(str(path), f"{path}c", name, doraise=True, invalidation_mode=_UNCHECKED)
        return Path(f"{path}c").read_bytes()
