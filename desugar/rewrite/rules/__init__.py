"""The rules that are written in Python. Each takes a node and gives the one that replaces it."""
