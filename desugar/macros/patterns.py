"""Patterns, and how they are read from the left side of a rule."""

from __future__ import annotations

from collections.abc import Collection
from typing import TypeAlias

from core.source import Token, record
from desugar.diagnostics import did_you_mean, fault, one_of
from desugar.macros.variables import Spelling, read_variable
from desugar.reader import kinds
from desugar.reader.fragments import Fragments, Group, describe, split

CONSTRAINTS = (
    "expression",
    "variable",
    "name",
    "token",
    "body",
    "case-body",
    "macro",
    "symbol",
    "*",
)

Pattern: TypeAlias = "Divided | Sequence | Properties"
Element: TypeAlias = "Token | Bracketed | Variable | BindingPattern"


@record
class Variable:
    token: Token
    name: str
    constraint: str
    prefix: str = ""  # `"<" ## ?name ## ">"` matches a name with these ends
    suffix: str = ""


@record
class Bracketed:
    opener: Token
    inside: Pattern


@record
class BindingPattern:
    """`?name :: ?type`, `?name = ?value` or `?name :: ?type = ?value`."""

    name: Variable
    type: Variable | None
    value: Variable | None


@record
class Sequence:
    elements: tuple[Element, ...]
    loose: tuple[Element, ...] | None  # if it has bindings: the same with `::` and `=` as tokens


@record
class Divided:
    separator: str
    parts: tuple[Pattern, ...]


@record
class Key:
    variable: Variable
    repeated: bool  # `??name`
    default: Fragments | None


@record
class Properties:
    rest: Variable | None
    keys: tuple[Key, ...] | None
    all_keys: bool


class PatternReader:
    """Reads the patterns of one rule, and collects their variables."""

    def __init__(self, rule_sets: Collection[str], current_set: str) -> None:
        self.rule_sets = rule_sets
        self.current_set = current_set
        self.variables: dict[str, Variable] = {}
        self.repeated: set[str] = set()

    def pattern(self, fragments: Fragments) -> Pattern:
        lists = [self._pattern_list(part) for part in split(fragments, ";")]
        return lists[0] if len(lists) == 1 else Divided(";", tuple(lists))

    def _pattern_list(self, fragments: Fragments) -> Pattern:
        pieces = split(fragments, ",")
        parts: list[Pattern] = []
        for index, piece in enumerate(pieces):
            if (
                piece
                and piece[0].kind in (kinds.FIXED["#rest"], kinds.FIXED["#key"])
                and _is_properties(piece)
            ):
                parts.append(self._properties(pieces[index:]))
                break
            parts.append(self.sequence(piece))
        return parts[0] if len(parts) == 1 else Divided(",", tuple(parts))

    def sequence(self, fragments: Fragments) -> Sequence:
        elements: list[Element] = []
        index = 0
        while index < len(fragments):
            fragment = fragments[index]
            if found := read_variable(fragments, index, self.current_set):
                elements.append(self._variable(found[0]))
                index = found[1]
                continue
            if isinstance(fragment, Group):
                elements.append(Bracketed(fragment.opener, self.pattern(fragment.items)))
            elif not isinstance(fragment, Token):
                raise fault(fragment, f"a pattern cannot hold {describe(fragment)}")
            elif not (fragment.kind == kinds.ARROW and _follows_otherwise(fragments, index)):
                elements.append(fragment)
            index += 1
        grouped = _group_bindings(elements)
        return Sequence(tuple(grouped), tuple(elements) if len(grouped) < len(elements) else None)

    def _variable(self, spelling: Spelling, sigils: Collection[str] = ("?",)) -> Variable:
        token, name = spelling.token, spelling.name
        if spelling.sigil not in sigils or spelling.becomes:
            hint = ["`??` belongs after `#key`"] if spelling.sigil == "??" else []
            raise fault(token, f"`{token.text}` cannot be used here in a pattern", *hint)
        constraint = spelling.constraint or ("*" if name in self.rule_sets or not name else None)
        if constraint is None:
            raise fault(
                token,
                f"`?{name}` needs a constraint, such as `?{name}:expression`",
                "only a variable that is named after an auxiliary rule set can do without",
                *did_you_mean(name, self.rule_sets),
            )
        if constraint not in CONSTRAINTS:
            choices = "the constraints are " + one_of(f"`{each}`" for each in CONSTRAINTS)
            hints = did_you_mean(constraint, CONSTRAINTS) or [choices]
            raise fault(token, f"`{constraint}` is not a constraint", *hints)
        if name in self.variables:
            raise fault(token, f"`?{name}` appears twice in this pattern", "rename one of them")
        variable = Variable(
            token, name, constraint, spelling.prefix.lower(), spelling.suffix.lower()
        )
        self.variables[name] = variable
        return variable

    def _properties(self, pieces: list[Fragments]) -> Properties:
        rest, keys, all_keys = None, None, False
        for piece in pieces:
            if piece and piece[0].key == "#rest" and rest is None and keys is None:
                rest = self._key(piece[1:], piece, ("?",)).variable
                continue
            if piece and piece[0].key == "#key" and keys is None:
                keys, piece = list[Key](), piece[1:]
            if [fragment.key for fragment in piece] == ["#all-keys"]:
                all_keys = True
            elif piece and keys is not None:
                keys.append(self._key(piece, piece, ("?", "??")))
            elif piece:
                raise fault(piece[0], f"expected `#key` after `#rest`, found {describe(piece[0])}")
        return Properties(rest, None if keys is None else tuple(keys), all_keys)

    def _key(self, piece: Fragments, whole: Fragments, sigils: Collection[str]) -> Key:
        found = read_variable(piece, 0, self.current_set) if piece else None
        if found is None:
            raise fault(
                (piece or whole)[0], "expected a pattern variable such as `?size:expression`"
            )
        spelling, stop = found
        if stop < len(piece) and piece[stop].kind != "=":
            raise fault(piece[stop], f"expected `,` or `= default`, found {describe(piece[stop])}")
        if spelling.sigil == "??":
            self.repeated.add(spelling.name)
        default = piece[stop + 1 :] if stop < len(piece) else None
        return Key(self._variable(spelling, sigils), spelling.sigil == "??", default)


def _is_properties(piece: Fragments) -> bool:
    """`#rest` and `#key` can also be mere tokens, as in a pattern for a parameter list."""
    return len(piece) == 1 or piece[1].kind in (kinds.PATTERN_VARIABLE, kinds.ELLIPSIS, "u")


def _follows_otherwise(fragments: Fragments, index: int) -> bool:
    return index > 0 and fragments[index - 1].kind == kinds.OTHERWISE


def _group_bindings(elements: list[Element]) -> list[Element]:
    def after(index: int, kind: str) -> Variable | None:
        match elements[index : index + 2]:
            case [Token() as mark, Variable() as variable] if mark.kind == kind:
                return variable
        return None

    grouped: list[Element] = []
    index = 0
    while index < len(elements):
        element = elements[index]
        index += 1
        if isinstance(element, Variable):
            type = after(index, kinds.TYPE_COLONS)
            index += 2 * bool(type)
            value = after(index, "=")
            index += 2 * bool(value)
            element = BindingPattern(element, type, value) if type or value else element
        grouped.append(element)
    return grouped
