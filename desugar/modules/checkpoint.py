"""What a library's names meant at one moment, to go back to when later definitions fail."""

from collections.abc import Callable

from desugar.modules.library import Library
from desugar.modules.module import ModuleBinding


class Checkpoint:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._visible = {module: dict(module.visible) for module in library.modules.values()}
        self._meanings = {binding: (binding.kind, binding.macro) for binding in self._bindings()}

    def restore(self) -> None:
        """Undo every definition that has been read since, those of modules too."""
        self.undo_definitions(lambda binding: True)
        modules = self._library.modules
        for name in [name for name in modules if modules[name] not in self._visible]:
            del modules[name]

    def undo_definitions(self, chosen: Callable[[ModuleBinding], bool]) -> None:
        for binding in self._bindings():
            kind, macro = self._meanings.get(binding, (None, None))
            if (kind, macro) != (binding.kind, binding.macro) and chosen(binding):
                binding.kind, binding.macro = kind, macro
                visible = binding.module.visible
                visible.pop(binding.name, None)  # it may have hidden an imported name
                if before := self._visible.get(binding.module, {}).get(binding.name):
                    visible[binding.name] = before
        self._library.workspace.grammar_changed()

    def _bindings(self) -> list[ModuleBinding]:
        return [b for module in self._library.modules.values() for b in module.own.values()]
