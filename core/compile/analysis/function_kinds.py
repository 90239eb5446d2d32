"""What goes into the functions whose methods are all known, and what comes out of them."""

from collections.abc import Container, Sequence

from core import syntax
from core.compile.analysis.cells import Cells
from core.compile.analysis.kinds import ANY, FALSE, MANY, NOTHING, UNKNOWN, Kind
from core.compile.analysis.slot_values import SlotSources
from core.compile.analysis.survey import keyword_in, literal_keywords
from core.compile.analysis.world import Accessor, Callee, World
from core.runtime.variables import Binding
from core.syntax import Node


class FunctionKinds:
    """Of a method that is not among the `roots`, only its declaration is known."""

    def __init__(self, world: World, cells: Cells, roots: Container[Node]) -> None:
        self.local_methods: dict[Binding, Callee] = {}
        self._world = world
        self._cells = cells
        self._roots = roots
        self._is_whole = all(root in roots for root in world.survey.form_of)
        self._slot_sources = SlotSources(world)
        self._met: set[Binding] = set()

    def callee(self, binding: Binding) -> Callee | None:
        return self.local_methods.get(binding) or self._world.callee(binding)

    # Arguments

    def escape(self, function: Binding) -> None:
        """A function that is used as a value may be called with anything."""
        self._cells.join(("escapes", function), ANY)

    def call(self, function: Binding, arguments: Sequence[Node], given: Sequence[Kind]) -> None:
        callee = self.callee(function)
        for position, kind in enumerate(given if callee else ()):
            self._cells.join(("argument", function, position), kind)
        for count in callee.counts_before_keys if callee else ():
            if literal_keywords(arguments[count:]) is None:
                return self.escape(function)
            for keyword, kind in zip(arguments[count::2], given[count + 1 :: 2], strict=True):
                self._cells.join(("argument", function, keyword_in(keyword)), kind)

    def argument(self, function: Binding | None, place: int | str) -> Kind:
        """What is passed at a position, or after a keyword."""
        if function is None:
            return ANY
        read = self._cells.read
        return read(("escapes", function)) or read(("argument", function, place))

    # Results

    def returns(self, function: Binding, method: syntax.Method, returned: Kind) -> None:
        """A next method's results are not held to what its generic function declares."""
        callee = self.callee(function)
        declared = method.results or (callee.results if callee else None)
        self._cells.join(("result", function), self.fitted(returned, declared))
        self._cells.join(("next result", function), self.fitted(returned, method.results))

    def result(self, function: Binding, as_next_method: bool) -> Kind:
        if not (callee := self.callee(function)):
            return UNKNOWN
        if function not in self._met and function not in self.local_methods:
            self._met.add(function)
            for method in callee.methods:
                if method not in self._roots:
                    self.returns(function, method, UNKNOWN)
        kind = self._cells.read(("next result" if as_next_method else "result", function))
        for accessor in callee.accessors:
            kind |= self._slot(accessor) & self._world.types.bounds_of(accessor.slot_type)[0]
        return kind

    def fitted(self, returned: Kind, declared: syntax.Variables | None) -> Kind:
        if declared is None or not returned:
            return returned
        if not declared.required:
            return FALSE | MANY if declared.rest is None else returned
        first = returned & self._world.types.possible(declared.required[0])
        return first if len(declared.required) == 1 and declared.rest is None else first | MANY

    # Slots

    def make(self, options: Sequence[Node], given: Sequence[Kind]) -> None:
        for keyword, kind in zip(options[::2], given[1::2], strict=False):
            self._cells.join(("keyword", keyword_in(keyword)), kind)

    def _slot(self, accessor: Accessor) -> Kind:
        """What is put in a slot, if the whole program is at hand."""
        slot, read = accessor.slot, self._cells.read
        if not self._is_whole or (slot.setter and not self._world.callee(slot.setter.binding)):
            return ANY
        kind = self.argument(slot.setter.binding, 0) if slot.setter else NOTHING
        for source in self._slot_sources.of(slot):
            if isinstance(source, str):
                kind |= read(("keyword", source)) | read(("keyword", None))
            else:
                kind |= ANY if source is None else read(source)
        return kind
