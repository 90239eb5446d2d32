"""A module: its bindings, and the syntax table that follows from them."""

from __future__ import annotations

from collections.abc import Set
from typing import TYPE_CHECKING

from core.source import Token
from core.syntax import DefineNamespace, Global
from desugar.macros.macro import Macro, SpecialForm
from desugar.modules.imports import Use, names_of, uses_of

if TYPE_CHECKING:
    from desugar.modules.library import Library

# These belong to the grammar as much as to any module, so a module always has them.
_GRAMMAR_OPERATORS = (":=", "&", "|")


class ModuleBinding(Global):
    def __init__(self, name: str, module: Module, builtin: bool = False) -> None:
        super().__init__(name, builtin)
        self.module = module
        self.kind: str | None = None  # the word after `define`, once a definition is known
        self.macro: Macro | SpecialForm | None = None

    @property
    def defined(self) -> bool:
        return self.kind is not None


class SyntaxTable(dict[str, "str | None"]):
    """The style of the macro that each name is bound to, or None, filled in on demand."""

    def __init__(self, module: Module) -> None:
        self.module = module

    def __missing__(self, key: str) -> str | None:
        macro = self.module.lookup(key).macro
        style = macro.style if macro else None
        if not self:
            self.module.library.workspace.table_used(self.module)
        self[key] = style
        return style


class Module:
    """Names are pulled through `use` clauses on demand: a large library costs what is asked of it.

    A module that has no definition sees the default libraries.
    """

    def __init__(self, name: str, library: Library) -> None:
        self.name = name
        self.library = library
        self.definition: DefineNamespace | None = None
        self.own: dict[str, ModuleBinding] = {}
        self.words = SyntaxTable(self)
        self.visible: dict[str, ModuleBinding] = {}
        self._exports: set[str] = set()
        self._creates: set[str] = set()
        self._exported: dict[str, ModuleBinding | None] = {}
        self._offered: Set[str] | None = None
        self._is_listed = False
        self._imports: list[tuple[Use, Module | None]] | None = None
        self._incomplete: bool | None = None

    def define(self, definition: DefineNamespace) -> None:
        self.definition = definition
        self._creates = names_of(definition, "create")
        self._exports = names_of(definition, "export") | self._creates
        self._imports = self._incomplete = None
        self.visible = {key: binding for key, binding in self.own.items() if binding.defined}
        self._exported, self._is_listed = {}, False

    @property
    def grammar_version(self) -> int:
        return self.library.workspace.grammar_version

    @property
    def dylan(self) -> Module:
        return self.library.workspace.builtins.dylan

    @property
    def in_library(self) -> bool:
        """Whether its library has a `define library`, as no loose file's has."""
        return self.library.definition is not None

    @property
    def imports(self) -> list[tuple[Use, Module | None]]:
        """Each `use` clause with its module, if that is at hand."""
        if self._imports is None:
            if self.definition is None:
                default = self.library.default_module()
                self._imports = [(Use(default.name), default)]
            else:
                uses = uses_of(self.definition)
                self._imports = [(use, self.library.find_module(use.name)) for use in uses]
        return self._imports

    @property
    def incomplete(self) -> bool:
        """Whether some of its names come from a module that is not at hand."""
        if self._incomplete is None:
            self._incomplete = False  # ends a circle of uses
            self._incomplete = any(used is None or used.incomplete for _, used in self.imports)
        return self._incomplete

    def use_library(self, library: Library) -> list[str]:
        """Import every module that a library exports, and give their names."""
        names = sorted(library.exports)
        for name in names:
            if used := library.exported(name):
                self.use(used)
        return names

    def use(self, used: Module) -> None:
        """Import what a module exports, behind every name that is known here already."""
        self.imports.append((Use(used.name), used))
        self.visible = {key: binding for key, binding in self.visible.items() if binding.defined}
        self.library.workspace.grammar_changed()

    def lookup(self, key: str) -> ModuleBinding:
        """The binding that a name has here. One that nothing defines is the module's own."""
        binding = self.visible.get(key)
        if binding is None:
            binding = self.visible[key] = self._imported(key) or self._own(key)
        return binding

    def _own(self, key: str) -> ModuleBinding:
        if key not in self.own:
            self.own[key] = ModuleBinding(key, self)
        return self.own[key]

    def _imported(self, key: str) -> ModuleBinding | None:
        if key in self._creates:
            return None
        if key.count(":") > 1:
            name, module, library = key.rsplit(":", 2)
            owner = self.library.workspace.qualified_module(module, library, self.library)
            return owner.lookup(name) if owner else None
        for use, used in self.imports:
            there = key if use.takes_all_unchanged else use.source_of(key)
            if used and there and (binding := used.exported(there)):
                return binding
        if self.incomplete or key in _GRAMMAR_OPERATORS:
            return self.dylan.exported(key)
        return None

    def offered(self) -> Set[str] | None:
        """Every name that it may export, if they can be listed. It spares most searches."""
        if not self._is_listed:
            imports = self.imports
            self._is_listed, self._offered = True, None  # ends a circle of uses
            names = set(self._exports)
            for use, used in imports:
                if use.exports is not None:
                    names |= use.exports
                elif used and (theirs := used.offered()) is not None:
                    names |= use.arrivals(theirs)
                elif used:
                    return None
            self._offered = names
        return self._offered

    def exported(self, key: str) -> ModuleBinding | None:
        offered = self._offered if self._is_listed else self.offered()
        if offered is not None and key not in offered:
            return None
        if key not in self._exported:
            self._exported[key] = None  # ends a circle of uses
            self._exported[key] = self.lookup(key) if key in self._exports else self._passed_on(key)
        return self._exported[key]

    def _passed_on(self, key: str) -> ModuleBinding | None:
        for use, used in self.imports:
            there = use.passes_on(key) and use.source_of(key)
            if used and there and (binding := used.exported(there)):
                return binding
        return None

    def declare(self, key: str, kind: str) -> ModuleBinding:
        """Note a definition. A method extends an imported function; anything else hides it.

        As in Open Dylan, a name that this library exports but does not define counts as created.
        """
        binding = self.lookup(key)
        if binding.module is not self and binding.module.library is self.library:
            binding.module._creates.update([] if binding.defined else [binding.name])
        imported = binding.module is not self and key.count(":") < 2
        if imported and binding.name not in binding.module._creates:
            if kind == "method" and binding.macro is None:
                return binding
            hides_macro = binding.macro is not None
            binding = self.visible[key] = self._own(key)
            if hides_macro:
                self.library.workspace.grammar_changed()
        if binding.kind is None or kind != "method":
            binding.kind = kind
        return binding

    def define_macro(self, key: str, macro: Macro) -> None:
        binding = self.declare(key, "macro")
        known = binding.macro is not None and binding.macro.style == macro.style
        binding.macro = macro
        if not known:
            self.library.workspace.grammar_changed()

    def special_form(self, key: str) -> str | None:
        macro = self.lookup(key).macro
        return macro.name if isinstance(macro, SpecialForm) else None

    def is_premature(self, word: Token) -> bool:
        """Whether the word is written in or before the call that makes it a macro."""
        macro = self.lookup(word.key).macro
        if not isinstance(macro, Macro) or macro.definition.origin is None:
            return False
        call = macro.definition.written()
        return word.origin is None and word.source is call.source and word.start < call.end

    def may_import(self, key: str) -> bool:
        """Whether the name could be one from a module that is not at hand."""
        return self.incomplete and not self.lookup(key).defined

    def name_for(self, binding: ModuleBinding) -> str | None:
        """A name that `binding` has here, if it has one."""
        spellings = (name for use, _ in self.imports for name in use.names_for(binding.name))
        return next(
            (key for key in (binding.name, *spellings) if self.lookup(key) is binding), None
        )

    def known_names(self) -> set[str]:
        """Every name that is defined here, whether by this module or through an import."""
        names = {*self.own, *(self.dylan.offered() or ()), *_GRAMMAR_OPERATORS}
        for use, used in self.imports:
            names.update(use.arrivals(used.offered() or used.own.keys()) if used else ())
        return {key for key in names if self.lookup(key).defined}
