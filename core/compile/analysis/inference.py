"""Finds the kinds of every variable and of every known function's results.

Only some roots are read, so a variable that others name may be given anything.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.analysis.builtin_results import builtin_result, range_items, value_kinds
from core.compile.analysis.cells import Cells
from core.compile.analysis.function_kinds import FunctionKinds
from core.compile.analysis.kinds import ANY, FALSE, NOTHING, UNKNOWN, Kind
from core.compile.analysis.static_types import literal_kind, typed_binders
from core.compile.analysis.world import Callee, World
from core.runtime.variables import Binding
from core.syntax import Binder, Local, Node


class Inference:
    def __init__(self, world: World, trees: dict[Node, Node], written: Counter[Binding]) -> None:
        """`trees` has each root as simplified, and `written` counts the references in the roots."""
        self.operands: set[Binding] = set()  # those given straight to primitives or variables
        self.stored: dict[Binding, set[Binding]] = defaultdict(set)  # the variables, by setter
        self._world = world
        self._trees = trees
        self._written = written
        self._calls: dict[Node, Kind] = {}
        self._arguments: dict[Node, Sequence[Kind]] = {}
        self._cells = Cells()
        self._read, self._join = self._cells.read, self._cells.join
        self._functions = FunctionKinds(world, self._cells, trees)
        self._admitted: dict[Binding, Kind] = {}  # by the declared types of followed variables
        self._loops: dict[Local, Sequence[Binder]] = {}
        self._exits: set[Binding] = set()
        self._next_methods: dict[Binding, Binding] = {}  # and their generic functions
        self._solve()

    # The answers

    def given_to(self, binding: Binding) -> Kind:
        """What is bound or assigned to a variable, before its type is checked."""
        return self._read(binding)

    def variable(self, binding: Binding) -> Kind:
        if binding in self._admitted:
            return self._read(binding) & self._admitted[binding]
        world = self._world
        if (value := world.value_of(binding)) is not None:
            return kinds.kind_of_value(value)
        if world.callee(binding):
            return kinds.FUNCTION
        return world.types.possible(binder) if (binder := world.binder_of(binding)) else ANY

    def result(self, binding: Binding, as_next_method: bool = False) -> Kind:
        """What a call of a variable gives, or the block gives whose exit it is."""
        if binding in self._exits:
            return self._read(("result", binding))
        function = self._next_methods.get(binding, binding)
        return self._functions.result(function, as_next_method or function is not binding)

    def of_call(self, node: Node) -> Kind:
        """What a call of a built-in gives, or the body that is in the place of a call."""
        return self._calls.get(node, UNKNOWN)

    def given_in(self, node: Node) -> Sequence[Kind]:
        """What the arguments are in a call of a built-in."""
        return self._arguments.get(node, ())

    def callee(self, binding: Binding) -> Callee | None:
        return self._functions.callee(binding)

    # Finding them

    def _solve(self) -> None:
        world = self._world
        for root in self._trees:
            for binder in self._binders_given(root):
                binding = binder.binding
                is_safe = world.is_constant(binding) or not self._is_named_elsewhere(binding)
                if world.definer(binding) and is_safe and not world.callee(binding):
                    self._admitted[binding] = world.types.possible(binder)
        self._cells.settle(self._trees, self._visit_root)

    def _binders_given(self, root: Node) -> Sequence[Binder]:
        form = self._world.survey.form_of.get(root)
        if isinstance(form, syntax.DefineVariable | syntax.Let) and form.value is root:
            return form.variables.required
        return ()

    def _is_named_elsewhere(self, binding: Binding) -> bool:
        return self._world.survey.references[binding] > self._written[binding]

    def _visit_root(self, root: Node) -> None:
        tree, world = self._trees[root], self._world
        function = world.variable_given(root) if isinstance(root, syntax.Method) else None
        if function and (callee := world.callee(function)) and isinstance(tree, syntax.Method):
            others = [method for method in callee.methods if method not in self._trees]
            if self._is_named_elsewhere(function) or any(m.parameters.next for m in others):
                self._functions.escape(function)
            self._method(tree, function)
        else:
            given = self._each_value(tree)
            self._join(root, first := next(given))
            for binder, kind in zip(self._binders_given(root), chain([first], given), strict=False):
                self._join(binder.binding, kind)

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
            return value_kinds(name, arguments, self._builtin_call(name, node, arguments))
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
                    self._note_range(binder, node.value)
                if variables.rest is not None:
                    self._bind_rest(variables.rest)
            case syntax.Assign():
                kind = self._visit(node.value) & ANY
                self._join(node.variable.binding, kind)
                if isinstance(node.value, syntax.Variable):
                    self.operands.add(node.value.binding)
                return kind
            case nodes.Not():
                self._visit(node.operand)
                return kinds.BOOLEAN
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
                self._visit(node.otherwise or node.collection)
                return ANY
            case nodes.Inlined():
                return self._inlined(node)
            case nodes.Python():
                given = [self._visit(argument) & ANY for argument in node.arguments]
                return kinds.given(node.gives, given[:1])
            case nodes.Current():
                return ANY if node.is_key else self.variable(node.iteration.item)
            case nodes.Advance():
                self._admitted[node.iteration.item] = ANY
                self._join(node.iteration.item, self._items(node.iteration.collection))
                return kinds.BOOLEAN
            case nodes.NextState():
                return ANY
        return NOTHING

    def _items(self, collection: syntax.Variable) -> Kind:
        """What a loop finds in a string, or in a range that is made in plain sight."""
        kind = self.variable(collection.binding)
        if any(self._world.overrides(name, [kind]) for name in nodes.PROTOCOL_GENERICS):
            return ANY
        if kinds.is_within(kind, kinds.STRING):
            return kind and kinds.CHARACTER
        return self._read(("items", collection.binding)) or ANY

    def _note_range(self, binder: Binder, value: Node) -> None:
        if isinstance(value, syntax.Call) and self._world.builtin(value.function) == "range":
            self._join(("items", binder.binding), self._read(("items", value)))

    def _bind_rest(self, binder: Binder) -> None:
        self._admitted[binder.binding] = ANY
        self._join(binder.binding, kinds.VECTOR)

    def _escape(self, binding: Binding) -> None:
        if binding in self._exits:
            self._join(("result", binding), UNKNOWN)
        elif self.callee(binding):
            self._functions.escape(binding)

    def _call(self, node: syntax.Call) -> Kind:
        arguments = [self._visit(argument) & ANY for argument in node.arguments]
        if name := self._world.builtin(node.function):
            return self._builtin_call(name, node, arguments)
        if not isinstance(node.function, syntax.Variable):
            self._visit(node.function)
            return UNKNOWN
        binding = node.function.binding
        if binding in self._exits:
            self._join(("result", binding), builtin_result(self._world, "values", node, arguments))
            return NOTHING
        self._functions.call(binding, node.arguments, arguments)
        match node.arguments:
            case [syntax.Variable(binding=value), _] if binding.name.endswith("-setter"):
                self.stored[binding].add(value)
        return self.result(binding)

    def _inlined(self, node: nodes.Inlined) -> Kind:
        """The function itself is given the arguments too: the evaluator may be what calls it."""
        given = [self._visit(argument) & ANY for argument in node.arguments]
        for binder, kind in zip(node.binders, given, strict=True):
            self._declare(binder, kind)
        if node.function is not None:
            self._functions.call(node.function.binding, node.arguments, given)
        returned = self._calls[node.body] = self._visit(node.body)
        for binder, argument in zip(node.binders, node.arguments, strict=True):
            if binder.binding in self.operands and isinstance(argument, syntax.Variable):
                self.operands.add(argument.binding)
        return self._functions.fitted(returned, node.results)

    def _builtin_call(self, name: str, node: syntax.Call, arguments: Sequence[Kind]) -> Kind:
        kind = self._calls[node] = builtin_result(self._world, name, node, arguments)
        self._arguments[node] = arguments
        if name != "values" and kind & (kinds.SINGLE | kinds.BOOLEAN):
            self.operands.update(
                a.binding for a in node.arguments if isinstance(a, syntax.Variable)
            )
        if name == "range":
            self._join(("items", node), range_items(node, arguments))
        elif name == "make":
            self._functions.make(node.arguments[1:], arguments[1:])
        return kind

    def _local_group(self, node: syntax.LocalMethods) -> None:
        pairs = list(zip(node.names, node.methods, strict=True))
        for name, method in pairs:
            self._declare(name, kinds.FUNCTION)
            if isinstance(name.binding, Local) and not name.binding.assigned:
                self._functions.local_methods[name.binding] = Callee(False, [method])
        for name, method in pairs:
            self._method(method, name.binding if self.callee(name.binding) else None)

    def _method(self, node: syntax.Method, function: Binding | None) -> None:
        parameters = node.parameters
        self._visit_types(typed_binders(node))
        if parameters.next is not None:
            self._declare(parameters.next, kinds.FUNCTION | FALSE)
            following = parameters.next.binding
            if function is not None and isinstance(following, Local):
                self._functions.escape(function)
                if not following.assigned:
                    self._next_methods[following] = function
        for position, binder in enumerate(parameters.required):
            self._declare(binder, self._functions.argument(function, position))
        if parameters.rest is not None:
            self._bind_rest(parameters.rest)
        for key in parameters.keys or ():
            default = FALSE if key.default is None else self._visit(key.default) & ANY
            passed = self._functions.argument(function, key.keyword)
            self._declare(key.binder, default | passed)
        returned = self._visit(node.body)
        if function is not None:
            self._functions.returns(function, node, returned)
