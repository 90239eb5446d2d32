"""Expands one macro call: the first rule that matches, its auxiliary rules, and its template."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from core.dialect import follows_open_dylan
from core.source import Namespace, Origin, Span, Token
from desugar import limits
from desugar.diagnostics import fault, over_limit
from desugar.macros.constraints import Constraints
from desugar.macros.failure import no_match
from desugar.macros.macro import Macro, SpecialForm
from desugar.macros.match import Matcher, Mismatch
from desugar.macros.patterns import Key
from desugar.macros.quoting import quoted, unqualified
from desugar.macros.rules import MAIN, Rule
from desugar.macros.templates import Substitution, Template, read_template
from desugar.reader import kinds
from desugar.reader.fragments import (
    CallersName,
    Fragment,
    Fragments,
    Invocation,
    describe,
    renamed,
    respelled,
)
from desugar.reader.literals import quote, string_value
from desugar.reader.nesting import Warn, nest
from desugar.reader.size import written_size


class Match(NamedTuple):
    """A rule that matched, in the main set or an auxiliary one."""

    macro: Macro
    rule_set: str
    rule: Rule
    bindings: dict[str, Any]  # before auxiliary rules rewrite them; a `??` variable has a list
    refused: Sequence[tuple[Rule, Mismatch]]  # the earlier rules of its set

    def converted(self) -> list[Fragments]:
        """The values of which its template makes a string, a symbol or another name."""
        values: list[Fragments] = []
        for name in self.rule.converts:
            value = self.bindings[name]
            values += value if name in self.rule.reader.repeated else [value]
        return values


class Expansion(NamedTuple):
    fragments: list[Fragment]
    span: Span
    matches: list[Match]


def macro_of(call: Invocation) -> Macro | SpecialForm | None:
    macro = call.word.module.lookup(call.macro_name).macro
    return macro if isinstance(macro, Macro | SpecialForm) else None


class Expander:
    """Expands the calls of one top-level form, within one allowance of work."""

    def __init__(self, warn: Warn) -> None:
        self.warn = warn
        self.fragments_left = limits.EXPANSION_FRAGMENTS
        self.depth = 0

    def expand(self, macro: Macro, call: Invocation) -> Expansion:
        rewriting = _Rewriting(self, macro, call)
        items = call.items
        if call.style in ("statement", "body") and items and items[-1].kind == ";":
            items = items[:-1]
        fragments = rewriting.nested(rewriting.apply(MAIN, items))
        span = Span(call.source, call.start, call.end, rewriting.origin)
        return Expansion(fragments, span, rewriting.matches)

    def descend(self, name: str, call: Invocation) -> None:
        self.depth += 1
        if self.depth > limits.MACRO_DEPTH:
            raise over_limit(
                call,
                f"the expansion of `{name}` does not end:"
                f" it passed the limit of {limits.MACRO_DEPTH:,} nested expansions",
                "a recursive macro needs a rule that matches first and does not recur",
            )

    def spend(self, count: int, name: str, call: Invocation) -> None:
        self.fragments_left -= count
        if self.fragments_left < 0:
            raise over_limit(
                call,
                f"the expansion of `{name}` keeps growing:"
                f" it passed the limit of {limits.EXPANSION_FRAGMENTS:,} fragments",
            )


class _Rewriting:
    """One call's expansion. The names that its templates supply get the mark `origin`."""

    def __init__(self, expander: Expander, macro: Macro, call: Invocation) -> None:
        self.expander = expander
        self.macro = macro
        self.rules = macro.rules
        self.call = call
        self.origin = Origin(macro.name, call)
        self._marks = {macro.definition.origin: self.origin}
        self.constraints = Constraints(self.rules.intermediate_words, call)
        self.matches: list[Match] = []

    def apply(self, set_name: str, fragments: Fragments) -> list[Fragment]:
        self.expander.descend(self.macro.name, self.call)
        rule, matcher = self._first_match(set_name, fragments)
        bindings = dict(matcher.bindings)
        for key in matcher.defaulted:
            default = self._default(key, rule, bindings)
            bindings[key.variable.name] = [default] if key.repeated else default
        for name, variable in rule.reader.variables.items():
            if (name and name in self.rules.sets) or variable.constraint == "macro":
                repeated = name in rule.reader.repeated
                values = bindings[name] if repeated else [bindings[name]]
                values = [self._rewritten(name, variable.constraint, value) for value in values]
                bindings[name] = values if repeated else values[0]
        result = self._fill(rule.template, bindings)
        # Until they are nested, fragments cost next to nothing but room.
        cost = len(result) if len(result) > limits.EXPANSION_FRAGMENTS else len(result) // 64
        self.expander.spend(cost + 20, self.macro.name, self.call)
        self.expander.depth -= 1
        return result

    def _first_match(self, set_name: str, fragments: Fragments) -> tuple[Rule, Matcher]:
        """Try the rules as the manual has it, and only then as leniently as Open Dylan."""
        refused: list[tuple[Rule, Mismatch]] = []
        rules = self.rules.sets[set_name]
        for lenient in (False, True):
            for index, rule in enumerate(rules):
                matcher = Matcher(self.constraints, self._object_type, lenient)
                heads = rule.modifiers is None or matcher.match(rule.modifiers, self.call.head[1:])
                if heads and matcher.match(rule.pattern, fragments):
                    match = Match(self.macro, set_name, rule, matcher.bindings, refused[:index])
                    self.matches.append(match)
                    return rule, matcher
                if not lenient:
                    refused.append((rule, matcher.mismatch or Mismatch(0, "a name", None, None)))
        raise no_match(self.call, self.macro, set_name, refused)

    def _rewritten(self, name: str, constraint: str, value: Fragments) -> Fragments:
        if constraint == "macro":
            value = self._expanded(value)
        return self.apply(name, value) if name and name in self.rules.sets else value

    def _expanded(self, fragments: Fragments) -> Fragments:
        """The expansion of a macro call. A built-in form has none but itself."""
        match fragments:
            case [Invocation() as call] if isinstance(macro := macro_of(call), Macro):
                return self.expander.expand(macro, call).fragments
        return fragments

    def _default(self, key: Key, rule: Rule, bindings: dict[str, Any]) -> Fragments:
        written = self.nested(self._fill(read_template(key.default or (), rule.reader), bindings))
        taken = self.constraints.expression(written, 0)
        whole = taken and taken[1] == len(written) and key.variable.name not in self.rules.sets
        return taken[0] if taken and whole else written

    def nested(self, fragments: Fragments) -> list[Fragment]:
        self.expander.spend(len(fragments), self.macro.name, self.call)
        return nest(fragments, self.expander.warn)

    def _object_type(self) -> Token:
        word = self.call.word
        place = (word.source, word.start, word.end, self.origin)
        return Token(*place, kinds.NAME, "<object>", "<object>", word.module.dylan)

    def _fill(self, template: Template, bindings: dict[str, Any]) -> list[Fragment]:
        marks, module = self._marks, self.macro.module
        result: list[Fragment] = []
        for part in template:
            if isinstance(part, Token):
                result.append(_marked(part, marks.get(part.origin) or self._new_mark(part), module))
            elif not isinstance(part, Substitution):
                result.append(part)
            elif inserted := self._substitute(part, bindings):
                result += inserted
            elif part.after_separator:
                result.pop()
        return result

    def _new_mark(self, token: Token) -> Origin:
        """A macro that a macro made has names from several places, and they must stay apart."""
        mark = self._marks[token.origin] = Origin(self.macro.name, self.call)
        return mark

    def _callers_name(self, spelling: str) -> Token:
        """To Open Dylan it is the user's, however many templates lie in between."""
        word = users = self.call.word
        if word.origin is None:
            return renamed(word, spelling)
        origin: Origin | None = word.origin
        while origin is not None:
            users = origin.call.word if isinstance(origin.call, Invocation) else users
            origin = origin.call.origin
        chosen, other = (users, word) if follows_open_dylan(self.rules.name) else (word, users)
        name = renamed(chosen, spelling)
        place = (name.source, name.start, name.end, name.origin)
        return CallersName(*place, name.kind, name.text, name.key, name.module, other)

    def _substitute(self, substitution: Substitution, bindings: dict[str, Any]) -> Fragments:
        spelling = substitution.spelling
        name = spelling.name
        if spelling.sigil == "?@":
            argument = self.nested(self._fill(substitution.argument, bindings))
            return self.apply(name, argument) if name else self._expanded(argument)
        if spelling.sigil == "?=":
            value: Any = [self._callers_name(name)]
        elif spelling.sigil == "??":
            joined: list[Fragment] = []
            for each in bindings[name]:
                if joined and each and substitution.separator:
                    joined.append(_marked(substitution.separator, self.origin, self.macro.module))
                joined += self._converted(substitution, each)
            return joined
        else:
            value = bindings[name]
        return self._converted(substitution, value)

    def _converted(self, substitution: Substitution, value: Fragments) -> Fragments:
        """`"prefix" ## ?name ## "suffix"`, `?"name"` and `?#"name"`."""
        token, _, name, _, becomes, prefix, suffix = substitution.spelling
        if not (becomes or prefix or suffix):
            return value
        match value:
            case [Token(kind=kinds.STRING) as word]:
                stem = string_value(word)
            case [Token(kind=kinds.SYMBOL) as word]:
                stem = word.key
            case [Token() as word]:
                stem = (unqualified(word) if becomes else word.text).removeprefix("\\")
            case _ if becomes:
                self._check_length(written_size(value, limits.MADE_TOKEN))
                word, stem = token, quoted(value)
            case _:
                found = describe(value[0]) if value else "nothing"
                message = f"`##` needs `?{name}` to be one name, but here it is {found}"
                raise fault(_marked(token, self.origin, self.macro.module), message)
        self._check_length(len(prefix + stem + suffix))
        if becomes:
            literal = "#" * (becomes == "symbol") + quote(prefix + stem + suffix)
            return [respelled(_marked(token, self.origin, self.macro.module), literal)]
        stem, colon, qualifier = stem.partition(":")
        return [renamed(word, prefix + stem + suffix + colon + qualifier)]

    def _check_length(self, length: int) -> None:
        if length > limits.MADE_TOKEN:
            raise over_limit(
                self.call,
                f"the expansion of `{self.macro.name}` makes a name or string that is longer"
                f" than the limit of {limits.MADE_TOKEN:,} characters",
            )


def _marked(token: Token, origin: Origin, module: Namespace | None) -> Token:
    t = token
    return Token(t.source, t.start, t.end, origin, t.kind, t.text, t.key, module or t.module)
