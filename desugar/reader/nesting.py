"""Tokens to fragments: pairs the brackets, and each macro's word with its `end`.

A name's role comes from the syntax table of its module, `name.module.words`.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any

from core.source import Token
from desugar import limits
from desugar.diagnostics import Diagnostic, fault, over_limit
from desugar.reader import unknown
from desugar.reader.errors import imbalance
from desugar.reader.errors.characters import invalid_token
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation, Style, definer_of
from desugar.reader.kinds import (
    CALL,
    CLOSER,
    CLOSERS,
    DEFINE,
    DEFINITION,
    END,
    INVALID,
    LET,
    LOCAL,
    NAME,
    TYPE_COLONS,
)
from desugar.reader.opened import Open

Warn = Callable[[Diagnostic], None]

_STRUCTURAL = frozenset(("(", "[", "{", "#", CLOSER, END, DEFINE, LOCAL, ",", ";", INVALID))
_ONLY_AFTER_A_VARIABLE = ("=", TYPE_COLONS, ",", CLOSER, "a")
_PLAIN_DEFINITIONS = ("macro", "module", "library")  # they mention macros without calling them


def nest(tokens: Fragments, warn: Warn) -> list[Fragment]:
    return nest_from(tokens, 0, warn, to_next_definition=False).items


def nest_from(tokens: Fragments, start: int, warn: Warn, to_next_definition: bool) -> Nester:
    """An `end` too many may belong to a statement macro that is not at hand, so try that."""
    nester = Nester(tokens, start, to_next_definition)
    try:
        nester.run()
    except imbalance.SurplusEnd:
        for words in unknown.statement_guesses(nester.tokens, start, nester.position):
            nester = Nester(tokens, start, to_next_definition, words)
            if nester.succeeds():
                break
        else:
            raise
    for diagnostic in nester.warnings:
        warn(diagnostic)
    return nester


class Nester:
    def __init__(
        self, tokens: Fragments, start: int, to_next_definition: bool, guessed: Collection[str] = ()
    ) -> None:
        self.tokens: Any = tokens  # a fragment's kind tells its class, which mypy cannot follow
        self.position = start
        self.to_next_definition = to_next_definition
        self.guessed = guessed
        self.items: list[Fragment] = []
        self.stack: list[Open] = []
        self.plain = False
        self.warnings: list[Diagnostic] = []

    def succeeds(self) -> bool:
        try:
            self.run()
        except imbalance.Imbalance:
            return False
        return True

    def outermost_items(self) -> list[Fragment]:
        """The whole fragments so far, even after a fault."""
        return self.stack[0].outer_items if self.stack else self.items

    def run(self) -> None:
        tokens, guessed = self.tokens, self.guessed
        count = len(tokens)
        items = self.items
        position = self.position
        while position < count:
            token = tokens[position]
            position += 1
            kind = token.kind
            if kind == NAME:
                role = None if self.plain else token.module.words[token.key]
                if role is None and (token.key not in guessed or self.plain):
                    items.append(token)
                    continue
                self.position = position
                self._word(token, role or "statement")
            elif (
                kind not in _STRUCTURAL
                or type(token) is not Token
                or kind == ","
                and not (items and items[-1].kind == CALL)
            ):
                items.append(token)
                continue
            elif kind == DEFINE and self.to_next_definition and items and not self.stack:
                self.position = position - 1
                return
            elif kind == "(":  # the commonest marks are not left to `_structure`
                self._open(token, None, [], self.plain)
                items = self.items
                continue
            elif kind == ";" and not (self.stack and self.stack[-1].style == "list"):
                items.append(token)
                continue
            elif kind == CLOSER:
                self.position = position
                self._close_bracket(token)
            else:
                self.position = position
                self._structure(token)
            items, position = self.items, self.position
        self.position = position
        self._close_list()
        if self.stack:
            raise imbalance.never_closed(self.stack, self.items)

    def _peek(self, ahead: int = 0) -> Any:
        index = self.position + ahead
        return self.tokens[index] if index < len(self.tokens) else None

    def _kind(self, ahead: int = 0) -> str:
        token = self._peek(ahead)
        return ";" if token is None else str(token.kind)

    def _open(self, opener: Token, style: Style | None, head: list[Token], plain: bool) -> None:
        if len(self.stack) >= limits.NESTING:
            raise over_limit(opener, f"nesting is limited to {limits.NESTING:,} levels")
        self.stack.append(Open(opener, style, head, self.items, plain))
        self.items = []
        self.plain = plain

    def _pop(self) -> tuple[Open, list[Fragment]]:
        opened, inner = self.stack.pop(), self.items
        self.items = opened.outer_items
        self.plain = bool(self.stack) and self.stack[-1].plain
        return opened, inner

    def _word(self, word: Token, role: str) -> None:
        following = self._peek()
        misused = word.origin is None and self._kind() in _ONLY_AFTER_A_VARIABLE
        quoted = word.text[0] == "\\" or misused  # the pass then says that a macro is no variable
        if self._follows_dot_or_slot() or word.module.is_premature(word):
            self.items.append(word)
        elif role == "statement" and not quoted:
            self._open(word, "statement", [], False)
        elif role == "function" and self._kind() == "(":
            self.position += 1
            if isinstance(following, Group):
                brackets = (following.opener, following.closer)
                self.items.append(invocation("function", (), word, following.items, brackets))
            else:
                self._open(following, None, [word], False)
        else:
            self.items.append(word)

    def _follows_dot_or_slot(self) -> bool:
        last = self.items[-1] if self.items else None
        return last is not None and (last.kind == "." or (last.kind == NAME and last.key == "slot"))

    def _structure(self, token: Token) -> None:
        kind = token.kind
        if kind in "[{#":
            self._open(token, None, [], self.plain or kind == "{")
        elif kind == ";":
            self._close_list()
            self.items.append(token)
        elif kind == INVALID:
            raise invalid_token(token)
        elif self.plain and (kind != END or self.stack[-1].style is None):
            self.items.append(token)
        elif kind == END:
            self._end(token)
        elif kind == DEFINE:
            self._definition(token)
        else:
            self.items.append(token)
            if kind == LOCAL or (len(self.items) > 2 and self.items[-2].kind == CALL):
                self._local_method()

    def _close_bracket(self, closer: Token) -> None:
        self._close_list()
        if not self.stack or CLOSERS.get(self.stack[-1].opener.key) != closer.key:
            raise imbalance.wrong_closer(closer, self.stack, self.items)
        opened, inner = self._pop()
        opener = opened.opener
        if opened.head:
            self.items.append(invocation("function", (), opened.head[0], inner, (opener, closer)))
        else:
            self.items.append(group(opener, inner, closer))

    def _close_list(self) -> None:
        if self.stack and self.stack[-1].style == "list":
            opened, inner = self._pop()
            self.items.append(invocation("list", opened.head, opened.opener, inner, ()))

    def _local_method(self) -> None:
        """In a `local` declaration, the word `method` may be left out."""
        name = self._peek()
        if self._kind() != NAME or self._kind(1) != "(" or name.key == "method":
            return
        opener = next((item for item in reversed(self.items) if item.kind not in (",", CALL)), None)
        if opener is not None and opener.kind == LOCAL:
            place = (name.source, name.start, name.start, name.origin)
            self._open(Token(*place, NAME, "", "method", name.module), "statement", [], False)

    def _definition(self, define: Token) -> None:
        if self.stack and imbalance.cannot_hold(self.stack, define):
            raise imbalance.interrupted(self.stack, self.items, define)
        head = [define]
        while self._kind(len(head) - 1) == NAME:
            word = self._peek(len(head) - 1)
            if word.key in unknown.PROCEDURAL_DEFINERS:
                raise invalid_token(word)
            style = "body" if word.key == "macro" else word.module.words[definer_of(word.key)]
            if style in ("body", "list") and not unknown.hides(head, word, self._peek(len(head))):
                self.position += len(head)
                self._open(
                    word,
                    "body" if style == "body" else "list",
                    head,
                    word.key in _PLAIN_DEFINITIONS,
                )
                return
            head.append(word)
        call, self.position = unknown.definition(self.tokens, self.position - 1)
        self.items.append(invocation(*call))

    def _end(self, end: Token) -> None:
        if self.items and self.items[-1].kind in (LET, "."):
            raise fault(end, "`end` is a reserved word, and cannot name a variable")
        self._close_list()
        if not self.stack or self.stack[-1].style is None:
            raise imbalance.surplus_end(end, self.stack, self.items)
        opened, inner = self._pop()
        word, tail = opened.opener, [end]
        name = inner[0] if inner and isinstance(inner[0], Token) and inner[0].kind == NAME else None
        if self._kind() == NAME and self._peek().key == word.key:
            tail.append(self._take())
        elif self._kind() == NAME and self._names_another_statement(end, opened, name):
            raise imbalance.wrong_end_word(self._peek(), opened, self.stack)
        named = opened.style == "body" or (word.key == "method" and name is not None)
        if named and self._kind() == NAME:
            if name is not None and self._peek().key == name.key:
                tail.append(self._take())
            elif self._kind(1) in (";", ",", END) or self._kind(2) == ";":
                tail += self._wrong_name(word, name)
        assert opened.style is not None
        self.items.append(invocation(opened.style, opened.head, word, inner, tail))

    def _take(self) -> Token:
        self.position += 1
        token: Token = self.tokens[self.position - 1]
        return token

    def _names_another_statement(self, end: Token, opened: Open, name: Token | None) -> bool:
        word = self._peek()
        repeated = [word, self._peek(1)] if opened.head and self._kind(1) == NAME else [word]
        if (name and repeated[-1].key == name.key) or word.origin is not end.origin:
            return False
        begins_statement = word.module.words[word.key] == "statement" and word.text[0] != "\\"
        closes_outer = any(outer.opener.key == word.key for outer in self.stack)
        ends_here = self._kind(1) in (";", ",", END, CLOSER) or (
            self._kind(1) == NAME and self._kind(2) == ";"
        )
        return (begins_statement or closes_outer) and ends_here

    def _wrong_name(self, word: Token, name: Token | None) -> list[Token]:
        wrong = [self._take()]
        if self._kind() == NAME:
            wrong.append(self._take())
        self.warnings.append(imbalance.wrong_end_name(wrong[0], word, name))
        return wrong


def invocation(
    style: Style, head: Sequence[Token], word: Token, items: Fragments, tail: Sequence[Token]
) -> Invocation:
    first = head[0] if head and head[0].origin is word.origin else word
    last = tail[-1] if tail else items[-1] if items else word
    end = last.end if last.origin is word.origin and last.end > word.end else word.end
    kind = DEFINITION if head else CALL
    start = min(first.start, word.start)
    place = (word.source, start, end, word.origin)
    return Invocation(*place, kind, "", style, head, word, items, tail, {} if word.origin else None)


def group(opener: Token, items: Fragments, closer: Token) -> Group:
    place = (opener.source, opener.start, max(closer.end, opener.end), opener.origin)
    return Group(
        *place, opener.kind, opener.key, opener, items, closer, {} if opener.origin else None
    )
