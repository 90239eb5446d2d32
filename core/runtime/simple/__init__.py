"""Operations on any object: comparison, coercion, and functions that make functions."""
