"""The files of the built-in library, as module names under `core.runtime`."""

# Loaded for every program.
ALWAYS: tuple[str, ...] = ()

# Loaded in this order, until a name that a program uses has been found.
ON_DEMAND: tuple[str, ...] = ()
