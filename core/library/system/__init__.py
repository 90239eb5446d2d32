"""The libraries that reach outside the program, and the collections library.

`core.library.exports` explains the tables.
"""

LIBRARIES = {
    "collections": "byte-vector set table-extensions",
    "system": "date file-system locators operating-system",
    "c-ffi": "c-ffi",
}

REEXPORTED_NAMES = {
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

UNSUPPORTED = {
    "operating-system": (
        "the operating system interface",
        """
        $machine-architecture $os-name $platform-name current-process-id environment-variable
        environment-variable-setter load-library login-name run-application
    """,
    ),
    "threads": (
        "threads",
        """
        <exclusive-lock> <lock> <notification> <read-write-lock> <recursive-lock> <semaphore>
        <simple-lock> <synchronization> <thread> <timeout-expired> associated-lock current-thread
        current-thread-id join-thread owned? release release-all sleep thread-id thread-name
        thread-yield wait-for
    """,
    ),
    "file-system": (
        "files",
        """
        <file-does-not-exist-error> <file-error> <file-exists-error> <file-stream>
        <file-system-error> <invalid-file-permissions-error> <pathname> copy-file create-directory
        delete-directory delete-file directory-contents directory-empty? do-directory
        ensure-directories-exist expand-pathname file-exists? file-properties file-property
        file-type home-directory rename-file resolve-file temp-directory working-directory
    """,
    ),
    "locators": (
        "files",
        """
        <directory-locator> <file-locator> <locator> <url> file-locator locator-as-string
        locator-base locator-directory locator-extension locator-name locator-path merge-locators
        relative-locator simplify-locator string-as-locator subdirectory-locator
    """,
    ),
    "date": (
        "dates",
        """
        <date> <duration> as-iso8601-string current-date current-timestamp date-day date-hours
        date-minutes date-month date-seconds date-year decode-date encode-date format-date
    """,
    ),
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
