"""Where things were written: source texts, spans, tokens and the rewrites that moved them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import MISSING, Field, dataclass, fields
from functools import cached_property
from itertools import accumulate
from typing import Any, Protocol, TypeVar, cast, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False)
def record(cls: type[T]) -> type[T]:
    """An immutable class compared by identity.

    mypy enforces the immutability: enforcing it at run time triples the cost of a node.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # making one up would take half the time
    made: Any = dataclass(slots=True, eq=False, repr=False, init=False)(cls)

    def first_init(self: T, *values: object, **named: object) -> None:
        """Most kinds of record are never made in a short run, so this is compiled late."""
        made.__init__ = _initializer(fields(made))
        made.__init__(self, *values, **named)

    made.__init__ = first_init
    return cast(type[T], made)


def _initializer(declared: Sequence[Field[object]]) -> object:
    parameters, body = ["self"], []
    for index, each in enumerate(declared):
        name, has_factory = each.name, each.default_factory is not MISSING
        optional = has_factory or each.default is not MISSING
        parameters.append(f"{name}=declared[{index}].default" if optional else name)
        fresh = f"declared[{index}].default_factory() if {name} is MISSING else " * has_factory
        body.append(f"self.{name} = {fresh}{name}")
    names: dict[str, object] = {"declared": declared, "MISSING": MISSING}
    exec(f"def __init__({', '.join(parameters)}): {'; '.join(body)}", names)
    return names["__init__"]


class Source:
    """A named text whose lines all end in a line feed."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]

    def locate(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset, both counted from 1."""
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def line_text(self, line: int) -> str:
        return self.text[self._line_starts[line - 1] : self._line_starts[line] - 1]


@record
class Origin:
    """One application of a rule or macro. It is also the hygiene mark of the names it made."""

    rule: str
    call: Span


@record
class Span:
    """A stretch of source text. `origin` is the rewrite that put it here, if any did."""

    source: Source
    start: int
    end: int
    origin: Origin | None

    @property
    def line(self) -> int:
        return self.source.locate(self.start)[0]

    def written(self) -> Span:
        """The user's own text: this span, or the outermost call that it was expanded from."""
        span = self
        while span.origin is not None:
            span = span.origin.call
        return span


@record
class Token(Span):
    """A spelling in its context. As a name, it is `key` and `origin` that tell it from others."""

    kind: str  # the reader's one-letter class
    text: str  # as written
    key: str  # in lower case and without a backslash
    module: Namespace


class Namespace(Protocol):
    """What the reader and the core may ask of the module in which a name was written."""

    @property
    def in_library(self) -> bool:
        """Whether it belongs to a library that has a `define library`."""

    @property
    def words(self) -> Mapping[str, str | None]:
        """For any name, the style of the macro that it is bound to, or None."""

    @property
    def grammar_version(self) -> int:
        """It changes whenever `words` may have."""

    @property
    def dylan(self) -> Namespace:
        """The built-in module of that name."""

    def lookup(self, key: str) -> Meaning: ...

    def special_form(self, key: str) -> str | None: ...

    def is_premature(self, word: Token) -> bool: ...

    def may_import(self, key: str) -> bool: ...


class Meaning(Protocol):
    """What a name is bound to in a module."""

    @property
    def defined(self) -> bool: ...

    @property
    def builtin(self) -> bool: ...

    @property
    def macro(self) -> object: ...
