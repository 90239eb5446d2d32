"""The rules that are written in Python. Each takes a node and gives the one that replaces it."""

# Each of these declares its rules, and users see them listed in this order.
from desugar.rewrite.rules import assignment, shorthand, logic, blocks, loops  # noqa: I001

__all__ = ["assignment", "blocks", "logic", "loops", "shorthand"]
