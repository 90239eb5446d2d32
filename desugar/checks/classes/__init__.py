"""The constraints on `define class`."""
