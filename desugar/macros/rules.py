"""Reads and checks the rules of a `define macro`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from core.source import Token, record
from desugar.diagnostics import fault
from desugar.macros.intermediate import intermediate_words
from desugar.macros.patterns import Pattern, PatternReader, Sequence
from desugar.macros.templates import Template, converted_variables, read_template
from desugar.reader import kinds
from desugar.reader.declarations import parse_name
from desugar.reader.errors.mistakes import expected
from desugar.reader.fragments import Fragments, Group, Invocation, Style, describe

MAIN = ""  # the name of the main rule set

_STYLE_NAMES = {
    "statement": "a statement rule, `{ name ... end }`",
    "function": "a function rule, `{ name(...) }`",
    "body": "a definition rule with `end`",
    "list": "a definition rule without `end`",
}


@record
class Rule:
    left: Group
    right: Group
    modifiers: Sequence | None  # of a definition macro's main rule
    pattern: Pattern
    template: Template
    reader: PatternReader  # knows the pattern's variables
    converts: frozenset[str]  # those that the template uses with `##` or in quotes


@record
class RuleSets:
    name: Token
    sets: Mapping[str, list[Rule]]
    intermediate_words: frozenset[str]


def style_of(definition: Invocation) -> Style:
    name = parse_name(definition, "the macro's name")
    _, left, _ = next(_written_rules(definition))
    return _main_rule(left, name)[0]


def compile_rules(definition: Invocation) -> RuleSets:
    name = parse_name(definition, "the macro's name")
    style = style_of(definition)
    written = list(_written_rules(definition))
    sets: dict[str, list[Rule]] = {set_name: [] for set_name, _, _ in written}
    for set_name, left, right in written:
        reader = PatternReader(sets.keys() - {MAIN}, set_name)
        modifiers, inside = None, left.items
        if set_name == MAIN:
            its_style, head, inside = _main_rule(left, name)
            if its_style != style:
                message = (
                    f"this is {_STYLE_NAMES[its_style]}, but the first is {_STYLE_NAMES[style]}"
                )
                raise fault(left, message, "all the main rules of a macro must be of one kind")
            modifiers = None if head is None else reader.sequence(head)
        pattern = reader.pattern(inside)
        template = read_template(right.items, reader)
        converts = frozenset(converted_variables(template))
        sets[set_name].append(Rule(left, right, modifiers, pattern, template, reader, converts))
    patterns = {set_name: [rule.pattern for rule in rules] for set_name, rules in sets.items()}
    return RuleSets(name, sets, intermediate_words(patterns))


def check_ellipses(rules: RuleSets) -> None:
    """Open Dylan takes `...` in a main rule as a wildcard, so calls still expand."""
    for rule in rules.sets[MAIN]:
        if ellipsis := rule.reader.variables.get(MAIN):
            raise fault(
                ellipsis.token,
                "`...` can be used only in an auxiliary rule set",
                "in a main rule, give the rest a name, such as `?rest:*`",
            )


def _written_rules(definition: Invocation) -> Iterator[tuple[str, Group, Group]]:
    """Each `{ pattern } => { template }`, with the name of its set."""
    items = definition.items
    set_name, index = MAIN, 1

    def braces(what: str) -> Group:
        group = items[index] if index < len(items) else None
        if not isinstance(group, Group) or group.kind != "{":
            raise expected(what, definition, index)
        return group

    while index == 1 or index < len(items):
        if index > 1 and items[index].kind == kinds.SYMBOL:
            set_name, index = items[index].key, index + 1
        left = braces("a rule, `{ pattern } => { template }`,")
        index += 1
        if index == len(items) or items[index].kind != kinds.ARROW:
            raise expected("`=>`", definition, index)
        index += 1
        yield set_name, left, braces("a template in braces")
        index += 1
        while index < len(items) and items[index].kind == ";":
            index += 1


def _main_rule(left: Group, name: Token) -> tuple[Style, Fragments | None, Fragments]:
    """A main rule's style, its modifiers and its pattern, without the words that frame them."""
    items = left.items
    while items and items[-1].kind == ";":
        items = items[:-1]
    last_end = max((i for i, item in enumerate(items) if item.kind == kinds.END), default=-9)
    ends = last_end >= max(len(items) - 3, 0) and all(
        item.kind in (kinds.NAME, kinds.PATTERN_VARIABLE) for item in items[last_end + 1 :]
    )
    if ends:
        items = items[: last_end - (items[last_end - 1].kind == ";")]
    if items and items[0].kind == kinds.DEFINE:
        word = name.key.removesuffix("-definer")
        if word == name.key:
            raise fault(name, f"a definition macro's name must end in `-definer`: `{word}-definer`")
        index = next((i for i, item in enumerate(items) if i and item.key == word), None)
        if index is None:
            raise fault(left, f"a rule of `{name.text}` must begin `define {word}`")
        return "body" if ends else "list", items[1:index], items[index + 1 :]
    if not items or items[0].key != name.key:
        found = f", not {describe(items[0])}" if items else ""
        begin = name.text.removesuffix("-definer")
        begin = name.text if begin == name.text else f"define {begin}"
        raise fault(items[0] if items else left, f"a main rule must begin with `{begin}`{found}")
    if ends:
        return "statement", None, items[1:]
    if len(items) == 2 and isinstance(items[1], Group) and items[1].kind == "(":
        return "function", None, items[1].items
    raise fault(
        left, f"a main rule must be `{{ {name.text}(...) }}` or `{{ {name.text} ... end }}`"
    )
