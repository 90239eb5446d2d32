"""The io library: format, print and streams.

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "io": """
        format format-out pprint print standard-io streams
        format-internals print-internals streams-internals
    """,
}

REEXPORTED_MODULES = {
    "streams": "streams-protocol",
    "streams-internals": "streams",
    "print-internals": "print pprint",
    "format-internals": "format",
}

REEXPORTED_NAMES = {
    "streams": "<byte> <byte-character> <byte-vector> <unicode-character>",
    "format": "format-to-string",
    "format-out": "format-out",
}
