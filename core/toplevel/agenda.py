"""The definitions of a batch of forms, and which of them have yet to run."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from core.forms import defined_by
from core.runtime.variables import ModuleVariables
from core.syntax import Definition, Node


class Agenda:
    def __init__(self, forms: Sequence[Node], variables: ModuleVariables) -> None:
        self.waiting: set[Node] = {form for form in forms if isinstance(form, Definition)}
        self._definers: dict[str, list[Node]] = defaultdict(list)
        for form in forms:
            for binding in defined_by(form):
                self._definers[variables.key(binding)].append(form)

    def waiting_for(self, key: str) -> Iterator[Node]:
        """The definitions of a variable that have not begun to run by the time each is reached."""
        return (form for form in self._definers.get(key, ()) if form in self.waiting)
