"""Whether two fragments mean the same. docs/equiv.md has the method and its assumptions."""
