"""Definitions and the order in which they run. An engine is handed to it."""
