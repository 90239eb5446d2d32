"""Runs core on symbolic values. It follows `core/evaluate.py`, form for form.

Whatever call it cannot follow, it leaves to the outside, which is always safe.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from core import syntax
from core.probe.values import (
    Fault,
    literal_value,
)
from core.syntax import Binder, Global, Local, Node
from core.tree import walk
from desugar.teach.equiv.fragments import name_of
from desugar.teach.equiv.proof import terms
from desugar.teach.equiv.proof.outside import Leaving, Outside
from desugar.teach.equiv.proof.primitives import Primitives
from desugar.teach.equiv.proof.renaming import LITERALS, is_collection
from desugar.teach.equiv.proof.terms import (
    FALSE,
    Cell,
    Closure,
    Constant,
    Environment,
    NoProof,
    Term,
    Unknown,
    Values,
    constant,
    single,
)
from desugar.teach.equiv.worlds import UNNAMED, Point

Types = Mapping[Binder, Term]

_HANDLER_OPTIONS = {"test": "<function>", "init-arguments": "<sequence>"}


class Interpreter:
    """Unless it `unrolls`, a call of a recursive local method is left to the outside too."""

    def __init__(self, outside: Outside, unrolls: bool) -> None:
        self.outside = outside
        self.prover = outside.prover
        self.primitives = Primitives(outside)
        self.unrolls = unrolls

    def one(self, node: Node, environment: Environment) -> Term:
        return self.values(node, environment).at(0)

    def values(self, node: Node, environment: Environment) -> Values:
        self.prover.spend()
        match node:
            case syntax.Variable():
                return single(self._cell(node.binding, environment).value)
            case _ if isinstance(node, LITERALS):
                return single(self._literal(node))
            case syntax.Call():
                function = self.one(node.function, environment)
                return self.call(function, [self.one(a, environment) for a in node.arguments])
            case syntax.If():
                is_true = self.primitives.is_true(self.one(node.test, environment))
                branch = node.consequent if is_true else node.alternate
                return self.values(branch, environment) if branch else single(FALSE)
            case syntax.Begin():
                return self.body(node.body, environment)
            case syntax.Assign():
                value = self.one(node.value, environment)
                cell = self._cell(node.variable.binding, environment)
                self.primitives.check(value, cell.type)
                cell.value = value
                return single(value)
            case syntax.Let():
                types = self._types(node.variables.required, environment)
                self.bind(node.variables, self.values(node.value, environment), types, environment)
            case syntax.LocalMethods():
                self._local_methods(node, environment)
            case syntax.Method():
                return single(self._close(node, environment))
            case syntax.Block():
                return self._block(node, environment)
            case syntax.Cleanup():
                return self._cleanup(node, environment)
            case _:
                self.outside.call(UNNAMED, "define", *self._definition(node, environment))
                return Values(())
        return single(FALSE)

    def body(self, parts: Sequence[Node], environment: Environment) -> Values:
        results, handlers = single(FALSE), self.outside.handlers
        try:
            for part in parts:
                if isinstance(part, syntax.LetHandler):
                    self.outside.handlers += (self._handler(part, environment),)
                    results = single(FALSE)
                else:
                    results = self.values(part, environment)
        finally:
            self.outside.handlers = handlers
        return results

    def call(self, function: Term, arguments: Sequence[Term]) -> Values:
        function = self.outside.case.resolve(function)
        match function:
            case Closure() if self._can_enter(function, len(arguments)):
                return self._enter(function, arguments)
            case terms.ExitProcedure(live=True):
                raise Leaving(function, Values(tuple(arguments)))
            case Constant(name="apply") if results := self._apply(arguments):
                return results
            case Constant() if callable(function.value):
                return self.primitives.call(function, arguments)
            case Constant() | terms.Collection() | terms.RestVector():
                raise NoProof("something that is not a function may be called")
        point = function.point if isinstance(function, Unknown) else None
        name = point.name if point and point.kind == "name" else UNNAMED
        unknown = self.outside.call(name, function, *arguments)
        if self.outside.gives_new_value(name, arguments):
            return single(arguments[0])
        return Values((), unknown)

    def bind(
        self,
        variables: syntax.Variables | syntax.Parameters,
        values: Values,
        types: Types,
        environment: Environment,
    ) -> None:
        for index, binder in enumerate(variables.required):
            self.primitives.check(values.at(index), types.get(binder))
            _define(binder, Cell(values.at(index), types.get(binder)), environment)
        if variables.rest is not None:
            surplus = terms.RestVector(values.after(len(variables.required)))
            _define(variables.rest, Cell(surplus), environment)

    def _cell(self, binding: Local | Global, environment: Environment) -> Cell:
        if isinstance(binding, Local):
            return terms.cell_of(binding, environment)
        name = name_of(binding)
        if name in self.outside.cells:
            return self.outside.cells[name]
        if binding.builtin:
            return Cell(self.prover.builtin(name))
        return Cell(Unknown(name, Point("name", name)))

    def _literal(self, node: Node) -> Term:
        try:
            value = literal_value(node)
        except Fault:
            raise NoProof("a literal is of a kind that cannot be run") from None
        return self.outside.literal(node) if is_collection(node) else constant(value)

    def _types(self, binders: Sequence[Binder | None], environment: Environment) -> Types:
        types: dict[Binder, Term] = {}
        for binder in binders:
            if binder is not None and binder.type is not None:
                value = self.one(binder.type, environment)
                types[binder] = terms.Singleton(value) if binder.singleton else value
                if not binder.singleton:
                    self.primitives.check_is_type(value)
        return types

    def _close(self, node: syntax.Method, environment: Environment, loops: bool = False) -> Closure:
        results = (*node.results.required, node.results.rest) if node.results else ()
        keys = [key.binder for key in node.parameters.keys or ()]
        types = self._types([*node.parameters.required, *results, *keys], environment)
        return Closure(node, environment, types, loops)

    def _local_methods(self, node: syntax.LocalMethods, environment: Environment) -> None:
        names = {binder.binding for binder in node.names}
        loops = any(isinstance(n, syntax.Variable) and n.binding in names for n in walk(node))
        for binder, method in zip(node.names, node.methods, strict=True):
            _define(binder, Cell(self._close(method, environment, loops)), environment)

    def _can_enter(self, closure: Closure, count: int) -> bool:
        parameters, results = closure.node.parameters, closure.node.results
        required = len(parameters.required)
        fits = count >= required if parameters.rest else count == required
        is_plain = parameters.keys is None and parameters.next is None
        follows = self.unrolls or not closure.recursive
        return fits and is_plain and follows and not (results and results.rest)

    def _enter(self, closure: Closure, arguments: Sequence[Term]) -> Values:
        node, environment = closure.node, dict(closure.environment)
        self.bind(node.parameters, Values(tuple(arguments)), closure.types, environment)
        results = self.values(node.body, environment)
        if node.results is None:
            return results
        self.bind(node.results, results, closure.types, environment)
        return Values(tuple([results.at(index) for index in range(len(node.results.required))]))

    def _apply(self, arguments: Sequence[Term]) -> Values | None:
        """`apply` to a `#rest` vector that nothing else can have changed."""
        match arguments:
            case [function, *leading, terms.RestVector() as rest]:
                if rest in self.outside.numbers:
                    return None
                values = Values((*leading, *rest.contents.known), rest.contents.more)
                if function == self.prover.builtin("values"):
                    return values
                return None if values.more else self.call(function, values.known)
        return None

    def _block(self, node: syntax.Block, environment: Environment) -> Values:
        exit = terms.ExitProcedure()
        _define(node.exit, Cell(exit), environment)
        try:
            return self.values(node.body, environment)
        except Leaving as leaving:
            if leaving.target is not exit:
                raise
            return leaving.values
        finally:
            exit.live = False

    def _cleanup(self, node: syntax.Cleanup, environment: Environment) -> Values:
        try:
            results = self.values(node.body, environment)
        except Leaving:
            self.values(node.cleanup, environment)
            raise
        self.values(node.cleanup, environment)
        return results

    def _handler(self, node: syntax.LetHandler, environment: Environment) -> object:
        type = self.one(node.type, environment)
        options = {option.keyword: self.one(option.value, environment) for option in node.options}
        function = self.one(node.handler, environment)
        self.primitives.check_is_type(type)
        self.primitives.check(function, self.prover.builtin("<function>"))
        for keyword, wanted in _HANDLER_OPTIONS.items():
            if keyword in options:
                self.primitives.check(options[keyword], self.prover.builtin(wanted))
        return type, function, *map(options.get, _HANDLER_OPTIONS)

    def _definition(self, node: Node, environment: Environment) -> tuple[object, ...]:
        """What the outside is told. The names that it defines stay unknown to the fragment."""
        if isinstance(node, syntax.DefineMethod):
            name = self._cell(node.name.binding, environment).value
            return node.adjectives, name, self._close(node.method, environment)
        if isinstance(node, syntax.DefineVariable) and node.variables.rest is None:
            binders = node.variables.required
            types = self._types(binders, environment)
            values = self.values(node.value, environment)
            names = [name_of(b.binding) for b in binders if isinstance(b.binding, Global)]
            bound = [(names[i], types.get(b), values.at(i)) for i, b in enumerate(binders)]
            return node.adjectives, node.constant, *bound
        return (self.outside.code(node, environment, {}),)


def _define(binder: Binder, cell: Cell, environment: Environment) -> None:
    assert isinstance(binder.binding, Local)
    environment[binder.binding] = cell
