"""The one-letter kind of each fragment. A phrase's kinds, side by side, are its *shape*."""

NAME = "n"
SYMBOL = "k"
STRING = "s"
CONSTANT = "c"  # a number, a character, #t or #f
HASH_LITERAL = "h"
PATTERN_VARIABLE = "?"
ESCAPED = "\\"  # punctuation that a macro's rule quotes
INVALID = "!"
CLOSER = ")"

LITERAL_GROUP = "#"
CALL = "t"  # a statement, or a call of a function macro
DEFINITION = "d"
PARSED = "e"
IMPLICIT = "i"  # the `next-method` that a method has without declaring it

DEFINE = "f"
END = "z"
LET = "l"
LOCAL = "m"
OTHERWISE = "w"
ARROW = ">"
TYPE_COLONS = ":"
ELLIPSIS = "_"
JOIN = "j"

# Operators of one precedence share a kind, but for those that the grammar also uses alone.
OPERATORS = {
    "^": "^",
    "*": "*",
    "/": "*",
    "+": "+",
    "-": "-",
    "=": "=",
    "==": "q",
    **dict.fromkeys(("~=", "~==", "<", ">", "<=", ">="), "<"),
    "&": "&",
    "|": "&",
    ":=": "a",
    "~": "~",
}
PRECEDENCE = {"^": 6, "*": 5, "+": 4, "-": 4, "=": 3, "q": 3, "<": 3, "&": 2, "a": 1}
RIGHT_ASSOCIATIVE = "^a"

FIXED = {
    **OPERATORS,
    **{mark: mark for mark in "([{,;."},
    **dict.fromkeys(")]}", CLOSER),
    **dict.fromkeys(("#(", "#["), LITERAL_GROUP),
    **dict.fromkeys(("#t", "#f"), CONSTANT),
    "::": TYPE_COLONS,
    "=>": ARROW,
    "...": ELLIPSIS,
    "##": JOIN,
    "#next": "x",
    "#rest": "r",
    "#key": "y",
    "#all-keys": "u",
    "define": DEFINE,
    "end": END,
    "let": LET,
    "local": LOCAL,
    "otherwise": OTHERWISE,
}
RESERVED_WORDS = DEFINE + END + LET + LOCAL + OTHERWISE

CLOSERS = {"(": ")", "[": "]", "{": "}", "#(": ")", "#[": "]"}

# Ordinary names that mean something in one phrase or another. They have these kinds only there.
CONTEXTUAL = {
    word: chr(ord("A") + index)
    for index, word in enumerate(
        ("handler", "in", "keyed-by", "using", "from", "to", "above", "below", "by", "then")
        + ("slot", "required", "keyword", "use", "export", "create", "all")
    )
}
