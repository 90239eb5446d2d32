"""The primitives of the libraries that are written in Dylan, in `desugar/prelude/libraries/`.

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "collections": "byte-vector set table-extensions",
    "common-dylan": "locators-protocol",
    "dylan": "thread-primitives",
    "system": "system-primitives",
    "c-ffi": "c-ffi",
}

REEXPORTED_NAMES = {
    "streams-protocol": "open-file-stream",
    "streams-internals": "<byte-file-stream> <file-stream> stream-locator type-for-file-stream",
    "set": "<object-set> <set>",
    "table-extensions": """
        <hash-state> <string-table> case-insensitive-equal case-insensitive-string-hash
        collection-hash merge-hash-ids remove-all-keys! sequence-hash string-hash values-hash
    """,
}

UNSUPPORTED = {
    "c-ffi": (
        "the C interface",
        """
        <c-boolean> <c-char> <c-double> <c-float> <c-function-pointer> <c-int> <c-int*> <c-long>
        <c-pointer> <c-short> <c-size-t> <c-string> <c-struct> <c-unsigned-char> <c-unsigned-int>
        <c-unsigned-long> <c-void> <c-void*> c-type-cast destroy null-pointer null-pointer?
        pointer-address pointer-cast pointer-value pointer-value-setter size-of
    """,
    ),
}
