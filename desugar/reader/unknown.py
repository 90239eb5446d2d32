"""Finding the extent of a call whose macro is not at hand.

The grammar cannot say, so these go by the `end`s that are left over, and by layout.
"""

from collections.abc import Iterator, Sequence

from core.source import Token
from desugar.diagnostics import fault
from desugar.reader import kinds, lines
from desugar.reader.fragments import Fragments, Style
from desugar.reader.kinds import CLOSER, DEFINE, END, NAME
from desugar.reader.special_forms import CLAUSE_WORDS

Tokens = Sequence[Token]  # in an expansion some are larger fragments, whose kinds are no token's

PROCEDURAL_DEFINERS = ("&macro", "&converter", "&definition")

ADJECTIVES = frozenset(
    ("open", "sealed", "abstract", "concrete", "primary", "free", "functional", "dynamic")
    + ("inline", "inline-only", "not-inline", "may-inline", "default-inline")
    + ("sideways", "thread", "locked")
)
_CLAUSE_WORDS = frozenset(kinds.CONTEXTUAL).union(*CLAUSE_WORDS.values())
_BEFORE_AN_OPERAND = frozenset((*";(,~>k", CLOSER, *kinds.PRECEDENCE))
_BEGINS_A_BODY = frozenset("nkschlmte#~{")
_MAX_GUESSES = 12


def _opens(token: Token) -> bool:
    return type(token) is Token and token.kind in "([{#"


def _after_bracket(tokens: Tokens, index: int) -> int:
    depth = 0
    for position in range(index, len(tokens)):
        depth += _opens(tokens[position]) - (tokens[position].kind == CLOSER)
        if depth <= 0:
            return position + 1
    return len(tokens)


def hides(head: list[Token], word: Token, following: Token | None) -> bool:
    """Whether `define a b word` is rather an unknown `define a` that happens to say `word`."""
    if all(modifier.key in ADJECTIVES for modifier in head[1:]):
        return False
    if head[0].origin is None and word.origin is None and not lines.on_one_line(head[0], word):
        return word.module.special_form(word.key + "-definer") is not None
    built_in = word.module.lookup(word.key + "-definer").builtin
    return built_in and following is not None and following.kind != NAME


def definition(
    tokens: Tokens, start: int
) -> tuple[tuple[Style, Tokens, Token, Fragments, Tokens], int]:
    """The parts of the unknown definition at `start`, and the position after it."""
    define = tokens[start]
    names = start + 1
    while names < len(tokens) and tokens[names].kind == NAME:
        names += 1
    if names - start < 2 or (names - start == 2 and _kind_at(tokens, names) in "(=:"):
        raise fault(
            define,
            "expected a word such as `method`, `function`, `class`, `variable` or `constant`"
            " after `define`",
        )
    word = next((i for i in range(start + 1, names) if tokens[i].key not in ADJECTIVES), names - 1)
    ends, semicolon = _spare_ends(tokens, start, word + 1)
    spelled = {token.key for token in tokens[start + 1 : names]}
    named = any(
        _kind_at(tokens, end + 1) == NAME and tokens[end + 1].key in spelled for end in ends
    )
    initialized = names == word + 2 and _kind_at(tokens, names) in ("=", kinds.ARROW)
    if not ends or (initialized and semicolon < ends[0] and not named):
        return (
            "list",
            tokens[start:word],
            tokens[word],
            tokens[word + 1 : semicolon],
            (),
        ), semicolon
    end = next((i for i in ends if _closes(tokens, i, define, spelled)), ends[-1])
    stop = end + 1
    while stop < min(len(tokens), end + 3) and tokens[stop].kind == NAME:
        stop += 1
    if stop - end == 3:  # `end word name` settles which of the leading names is the word
        repeated = tokens[end + 1].key
        word = next((i for i in range(start + 1, names) if tokens[i].key == repeated), word)
    return (
        "body",
        tokens[start:word],
        tokens[word],
        tokens[word + 1 : end],
        tokens[end:stop],
    ), stop


def _kind_at(tokens: Tokens, index: int) -> str:
    return tokens[index].kind if index < len(tokens) else ";"


def _closes(tokens: Tokens, index: int, define: Token, spelled: set[str]) -> bool:
    end = tokens[index]
    if _kind_at(tokens, index + 1) == NAME and tokens[index + 1].key in spelled:
        return True
    if define.origin is not None:
        return end.origin is define.origin
    return lines.begins_line(end) and lines.column(end) <= lines.column(define)


def _spare_ends(tokens: Tokens, start: int, position: int) -> tuple[list[int], int]:
    """The unpaired `end`s before the next definition, and the first `;` outside any statement."""
    define = tokens[start]
    ends: list[int] = []
    semicolons: list[int] = []
    depth = 0
    while position < len(tokens) and tokens[position].kind != CLOSER:
        token, before = tokens[position], tokens[position - 1]
        if _opens(token):
            position = _after_bracket(tokens, position)
            continue
        if token.kind == DEFINE and not _is_inside(token, define):
            break
        if token.kind == ";" and depth == 0:
            semicolons.append(position)
        elif token.kind == END and depth == 0:
            ends.append(position)
        elif token.kind == END:
            depth -= 1
        elif token.kind == NAME and before.kind != END and token.text[0] != "\\":
            depth += token.module.words[token.key] == "statement"
        position += 1
    return ends, (semicolons or [position])[0]


def _is_inside(inner: Token, outer: Token) -> bool:
    return (
        inner.origin is outer.origin is None
        and lines.begins_line(inner)
        and lines.column(inner) > lines.column(outer)
    )


def statement_guesses(tokens: Tokens, start: int, failed_at: int) -> Iterator[frozenset[str]]:
    """Sets of names that may begin statements in the form that failed, likeliest first."""
    stop = next((i for i in range(failed_at, len(tokens)) if tokens[i].kind == DEFINE), len(tokens))
    closed = {tokens[i + 1].key for i in range(start, stop - 1) if tokens[i].kind == END}
    sure, likely, possible = set(), set(), set()
    for index in range(start, stop - 1):
        if not _could_begin_statement(tokens, index, start):
            continue
        key = tokens[index].key
        bracketed = tokens[index + 1].kind == "("
        body = _after_bracket(tokens, index + 1) if _opens(tokens[index + 1]) else index + 1
        body += tokens[index + 1].kind == "(" and body == index + 1
        followed = (
            _kind_at(tokens, body) in _BEGINS_A_BODY and tokens[body].key not in _CLAUSE_WORDS
        )
        if key in closed or _laid_out_as_statement(tokens, index, stop):
            sure.add(key)
        elif bracketed and (followed or key.startswith(("with", "%"))):
            likely.add(key)
        elif followed and body == index + 1:
            possible.add(key)
    everything = sure | likely | possible
    guesses = [sure | likely, sure, everything]
    guesses += [sure | {key} for key in sorted(likely) + sorted(possible)]
    guesses += [(sure | likely) - {key} for key in sorted(sure | likely)]
    yield from [guess for guess in dict.fromkeys(map(frozenset, guesses)) if guess][:_MAX_GUESSES]


def _could_begin_statement(tokens: Tokens, index: int, start: int) -> bool:
    token = tokens[index]
    if token.kind != NAME or token.key in _CLAUSE_WORDS or token.text[0] == "\\":
        return False
    before = tokens[index - 1] if index > start else None
    in_place = (
        before is None
        or before.kind in _BEFORE_AN_OPERAND
        or before.kind == kinds.OTHERWISE
        or before.key in ("begin", *_CLAUSE_WORDS - {"slot"})
        or (before.kind != END and lines.begins_line(token))
    )
    return in_place and not token.module.lookup(token.key).defined


def _laid_out_as_statement(tokens: Tokens, index: int, stop: int) -> bool:
    """Whether deeper lines follow the name, and then an `end` right under it."""
    word = tokens[index]
    if word.origin is not None or not lines.begins_line(word):
        return False
    margin, deeper = lines.column(word), False
    for position in range(index + 1, stop):
        token = tokens[position]
        if lines.begins_line(token):
            if lines.column(token) <= margin:
                return deeper and token.kind == END and lines.column(token) == margin
            deeper = True
    return False
