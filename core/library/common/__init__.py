"""What the common-dylan library adds to the language of the manual.

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "common-dylan": """
        dylan threads finalization common-dylan common-extensions byte-vector machine-words
        simple-format simple-profiling simple-random simple-timers streams-protocol transcendentals
    """,
}

REEXPORTED_MODULES = {
    "common-dylan": "dylan common-extensions",
}

REEXPORTED_NAMES = {
    "common-extensions": "<byte-vector> profiling profiling-type-result",
    "byte-vector": "<byte>",
    "streams-protocol": "<stream> close",
}

UNSUPPORTED = {
    "machine-words": (
        "machine words",
        """
        <machine-word> $machine-word-size %+ %- %* %logand %logior %lognot %logxor %shift-left
        %shift-right as-unsigned u%+ u%- u%* u%shift-left u%shift-right
    """,
    ),
}
