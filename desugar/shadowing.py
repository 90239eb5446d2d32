"""`core` is a common name. Importing this says so clearly if another `core` hides ours."""

import os
from importlib.util import find_spec


def _hiding_file() -> str | None:
    found = find_spec("core")
    if found is None or found.origin is None:  # a plain folder hides nothing
        return None
    folders = found.submodule_search_locations or ()
    is_ours = any(os.path.isdir(os.path.join(folder, "toplevel")) for folder in folders)
    return None if is_ours else found.origin


if _file := _hiding_file():
    raise ImportError(
        f"{_file} hides the package `core`, which desugar needs:"
        " rename it, or move it into a package of its own",
        name="core",
        path=_file,
    )
