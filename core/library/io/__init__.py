"""The io library: format, print and streams.

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "io": "format format-out pprint print standard-io streams",
}

REEXPORTED_MODULES = {
    "streams": "streams-protocol",
}

REEXPORTED_NAMES = {
    "streams": "<byte> <byte-character> <byte-vector> <unicode-character>",
    "format": "format-to-string",
    "format-out": "format-out",
}
