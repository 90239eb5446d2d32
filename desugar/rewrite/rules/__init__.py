"""The rules that are written in Python. Each takes a node and gives the one that replaces it."""

# Each of these declares its rules.
from desugar.rewrite.rules import assignment, blocks, logic, loops, shorthand

__all__ = ["assignment", "blocks", "logic", "loops", "shorthand"]
