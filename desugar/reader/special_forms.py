"""The words that the reader itself knows. Each is a core form, or has a rule in Python."""

from desugar.reader.fragments import Style

# Each statement's word, with those that begin its later clauses.
CLAUSE_WORDS = {
    "begin": (),
    "method": (),
    "if": ("elseif", "else"),
    "block": ("afterwards", "cleanup", "exception"),
    "for": ("finally",),
}
OPERATOR_FORMS = (":=", "&", "|")  # the grammar reads these as operators

SPECIAL_FORMS: dict[str, Style | None] = {
    **dict.fromkeys(CLAUSE_WORDS, "statement"),
    **{f"{word}-definer": "body" for word in ("class", "library", "method", "module")},
    **{f"{word}-definer": "list" for word in ("constant", "domain", "generic", "variable")},
    **dict.fromkeys(OPERATOR_FORMS),
}
