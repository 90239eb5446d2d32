"""Writing Python's syntax trees, with no knowledge of the core's forms."""
