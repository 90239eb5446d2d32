"""Matches fragments to a pattern, by the algorithm of the manual's section Patterns."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from core.source import Token
from desugar.diagnostics import DylanError
from desugar.macros.constraints import Constraints, Fault
from desugar.macros.patterns import (
    BindingPattern,
    Bracketed,
    Divided,
    Element,
    Key,
    Pattern,
    Properties,
    Sequence,
    Variable,
)
from desugar.reader import kinds
from desugar.reader.fragments import Fragment, Fragments, Group, Invocation, renamed, split
from desugar.reader.nesting import nest

END = "nothing more"
_MAX_RETRIES = 200_000  # several wildcards in a row could otherwise try for ever


class Mismatch(NamedTuple):
    """Where a pattern got furthest before it failed."""

    progress: int  # how many of its elements had matched
    expected: Element | str
    found: Fragment | None
    fault: Fault | None


class Matcher:
    """One attempt at one rule. `lenient` adds what Open Dylan accepts beyond the manual."""

    def __init__(self, constraints: Constraints, object_type: Callable[[], Token], lenient: bool):
        self.constraints = constraints
        self.object_type = object_type
        self.lenient = lenient
        self.bindings: dict[str, Any] = {}  # fragments, or for `??` a list of them
        self.defaulted: list[Key] = []
        self.mismatch: Mismatch | None = None
        self._progress = 0
        self._retries = 0
        constraints.fault = None

    def _fail(self, expected: Element | str, fragments: Fragments, position: int) -> bool:
        if self.mismatch is None or self._progress >= self.mismatch.progress:
            found = fragments[position] if position < len(fragments) else None
            self.mismatch = Mismatch(self._progress, expected, found, self.constraints.fault)
        return False

    def match(self, pattern: Pattern, fragments: Fragments) -> bool:
        if isinstance(pattern, Sequence):
            return self._sequence(pattern, fragments)
        if isinstance(pattern, Divided):
            return self._divided(pattern, fragments) or self._undivided(pattern, fragments)
        return self._properties(pattern, fragments)

    def _divided(self, pattern: Divided, fragments: Fragments) -> bool:
        """The last part takes any surplus, and is empty if its separator is missing."""
        separator = pattern.separator
        *leading, last = pattern.parts
        start = 0
        for number, part in enumerate(leading, 1):
            stop = start
            while stop < len(fragments) and not _divides(fragments, stop, separator):
                stop += 1
            if not self.match(part, fragments[start:stop]):
                mismatch = self.mismatch
                if (
                    mismatch
                    and mismatch.expected == END
                    and mismatch.found in fragments[start:stop]
                ):
                    self.mismatch = mismatch._replace(expected=f"`{separator}`")
                return False
            if stop >= len(fragments) and number < len(leading):
                return self._fail(f"`{separator}`", fragments, stop)
            start = stop + 1
        return self.match(last, fragments[start:])

    def _undivided(self, pattern: Divided, fragments: Fragments) -> bool:
        """To Open Dylan, a separator at the end of a pattern is only decoration."""
        *leading, last = pattern.parts
        if not self.lenient or not isinstance(last, Sequence) or last.elements:
            return False
        shorter = leading[0] if len(leading) == 1 else Divided(pattern.separator, tuple(leading))
        return self.match(shorter, fragments)

    def _sequence(self, pattern: Sequence, fragments: Fragments) -> bool:
        progress = self._progress
        if self._elements(pattern.elements, 0, fragments, 0):
            return True
        if not self.lenient or pattern.loose is None:
            return False
        self._progress = progress
        return self._elements(pattern.loose, 0, fragments, 0)

    def _elements(
        self, elements: tuple[Element, ...], index: int, fragments: Fragments, position: int
    ) -> bool:
        while index < len(elements):
            element = elements[index]
            index += 1
            if isinstance(element, Variable) and element.constraint == "*":
                return self._wildcard(element, elements, index, fragments, position)
            after = self._element(element, fragments, position)
            if after is None:
                return False
            position = after
            self._progress += 1
        return position == len(fragments) or self._fail(END, fragments, position)

    def _wildcard(
        self,
        wildcard: Variable,
        elements: tuple[Element, ...],
        index: int,
        fragments: Fragments,
        start: int,
    ) -> bool:
        """Take as little as lets the rest of the sequence match."""
        progress = self._progress
        shortest = len(fragments) if index == len(elements) else start
        for stop in range(shortest, len(fragments) + 1):
            self._progress = progress
            self._retries += 1
            if self._retries > _MAX_RETRIES + len(fragments):
                break
            if self._elements(elements, index, fragments, stop):
                return self._bind(wildcard, fragments[start:stop])
        return False

    def _element(self, element: Element, fragments: Fragments, position: int) -> int | None:
        """Where the fragments after `element` begin, or None if it does not match."""
        found = fragments[position] if position < len(fragments) else None
        if isinstance(element, Variable):
            taken = self.constraints.take(element.constraint, fragments, position)
            if taken and self._bind(element, taken[0]):
                return taken[1]
        elif isinstance(element, BindingPattern):
            if found is not None and found.kind == kinds.NAME:
                return self._binding(element, fragments, position)
        elif isinstance(element, Bracketed):
            if isinstance(found, Group) and found.key == element.opener.key:
                self._progress += 1
                return position + 1 if self.match(element.inside, _inside(found)) else None
        elif isinstance(found, Token) and _same_token(element, found):
            arrow = found.kind == kinds.OTHERWISE and _kind_at(fragments, position + 1) == ">"
            return position + 1 + arrow
        self._fail(element, fragments, position)
        return None

    def _binding(self, pattern: BindingPattern, fragments: Fragments, start: int) -> int | None:
        taken = self.constraints.variable(fragments, start)
        assert taken is not None  # it begins with a name
        variable, position = taken
        if pattern.type is None:
            parts = [(pattern.name, variable)]
        else:
            # A wildcard keeps the tokens, so that an auxiliary rule can take them apart.
            written = fragments[start + 2 : position]
            type = list(written) if pattern.type.constraint == "*" else variable[2:]
            parts = [(pattern.name, variable[:1]), (pattern.type, type or [self.object_type()])]
        if pattern.value is not None:
            if _kind_at(fragments, position) != "=":
                self._fail("`=`", fragments, position)
                return None
            self._progress += 1
            if not (value := self.constraints.expression(fragments, position + 1)):
                self._fail("an expression", fragments, position + 1)
                return None
            parts.append((pattern.value, value[0]))
            position = value[1]
        return position if all([self._whole(part, piece) for part, piece in parts]) else None

    def _whole(self, variable: Variable, fragments: Fragments) -> bool:
        return self._elements((variable,), 0, fragments, 0)

    def _bind(self, variable: Variable, fragments: Fragments) -> bool:
        prefix, suffix = variable.prefix, variable.suffix
        if prefix or suffix:
            name = fragments[0] if len(fragments) == 1 else None
            if not isinstance(name, Token) or len(name.key) <= len(prefix + suffix):
                return False
            if not (name.key.startswith(prefix) and name.key.endswith(suffix)):
                return False
            stem = name.text.removeprefix("\\")
            fragments = [renamed(name, stem[len(prefix) : len(stem) - len(suffix)])]
        self.bindings[variable.name] = fragments
        return True

    def _properties(self, pattern: Properties, fragments: Fragments) -> bool:
        properties = split(fragments, ",") if fragments else []
        known = {key.variable.name for key in pattern.keys or ()}
        for each in properties:
            if not each or each[0].kind != kinds.SYMBOL:
                return self._fail("a keyword", each, 0)
            if len(each) == 1 or any(fragment.kind == ";" for fragment in each):
                return self._fail(f"a value for `{each[0].key}:`", each, 1)
            listed = pattern.keys is None or pattern.all_keys or each[0].key in known
            if not listed and not self.lenient:
                return self._fail("one of the keywords after `#key`", each, 0)
        self._progress += 1
        if pattern.rest and not self._rest(pattern.rest, properties, fragments):
            return False
        return all([self._key(key, properties) for key in pattern.keys or ()])

    def _rest(self, rest: Variable, properties: list[Fragments], fragments: Fragments) -> bool:
        commas = [fragment for fragment in fragments if fragment.kind == ","]
        bound: list[Fragment] = []
        for index, (keyword, *value) in enumerate(properties):
            if not self._whole(rest, value):
                return False
            bound += [*commas[index - 1 : index], keyword, *self.bindings[rest.name]]
        self.bindings[rest.name] = bound
        return True

    def _key(self, key: Key, properties: list[Fragments]) -> bool:
        name = key.variable.name
        supplied = [each[1:] for each in properties if each[0].key == name]
        values = []
        for value in supplied if key.repeated else supplied[:1]:
            if not self._whole(key.variable, value):
                return False
            values.append(self.bindings[name])
        if not values and key.default is not None:
            self.defaulted.append(key)
        elif not values and not key.repeated:
            return self._fail(f"the keyword `{name}:`", (), 0)
        self.bindings[name] = values if key.repeated else (values or [[]])[0]
        return True


def _divides(fragments: Fragments, index: int, separator: str) -> bool:
    """The commas between the methods of a `local` belong to that declaration."""
    if fragments[index].kind != separator:
        return False
    if separator != "," or _kind_at(fragments, index + 1) != kinds.CALL:
        return True
    before = (f.kind for f in reversed(fragments[:index]) if f.kind not in (",", kinds.CALL))
    following = fragments[index + 1]
    named = isinstance(following, Invocation) and _kind_at(following.items, 0) == kinds.NAME
    return not (named and next(before, None) == kinds.LOCAL)


def _same_token(pattern: Token, found: Token) -> bool:
    return pattern.key == found.key and (pattern.kind == kinds.SYMBOL) == (
        found.kind == kinds.SYMBOL
    )


def _kind_at(fragments: Fragments, position: int) -> str:
    return fragments[position].kind if position < len(fragments) else ""


def _inside(group: Group) -> Fragments:
    """The reader leaves what is in braces as tokens, since it may be a rule or a list of names."""
    if group.kind != "{":
        return group.items
    try:
        return nest(_flattened(group.items), lambda warning: None)
    except DylanError:
        return group.items


def _flattened(fragments: Fragments) -> list[Fragment]:
    flat: list[Fragment] = []
    for fragment in fragments:
        if isinstance(fragment, Group):
            flat += [fragment.opener, *_flattened(fragment.items), fragment.closer]
        else:
            flat.append(fragment)
    return flat
