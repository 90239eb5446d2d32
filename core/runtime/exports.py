"""Which built-in module exports which names. It is plain data, so that expanding a program
does not load the runtime. Macros are added by the prelude, not listed here.
"""

# The names that each module owns, separated by white space. No name has two owners.
OWNED: dict[str, str] = {
    "dylan": """
        <abort> <array> <boolean> <byte-string> <character> <class> <collection> <complex>
        <condition> <deque> <double-float> <empty-list> <error> <explicit-key-collection>
        <extended-float> <float> <function> <generic-function> <integer> <list> <method>
        <mutable-collection> <mutable-explicit-key-collection> <mutable-sequence> <number>
        <object-table> <object> <pair> <range> <rational> <real> <restart> <sealed-object-error>
        <sequence> <serious-condition> <simple-error> <simple-object-vector> <simple-restart>
        <simple-vector> <simple-warning> <single-float> <singleton> <stretchy-collection>
        <stretchy-vector> <string> <symbol> <table> <type-error> <type> <unicode-string>
        <vector> <warning> * + - / < <= = == > >= ^ ~ ~= ~== abort abs add add! add-method
        add-new add-new! all-superclasses always any? applicable-method? apply aref aref-setter
        as as-lowercase as-lowercase! as-uppercase as-uppercase! ash backward-iteration-protocol
        break ceiling ceiling/ cerror check-type choose choose-by complement compose concatenate
        concatenate-as condition-format-arguments condition-format-string conjoin copy-sequence
        curry default-handler dimension dimensions direct-subclasses direct-superclasses disjoin
        do do-handlers element element-setter empty? error even? every? fill! find-key
        find-method first first-setter floor floor/ forward-iteration-protocol
        function-arguments function-return-values function-specializers gcd
        generic-function-mandatory-keywords generic-function-methods head head-setter identity
        initialize instance? integral? intersection key-sequence key-test last last-setter lcm
        limited list logand logbit? logior lognot logxor make map map-as map-into max member?
        merge-hash-codes min modulo negative negative? object-class object-hash odd? pair pop
        pop-last positive? push push-last range rank rcurry reduce reduce1 remainder remove
        remove! remove-duplicates remove-duplicates! remove-key! remove-method replace-elements!
        replace-subsequence! restart-query return-allowed? return-description return-query
        reverse reverse! round round/ row-major-index second second-setter shallow-copy signal
        singleton size size-setter slot-initialized? sort sort! sorted-applicable-methods
        subsequence-position subtype? table-protocol tail tail-setter third third-setter
        truncate truncate/ type-error-expected-type type-error-value type-for-copy type-union
        union values vector zero? $permanent-hash-state
    """,
    "common-extensions": "false-or one-of",
    "simple-format": "format-out format-to-string",
    "format": "format",
    "format-out": "",
}

# What a module exports besides its own names: whole modules, or single names of other modules.
REEXPORTED_MODULES: dict[str, tuple[str, ...]] = {
    "common-dylan": ("dylan", "common-extensions"),
}
REEXPORTED_NAMES: dict[str, str] = {
    "format": "format-to-string",
    "format-out": "format-out",
}

# The modules that each library exports. A module belongs to the first library that lists it.
LIBRARIES: dict[str, tuple[str, ...]] = {
    "dylan": ("dylan",),
    "common-dylan": ("dylan", "common-dylan", "common-extensions", "simple-format"),
    "io": ("format", "format-out"),
}

# What a file sees when its module is not defined.
DEFAULT_MODULES: tuple[str, ...] = ("common-dylan", "simple-format", "format", "format-out")

# Modules whose names exist only to say, when used, that their subject is not supported.
UNSUPPORTED: dict[str, str] = {}
