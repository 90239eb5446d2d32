"""Proves that two fragments are the same. Where it fails, it shows nothing: see `search`."""
