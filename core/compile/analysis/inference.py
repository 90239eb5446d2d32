"""Finds the kinds of every variable and of every known function's results.

Each is a cell that only grows. An expression is read again whenever a cell that it read has grown.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.analysis.builtin_results import builtin_result, value_kinds
from core.compile.analysis.kinds import ANY, FALSE, MANY, NOTHING, UNKNOWN, Kind
from core.compile.analysis.static_types import literal_kind
from core.compile.analysis.usage import typed_binders
from core.compile.analysis.world import Callee, World
from core.forms import defined_by
from core.runtime.variables import Binding
from core.syntax import Binder, Local, Node


class Inference:
    def __init__(self, world: World) -> None:
        self._world = world
        self._cells: dict[Hashable, Kind] = defaultdict(int)
        self._readers: dict[Hashable, dict[Node, None]] = defaultdict(dict)
        self._stale: dict[Node, None] = {}
        self._root: Node | None = None
        self._admitted: dict[Binding, Kind] = {}  # by the declared types of followed variables
        self._local_methods: dict[Binding, Callee] = {}
        self._loops: dict[Local, Sequence[Binder]] = {}
        self._exits: set[Binding] = set()
        self._next_methods: dict[Binding, Binding] = {}  # and their generic functions

    # The answers

    def given_to(self, binding: Binding) -> Kind:
        """What is bound or assigned to a variable, before its type is checked."""
        return self._read(binding)

    def variable(self, binding: Binding) -> Kind:
        if binding in self._admitted:
            return self._read(binding) & self._admitted[binding]
        return kinds.FUNCTION if self._world.callee(binding) else ANY

    def result(self, binding: Binding) -> Kind:
        """What a call of a variable gives, or the block gives whose exit it is."""
        binding = self._next_methods.get(binding, binding)
        if binding in self._exits or self.callee(binding):
            return self._read(("result", binding))
        return UNKNOWN

    def callee(self, binding: Binding) -> Callee | None:
        return self._local_methods.get(binding) or self._world.callee(binding)

    # Finding them

    def solve(self, forms: Sequence[Node], simplified: dict[Node, Node]) -> None:
        """`simplified` has each expression that stands directly in one of the forms."""
        world = self._world
        owners: dict[Node, tuple[Node, Binding | None]] = {}
        for form in forms:
            if isinstance(form, syntax.DefineVariable | syntax.Let):
                owners[form.value] = form, None
                for binder in form.variables.required:
                    if world.definer(binder.binding) and not world.callee(binder.binding):
                        self._admitted[binder.binding] = world.types.possible(binder)
            for binding, method in methods_in(form):
                if callee := world.callee(binding):
                    owners[method] = form, binding
            for binding in defined_by(form) if isinstance(form, syntax.DefineClass) else ():
                for accessor in callee.accessors if (callee := world.callee(binding)) else ():
                    self._join(("result", binding), world.types.bounds_of(accessor.slot_type)[0])
        self._stale = dict.fromkeys(simplified)
        while self._stale:
            roots, self._stale = self._stale, {}
            for self._root in roots:
                self._stale.pop(self._root, None)
                self._visit_root(simplified[self._root], *owners.get(self._root, (None, None)))
        self._root = None

    def _visit_root(self, tree: Node, form: Node | None, function: Binding | None) -> None:
        if function is not None and isinstance(tree, syntax.Method):
            self._method(tree, function)
        elif isinstance(form, syntax.DefineVariable | syntax.Let):
            for binder, kind in zip(form.variables.required, self._each_value(tree), strict=False):
                self._join(binder.binding, kind)
        else:
            self._visit(tree)

    def _read(self, cell: Hashable) -> Kind:
        if self._root is not None:
            self._readers[cell][self._root] = None
        return self._cells[cell]

    def _join(self, cell: Hashable, kind: Kind) -> None:
        if kind & ~self._cells[cell]:
            self._cells[cell] |= kind
            self._stale.update(self._readers.pop(cell, {}))

    def _declare(self, binder: Binder, kind: Kind) -> None:
        self._admitted[binder.binding] = self._world.types.possible(binder)
        self._join(binder.binding, kind)

    def _visit_types(self, binders: Sequence[Binder]) -> None:
        for binder in binders:
            if binder.type is not None:
                self._visit(binder.type)

    def _each_value(self, node: Node) -> Iterator[Kind]:
        """The kinds of an expression's values, and of the `#f`s that pad them."""
        if isinstance(node, syntax.Call) and (name := self._world.builtin(node.function)):
            arguments = [self._visit(argument) & ANY for argument in node.arguments]
            first = builtin_result(self._world, name, node, arguments)
            return value_kinds(name, arguments, first)
        return value_kinds("", (), self._visit(node))

    def _visit(self, node: Node) -> Kind:
        match node:
            case syntax.Variable(binding=binding):
                self._escape(binding)
                return self.variable(binding)
            case syntax.Call():
                return self._call(node)
            case syntax.Literal() | syntax.ListLiteral() | syntax.VectorLiteral():
                return literal_kind(node)
            case syntax.If(alternate=Node() as alternate):
                self._visit(node.test)
                return self._visit(node.consequent) | self._visit(alternate)
            case syntax.Begin():
                return [self._visit(part) for part in node.body][-1]
            case syntax.Let(variables=variables):
                self._visit_types(variables.required)
                for binder, kind in zip(
                    variables.required, self._each_value(node.value), strict=False
                ):
                    self._declare(binder, kind)
                if variables.rest is not None:
                    self._bind_rest(variables.rest)
            case syntax.Assign():
                kind = self._visit(node.value) & ANY
                self._join(node.variable.binding, kind)
                return kind
            case nodes.Or():
                return self._visit(node.left) & ANY & ~FALSE | self._visit(node.right)
            case nodes.Loop():
                self._loops[node.label] = node.binders
                for binder, argument in zip(node.binders, node.arguments, strict=True):
                    self._declare(binder, self._visit(argument) & ANY)
                return self._visit(node.body)
            case nodes.Repeat():
                binders = self._loops[node.label]
                for binder, argument in zip(binders, node.arguments, strict=True):
                    self._join(binder.binding, self._visit(argument) & ANY)
            case syntax.Method():
                self._method(node, None)
                return kinds.FUNCTION
            case nodes.Outlined():
                return self._visit(node.method.body)
            case syntax.LocalMethods():
                self._local_group(node)
            case syntax.Block(exit=exit):
                self._exits.add(exit.binding)
                self._declare(exit, kinds.FUNCTION)
                if isinstance(exit.binding, Local) and exit.binding.assigned:
                    self._exits.remove(exit.binding)
                    self._visit(node.body)
                    return UNKNOWN
                self._join(("result", exit.binding), self._visit(node.body))
                return self.result(exit.binding)
            case nodes.Leave():
                self._join(("result", node.exit), self._visit(node.value))
            case syntax.Cleanup():
                self._visit(node.cleanup)
                return self._visit(node.body)
            case nodes.Handling(handler=handler):
                for part in (handler.type, *(o.value for o in handler.options), handler.handler):
                    self._visit(part)
                return self._visit(node.body)
            case nodes.Elements():
                self._visit(node.collection)
                return kinds.OTHER
            case nodes.Advance():
                return kinds.BOOLEAN
        return NOTHING

    def _bind_rest(self, binder: Binder) -> None:
        self._admitted[binder.binding] = ANY
        self._join(binder.binding, kinds.VECTOR)

    def _escape(self, binding: Binding) -> None:
        """A function that is used as a value may be called with anything."""
        if binding in self._exits:
            self._join(("result", binding), UNKNOWN)
        elif self.callee(binding):
            self._join(("escapes", binding), ANY)

    def _call(self, node: syntax.Call) -> Kind:
        arguments = [self._visit(argument) & ANY for argument in node.arguments]
        if name := self._world.builtin(node.function):
            return builtin_result(self._world, name, node, arguments)
        if not isinstance(node.function, syntax.Variable):
            self._visit(node.function)
            return UNKNOWN
        binding = node.function.binding
        if binding in self._exits:
            self._join(("result", binding), builtin_result(self._world, "values", node, arguments))
            return NOTHING
        if self.callee(binding):
            for position, kind in enumerate(arguments):
                self._join(("argument", binding, position), kind)
        return self.result(binding)

    def _local_group(self, node: syntax.LocalMethods) -> None:
        pairs = list(zip(node.names, node.methods, strict=True))
        for name, method in pairs:
            self._declare(name, kinds.FUNCTION)
            if isinstance(name.binding, Local) and not name.binding.assigned:
                self._local_methods[name.binding] = Callee(False, [method])
        for name, method in pairs:
            self._method(method, name.binding if name.binding in self._local_methods else None)

    def _method(self, node: syntax.Method, function: Binding | None) -> None:
        parameters = node.parameters
        self._visit_types(typed_binders(node))
        if parameters.next is not None:
            self._declare(parameters.next, kinds.FUNCTION | FALSE)
            following = parameters.next.binding
            if function is not None and isinstance(following, Local):
                self._join(("escapes", function), ANY)
                if not following.assigned:
                    self._next_methods[following] = function
        anything = ANY if function is None else self._read(("escapes", function))
        for position, binder in enumerate(parameters.required):
            self._declare(binder, anything or self._read(("argument", function, position)))
        if parameters.rest is not None:
            self._bind_rest(parameters.rest)
        for key in parameters.keys or ():
            self._declare(key.binder, ANY)
            if key.default is not None:
                self._visit(key.default)
        returned = self._visit(node.body)
        if function is not None:
            callee = self.callee(function)
            declared = node.results or (callee.results if callee else None)
            self._join(("result", function), self._fitted(returned, declared))

    def _fitted(self, returned: Kind, declared: syntax.Variables | None) -> Kind:
        if declared is None or not returned:
            return returned
        if not declared.required:
            return FALSE | MANY if declared.rest is None else returned
        first = returned & self._world.types.possible(declared.required[0])
        return first if len(declared.required) == 1 and declared.rest is None else first | MANY


def methods_in(form: Node) -> Iterator[tuple[Binding, Node]]:
    """The methods that a top-level form gives to variables."""
    if isinstance(form, syntax.DefineMethod):
        yield form.name.binding, form.method
    elif isinstance(form, syntax.LocalMethods):
        yield from zip((name.binding for name in form.names), form.methods, strict=True)
    elif isinstance(form, syntax.DefineVariable | syntax.Let) and form.variables.required:
        yield form.variables.required[0].binding, form.value
