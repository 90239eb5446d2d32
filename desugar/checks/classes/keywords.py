"""What the manual asks of a class's `keyword` clauses, and the keywords in a call of `make`."""

from collections.abc import Iterator, Sequence

from core.dialect import follows_open_dylan
from core.syntax import Call, DefineClass, DefineMethod, InitArgument, Literal, Node, Slot
from desugar.checks.calls import keywords_in, unknown_keywords
from desugar.checks.classes.hierarchy import Hierarchy, KnownClass
from desugar.checks.classes.slots import DEFAULTS, KEYWORDS, check_options, defaults_of
from desugar.checks.habits import bare_keyword, built_in_called
from desugar.checks.index import Index
from desugar.checks.wording import excerpt, forbidden
from desugar.diagnostics import Diagnostic

_SPECIFICATIONS = "Initialization Argument Specifications"
_INHERITANCE = "Initialization Argument Inheritance"


def _key(clause: InitArgument) -> str:
    return str(clause.keyword.value).lower()


def _type(clause: InitArgument) -> Node | None:
    return next((option.value for option in clause.options if option.keyword == "type"), None)


def _keywords(slot: Slot, options: Sequence[str] = KEYWORDS) -> list[str]:
    values = [option.value for option in slot.options if option.keyword in options]
    return [str(value.value).lower() for value in values if isinstance(value, Literal)]


def check_init_argument(clause: InitArgument) -> Iterator[Diagnostic]:
    span, written = clause.span, clause.keyword.span
    yield from check_options(clause, (*DEFAULTS, "type"), "a `keyword` clause")
    if written.origin is None and not any(mark in excerpt(clause.keyword) for mark in ':"'):
        message = "Open Dylan takes a name after `keyword`, but the manual asks for a symbol"
        yield forbidden(written, message, "define class", f"write `{clause.keyword.text}`")
    if clause.required and defaults_of(clause):
        message = "a required keyword cannot have a default"
        yield forbidden(span, message, "define class", "delete `required`, or the default")


def check_keywords(
    node: DefineClass, cls: KnownClass, hierarchy: Hierarchy
) -> Iterator[Diagnostic]:
    own: set[str] = set()
    for clause in cls.init_arguments():
        key = _key(clause)
        if key in own:
            message = f"this class has two `keyword` clauses for `{key}:`"
            yield forbidden(clause.span, message, _SPECIFICATIONS, "make them one")
        elif defaults_of(clause) and key in _required_by_slots(cls):
            message = f"a slot of this class requires `{key}:`, so it cannot have a default here"
            yield forbidden(clause.span, message, _INHERITANCE, "write `init-keyword:` in the slot")
        own.add(key)
        for slot in cls.slots() if clause.required or defaults_of(clause) else ():
            if key in _keywords(slot) and defaults_of(slot):
                message = f"the default of the slot `{slot.getter.name.text}` can never be used"
                note = f"this clause makes sure that `{key}:` is always given"
                yield forbidden(clause.span, message, _SPECIFICATIONS, note)
        yield from _check_narrowing(clause, cls, hierarchy)
    if len(cls.superclasses) > 1:
        yield from _check_agreement(node, cls)


def _nearest(cls: KnownClass) -> dict[str, tuple[KnownClass, InitArgument]]:
    """The clause that holds for each keyword."""
    return {_key(c): (each, c) for each in reversed(cls.ancestors) for c in each.init_arguments()}


def _check_narrowing(
    clause: InitArgument, cls: KnownClass, hierarchy: Hierarchy
) -> Iterator[Diagnostic]:
    key = _key(clause)
    for owner, inherited in filter(None, [_nearest(each).get(key) for each in cls.superclasses]):
        wider = _type(inherited)
        if wider and hierarchy.is_subtype(_type(clause), wider) is False:
            message = f"the type of `{key}:` must be a subtype of `{excerpt(wider)}`"
            note = f"that is its type in `{owner.name}`; with no `type:`, it is `<object>`"
            yield forbidden(clause.span, message, _INHERITANCE, note)


def _check_agreement(node: DefineClass, cls: KnownClass) -> Iterator[Diagnostic]:
    own = _specifications(cls)
    seen: dict[str, tuple[KnownClass, object]] = {}
    for superclass in cls.superclasses:
        ancestors = reversed(superclass.ancestors)
        held = {k: (each, said) for each in ancestors for k, said in _specifications(each).items()}
        for key, (owner, said) in held.items():
            first, other = seen.setdefault(key, (owner, said))
            if key not in own and said != other:
                message = f"`{first.name}` and `{owner.name}` specify `{key}:` differently"
                cure = f"give this class its own `keyword {key}:` clause"
                yield forbidden(node.name.span, message, _INHERITANCE, cure)


def _specifications(cls: KnownClass) -> dict[str, object]:
    """What a class itself says of each keyword, in a form that can be compared."""
    said: dict[str, object] = {key: {"required"} for key in _required_by_slots(cls)}
    for clause in cls.init_arguments():
        parts = [(o.keyword, o.value) for o in clause.options] + [("=", clause.init)]
        words = {f"{part} {excerpt(value).lower()}" for part, value in parts if value}
        said[_key(clause)] = words | ({"required"} if clause.required else set())
    return said


def _required_by_slots(cls: KnownClass) -> list[str]:
    return [key for slot in cls.slots() for key in _keywords(slot, ["required-init-keyword"])]


def check_make(call: Call, hierarchy: Hierarchy, index: Index) -> Iterator[Diagnostic]:
    """`make(<class>, keyword: value)`, where every class and method that has a say is known."""
    options = call.arguments[1:]
    is_make = options and built_in_called(call) == "make"
    cls = hierarchy.named_by(call.arguments[0]) if is_make else None
    if not cls or not cls.definition or follows_open_dylan(cls.definition.name.name):
        return
    if not cls.whole or any(c.definition is None and c.name != "<object>" for c in cls.ancestors):
        return
    if any(bare_keyword(slot) for each in cls.ancestors for slot in each.slots()):
        return  # the slot has the warning
    known = {key for each in cls.ancestors for slot in each.slots() for key in _keywords(slot)}
    known.update(_nearest(cls))
    if all(key in known for key, _ in keywords_in(options)) or not index.is_complete(cls.library):
        return
    for name in ("make", "initialize"):
        for _, node in index.definitions_of(cls.binding.module.dylan.lookup(name), cls.library):
            if isinstance(node, DefineMethod) and _may_apply(node, cls, hierarchy):
                parameters = node.method.parameters
                if name == "make" or parameters.all_keys or parameters.keys is None:
                    return
                known.update(key.keyword for key in parameters.keys)
    yield from unknown_keywords(f"`make({cls.name})`", options, known)


def _may_apply(method: DefineMethod, cls: KnownClass, hierarchy: Hierarchy) -> bool:
    required = method.method.parameters.required
    type = required[0].type if required else None
    if isinstance(type, Call) and len(type.arguments) == 1:  # `subclass(<c>)`, `singleton(<c>)`
        type = type.arguments[0]
    named = hierarchy.named_by(type)
    return named is None or named in cls.ancestors or named.name in ("<class>", "<type>")
