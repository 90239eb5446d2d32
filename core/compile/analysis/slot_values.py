"""Where the first value of a slot can come from, if the program leaves no doubt of that."""

from collections.abc import Iterator
from functools import cached_property

from core import syntax
from core.compile.analysis.survey import keyword_in
from core.compile.analysis.world import World
from core.syntax import Node

# Built-ins make collections and streams, perhaps of a program's classes, with these keywords.
_USED_BY_BUILTINS = ("size", "fill", "dimensions", "contents", "direction", "element-type")


class SlotSources:
    def __init__(self, world: World) -> None:
        self._world = world

    def of(self, slot: syntax.Slot) -> Iterator[Node | str | None]:
        """Each is an expression, a keyword in a plain call of `make`, or None for anything."""
        if slot.getter.binding in self._given_elsewhere:
            yield None
        if slot.init is not None:
            yield slot.init
        for option in slot.options:
            if option.keyword == "init-value":
                yield option.value
            elif option.keyword == "init-function":
                yield None
            elif option.keyword.endswith("init-keyword"):
                keyword = keyword_in(option.value)
                yield (
                    keyword
                    if self._is_plainly_made and keyword not in self._given_elsewhere
                    else None
                )

    @cached_property
    def _is_plainly_made(self) -> bool:
        is_passed = any(binding.name == "make" for binding in self._world.survey.as_values)
        return not (is_passed or self._world.is_customised("make"))

    @cached_property
    def _given_elsewhere(self) -> set[object]:
        """The getters and keywords that may get values in other ways, as from a subclass."""
        found: set[object] = {*_USED_BY_BUILTINS}
        for form in set(self._world.survey.form_of.values()):
            for clause in form.clauses if isinstance(form, syntax.DefineClass) else ():
                if isinstance(clause, syntax.InitArgument):
                    found.add(keyword_in(clause.keyword))
                elif "inherited" in clause.adjectives:
                    found.add(clause.getter.binding)
        return found
