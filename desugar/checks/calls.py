"""Calls of known functions: the number of their arguments, and their keywords."""

from collections.abc import Iterable, Iterator, Sequence

from core import syntax
from core.library.exports import Shape
from core.syntax import Call, Literal, Node, Variable
from desugar.checks import habits
from desugar.checks.index import Index
from desugar.checks.signatures import Shapes, is_function, shape_of_site, shape_of_value, takes_more
from desugar.checks.wording import counted
from desugar.diagnostics import Diagnostic, did_you_mean, one_of, warning
from desugar.modules.homes import home
from desugar.modules.module import ModuleBinding


class Calls:
    """It must be shown the nodes of a form outermost first."""

    def __init__(self, index: Index, shapes: Shapes) -> None:
        self._index = index
        self._shapes = shapes
        self._locals: dict[object, Shape | None] = {}
        self._outer: dict[Node, Call] = {}  # for the `f(x)` in `f(x)(y)`, the whole call

    def declare(
        self, node: syntax.LocalMethods | syntax.Let | syntax.Block
    ) -> Iterable[Diagnostic]:
        if isinstance(node, syntax.Block):
            self._locals[node.exit.binding] = Shape("function", rest=True)
        elif isinstance(node, syntax.LocalMethods):
            for name, method in zip(node.names, node.methods, strict=True):
                self._locals[name.binding] = shape_of_value(method)
        elif node.variables.required:
            self._locals[node.variables.required[0].binding] = shape_of_value(node.value)
        return ()

    def shape_of(self, variable: Variable) -> Shape | None:
        binding = variable.binding
        if isinstance(binding, ModuleBinding):
            return self._shapes[binding]
        return None if getattr(binding, "assigned", True) else self._locals.get(binding)

    def check(self, call: Call) -> Iterator[Diagnostic]:
        function = call.function
        if type(function) is not Variable:
            self._outer[function] = call
            return
        shape = self.shape_of(function)
        if shape is None:
            return
        name, given = function.name.text, len(call.arguments)
        if shape.kind == "class":
            yield warning(
                call.span, f"`{name}` is a class, not a function", f"write `make({name})`"
            )
        elif shape.kind == "constant" and function.name.origin is None:  # a template may test it
            notes = habits.hidden_function(call)
            yield warning(call.span, f"`{name}` is not a function, so it cannot be called", *notes)
        elif not is_function(shape):
            return
        elif not _accepts(shape, given):
            yield from self._wrong_count(call, function, shape)
        elif shape.keys is not None and given > shape.required:
            yield from self._wrong_keywords(call, function, shape)
        elif given == 2 and (notes := habits.chained_comparison(call)):
            yield warning(call.span, "this compares the `#t` or `#f` of another comparison", *notes)

    def _wrong_count(self, call: Call, function: Variable, shape: Shape) -> Iterator[Diagnostic]:
        given = len(call.arguments)
        # A program's own method replaces a built-in function that it does not fit.
        if not any(_accepts(other, given) for other in self._other_shapes(function)):
            needed = "at least " * takes_more(shape) + counted(shape.required, "argument")
            notes = habits.method_call(self._outer[call]) if call in self._outer else []
            message = f"`{function.name.text}` takes {needed}, but this call gives it {given}"
            yield warning(call.span, message, *notes)

    def _wrong_keywords(self, call: Call, function: Variable, shape: Shape) -> Iterator[Diagnostic]:
        options, name = call.arguments[shape.required :], function.name.text
        strays = [o for o in options[::2] if type(o) is Literal and o.kind != "symbol"]
        if strays or len(options) % 2:
            if all(other.required == shape.required for other in self._other_shapes(function)):
                needed = counted(shape.required, "argument")
                message = f"after {needed}, `{name}` takes only keywords, each with a value"
                yield warning(strays[0].span if strays else call.span, message)
            return
        given = {key for key, _ in keywords_in(options)}
        if shape.all_keys or given <= (shape.keys or set()) or self._may_grow(function, shape):
            return
        known = self._keywords_of(function, shape)
        if known is None or given <= known:
            return
        if shape.kind == "generic" and isinstance(function.binding, ModuleBinding):
            libraries = (function.binding.module.library, home(function.name).library)
            complete = all(map(self._index.is_complete, libraries))  # macros may add methods
            known = self._keywords_of(function, shape) if complete else None
        if known is not None:
            yield from unknown_keywords(f"`{name}`", options, known)

    def _keywords_of(self, function: Variable, shape: Shape) -> set[str] | None:
        """Those of all its methods, or None if one takes any."""
        shapes = [shape, *self._other_shapes(function)]
        if any(each.all_keys or (each.rest and each.keys is None) for each in shapes):
            return None
        return {key for each in shapes for key in each.keys or ()}

    def _other_shapes(self, function: Variable) -> list[Shape]:
        binding = function.binding
        if not isinstance(binding, ModuleBinding):
            return []
        sites = self._index.definitions_of(binding, home(function.name).library)
        return [shape for shape in map(shape_of_site, sites) if shape and is_function(shape)]

    def _may_grow(self, function: Variable, shape: Shape) -> bool:
        """Whether libraries that are not at hand may add methods, with keywords of their own."""
        binding, module = function.binding, home(function.name)
        if shape.kind != "generic" or not isinstance(binding, ModuleBinding):
            return False
        if binding.builtin:
            return module.incomplete
        site = self._index.main_definition(binding)
        return bool(site and "open" in getattr(site.node, "adjectives", ()) and module.in_library)


def _accepts(shape: Shape, count: int) -> bool:
    return count == shape.required or (count > shape.required and takes_more(shape))


def keywords_in(options: Sequence[Node]) -> list[tuple[str, Literal]]:
    """The keywords that are written out."""
    symbols = [each for each in options[::2] if type(each) is Literal and each.kind == "symbol"]
    return [(str(symbol.value).lower(), symbol) for symbol in symbols]


def unknown_keywords(callee: str, options: Sequence[Node], known: set[str]) -> Iterator[Diagnostic]:
    spelled = [f"{key}:" for key in sorted(known)]
    for key, symbol in keywords_in(options):
        if key not in known:
            taken = (
                f"it takes {one_of(f'`{each}`' for each in spelled)}" if known else "it has none"
            )
            notes = did_you_mean(f"{key}:", spelled) or [taken]
            yield warning(symbol.span, f"{callee} does not take the keyword `{key}:`", *notes)
