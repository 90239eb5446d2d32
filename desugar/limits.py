"""Where input counts as runaway. docs/limits.md states each of these."""

NESTING = 10_000  # brackets and statements open at once
PHRASE = 30_000  # fragments in one expression or declaration, not counting what is in brackets
MACRO_DEPTH = 10_000  # macro calls being expanded inside one another
EXPANSION_FRAGMENTS = 4_000_000  # fragments that templates may produce for one top-level form
EXPANSION_NODES = 400_000  # nodes that macros may add to one top-level form
MADE_TOKEN = 10_000  # characters in a name, string or symbol that a template makes
LITERAL_DIGITS = 4_000
ERRORS_PER_FILE = 20
RUNAWAYS_PER_FILE = 3  # each takes seconds to reach its limit
