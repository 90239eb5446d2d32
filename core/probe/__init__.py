"""The door for tools that look inside a running program: the tracer and the equivalence checker."""
