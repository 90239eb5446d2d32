"""The dylan library: the functions of the manual (chapter 12).

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "dylan": "dylan dylan-extensions simple-debugging threads finalization",
    "generic-arithmetic": """
        generic-arithmetic generic-arithmetic-common-dylan generic-arithmetic-dylan
    """,
    "big-integers": "big-integers",
}

REEXPORTED_MODULES = {
    "generic-arithmetic-dylan": "dylan generic-arithmetic",
    "generic-arithmetic-common-dylan": "common-dylan",
    "big-integers": "generic-arithmetic",
}

REEXPORTED_NAMES = {
    "dylan": "$maximum-integer $minimum-integer lsh merge-hash-ids",  # as Open Dylan's does
    "dylan-extensions": """
        <arithmetic-domain-error> <arithmetic-error> <arithmetic-overflow-error>
        <arithmetic-underflow-error> <bottom> <byte-character> <division-by-zero-error>
        <format-string-condition> <object-deque> <simple-condition> <stack-overflow-error>
        <stretchy-object-vector> <stretchy-sequence> <string-table> $maximum-integer
        $minimum-integer debug-name false-or ignorable ignore lsh merge-hash-ids one-of
        register-application-exit-function remove-all-keys! subclass
    """,
    "simple-debugging": "assert debug-assert debug-message",
    "generic-arithmetic": """
        <integer> <range> $maximum-integer $minimum-integer * + - / ^ abs ash ceiling ceiling/ floor
        floor/ for gcd lcm logand logbit? logior lognot logxor lsh modulo negative range remainder
        round round/ truncate truncate/
    """,
}
