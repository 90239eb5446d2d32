"""The expansion, one rewrite at a time.

`recording` watches the real pass, `replay` turns what it saw into steps, and `text`, `data` and
`page` show them.
"""

from desugar.teach.steps.text import write_steps

__all__ = ["write_steps"]
