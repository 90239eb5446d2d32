"""Finds the kinds of every variable and of every known function's results.

Each is a cell that only grows. An expression is read again whenever a cell that it read has grown.
Only some roots are read, so a variable that others name may be given anything.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain

from core import syntax
from core.compile.analysis import kinds, nodes
from core.compile.analysis.builtin_results import builtin_result, value_kinds
from core.compile.analysis.kinds import ANY, FALSE, MANY, NOTHING, UNKNOWN, Kind
from core.compile.analysis.slot_values import SlotSources
from core.compile.analysis.static_types import literal_kind
from core.compile.analysis.survey import keyword_in, literal_keywords
from core.compile.analysis.usage import typed_binders
from core.compile.analysis.world import Accessor, Callee, World
from core.runtime.variables import Binding
from core.syntax import Binder, Local, Node


class Inference:
    def __init__(self, world: World, trees: dict[Node, Node], written: Counter[Binding]) -> None:
        """`trees` has each root as simplified, and `written` counts the references in the roots."""
        self.operands: set[Binding] = set()  # the variables that are given straight to primitives
        self._world = world
        self._trees = trees
        self._written = written
        self._is_whole = trees.keys() >= world.survey.form_of.keys()
        self._slot_sources = SlotSources(world)
        self._calls: dict[Node, Kind] = {}
        self._arguments: dict[Node, Sequence[Kind]] = {}
        self._cells: dict[Hashable, Kind] = defaultdict(int)
        self._readers: dict[Hashable, dict[Node, None]] = defaultdict(dict)
        self._stale: dict[Node, None] = {}
        self._root: Node | None = None
        self._admitted: dict[Binding, Kind] = {}  # by the declared types of followed variables
        self._local_methods: dict[Binding, Callee] = {}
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

    def result(self, binding: Binding) -> Kind:
        """What a call of a variable gives, or the block gives whose exit it is."""
        if binding in self._exits:
            return self._read(("result", binding))
        function = self._next_methods.get(binding, binding)
        if not (callee := self.callee(function)):
            return UNKNOWN
        if ("result", function) not in self._cells:
            self._declare_results(function, callee)
        kind = self._read(("result" if function is binding else "next result", function))
        for accessor in callee.accessors:
            kind |= self._slot(accessor) & self._world.types.bounds_of(accessor.slot_type)[0]
        return kind

    def of_call(self, node: Node) -> Kind:
        """What a call of a built-in gives, or the body that is in the place of a call."""
        return self._calls.get(node, UNKNOWN)

    def given_in(self, node: Node) -> Sequence[Kind]:
        """What the arguments are in a call of a built-in."""
        return self._arguments.get(node, ())

    def callee(self, binding: Binding) -> Callee | None:
        return self._local_methods.get(binding) or self._world.callee(binding)

    # Finding them

    def _solve(self) -> None:
        world = self._world
        for root in self._trees:
            for binder in self._binders_given(root):
                binding = binder.binding
                is_safe = world.is_constant(binding) or not self._is_named_elsewhere(binding)
                if world.definer(binding) and is_safe and not world.callee(binding):
                    self._admitted[binding] = world.types.possible(binder)
        self._stale = dict.fromkeys(self._trees)
        while self._stale:
            roots, self._stale = self._stale, {}
            for self._root in roots:
                self._stale.pop(self._root, None)
                self._visit_root(self._root)
        self._root = None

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
        if function is not None and world.callee(function) and isinstance(tree, syntax.Method):
            if self._is_named_elsewhere(function):
                self._escape(function)
            self._method(tree, function)
        else:
            given = self._each_value(tree)
            self._join(("root", root), first := next(given))
            for binder, kind in zip(self._binders_given(root), chain([first], given), strict=False):
                self._join(binder.binding, kind)

    def _declare_results(self, function: Binding, callee: Callee) -> None:
        """Add what the methods give that are not among the roots."""
        self._cells["result", function] = NOTHING
        for method in () if function in self._local_methods else callee.methods:
            if method not in self._trees:
                self._returns(function, method, UNKNOWN)
                if method.parameters.next is not None:
                    self._escape(function)

    def _slot(self, accessor: Accessor) -> Kind:
        """What is put in a slot, if the whole program is at hand."""
        slot, world = accessor.slot, self._world
        setter = slot.setter and slot.setter.binding
        if not self._is_whole or (setter and not world.callee(setter)):
            return ANY
        kind = self._read(("escapes", setter)) | self._read(("argument", setter, 0))
        for source in self._slot_sources.of(slot):
            if isinstance(source, str):
                kind |= self._read(("keyword", source)) | self._read(("keyword", None))
            else:
                kind |= ANY if source is None else self._read(("root", source))
        return kind

    def _returns(self, function: Binding, method: syntax.Method, returned: Kind) -> None:
        """A next method's results are not held to what its generic function declares."""
        callee = self.callee(function)
        assert callee is not None
        if ("result", function) not in self._cells:
            self._declare_results(function, callee)
        self._join(("result", function), self._fitted(returned, method.results or callee.results))
        self._join(("next result", function), self._fitted(returned, method.results))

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
                self._visit(node.collection)
                return ANY
            case nodes.Inlined():
                return self._inlined(node)
            case nodes.Python():
                given = [self._visit(argument) for argument in node.arguments]
                return node.kind or kinds.like(given[0] & ANY)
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
        """A function that is used as a value may be called with anything."""
        if binding in self._exits:
            self._join(("result", binding), UNKNOWN)
        elif self.callee(binding):
            self._join(("escapes", binding), ANY)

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
        if callee := self.callee(binding):
            for position, kind in enumerate(arguments):
                self._join(("argument", binding, position), kind)
            for count in callee.counts_before_keys:
                self._pass_keys(binding, node.arguments[count:], arguments[count:])
        return self.result(binding)

    def _inlined(self, node: nodes.Inlined) -> Kind:
        """The function itself is given the arguments too: the evaluator may be what calls it."""
        for position, binder in enumerate(node.binders):
            kind = self._visit(node.arguments[position]) & ANY
            self._declare(binder, kind)
            if node.function is not None:
                self._join(("argument", node.function.binding, position), kind)
        returned = self._calls[node.body] = self._visit(node.body)
        return self._fitted(returned, node.results)

    def _pass_keys(self, function: Binding, options: Sequence[Node], given: list[Kind]) -> None:
        if literal_keywords(options) is None:
            return self._escape(function)
        for keyword, kind in zip(options[::2], given[1::2], strict=True):
            self._join(("argument", function, keyword_in(keyword)), kind)

    def _builtin_call(self, name: str, node: syntax.Call, arguments: Sequence[Kind]) -> Kind:
        kind = self._calls[node] = builtin_result(self._world, name, node, arguments)
        self._arguments[node] = arguments
        if name != "values" and kind & (kinds.SINGLE | kinds.BOOLEAN):
            self.operands.update(
                a.binding for a in node.arguments if isinstance(a, syntax.Variable)
            )
        if name == "range":
            are_integers = all(kinds.is_within(each, kinds.INTEGER) for each in arguments[1::2])
            self._join(("items", node), kinds.INTEGER if are_integers else kinds.NUMBER)
        elif name == "make":
            for keyword, given in zip(node.arguments[1::2], arguments[2::2], strict=False):
                self._join(("keyword", keyword_in(keyword)), given)
        return kind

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
            default = FALSE if key.default is None else self._visit(key.default) & ANY
            passed = anything or self._read(("argument", function, key.keyword))
            self._declare(key.binder, default | passed)
        returned = self._visit(node.body)
        if function is not None:
            self._returns(function, node, returned)

    def _fitted(self, returned: Kind, declared: syntax.Variables | None) -> Kind:
        if declared is None or not returned:
            return returned
        if not declared.required:
            return FALSE | MANY if declared.rest is None else returned
        first = returned & self._world.types.possible(declared.required[0])
        return first if len(declared.required) == 1 and declared.rest is None else first | MANY
