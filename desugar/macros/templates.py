"""Templates, and how they are read from the right side of a rule.

A template is flat: its brackets and statements are nested only once it has been filled in.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from core.source import Token, record
from desugar.diagnostics import did_you_mean, fault
from desugar.macros.patterns import PatternReader
from desugar.macros.variables import Spelling, read_variable
from desugar.reader import kinds
from desugar.reader.fragments import Fragment, Fragments, Group, respelled

Template: TypeAlias = tuple["Fragment | Substitution", ...]

_SEPARATORS = frozenset((",", ";", *kinds.PRECEDENCE))


@record
class Substitution:
    spelling: Spelling
    after_separator: bool  # which goes if nothing is inserted
    separator: Token | None = None  # between the values of a `??` variable
    argument: Template = ()  # of `?@rule-set{ ... }`


def read_template(fragments: Fragments, pattern: PatternReader) -> Template:
    template: list[Fragment | Substitution] = []
    index = 0
    while index < len(fragments):
        fragment = fragments[index]
        found = read_variable(fragments, index, pattern.current_set)
        if found is None:
            template += _copied(fragment, pattern)
            index += 1
            continue
        before = fragments[index - 1].kind if index else ""
        after_separator = before in _SEPARATORS
        spelling, index = found
        _check(spelling, pattern)
        separator = None
        argument: Template = ()
        if spelling.sigil == "??":
            separator, index = _repetition(fragments, index, spelling)
        elif spelling.sigil == "?@":
            braces = fragments[index] if index < len(fragments) else None
            if not isinstance(braces, Group) or braces.kind != "{":
                raise fault(spelling.token, f"expected `{{ ... }}` after `{spelling.token.text}`")
            argument, index = read_template(braces.items, pattern), index + 1
            # To Open Dylan this is a call, so the `;` before it stays even if it gives nothing.
            after_separator = after_separator and before != ";"
        template.append(Substitution(spelling, after_separator, separator, argument))
    return tuple(template)


def converted_variables(template: Template) -> Iterator[str]:
    for part in template:
        if isinstance(part, Substitution):
            spelling = part.spelling
            if spelling.sigil in ("?", "??") and (
                spelling.becomes or spelling.prefix or spelling.suffix
            ):
                yield spelling.name
            yield from converted_variables(part.argument)


def _copied(fragment: Fragment, pattern: PatternReader) -> Template:
    if isinstance(fragment, Group):
        return (fragment.opener, *read_template(fragment.items, pattern), fragment.closer)
    if isinstance(fragment, Token) and fragment.kind in (kinds.PATTERN_VARIABLE, kinds.ESCAPED):
        return (respelled(fragment, fragment.text[1:]),)  # for the macro that this one defines
    return (fragment,)


def _repetition(fragments: Fragments, index: int, spelling: Spelling) -> tuple[Token | None, int]:
    match fragments[index : index + 2]:
        case [Token(kind=kinds.ELLIPSIS), *_]:
            return None, index + 1
        case [Token() as separator, Token(kind=kinds.ELLIPSIS)] if separator.kind in _SEPARATORS:
            return separator, index + 2
    raise fault(spelling.token, f"expected `...` after `??{spelling.name}`, as in `??x, ...`")


def _check(spelling: Spelling, pattern: PatternReader) -> None:
    token, name = spelling.token, spelling.name
    if spelling.sigil == "?=" or (spelling.sigil == "?@" and name in ("", *pattern.rule_sets)):
        return
    if spelling.sigil == "?@":
        hints = did_you_mean(name, pattern.rule_sets)
        raise fault(token, f"this macro has no rule set `{name}:`", *hints)
    if not name and name not in pattern.variables:
        raise fault(token, "`...` can be used only in an auxiliary rule set")
    if name not in pattern.variables:
        bound = ", ".join(f"`?{each}`" for each in pattern.variables)
        raise fault(
            token,
            f"`{token.text}` is not in the pattern of this rule",
            f"that pattern binds {bound or 'no variables'}",
        )
    if (spelling.sigil == "??") != (name in pattern.repeated):
        right = f"??{name}, ..." if name in pattern.repeated else f"?{name}"
        raise fault(token, f"`{name}` must be used as its pattern binds it: write `{right}`")
