"""What the manual asks of a class's slots, and of its `inherited slot` clauses."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from core.source import Span
from core.syntax import DefineClass, InitArgument, Literal, Slot
from desugar.checks import habits
from desugar.checks.adjectives import check_adjectives
from desugar.checks.classes.hierarchy import KnownClass
from desugar.checks.wording import forbidden
from desugar.diagnostics import Diagnostic, did_you_mean, one_of

DEFAULTS = ("init-value", "init-function")
KEYWORDS = ("init-keyword", "required-init-keyword")

# Those that the manual does not have are Open Dylan's.
_ADJECTIVES = (
    ("instance", "class", "each-subclass", "virtual", "repeated"),
    ("sealed", "open"),
    ("inline", "inline-only", "may-inline", "default-inline", "not-inline"),
    *[(word,) for word in ("constant", "atomic", "volatile", "raw")],
)
_OPTIONS = (*DEFAULTS, *KEYWORDS, "setter", "type")
_REPEATED_OPTIONS = (*_OPTIONS, "size-getter", "size-init-value", "size-init-keyword")


def defaults_of(clause: Slot | InitArgument) -> list[str]:
    """How each of its init specifications is written."""
    options = [f"`{option.keyword}:`" for option in clause.options if option.keyword in DEFAULTS]
    return ["`=`"] * (clause.init is not None) + options


def check_options(
    clause: Slot | InitArgument, allowed: Sequence[str], of: str
) -> Iterator[Diagnostic]:
    seen = set()
    for option in clause.options:
        key = option.keyword
        if key not in allowed:
            spelled = [f"{each}:" for each in allowed]
            cure = did_you_mean(f"{key}:", spelled) or [f"it takes {one_of(spelled)}"]
            yield forbidden(
                option.span, f"`{key}:` is not an option of {of}", "define class", *cure
            )
        elif key in seen:
            yield forbidden(option.span, f"`{key}:` is given twice", "define class", "delete one")
        seen.add(key)
    if len(defaults := dict.fromkeys(defaults_of(clause))) > 1:
        message = f"{of} has one default: {one_of(defaults)}, and not both"
        yield forbidden(clause.span, message, "Init Specifications")


def check_slot(slot: Slot) -> Iterator[Diagnostic]:
    span, name = slot.span, slot.getter.name.text
    if "inherited" in slot.adjectives:
        yield from check_options(slot, DEFAULTS, "an inherited slot")
        if len(slot.adjectives) > 1 or slot.type is not None:
            message = "an inherited slot keeps its adjectives and type: only its default can change"
            yield forbidden(span, message, "define class", f"write `inherited slot {name} = ...`")
        return
    yield from check_adjectives(span, slot.adjectives, _ADJECTIVES, "a slot", "define class")
    allowed = _REPEATED_OPTIONS if "repeated" in slot.adjectives else _OPTIONS
    yield from check_options(slot, allowed, "a slot")
    given = {option.keyword: option for option in slot.options}
    keywords = [given[key] for key in KEYWORDS if key in given]
    for option in keywords:
        if not (isinstance(option.value, Literal) and option.value.kind == "symbol"):
            cure = habits.bare_keyword(slot) or [f"write `{option.keyword}: {name}:`"]
            message = f"`{option.keyword}:` must be followed by a keyword"
            yield forbidden(option.value.span, message, "define class", *cure)
    if len(keywords) > 1:
        yield forbidden(span, "a slot has one init-keyword, optional or required", "Init-Keywords")
    if "required-init-keyword" in given and defaults_of(slot):
        message = "a slot cannot have both a default and a required keyword"
        cure = ["delete the default, or write `init-keyword:`"]
        yield forbidden(span, message, "define class", *cure)
    if "type" in given and slot.type is not None:
        yield forbidden(span, "a slot has one type: `::` or `type:`, and not both", "define class")
    if "constant" in slot.adjectives and "setter" in given:
        message = "a constant slot has no setter, so it takes no `setter:`"
        yield forbidden(span, message, "Constant Slots", "delete `constant` or `setter:`")
    if "virtual" in slot.adjectives and (keywords or defaults_of(slot)):
        message = "a virtual slot has no storage, so it takes no default and no init-keyword"
        yield forbidden(span, message, "Slot Allocation", "set it in a method on `initialize`")


def check_inheritance(node: DefineClass, cls: KnownClass) -> Iterator[Diagnostic]:
    """Each getter and setter belongs to one slot of a class, and `inherited` ones must exist."""
    for slot, bindings in cls.own_accessors():
        for taken in [each for each in bindings if cls.accessors[each][1] is not slot][:1]:
            place = slot.getter if slot else node.name
            yield _duplicate(place.span, taken.name, cls.accessors[taken][0], cls, cls)
    for one, other in combinations(cls.superclasses, 2):
        both = [
            (b, one.accessors[b], other.accessors[b]) for b in one.accessors if b in other.accessors
        ]
        for binding, first, second in [each for each in both if each[1] != each[2]][:1]:
            yield _duplicate(node.name.span, binding.name, first[0], second[0], cls)
    for clause in node.clauses:
        if isinstance(clause, Slot) and "inherited" in clause.adjectives:
            yield from _check_inherited(clause, cls.accessors.get(clause.getter.binding), cls)


def _duplicate(
    span: Span, name: str, first: KnownClass, second: KnownClass, cls: KnownClass
) -> Diagnostic:
    cure = "rename one of them"
    if second is cls and first is not cls:
        cure = f"to give it another default, write `inherited slot {name} = ...`"
    owners = " and ".join(dict.fromkeys([f"`{first.name}`", f"`{second.name}`"]))
    return forbidden(span, f"`{name}` names two slots, of {owners}", "Slot Inheritance", cure)


def _check_inherited(
    clause: Slot, found: tuple[KnownClass, Slot | None] | None, cls: KnownClass
) -> Iterator[Diagnostic]:
    name, section = clause.getter.name.text, "Inherited Slot Specifications"
    if found is None or found[0] is cls:
        if cls.whole:
            known = [slot.getter.name.key for each in cls.ancestors[1:] for slot in each.slots()]
            message = f"`{cls.name}` inherits no slot named `{name}`"
            yield forbidden(clause.getter.span, message, section, *did_you_mean(name, known))
    elif found[1] and "virtual" in found[1].adjectives and defaults_of(clause):
        yield forbidden(clause.span, f"`{name}` is a virtual slot, so it takes no default", section)
