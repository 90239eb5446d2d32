"""The files of the built-in library, as module names under `core.library`."""

# Loaded for every program.
ALWAYS: tuple[str, ...] = (
    "dylan.comparison",
    "dylan.coercion",
    "dylan.functional",
    "dylan.numbers.arithmetic",
    "dylan.numbers.rounding",
    "dylan.numbers.bits",
    "dylan.collections.access",
    "dylan.collections.building",
    "dylan.collections.making",
    "dylan.collections.limited",
    "dylan.collections.lists",
    "dylan.collections.indexed",
    "dylan.collections.arrays",
    "dylan.collections.ranges",
    "dylan.collections.tables",
    "dylan.collections.mapping",
    "dylan.collections.searching",
    "dylan.collections.membership",
    "dylan.collections.ordering",
    "dylan.collections.subsequences",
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
    "common.transcendentals",
    "common.random",
    "io.reading",
    "io.sequence_streams",
    "common.timing",
    "dylan.collections.hashing",
    "io.wrapper_streams",
    "common.floats",
    "common.byte_vectors",
    "common.sets",
)
