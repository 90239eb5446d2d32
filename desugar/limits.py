"""Where input counts as runaway. docs/limits.md states each of these."""

NESTING = 10_000  # brackets and statements open at once
MACRO_DEPTH = 10_000  # macro calls being expanded inside one another
EXPANSION_FRAGMENTS = 4_000_000  # fragments that templates may produce for one top-level form
EXPANSION_NODES = 400_000  # nodes that macros may add to one top-level form
LITERAL_DIGITS = 4_000
ERRORS_PER_FILE = 20
