"""Where an expression's values are to go."""

from dataclasses import field, replace

from core import syntax
from core.compile.analysis.kinds import Kind
from core.compile.emit.emitter import Label
from core.source import record


@record
class Destination:
    """Out of the function, into the variable `name`, or with neither, nowhere."""

    returns: bool = False
    name: str | None = None
    many: bool = True  # whether more than the first value is wanted
    results: syntax.Variables | None = None  # the declaration to check when returning
    is_tail: bool = False  # whether the function has nothing left to undo
    then: Label | None = None  # the loop to break out of afterwards
    kinds: list[Kind] = field(default_factory=list)  # of all that has gone into `name`

    def breaking(self, label: Label | None) -> "Destination":
        return self if self.returns else replace(self, then=label)


NOWHERE = Destination()
