"""Text to syntax trees: decoding, the header, tokens, fragments and phrases."""

# Each of these declares its share of the grammar's builders.
from desugar.reader import declarations, definitions, expressions, statements

__all__ = ["declarations", "definitions", "expressions", "statements"]
