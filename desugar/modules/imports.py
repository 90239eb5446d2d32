"""`use` clauses, which work alike for the names of a module and the modules of a library."""

from __future__ import annotations

from collections.abc import Iterator, Set

from core.syntax import DefineNamespace, NamespaceClause


class Use:
    def __init__(self, name: str, clause: NamespaceClause | None = None) -> None:
        self.name = name
        self.clause = clause
        self.everything = True
        self.prefix = ""
        self.hidden: set[str] = set()  # names there that do not arrive by default
        self.exports: set[str] | None = set()  # None for `all`
        self._pairs: list[tuple[str, str]] = []  # the name here, and the name there
        options = {option.keyword: option for option in clause.options} if clause else {}
        if "prefix" in options and (prefix := options["prefix"].prefix):
            self.prefix = str(prefix.value).lower()
        for keyword, option in options.items():
            pairs = option.names
            if keyword == "export":
                self.exports = None if pairs is None else {new.key for _, new in pairs}
            elif pairs is not None:
                self.everything &= keyword != "import"
                self.hidden.update(old.key for old, _ in pairs)
                if keyword != "exclude":
                    self._pairs += [
                        (self.prefix + old.key if new is old else new.key, old.key)
                        for old, new in pairs
                    ]
        self.listed = dict(self._pairs)
        self.takes_all_unchanged = self.everything and not (self.prefix or self.hidden)

    def source_of(self, name: str) -> str | None:
        """What the used namespace calls the thing that this clause would import as `name`."""
        return self.listed.get(name) or (self._unlisted_source(name) if self.everything else None)

    def sources_of(self, name: str) -> list[str]:
        """As `source_of`, but a clause that is at fault may import several things as one name."""
        listed = (
            [there for here, there in self._pairs if here == name] if name in self.listed else []
        )
        return [*filter(None, [*listed, self._unlisted_source(name)])]

    def _unlisted_source(self, name: str) -> str | None:
        if not self.everything or not name.startswith(self.prefix):
            return None
        there = name[len(self.prefix) :]
        return None if there in self.hidden else there

    def names_for(self, there: str) -> Iterator[str]:
        yield from (here for here, source in self.listed.items() if source == there)
        yield self.prefix + there

    def arrivals(self, offered: Set[str]) -> set[str]:
        """The names here of those `offered` there, and of any that the clause lists."""
        unlisted = offered - self.hidden if self.everything else set()
        return {*self.listed, *([self.prefix + n for n in unlisted] if self.prefix else unlisted)}

    def passes_on(self, name: str) -> bool:
        return self.exports is None or name in self.exports


def uses_of(definition: DefineNamespace) -> list[Use]:
    return [Use(c.names[0].key, c) for c in definition.clauses if c.word == "use"]


def names_of(definition: DefineNamespace, word: str) -> set[str]:
    return {name.key for c in definition.clauses if c.word == word for name in c.names}
