"""Which macro definitions a view still needs."""

from collections.abc import Iterable, Sequence

from core.source import Origin
from desugar.macros.unparsing import written_tokens
from desugar.modules.homes import binding_of
from desugar.modules.module import Module
from desugar.reader.fragments import Invocation
from desugar.reader.kinds import NAME


def macro_defined(definition: Invocation) -> str:
    return definition.items[0].key


def needed(definitions: Sequence[Invocation], calls: Iterable[Invocation]) -> list[Invocation]:
    """Those that the calls mention, or that such a definition does, at any remove."""
    found: list[Invocation] = []
    mentioned: set[str] = set()
    while definitions:
        for call in calls:
            mentioned.update(_stem(token.key) for token in written_tokens([call]))
            macro = call.word.module.lookup(call.macro_name).macro
            mentioned.add(_stem(getattr(macro, "name", "")))  # it may have been imported as another
        calls = [each for each in definitions if _stem(macro_defined(each)) in mentioned]
        if not calls:
            break
        found += calls
        definitions = [each for each in definitions if each not in calls]
    return found


def _stem(name: str) -> str:
    return name.partition(":")[0].removesuffix("-definer").removesuffix("-setter")


def can_be_written(definition: Invocation, module: Module) -> bool:
    """Whether a definition that a template made would mean the same without its marks."""
    marks: dict[str, Origin | None] = {}
    for name in written_tokens(definition.items):
        if name.kind == NAME:
            binding = binding_of(name)
            if marks.setdefault(name.key, name.origin) is not name.origin:
                return False
            if binding.defined and module.lookup(name.key) is not binding:
                return False
    return True
