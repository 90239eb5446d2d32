"""Looks for a world in which the reference evaluator runs the two fragments differently."""
