"""A record of what names mean, to go back to when an entry fails."""

from collections.abc import Callable

from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding


class SavedNames:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._modules = dict(library.modules)
        self._visible = {module: dict(module.visible) for module in library.modules.values()}
        self._meanings = {binding: (binding.kind, binding.macro) for binding in self._bindings()}

    def restore(self, chosen: Callable[[ModuleBinding], bool] = lambda binding: True) -> None:
        """Undo the definitions of the `chosen` bindings that have been read since."""
        for binding in self._bindings():
            kind, macro = self._meanings.get(binding, (None, None))
            if (kind, macro) != (binding.kind, binding.macro) and chosen(binding):
                binding.kind, binding.macro = kind, macro
                visible = binding.module.visible
                visible.pop(binding.name, None)  # it may have hidden an imported name
                if before := self._visible.get(binding.module, {}).get(binding.name):
                    visible[binding.name] = before
        self._library.workspace.grammar_changed()

    def forget_new_modules(self) -> None:
        for name in self._library.modules.keys() - self._modules.keys():
            del self._library.modules[name]

    def _bindings(self) -> list[ModuleBinding]:
        return [b for module in self._library.modules.values() for b in module.own.values()]
