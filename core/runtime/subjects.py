"""The files of the built-in library, as module names under `core.runtime`."""

# Loaded for every program.
ALWAYS: tuple[str, ...] = (
    "iteration",
    "simple.comparison",
    "simple.coercion",
    "simple.functional",
    "numbers.arithmetic",
    "numbers.rounding",
    "numbers.bits",
    "collections.access",
    "collections.building",
    "collections.making",
    "collections.limited",
    "collections.lists",
    "collections.indexed",
    "collections.arrays",
    "collections.ranges",
    "collections.tables",
    "collections.mapping",
    "collections.searching",
    "collections.membership",
    "collections.ordering",
    "collections.subsequences",
    "io.printer",
    "io.print",
    "io.streams",
    "io.console",
)

# Loaded in this order, until a name that a program uses has been found. So a file here may add
# methods only to its own generic functions, or on its own classes.
ON_DEMAND: tuple[str, ...] = (
    "common.conveniences",
    "common.conversions",
    "common.sequences",
    "common.application",
    "numbers.transcendentals",
    "numbers.random",
    "io.reading",
    "io.sequence_streams",
    "common.timing",
    "collections.hashing",
    "io.wrapper_streams",
    "numbers.floats",
    "common.byte_vectors",
    "common.sets",
)
