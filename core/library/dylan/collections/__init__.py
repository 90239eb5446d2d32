"""The collection classes, and the operations on them (chapters 8 and 12)."""
