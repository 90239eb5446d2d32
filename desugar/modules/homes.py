"""From a name to its module, of which the reader knows only `Namespace`."""

from core.source import Token
from desugar.modules.module import Module, ModuleBinding


def home(name: Token) -> Module:
    """The module in whose text, or in whose macro's template, the name was written."""
    return name.module  # type: ignore[return-value]


def binding_of(name: Token) -> ModuleBinding:
    """What the name means where no local hides it."""
    return home(name).lookup(name.key)
