"""How each name is spelled, so that the text means without marks what the tree means with them."""

from __future__ import annotations

from typing import NamedTuple

from core.source import Origin, Source, Token
from core.syntax import Global, Local
from desugar.modules.homes import binding_of, home
from desugar.modules.module import Module, ModuleBinding
from desugar.reader.fragments import definer_of, renamed

Place = tuple[Source, int, Origin | None, str]


def place_of(name: Token) -> Place:
    """What a name has in common with its copies, and with the shorthand that stands for it."""
    return name.source, name.start, name.origin, name.key


class Renaming(NamedTuple):
    """`binder` is printed as `spelling`, since it would have been confused with `other`."""

    binder: Token
    spelling: str
    other: Token


class Namer:
    """The spellings in one form, at any stage of its expansion. `clashes.py` fills it in."""

    def __init__(self, module: Module) -> None:
        self.module = module
        self.renamings: list[Renaming] = []
        self.locals: dict[Local | Global, Renaming] = {}
        self.local_places: dict[Place, Renaming] = {}
        self.global_places: dict[Place, str] = {}
        self.unspellable: set[Token] = set()  # what kept shorthand calls, but could not reach

    def spell(self, name: Token, binding: Local | Global | None = None) -> str:
        """A name that the pass has not reached is known by its place."""
        if not (self.locals or self.global_places):
            return name.text
        if renaming := self.renaming(name, binding):
            return renaming.spelling
        if type(binding) is Local:
            return name.text
        return self.global_places.get(place_of(name), name.text)

    def renaming(self, name: Token, binding: Local | Global | None = None) -> Renaming | None:
        if type(binding) is Local:
            return self.locals.get(binding)
        return None if type(binding) is ModuleBinding else self.local_places.get(place_of(name))

    def core_word(self, word: str) -> str:
        """`if` and its like are the `dylan` module's, and not every module imports them."""
        if self.module.special_form(word) == word:
            return word
        return self._spelling(self.module.dylan.lookup(word))

    def core_definer(self, word: str) -> str:
        return self.core_word(word + "-definer").replace("-definer", "")

    def macro_word(self, word: Token, defines: bool) -> str:
        if word.module is self.module or not word.text:
            return word.text
        key = definer_of(word.key) if defines else word.key
        binding = home(word).lookup(key)
        if binding.macro is None or self.module.lookup(key) is binding:
            return word.text
        spelling = self._spelling(binding)
        return spelling.replace("-definer", "") if defines else spelling

    def note_foreign(self, name: Token) -> str:
        """A template's name may have another key here, or none but `name:module:library`."""
        binding = binding_of(name)
        if self.module.lookup(name.key) is binding or name.key == "next-method":
            return name.key
        key = self.module.name_for(binding)
        text = qualified(name) if key is None else renamed(name, key).text
        self.global_places[place_of(name)] = text
        return key or text

    def _spelling(self, binding: ModuleBinding) -> str:
        return self.module.name_for(binding) or _within(binding.name, binding.module)


def qualified(name: Token) -> str:
    """By the module that owns its variable."""
    binding = binding_of(name)
    stem = name.text if name.key == binding.name else renamed(name, binding.name).text
    return _within(stem, binding.module)


def qualified_as_written(name: Token) -> str:
    """By the module where it was written, in which a name made from it is found too."""
    return _within(name.text, home(name))


def _within(name: str, module: Module) -> str:
    return name if ":" in name[3:] else f"{name}:{module.name}:{module.library.name}"
