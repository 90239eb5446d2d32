"""The reference evaluator. It defines what the core means: docs/core.md says the same in words."""

from collections.abc import Sequence

from core import syntax
from core.closures import Closure, as_function, closure_of, is_named, signature_of
from core.environments import Environment, bind, bind_all, declared_type
from core.host.frames import note_frame
from core.library.dylan.functional import applied_arguments
from core.owed_results import Owed, owing, settle
from core.runtime import control
from core.runtime.builtins import generic_behind
from core.runtime.classes import Function, Type, Value
from core.runtime.containers import Vector
from core.runtime.functions import ANONYMOUS, callee, next_method_value
from core.runtime.literals import literal_value
from core.runtime.signals import Handler
from core.runtime.signatures import keyword_values
from core.runtime.values import one
from core.runtime.variables import ModuleVariables
from core.syntax import Node


class Evaluator:
    def __init__(self, variables: ModuleVariables) -> None:
        self.variables = variables
        self._apply = variables.builtins["apply"]
        self._literals: dict[Node, Value] = {}

    def evaluate(self, node: Node, scope: Environment, owed: Owed = ()) -> Value:
        """The values of `node`, once they have met the result declarations that are `owed`.

        A form goes on to its tail position with `continue`, so a tail call takes no stack.
        """
        rest: list[Node] = []  # what follows `node` in its body
        try:
            while True:
                match node:
                    case syntax.Literal() | syntax.ListLiteral() | syntax.VectorLiteral():
                        if node not in self._literals:
                            self._literals[node] = literal_value(node)
                        results = self._literals[node]

                    case syntax.Variable():
                        results = scope.get(node.binding)

                    case syntax.Assign():
                        results = self.value(node.value, scope)
                        self.assign(node, results, scope)

                    case syntax.Call():
                        function = self.observed(callee(self.value(node.function, scope)), node)
                        arguments = [self.value(each, scope) for each in node.arguments]
                        function, arguments = self.through_apply(function, arguments)
                        if closure := self.method_called(function, arguments):
                            owed = owing(owed, closure)
                            node, scope = closure.node.body, self.enter(closure, arguments)
                            continue
                        results = function(*arguments)

                    case syntax.If():
                        is_true = self.value(node.test, scope) is not False
                        if branch := node.consequent if is_true else node.alternate:
                            node = branch
                            continue
                        results = False

                    case syntax.Begin():
                        if node.body:
                            node, *rest = node.body
                            while rest and not isinstance(node, syntax.LetHandler):
                                self.evaluate(node, scope)
                                node = rest.pop(0)
                            continue
                        results = False

                    case syntax.Method():
                        results = self.close(node, scope, ANONYMOUS, is_named(node))

                    case syntax.Block():
                        tag = [True]  # until the block ends
                        scope.define(node.exit.binding, control.exit_procedure(tag))
                        results = control.catching(tag, self.delay(node.body, scope))

                    case syntax.Cleanup():
                        cleanup = self.delay(node.cleanup, scope)
                        results = control.protecting(cleanup, self.delay(node.body, scope))

                    case syntax.Let():
                        types = [self.type_of(each, scope) for each in node.variables.required]
                        bind_all(scope, node.variables, self.evaluate(node.value, scope), types)
                        results = False

                    case syntax.LocalMethods():
                        for name, method in zip(node.names, node.methods, strict=True):
                            made = self.close(method, scope, name.binding.name, is_named(method))
                            scope.define(name.binding, made)
                        results = False

                    case syntax.LetHandler():
                        body = self.delay(syntax.Begin(node.span, tuple(rest)), scope)
                        results = control.handling(self.handler(node, scope), body)

                return settle(owed, results) if owed else results
        except BaseException as raised:
            note_frame(raised, scope.call, scope.name, node.span)  # for the backtrace
            raise

    def value(self, node: Node, scope: Environment) -> Value:
        """The first value of `node`, or `#f` if it has none."""
        return one(self.evaluate(node, scope))

    def delay(self, node: Node, scope: Environment) -> Function:
        return lambda: self.evaluate(node, scope)

    def assign(self, node: syntax.Assign, value: Value, scope: Environment) -> None:
        scope.assign(node.variable.binding, value)

    def type_of(self, binder: syntax.Binder, scope: Environment) -> Type | None:
        if binder.type is None:
            return None
        return declared_type(binder, self.value(binder.type, scope), scope)

    def handler(self, node: syntax.LetHandler, scope: Environment) -> Handler:
        kind = self.value(node.type, scope)
        options = {each.keyword: self.value(each.value, scope) for each in node.options}
        return control.new_handler(kind, options, self.value(node.handler, scope))

    def close(self, node: syntax.Method, scope: Environment, name: str, named: bool) -> Function:
        """A method's types are evaluated once, here, and its defaults at each call."""
        signature = signature_of(node.parameters, node.results, lambda b: self.type_of(b, scope))
        key_types = [self.type_of(key.binder, scope) for key in node.parameters.keys or ()]
        closure = Closure(node, scope, name, named, signature, key_types, signature.results)
        return as_function(closure, self.run)

    # What a call means

    def observed(self, function: Function, call: syntax.Call) -> Function:
        """What to call in place of `function`. A tracer overrides this, and `assign`."""
        return function

    def through_apply(self, function: Function, given: list[Value]) -> tuple[Function, list[Value]]:
        """`apply(f, a, more)` is the call of `f` on `a` and the elements of `more`."""
        while function is self._apply and len(given) > 1 and callable(given[0]):
            function, given = given[0], applied_arguments(tuple(given[1:]))
        return function, given

    def method_called(self, function: Function, arguments: list[Value]) -> Closure | None:
        """The program's method that a call runs, once its arguments pass. None for a built-in."""
        if generic := generic_behind(function):
            closure = closure_of(generic.select_body(arguments)) if generic.own_methods else None
            return closure and closure.under(generic.signature.results)
        if closure := closure_of(function):
            closure.signature.check_call(closure.name, arguments)
        return closure

    def enter(self, closure: Closure, arguments: Sequence[Value]) -> Environment:
        """The scope of a method's body, in which its parameters are bound."""
        scope = Environment(closure.scope, closure.name if closure.named_in_backtraces else None)
        parameters, types = closure.node.parameters, closure.signature.required
        for binder, argument, declared in zip(parameters.required, arguments, types, strict=False):
            scope.define(binder.binding, argument, declared if binder.type else None)
        others = arguments[len(types) :]
        if parameters.next is not None:
            scope.define(parameters.next.binding, next_method_value(closure.following, arguments))
        if parameters.rest is not None:
            scope.define(parameters.rest.binding, Vector([*others]))
        if parameters.keys:
            given = keyword_values(others)
            for key, key_type in zip(parameters.keys, closure.key_types, strict=True):
                if key.keyword not in given and key.default is not None:
                    bind(scope, key.binder, self.value(key.default, scope), key_type)
                else:
                    bind(scope, key.binder, given.get(key.keyword, False), key_type)
        return scope

    def run(self, closure: Closure, arguments: Sequence[Value]) -> Value:
        """The same call, when a built-in such as `map` makes it."""
        return self.evaluate(closure.node.body, self.enter(closure, arguments), owing((), closure))
