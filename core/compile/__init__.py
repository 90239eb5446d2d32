"""The compiled engine: core to Python's `ast`. docs/performance.md gives an overview."""
