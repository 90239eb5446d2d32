"""Lowers Dylan to a small core calculus, shows the result and runs it."""

import desugar.shadowing  # noqa: F401
from desugar.api import expand, run
from desugar.diagnostics import DylanError

__all__ = ["DylanError", "expand", "run"]
