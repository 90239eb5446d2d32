"""What the common-dylan library adds to the language of the manual.

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "common-dylan": """
        dylan threads finalization common-dylan common-extensions byte-vector machine-words
        simple-format simple-profiling simple-random simple-timers streams-protocol transcendentals
        common-dylan-internals testworks-primitives
    """,
}

REEXPORTED_MODULES = {
    "common-dylan": "dylan common-extensions",
}

REEXPORTED_NAMES = {
    "common-extensions": "<byte-vector> profiling profiling-type-result",
    "byte-vector": "<byte>",
    "dylan-extensions": "<machine-word> $machine-word-size as-unsigned",
    "streams-protocol": "<stream> close",
}
