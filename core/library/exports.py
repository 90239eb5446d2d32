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
    "common-extensions": """
        <arithmetic-domain-error> <arithmetic-error> <arithmetic-overflow-error>
        <arithmetic-underflow-error> <bottom> <byte-character> <closable-object>
        <division-by-zero-error> <float-classification> <format-string-condition> <object-deque>
        <simple-condition> <stack-overflow-error> <stream> <stretchy-object-vector>
        <stretchy-sequence> <string-table>
        $double-float-epsilon $maximum-double-float-exponent $maximum-integer
        $maximum-single-float-exponent $minimum-double-float-exponent $minimum-integer
        $minimum-single-float-exponent $single-float-epsilon $unfound $unsupplied
        application-arguments application-filename application-name classify-float close
        concatenate! condition-to-string debug-message debug-name decode-float difference
        exit-application false-or false? fill-table! find-element float-digits float-precision
        float-radix float-to-string found? ignorable ignore integer-length integer-to-string join
        lsh merge-hash-ids number-to-string one-of position register-application-exit-function
        remove-all-keys! rest scale-float split string-to-integer subclass supplied?
        tokenize-command-line true? unfound unfound? unsupplied unsupplied?
    """,
    "dylan-extensions": """
        <abstract-integer> <bit> <byte> <double-byte> <hash-state> <object-set> <set>
        <unicode-character> case-insensitive-equal case-insensitive-string-hash collection-hash
        element-no-bounds-check element-no-bounds-check-setter element-range-error
        element-type range-by range-from sequence-hash string-hash values-hash
    """,
    "byte-vector": """
        <byte-vector> byte-vector-fill byte-vector-ref byte-vector-ref-setter copy-bytes
        from-hexstring hexstring
    """,
    "simple-format": "format-out format-to-string",
    "simple-random": "<random> random",
    "simple-profiling": """
        <profiling-state> profiling-type-result start-profiling start-profiling-type
        stop-profiling stop-profiling-type
    """,
    "simple-timers": """
        <profiling-timer> timer-accumulated-time timer-running? timer-start timer-stop
    """,
    "transcendentals": """
        $double-e $double-pi $single-e $single-pi acos acosh asin asinh atan atan2 atanh cos cosh
        exp hypot ilog2 isqrt log logn sin sincos sinh sqrt tan tanh
    """,
    "streams-protocol": """
        <end-of-stream-error> <incomplete-read-error> <incomplete-write-error>
        <positionable-stream> <stream-error>
        adjust-stream-position discard-input discard-output force-output peek read read-element
        read-into! stream-at-end? stream-contents stream-contents-as stream-element-type
        stream-error-count stream-error-sequence stream-error-stream stream-input-available?
        stream-open? stream-position stream-position-setter stream-size synchronize-output
        unread-element write write-element
    """,
    "streams": """
        <byte-string-stream> <indenting-stream> <sequence-stream> <stream-closed-error>
        <stream-not-readable> <stream-not-writable> <stream-position-error> <string-stream>
        <unicode-string-stream> <wrapper-stream> indent inner-stream inner-stream-setter
        lock-stream new-line read-character read-line read-line-into! read-text read-through
        read-to read-to-end skip-through type-for-sequence-stream unlock-stream write-line
        write-text
    """,
    "standard-io": "*standard-error* *standard-input* *standard-output*",
    "print": """
        *print-circle?* *print-escape?* *print-length* *print-level* *print-pretty?*
        do-printing-object print print-object print-to-string
    """,
    "pprint": """
        *default-line-length* *print-miser-width* pprint-indent pprint-logical-block
        pprint-newline pprint-tab
    """,
    "format": "format print-message",
    "format-out": "force-err force-out format-err",
    "table-extensions": "<case-insensitive-string-table>",
    # The modules below are in UNSUPPORTED.
    "threads": """
        <exclusive-lock> <lock> <notification> <read-write-lock> <recursive-lock> <semaphore>
        <simple-lock> <synchronization> <thread> <timeout-expired> associated-lock current-thread
        current-thread-id join-thread owned? release release-all sleep thread-id thread-name
        thread-yield wait-for
    """,
    "finalization": "drain-finalization-queue finalize finalize-when-unreachable",
    "machine-words": """
        <machine-word> $machine-word-size %+ %- %* %logand %logior %lognot %logxor %shift-left
        %shift-right as-unsigned u%+ u%- u%* u%shift-left u%shift-right
    """,
    "file-system": """
        <file-does-not-exist-error> <file-error> <file-exists-error> <file-stream>
        <file-system-error> <invalid-file-permissions-error> <pathname> copy-file create-directory
        delete-directory delete-file directory-contents directory-empty? do-directory
        ensure-directories-exist expand-pathname file-exists? file-properties file-property
        file-type home-directory rename-file resolve-file temp-directory working-directory
    """,
    "locators": """
        <directory-locator> <file-locator> <locator> <url> file-locator locator-as-string
        locator-base locator-directory locator-extension locator-name locator-path merge-locators
        relative-locator simplify-locator string-as-locator subdirectory-locator
    """,
    "operating-system": """
        $machine-architecture $os-name $platform-name current-process-id environment-variable
        environment-variable-setter load-library login-name run-application
    """,
    "date": """
        <date> <duration> as-iso8601-string current-date current-timestamp date-day date-hours
        date-minutes date-month date-seconds date-year decode-date encode-date format-date
    """,
    "c-ffi": """
        <c-boolean> <c-char> <c-double> <c-float> <c-function-pointer> <c-int> <c-int*> <c-long>
        <c-pointer> <c-short> <c-size-t> <c-string> <c-struct> <c-unsigned-char> <c-unsigned-int>
        <c-unsigned-long> <c-void> <c-void*> c-type-cast destroy null-pointer null-pointer?
        pointer-address pointer-cast pointer-value pointer-value-setter size-of
    """,
}

# What a module exports besides its own names: whole modules, or single names and macros.
REEXPORTED_MODULES: dict[str, tuple[str, ...]] = {
    "common-dylan": ("dylan", "common-extensions"),
    "streams": ("streams-protocol",),
    # Integers are unbounded already, so the libraries that extend them have nothing to add.
    "generic-arithmetic-dylan": ("dylan", "generic-arithmetic"),
    "generic-arithmetic-common-dylan": ("common-dylan",),
    "big-integers": ("generic-arithmetic",),
}
REEXPORTED_NAMES: dict[str, str] = {
    "common-extensions": "<byte-vector> profiling profiling-type-result",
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
    "byte-vector": "<byte>",
    "streams-protocol": "<stream> close",
    "streams": "<byte> <byte-character> <byte-vector> <unicode-character>",
    "format": "format-to-string",
    "format-out": "format-out",
    "set": "<object-set> <set>",
    "table-extensions": """
        <hash-state> <string-table> case-insensitive-equal case-insensitive-string-hash
        collection-hash merge-hash-ids remove-all-keys! sequence-hash string-hash values-hash
    """,
    "operating-system": """
        application-arguments application-filename application-name exit-application
        register-application-exit-function
    """,
}

# The modules that each library exports. A module belongs to the first library that lists it.
LIBRARIES: dict[str, tuple[str, ...]] = {
    "dylan": ("dylan", "dylan-extensions", "simple-debugging", "threads", "finalization"),
    "common-dylan": (
        "dylan",
        "threads",
        "finalization",
        "common-dylan",
        "common-extensions",
        "byte-vector",
        "machine-words",
        "simple-format",
        "simple-profiling",
        "simple-random",
        "simple-timers",
        "streams-protocol",
        "transcendentals",
    ),
    "io": ("format", "format-out", "pprint", "print", "standard-io", "streams"),
    "collections": ("byte-vector", "set", "table-extensions"),
    "generic-arithmetic": (
        "generic-arithmetic",
        "generic-arithmetic-common-dylan",
        "generic-arithmetic-dylan",
    ),
    "big-integers": ("big-integers",),
    "system": ("date", "file-system", "locators", "operating-system"),
    "c-ffi": ("c-ffi",),
}

# What a file sees when its module is not defined.
DEFAULT_MODULES: tuple[str, ...] = (
    "common-dylan",
    "simple-format",
    "simple-profiling",
    "simple-random",
    "simple-timers",
    "transcendentals",
    *LIBRARIES["io"],
)

# Modules whose names exist only to say, when used, that their subject is not supported.
UNSUPPORTED: dict[str, str] = {
    "threads": "threads",
    "finalization": "finalization",
    "machine-words": "machine words",
    "file-system": "files",
    "locators": "files",
    "operating-system": "the operating system interface",
    "date": "dates",
    "c-ffi": "the C interface",
}
