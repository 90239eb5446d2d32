"""What the manual asks of a class's adjectives and superclasses."""

from collections.abc import Iterator
from itertools import combinations

from core.source import Span
from core.syntax import DefineClass, Variable
from desugar.checks.adjectives import SEALING, check_adjectives
from desugar.checks.classes.hierarchy import Hierarchy, KnownClass
from desugar.checks.habits import built_in_called
from desugar.checks.signatures import Shapes, is_no_type
from desugar.checks.wording import excerpt, forbidden
from desugar.diagnostics import Diagnostic
from desugar.modules.homes import home

# At most one of each group. Those that the manual does not have are Open Dylan's.
_ADJECTIVES = (
    SEALING,
    ("abstract", "concrete"),
    ("primary", "free"),
    ("made-inline",),
    ("functional",),
)
_OTHER_TYPES = ("singleton", "limited", "type-union", "false-or", "one-of", "subclass")
_CHARACTERISTICS = "Declaring Characteristics of Classes"


def check_class(node: DefineClass, hierarchy: Hierarchy, shapes: Shapes) -> Iterator[Diagnostic]:
    name = node.name.name
    yield from check_adjectives(name, node.adjectives, _ADJECTIVES, "a class", "define class")
    if not node.superclasses and name.key != "<object>":
        cure = f"write `define class {name.text} (<object>)`"
        yield forbidden(name, "a class needs at least one superclass", "define class", cure)
    seen = set()
    for superclass in node.superclasses:
        if is_no_type(superclass, shapes) or built_in_called(superclass) in _OTHER_TYPES:
            message = f"`{excerpt(superclass)}` is not a class, so it cannot be a superclass"
            yield forbidden(superclass.span, message, "define class")
        elif isinstance(superclass, Variable):
            if superclass.binding in seen:
                message = f"`{superclass.name.text}` is named twice as a superclass"
                yield forbidden(superclass.span, message, "Class Inheritance", "delete one")
            seen.add(superclass.binding)
            if known := hierarchy.named_by(superclass):
                yield from _check_superclass(node, superclass, known)
    cls = hierarchy.named_by(node.name)
    if cls and cls.definition is node:
        yield from _check_ancestors(name, cls)


def _check_superclass(
    node: DefineClass, named: Variable, known: KnownClass
) -> Iterator[Diagnostic]:
    name = named.name.text
    # By name, since the sources of a built-in library may subclass its classes.
    is_foreign = known.library.name != home(node.name.name).library.name
    if is_foreign and known.adjectives.isdisjoint(SEALING[1:]):
        message = f"`{name}` is sealed, so only library `{known.library.name}` may subclass it"
        cure = ["declare it `open` there"] if known.definition else []
        yield forbidden(named.span, message, _CHARACTERISTICS, *cure)
    if "abstract" in node.adjectives and "abstract" not in known.adjectives:
        message = f"the superclasses of an abstract class must be abstract, and `{name}` is not"
        yield forbidden(named.span, message, _CHARACTERISTICS)


def _check_ancestors(span: Span, cls: KnownClass) -> Iterator[Diagnostic]:
    if cls.circular:
        yield forbidden(span, f"`{cls.name}` inherits from itself", "Class Inheritance")
    if len(cls.superclasses) < 2:
        return
    if cls.whole and cls.order is None:
        yield forbidden(
            span,
            f"the superclasses of `{cls.name}` cannot be put in a consistent order",
            "Computing the Class Precedence List",
            "list each class before its own superclasses",
        )
    primary = [each for each in cls.ancestors[1:] if "primary" in each.adjectives]
    for first, second in combinations(primary, 2):
        unrelated = first.whole and second.whole and second not in first.ancestors
        inherited = any({first, second} <= {*each.ancestors} for each in cls.superclasses)
        if unrelated and not inherited:
            message = (
                f"it inherits the unrelated primary classes `{first.name}` and `{second.name}`"
            )
            yield forbidden(span, message, _CHARACTERISTICS, "only one of them may be `primary`")
            return
